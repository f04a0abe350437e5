import {drawPanel} from '../../source/render/draw-panel.ts';
import {plainTheme} from '../../source/render/theme.ts';

export function draw(panel, options = {}) {
	return drawPanel(panel, {width: 70, height: 14, theme: plainTheme, mode: 'chart', ...options});
}

/** The drawing after these keys, from where the cursor starts. */
export function press(panel, moves, options = {}) {
	let spot = draw(panel, options).start;
	for (const move of moves) spot = draw(panel, {...options, ...spot}).move(move);
	const drawing = draw(panel, {...options, ...spot});
	return {...drawing, spot, row: panel.rows[spot.cursor], readOut: drawing.lines.at(-1)};
}

/** Where a glyph is, in lines that have no wide text before it. */
export function find(lines, glyph) {
	const y = lines.findIndex(line => line.includes(glyph));
	return {x: lines[y].indexOf(glyph), y};
}
