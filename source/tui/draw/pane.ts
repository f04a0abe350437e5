import type {FilterName} from '../../model/filters.ts';
import {listed} from '../../model/wording.ts';
import {spaces, widthOf, wrap} from '../../render/text.ts';
import {filterPhrases} from '../../views/describe-filters.ts';
import {groupingsOf} from '../pane-content.ts';
import type {Screen} from '../screen.ts';
import type {ShownPane} from '../shown-pane.ts';
import {box} from './box.ts';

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

export function drawPane(shown: ShownPane, screen: Screen): string[] {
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
	return box(lines, area, captions, isFocused, theme);
}
