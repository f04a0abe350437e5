import {sampleNotice} from '../../model/panel.ts';
import {toAscii} from '../../render/glyphs.ts';
import {cut, cutOrPad, widthOf, withoutStyles, wrap} from '../../render/text.ts';
import {leastSize, type Point, type Size} from '../layout.ts';
import type {Screen} from '../screen.ts';
import {bottomLine} from './bottom-line.ts';
import {type DrawnDialog, dialogOf} from './dialog.ts';
import {filterBar} from './filter-bar.ts';
import {drawPane} from './pane.ts';
import type {Target} from './strip.ts';
import {paneList, tabBar} from './tab-bar.ts';

export interface Frame {
	/** One for each row of the window, and none wider than it. */
	rows: string[];
	/** Where text is being typed. */
	caret?: Point;
}

export function isTooSmall({width, height}: Size): boolean {
	return width < leastSize.width || height < leastSize.height;
}

function tooSmall({width, height}: Size): string[] {
	const text = `This window is ${width}×${height}, and the explorer needs ${leastSize.width}×${leastSize.height}. Make it larger, or press q to quit.`;
	const lines = wrap(text, width);
	return Array.from({length: height}, (_, y) => lines[y] ?? '');
}

/** The rows with a dialog on top, and what shows around it faded. */
function overlaid(rows: string[], {area, lines}: DrawnDialog, {body, theme}: Screen): string[] {
	return rows.map((row, y) => {
		if (y < body.y) return row;
		const plain = withoutStyles(row);
		const line = lines[y - area.y];
		if (line === undefined) return theme.border(plain);
		const covered = cut(plain, area.x + area.width, '');
		// A wide character that the dialog's edge would cut in half gives way to a space.
		const right =
			widthOf(covered) < area.x + area.width
				? plain.slice(covered.length).replace(/^./u, ' ')
				: plain.slice(covered.length);
		return theme.border(cutOrPad(plain, area.x, '')) + line + theme.border(right);
	});
}

function dashboard(screen: Screen): string[] {
	const {theme, state} = screen;
	const notice = ` ${sampleNotice} Add yours: subway-tui import FOLDER`;
	const rows = [
		tabBar(screen).line,
		filterBar(screen).line,
		...(screen.isSample ? [theme.warning(notice)] : []),
		...screen.heading,
		...(screen.hasPaneList ? [paneList(screen).line] : []),
	].map(row => cut(row, state.size.width));
	for (const shown of screen.shown.toSorted((a, b) => a.area.x - b.area.x)) {
		for (const [offset, line] of drawPane(shown, screen).entries()) {
			rows[shown.area.y + offset] = (rows[shown.area.y + offset] ?? '') + line;
		}
	}
	return rows;
}

export function drawFrame(screen: Screen): Frame {
	const {state, theme} = screen;
	const finished = (rows: string[]): string[] => (theme.isAscii ? rows.map(toAscii) : rows);
	if (isTooSmall(state.size)) return {rows: finished(tooSmall(state.size).map(row => cut(row, state.size.width)))};
	const dialog = state.dialog && dialogOf(screen, state.dialog);
	const rows = dialog ? overlaid(dashboard(screen), dialog, screen) : dashboard(screen);
	return {rows: finished([...rows, cut(bottomLine(screen).line, state.size.width)]), caret: dialog?.caret};
}

/** What can be clicked, apart from the panels. */
export function targetsOf(screen: Screen): Target[] {
	const {dialog} = screen.state;
	const strips = dialog
		? [dialogOf(screen, dialog)]
		: [tabBar(screen), filterBar(screen), ...(screen.hasPaneList ? [paneList(screen)] : [])];
	return [...strips, bottomLine(screen)].flatMap(({targets}) => targets);
}
