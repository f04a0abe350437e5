import {greatest, group, least, sum} from 'd3-array';
import {weekdayName} from '../../language/dates.ts';
import type {Message} from '../../language/messages.ts';
import {msg, t, word, words} from '../../language/messages.ts';
import type {Day} from '../../model/calendar.ts';
import {weekdayNames, weekdayOf} from '../../model/calendar.ts';
import {isDayType, singleDays} from '../../model/holidays.ts';
import type {Column} from '../../model/panel.ts';
import type {Stop} from '../../model/place.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Counts, Selection} from '../../query/selection.ts';
import {isChosenDay, partialDays} from '../insights/days.ts';
import type {Answer, NetworkFilters} from '../view.ts';
import {datesOf} from './dates-covered.ts';
import {fewDaysRemarks, markFewDays} from './few-days.ts';
import {byKind, columnOfKind, kindName, overlapCaveats} from './groupings.ts';
import {aDay, byAverage, fieldOf, lately, leaderHeadline, shareHeadline} from './leader.ts';
import {ridershipView} from './ridership-view.ts';
import type {Figures} from './totals.ts';
import {
	figureColumns,
	figuresOf,
	measureName,
	measureTitle,
	ranked,
	shareColumn,
	unitName,
	withShares,
} from './totals.ts';

// Shares of daily averages: a month with five Fridays must not favour Friday.
const shareDefinition = msg("This weekday's daily average, as a part of all the weekdays' averages added up.");

// biome-ignore format: one line reads better.
const fullNames = words('day of the week', ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday']);
export const fullName = (weekday: number): string => word('day of the week', fullNames[weekday]);

export const weekdayColumn: Column = {
	key: 'weekday',
	label: msg('Day##of the week'),
	type: 'text',
	words: 'day',
	narrows: 'days',
};

type DayRow = Figures & {weekday: string; name: string};

function dayRows(selection: Selection, filters: NetworkFilters): DayRow[] {
	return selection
		.totals({period: weekdayOf})
		.sort((a, b) => a.period - b.period)
		.map(total => ({weekday: weekdayNames[total.period], name: fullName(total.period), ...figuresOf(total, filters)}));
}

const busiestOf = (rows: DayRow[]): DayRow | undefined => greatest(rows, row => row.daily_average);

function overallHeadline(selection: Selection, filters: NetworkFilters, rows: DayRow[]): string | undefined {
	const [busiest, quietest] = [busiestOf(rows), least(rows, row => row.daily_average)];
	if (!busiest || !quietest) return undefined;
	const own = {day: busiest.name, average: busiest.daily_average, unit: unitName(filters), dates: datesOf(selection)};
	const latest = lately(selection, part => busiestOf(dayRows(part, filters)));
	const both = latest && {...own, latest: latest.dates, other: latest.name, recent: latest.daily_average};
	if (busiest.daily_average === quietest.daily_average) {
		const days = rows.map(row => row.name);
		return both
			? t('{days, list} averaged {average, number} {unit} in {dates}, and {recent, number} in {latest}.', {
					...both,
					days,
				})
			: t('{days, list} averaged {average, number} {unit} in {dates}.', {...own, days});
	}
	if (both?.other === own.day)
		return t(
			'{day} was the busiest day in {dates}, with {average, number} {unit} on average, and in {latest} too, with {recent, number}.',
			both,
		);
	return both
		? t(
				'{day} was the busiest day in {dates}, with {average, number} {unit} on average; in {latest} it was {other}, with {recent, number}.',
				both,
			)
		: t(
				'{day} was the busiest day in {dates}, with {average, number} {unit} on average; {quietest} had {drop, percent, 0} fewer.',
				{
					...own,
					quietest: quietest.name,
					drop: 100 * (1 - quietest.daily_average / busiest.daily_average),
				},
			);
}

function overall(selection: Selection, filters: NetworkFilters): Answer {
	const rows = dayRows(selection, filters);
	const isShort = rows.length > 0 && rows.length < 7;
	const remarks = isShort
		? [
				t('Shares are of the {count, plural, one {# weekday that has} other {# weekdays that have}} data.', {
					count: rows.length,
				}),
			]
		: [];
	return {
		title: t('{measure} by day of the week', {measure: measureTitle(filters)}),
		headline: overallHeadline(selection, filters, rows),
		columns: [weekdayColumn, ...figureColumns(filters), shareColumn(shareDefinition)],
		rows: withShares(rows, row => row.daily_average),
		topBy: 'daily_average',
		chart: {kind: 'bars', label: 'weekday', value: 'daily_average', unit: t('a day')},
		...((filters.days ?? 'all') === 'all' ? {caveats: remarks} : {notes: remarks}),
	};
}

/** `shares` run from Monday, and are null for a day with no data. */
type Week = Figures & {name: string; shares: Array<number | null>};

function weeksOf(selection: Selection, group: (stop: Stop) => string | string[], filters: NetworkFilters): Week[] {
	const weeks = new Map<string, {all: Counts; averages: Array<number | null>}>();
	for (const total of selection.totals<string, number>({group, period: weekdayOf})) {
		const week = weeks.get(total.group) ?? {
			all: {days: 0, boardings: 0, alightings: 0},
			averages: singleDays.map(() => null),
		};
		for (const key of ['days', 'boardings', 'alightings'] as const) week.all[key] += total[key];
		week.averages[total.period] = figuresOf(total, filters).daily_average;
		weeks.set(total.group, week);
	}
	const thinDays = new Map(
		selection.excerptDays(1).length > 0
			? selection.totals<string>({group}).map(total => [total.group, total.thinDays])
			: [],
	);
	return ranked(
		[...weeks].map(([name, {all, averages}]) => {
			const whole = sum(averages);
			const shares = averages.map(average => (average === null || whole === 0 ? null : average / whole));
			return {name, ...figuresOf({...all, thinDays: thinDays.get(name)}, filters), shares};
		}),
	);
}

/** Of a whole week only: with a weekday missing, the weekend's share is too large. */
const weekendShare = ({shares}: Week): number | null => (shares.includes(null) ? null : sum(shares.slice(5)));

function oneRowEach(
	kind: 'line' | 'station',
	ridership: Ridership,
	selection: Selection,
	filters: NetworkFilters,
): Answer {
	const group = byKind[kind](ridership, filters);
	const weeks = weeksOf(selection, group, filters);
	const rowsOf = (part: Selection): Week[] => weeksOf(part, group, filters);
	const rows = markFewDays(
		weeks.map(({name, shares, ...figures}) => ({
			[kind]: name,
			...figures,
			...Object.fromEntries(singleDays.map((key, day) => [key, shares[day]])),
		})),
	);
	const dayColumns = singleDays.map(
		(key, day): Column => ({key, label: weekdayName(day), type: 'share', definition: shareDefinition}),
	);
	const figures = figureColumns(filters).map(column => (column.key === 'days' ? {...column, isDetail: true} : column));
	const columns = [columnOfKind[kind], ...figures, ...dayColumns];
	const inWords = (share: number): Message =>
		msg('a weekend share of {share, percent} of {unit}', {share, unit: unitName(filters)});
	const few = fewDaysRemarks(rows, columns, filters);
	return {
		title: t("Each {kind}'s week: share of {measure} by day", {kind: kindName(kind), measure: measureName(filters)}),
		headline:
			shareHeadline({selection, filters, kind, rows: weeks, rowsOf, shareOf: weekendShare, inWords}) ??
			leaderHeadline({
				selection,
				entrants: byAverage(weeks, 'name'),
				entrantsOf: part => byAverage(rowsOf(part), 'name'),
				...fieldOf(filters, kind),
				figure: aDay(filters),
			}),
		columns,
		rows,
		chart: {kind: 'heatmap', row: kind, cells: {columns: [...singleDays]}, scale: 'absolute'},
		textRows: kind === 'station' ? 20 : undefined,
		caveats: [...(kind === 'line' ? overlapCaveats(selection) : []), ...few.caveats],
		notes: few.notes,
		legend: t("Each day's share of its own row's week."),
	};
}

/** This part of a weekday's dates is enough to move its average past another's. */
const enoughToTilt = 0.1;

/** In a short period, one holiday or incomplete day can make a weekday look quiet. */
export function tiltCaveats(ridership: Ridership, selection: Selection, filters: NetworkFilters): string[] {
	const chosen = selection.summedDays().filter(day => isChosenDay(filters, day));
	const datesOfDay = [...group(chosen, weekdayOf)].sort(([a], [b]) => a - b);
	const tilted = (isOdd: (day: Day) => boolean): string[] =>
		datesOfDay.filter(([, own]) => own.filter(isOdd).length >= enoughToTilt * own.length).map(([day]) => fullName(day));
	const incomplete = tilted(day => partialDays(ridership, selection.grain).has(day));
	const isDayOff = (day: Day): boolean => weekdayOf(day) < 5 && isDayType('holiday', filters.network, day);
	const holidays = filters.days === 'holiday' ? [] : tilted(isDayOff);
	return [
		...(incomplete.length > 0
			? [t('Incomplete days are a tenth or more of those averaged for {days, list}.', {days: incomplete})]
			: []),
		...(holidays.length > 0
			? [t('Holidays are a tenth or more of the days averaged for {days, list}.', {days: holidays})]
			: []),
	];
}

export const weekday = ridershipView({
	name: 'weekday',
	question: 'when',
	summary: msg('Ridership by day of the week'),
	needs: ['daily'],
	groupings: ['weekday', 'line', 'station'],
	alsoAccepts: ['hours', 'daypart'],
	answer(ridership, filters) {
		const {by} = filters;
		const selection = ridership.byDay(filters);
		const answer =
			by === 'line' || by === 'station' ? oneRowEach(by, ridership, selection, filters) : overall(selection, filters);
		return {...answer, caveats: [...(answer.caveats ?? []), ...tiltCaveats(ridership, selection, filters)], selection};
	},
});
