import {widthOf} from '../../source/render/text.ts';

interface Pen {
	ink?: string;
	ground?: string;
	isBold?: boolean;
}

export interface ScreenCell extends Pen {
	x: number;
	y: number;
	glyph: string;
	width: number;
}

/** The explorer is run in true colour, so these are all the styles that it uses. */
function restyled(before: Pen, codes: number[]): Pen {
	let pen = {...before};
	while (codes.length > 0) {
		const code = codes.shift();
		if (code === 0) pen = {};
		else if (code === 1 || code === 22) pen.isBold = code === 1;
		else if (code === 39) pen.ink = undefined;
		else if (code === 49) pen.ground = undefined;
		else if ((code === 38 || code === 48) && codes.shift() === 2) {
			pen[code === 38 ? 'ink' : 'ground'] = `#${Buffer.from(codes.splice(0, 3)).toString('hex')}`;
		}
	}
	return pen;
}

/** The cells of what `tmux capture-pane -e` prints. A style carries over from line to line. */
export function readScreen(capture: string): ScreenCell[] {
	const cells: ScreenCell[] = [];
	let pen: Pen = {};
	let [x, y] = [0, 0];
	// biome-ignore lint/suspicious/noControlCharactersInRegex: a style begins with the escape character
	for (const [glyph, codes] of capture.matchAll(/\x1b\[([\d;]*)m|./gsu)) {
		if (codes !== undefined) pen = restyled(pen, codes.split(';').map(Number));
		else if (glyph === '\n') [x, y] = [0, y + 1];
		else {
			cells.push({...pen, x, y, glyph, width: widthOf(glyph)});
			x += widthOf(glyph);
		}
	}
	return cells;
}
