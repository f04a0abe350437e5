import type {Panel} from '../model/panel.ts';
import {printable} from '../model/wording.ts';
import {drawTable} from './draw-table.ts';
import type {Drawing, DrawOptions} from './drawing.ts';
import {toAscii} from './glyphs.ts';
import {clamp} from './scrolling-list.ts';
import {cut, wrap} from './text.ts';

export type {Direction, Drawing, DrawOptions, Move, Spot, Viewport} from './drawing.ts';

function drawEmpty(panel: Panel, {width, theme}: DrawOptions): Drawing {
	const lines = wrap(printable(panel.notes[0] ?? 'Nothing to show.'), width).map(line => theme.dim(line));
	return {lines, start: undefined, move: () => undefined, at: () => undefined};
}

/** A panel's chart or table, without its title, notes or border. With no rows, it is the note that says why. */
export function drawPanel(panel: Panel, given: DrawOptions): Drawing {
	const cursor = given.cursor === undefined ? undefined : clamp(given.cursor, 0, panel.rows.length - 1);
	const options = {...given, cursor, width: Math.max(1, given.width), height: Math.max(1, given.height)};
	const drawing = panel.rows.length === 0 ? drawEmpty(panel, options) : drawTable(panel, options);
	const lines = Array.from({length: Math.max(0, given.height)}, (_, y) => cut(drawing.lines[y] ?? '', given.width));
	return {...drawing, lines: given.theme.isAscii ? lines.map(toAscii) : lines};
}
