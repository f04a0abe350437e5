import {listed} from '../../language/messages.ts';
import type {FilterName} from '../../model/filters.ts';
import {sampleNotice} from '../../model/panel.ts';
import {cut, cutOrPad, spaces, toAscii, widthOf, withoutStyles, wrap} from '../../render/text.ts';
import {filterPhrases} from '../../views/run-view.ts';
import {leastSize, type Point, type Size} from '../layout.ts';
import type {Screen} from '../screen.ts';
import {groupingsOf, type ShownPane} from '../shown-pane.ts';
import {box} from './box.ts';
import {type DrawnDialog, dialogOf} from './dialog.ts';
import {bottomLine, filterBar, paneList, type Target, tabBar} from './strips.ts';

const filterWords: Partial<Record<FilterName, string>> = {
	line: 'lines',
	route: 'routes',
	station: 'stations',
	daypart: 'part of day',
};

/** Why there are no rows, in the middle of the pane. */
function messageLines({panel, inner}: ShownPane, {theme}: Screen): string[] {
	const lines = wrap(theme.text(panel.notes[0] ?? 'Nothing to show.'), Math.min(inner.width, 64));
	const left = spaces(Math.floor((inner.width - Math.max(...lines.map(widthOf))) / 2));
	const top = Math.max(0, Math.floor((inner.height - lines.length) / 2));
	return [...new Array<string>(top).fill(''), ...lines.map(line => left + theme.dim(line))];
}

function statusOf({pane, panel, filters, grouping}: ShownPane, {theme}: Screen): string {
	const [key, direction] = filters.sort?.split(':') ?? [];
	const column = panel.columns.find(each => each.key === key);
	return [
		column && `${theme.accent('s')} ${theme.dim(`sorted by ${column.label}${direction ? ', reversed' : ''}`)}`,
		groupingsOf(pane).length > 1 && `${theme.accent('b')} ${theme.dim(`by ${grouping}`)}`,
	]
		.filter(Boolean)
		.join('  ');
}

function drawPane(shown: ShownPane, screen: Screen): string[] {
	const {pane, panel, area, isFocused, drawing, notes, unapplied, filters} = shown;
	const {theme, scene} = screen;
	// A pane that follows a list says first whose it is.
	const {line, route, station} = filters;
	const subject = 'view' in pane && pane.follows ? (station ?? line ?? route)?.[0] : undefined;
	const [long, short] = [panel.title || pane.name, pane.name].map(text =>
		theme.text(subject ? `${subject} · ${text}` : text),
	);
	// What the filter bar does not say changes what the numbers mean, so it comes before a long title.
	const known = [subject, ...filterPhrases(scene.filters)];
	const phrases = panel.covers ? filterPhrases(panel.covers) : [panel.subtitle];
	const subtitle = theme.text(phrases.filter(phrase => !known.includes(phrase)).join(' · '));
	const title = widthOf(long) + (subtitle ? widthOf(subtitle) + 4 : 0) <= area.width - 5 ? long : short;
	const captions = {
		title: theme.bold(isFocused ? theme.accent(title) : title),
		subtitle: theme.dim(subtitle),
		footnote:
			unapplied.length > 0
				? theme.warning(`not filtered by ${listed(unapplied.map(name => filterWords[name] ?? name))}`)
				: '',
		status: isFocused ? statusOf(shown, screen) : '',
	};
	const lines = panel.rows.length > 0 ? [...drawing.lines, ...notes] : messageLines(shown, screen);
	return box(lines, area, {...captions, isFocused}, theme);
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

function tooSmall({width, height}: Size): string[] {
	const text = `This window is ${width}×${height}, and the explorer needs ${leastSize.width}×${leastSize.height}. Make it larger, or press q to quit.`;
	const lines = wrap(text, width);
	return Array.from({length: height}, (_, y) => cut(lines[y] ?? '', width));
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
	if (isTooSmall(state.size)) return {rows: finished(tooSmall(state.size))};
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
