import {say, t} from '../../language/messages.ts';
import {sampleNotice} from '../../model/panel.ts';
import {cut, cutOrPad, spaces, toAscii, widthOf, withoutStyles, wrap} from '../../render/text.ts';
import {leastSize, type Point, type Size} from '../layout.ts';
import type {Screen} from '../screen.ts';
import type {ShownPane} from '../shown-pane.ts';
import {box} from './box.ts';
import {captionsOf} from './captions.ts';
import {type DrawnDialog, dialogOf} from './dialog.ts';
import {bottomLine, filterBar, paneList, type Target, tabBar} from './strips.ts';

/** Why there are no rows, in the middle of the pane. */
function messageLines({panel, inner}: ShownPane, {theme}: Screen): string[] {
	const lines = wrap(theme.text(panel.notes[0] ?? t('Nothing to show.')), Math.min(inner.width, 64));
	const left = spaces(Math.floor((inner.width - Math.max(...lines.map(widthOf))) / 2));
	const top = Math.max(0, Math.floor((inner.height - lines.length) / 2));
	return [...new Array<string>(top).fill(''), ...lines.map(line => left + theme.dim(line))];
}

function drawPane(shown: ShownPane, screen: Screen): string[] {
	const {panel, area, drawing, above, below} = shown;
	const lines = panel.rows.length > 0 ? [...above, ...drawing.lines, ...below] : messageLines(shown, screen);
	return box(lines, area, captionsOf(shown, screen), screen.theme);
}

export interface Frame {
	/** One for each row of the window, and none wider than it. */
	rows: string[];
	/** Where text is being typed. */
	caret?: Point;
}

export function isTooSmall({width, height}: Size): boolean {
	return width < leastSize.width || height < leastSize.height;
}

function onlyText(text: string, {width, height}: Size): string[] {
	const lines = wrap(text, width);
	return Array.from({length: height}, (_, y) => cut(lines[y] ?? '', width));
}

function tooSmall({width, height}: Size): string[] {
	const text = t('This window is {size}, and the explorer needs {least}. Make it larger, or press q to quit.', {
		size: `${width}×${height}`,
		least: `${leastSize.width}×${leastSize.height}`,
	});
	return onlyText(text, {width, height});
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
		const rest = plain.slice(covered.length);
		const right = widthOf(covered) < area.x + area.width ? rest.replace(/^./u, ' ') : rest;
		return theme.border(cutOrPad(plain, area.x, '')) + line + theme.border(right);
	});
}

function dashboard(screen: Screen): string[] {
	const {theme, state} = screen;
	const notice = ` ${say(sampleNotice)} ${t('Press I to import your own files.')}`;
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
	if (isTooSmall(state.size)) return {rows: finished(tooSmall(state.size))};
	if (state.trouble)
		return {
			rows: finished(
				onlyText(`${theme.text(state.trouble)} ${t('It is shown again once it can be read; q quits.')}`, state.size),
			),
		};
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
