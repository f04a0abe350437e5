import {weekdayNames, weekdayOf} from '../../model/calendar.ts';
import {singleDays} from '../../model/holidays.ts';
import type {Column} from '../../model/panel.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Counts, Selection} from '../../query/selection.ts';
import type {Answer, NetworkFilters} from '../view.ts';
import {byKind, columnOfKind} from './groupings.ts';
import {ridershipView} from './ridership-view.ts';
import {figureColumns, figuresOf, measureName, measureTitle, ranked, shareColumn, withShares} from './totals.ts';

// Shares of daily averages: a month with five Fridays must not favour Friday.
const shareDefinition = "This weekday's daily average, as a part of all the weekdays' averages added up.";

function overall(selection: Selection, filters: NetworkFilters): Answer {
	const rows = selection
		.totals({period: weekdayOf})
		.sort((a, b) => a.period - b.period)
		.map(total => ({weekday: weekdayNames[total.period], ...figuresOf(total, filters)}));
	return {
		title: `${measureTitle(filters)} by day of the week`,
		columns: [
			{key: 'weekday', label: 'Day', type: 'text', narrows: 'days'},
			...figureColumns(filters),
			shareColumn(shareDefinition),
		],
		rows: withShares(rows, row => row.daily_average),
		topBy: 'daily_average',
		chart: {kind: 'bars', label: 'weekday', value: 'daily_average', unit: 'a day'},
		notes: rows.length < 7 ? [`Shares are of the ${rows.length} weekdays that have data.`] : [],
	};
}

function oneRowEach(
	kind: 'line' | 'station',
	ridership: Ridership,
	selection: Selection,
	filters: NetworkFilters,
): Answer {
	const weeks = new Map<string, {all: Counts; averages: Array<number | null>}>();
	const group = byKind[kind](ridership, filters);
	for (const total of selection.totals<string, number>({group, period: weekdayOf})) {
		const week = weeks.get(total.group) ?? {
			all: {days: 0, boardings: 0, alightings: 0},
			averages: singleDays.map(() => null),
		};
		for (const key of ['days', 'boardings', 'alightings'] as const) week.all[key] += total[key];
		week.averages[total.period] = figuresOf(total, filters).daily_average;
		weeks.set(total.group, week);
	}
	const rows = [...weeks].map(([name, {all, averages}]) => {
		const whole = averages.reduce((sum: number, average) => sum + (average ?? 0), 0);
		const shares = averages.map((average, day) => [
			singleDays[day],
			average === null || whole === 0 ? null : average / whole,
		]);
		return {[kind]: name, ...figuresOf(all, filters), ...Object.fromEntries(shares)};
	});
	const dayColumns = singleDays.map(
		(key, day): Column => ({key, label: weekdayNames[day], type: 'share', definition: shareDefinition}),
	);
	const figures = figureColumns(filters).map(column => (column.key === 'days' ? {...column, isDetail: true} : column));
	return {
		title: `Each ${kind}'s week: share of ${measureName(filters)} by day`,
		columns: [columnOfKind[kind], ...figures, ...dayColumns],
		rows: ranked(rows),
		chart: {kind: 'heatmap', row: kind, cells: {columns: [...singleDays]}, scale: 'absolute'},
		textRows: kind === 'station' ? 20 : undefined,
	};
}

export const weekday = ridershipView({
	name: 'weekday',
	summary: 'Ridership by day of the week',
	needs: ['daily'],
	groupings: ['weekday', 'line', 'station'],
	alsoAccepts: ['hours', 'daypart'],
	answer(ridership, filters) {
		const {by, hours, daypart} = filters;
		const selection =
			(hours || daypart) && ridership.hasHoursByDay ? ridership.hourly(filters) : ridership.daily(filters);
		const answer =
			by === 'line' || by === 'station' ? oneRowEach(by, ridership, selection, filters) : overall(selection, filters);
		return {...answer, selection};
	},
});
