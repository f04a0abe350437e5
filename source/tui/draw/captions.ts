import {describePeriod} from '../../language/dates.ts';
import {type Message, msg, say, t, word, words} from '../../language/messages.ts';
import {markKey} from '../../render/marks.ts';
import {widthOf, withoutStyles} from '../../render/text.ts';
import {findColumn} from '../../views/arrange.ts';
import {filterPhrases} from '../../views/run-view.ts';
import {formatConditions} from '../actions/where.ts';
import type {Screen} from '../screen.ts';
import {groupingsOf, type ShownPane} from '../shown-pane.ts';
import type {Captions} from './box.ts';

// biome-ignore format: one line reads better.
words('grouping', ['year', 'month', 'week', 'day', 'month-of-year', 'weekday', 'hour', 'station', 'stop', 'line', 'route', 'area', 'band', 'category', 'reason', 'opened-closed']);

const filterWords: Record<string, Message> = {
	line: msg('lines##filter'),
	route: msg('routes##filter'),
	area: msg('areas##filter'),
	station: msg('stations##filter'),
	category: msg('riders##filter'),
	period: msg('period##filter'),
	days: msg('days##filter'),
	hours: msg('hours##filter'),
	season: msg('season##filter'),
	daypart: msg('part of day##filter'),
	measure: msg('measure##filter'),
};

function statusOf({pane, panel, filters, grouping = ''}: ShownPane, {theme, scene, world}: Screen): string {
	const [key = '', direction] = filters.sort?.split(':') ?? [];
	const column = findColumn(panel.columns, key)?.label;
	const order = column && (direction ? t('sorted by {column}, reversed', {column}) : t('sorted by {column}', {column}));
	return [
		order && `${theme.accent('s')} ${theme.dim(order)}`,
		groupingsOf(pane, scene, world.library).length > 1 &&
			`${theme.accent('b')} ${theme.dim(t('by {grouping}', {grouping: word('grouping', grouping)}))}`,
	]
		.filter(Boolean)
		.join('  ');
}

/** What a pane must say though it has no headline, or no room for its notes. */
function smallPrintOf({pane, panel, drawing}: ShownPane): string {
	if ('view' in pane && pane.tiles) return panel.caveat ?? panel.legend ?? '';
	const star = markKey(panel) === 'gates' ? '*' : '%*';
	const isStarred = drawing.lines.some(line => withoutStyles(line).includes(star));
	return isStarred ? t('* Riders may only have changed gates') : '';
}

/** What a pane's border says. Its dates are at the top where they fit beside its name, else at the bottom unless the headline has them. */
export function captionsOf(shown: ShownPane, screen: Screen): Captions {
	const {pane, panel, area, isFocused, unapplied, filters} = shown;
	const {theme, scene} = screen;
	// A pane that follows a list says first whose it is.
	const subject = 'view' in pane && pane.follows ? (filters.station ?? filters.line ?? filters.route)?.[0] : undefined;
	const name = ('view' in pane && pane.groupedNames?.[shown.grouping ?? '']) || pane.name;
	const [long, short] = [panel.title || name, name].map(text =>
		theme.text(subject ? `${subject} · ${say(text)}` : say(text)),
	);
	const {period, ...covers} = panel.covers ?? {};
	const known = [subject, ...filterPhrases(scene.filters)];
	const own = (panel.covers ? filterPhrases(covers) : [panel.subtitle]).filter(phrase => !known.includes(phrase));
	const dates = panel.dates || (period && describePeriod(period));
	const joined = (...phrases: Array<string | undefined>): string => theme.text(phrases.filter(Boolean).join(' · '));
	const fits = (title: string, subtitle: string): boolean =>
		widthOf(title) + (subtitle ? widthOf(subtitle) + 4 : 0) <= area.width - 5;
	const areDatesAtTop = [short, long].some(title => fits(title, joined(...own, dates)));
	// What the filter bar does not say changes what the numbers mean, so it comes before a long title.
	const subtitle = joined(...own, areDatesAtTop ? dates : undefined);
	const title = fits(long, subtitle) ? long : short;
	const isTerse = 'view' in pane && pane.says !== undefined;
	// The keys' own captions come first.
	const smallPrint = isTerse || (!filters.sort && area.width >= 60) ? smallPrintOf(shown) : '';
	const names = unapplied.map(name => filterWords[name]);
	return {
		title: theme.bold(isFocused ? theme.accent(title) : title),
		subtitle: theme.dim(subtitle),
		footnote: [
			!areDatesAtTop &&
				!isTerse &&
				dates &&
				fits(dates, '') &&
				!shown.above.join(' ').includes(dates) &&
				theme.dim(theme.text(dates)),
			filters.where && `${theme.accent('f')} ${theme.bold(theme.text(formatConditions(filters.where)))}`,
			names.length > 0 && theme.warning(t('not filtered by {names, list}', {names})),
			smallPrint && theme.dim(theme.text(smallPrint)),
		]
			.filter(Boolean)
			.join('  '),
		status: isFocused ? statusOf(shown, screen) : '',
		isFocused,
	};
}
