import {mean, rollup} from 'd3-array';
import {listed} from '../../language/messages.ts';
import {
	type Day,
	formatDay,
	formatMonth,
	mondayOf,
	monthNames,
	monthOf,
	monthOfYear,
	yearOf,
	yearOfMonth,
} from '../../model/calendar.ts';
import {UsageError} from '../../model/errors.ts';
import type {Chart, Column, Step} from '../../model/panel.ts';
import {counted} from '../../model/wording.ts';
import type {Selection} from '../../query/selection.ts';
import type {Answer, NetworkFilters} from '../view.ts';
import {byKind, columnOfKind} from './groupings.ts';
import {ridershipView} from './ridership-view.ts';
import {capitalised, figureColumns, figuresOf, measureTitle} from './totals.ts';

/** Each month of each whole year against that year's average month, so that growth is not taken for a season. */
function indexes(selection: Selection, filters: NetworkFilters): number[][] {
	const years = new Map<number, number[]>();
	for (const total of selection.totals({period: monthOf})) {
		const year = yearOfMonth(total.period);
		years.set(year, [...(years.get(year) ?? []), figuresOf(total, filters).daily_average]);
	}
	return [...years.values()]
		.filter(months => months.length === 12 && months.some(Boolean))
		.map(months => months.map(average => (100 * average) / (mean(months) as number)));
}

/** `--trend --by month-of-year`. */
function seasonality(selection: Selection, filters: NetworkFilters): Answer {
	if (filters.split)
		throw new UsageError('--by month-of-year draws one series, so it cannot honour --split.', 'Leave one out.');
	const years = indexes(selection, filters);
	const rows = selection
		.totals({period: day => monthOfYear(monthOf(day)) - 1})
		.sort((a, b) => a.period - b.period)
		.map(total => ({
			period: monthNames[total.period],
			...figuresOf(total, filters),
			index: mean(years, year => year[total.period]) ?? null,
		}));
	const method =
		years.length > 0
			? `The index sets each month against its own year (100), averaged over ${counted(years.length, 'whole year')}.`
			: 'There is no whole calendar year here, so there is no index, and the months may come from different years.';
	return {
		title: `${measureTitle(filters)} a day, by month of the year`,
		columns: [
			{key: 'period', label: 'Month', type: 'text'},
			...figureColumns(filters),
			{key: 'index', label: 'Index', type: 'decimal', digits: 1, definition: method},
		],
		rows,
		topBy: 'daily_average',
		chart: {kind: 'bars', label: 'period', value: 'daily_average', unit: 'a day'},
		notes: [method],
	};
}

const steps = {
	month: {of: monthOf, format: formatMonth},
	day: {of: (day: Day) => day, format: formatDay},
	week: {of: mondayOf, format: formatDay},
	year: {of: yearOf, format: String},
};

/** Ridership has seasons, so the average of a few months is not that of their year. */
function partYears(selection: Selection): string[] {
	const years = [...rollup(selection.months(), months => months.length, yearOfMonth)];
	const parts = years
		.filter(([, months]) => months < 12)
		.map(([year, months]) => `${year} (${counted(months, 'month')})`);
	return parts.length > 0 && years.length > 1 ? [`These cover only part of the year: ${listed(parts, 8)}.`] : [];
}

export const trend = ridershipView({
	name: 'trend',
	summary: 'Ridership over time',
	needs: ['daily', 'hourly'],
	groupings: ['month', 'day', 'week', 'year', 'calendar', 'month-of-year'],
	alsoAccepts: ['split'],
	answer(ridership, filters) {
		const {by = 'month', split} = filters;
		const step = (by === 'calendar' ? 'day' : by) as Step & keyof typeof steps;
		const needsDays = (step === 'day' || step === 'week') && !filters.hours && !filters.daypart;
		const selection = needsDays ? ridership.daily(filters) : ridership.select(filters);
		if (by === 'month-of-year') return {...seasonality(selection, filters), selection};

		const group = split && byKind[split](ridership, filters);
		const rows = selection.totals<string, number>({group, period: steps[step].of}).map(total => ({
			period: steps[step].format(total.period),
			...(split && {[split]: total.group}),
			...figuresOf(total, filters),
		}));
		const period: Column = {
			key: 'period',
			label: step === 'week' ? 'Week of' : capitalised(step),
			type: 'period',
			narrows: step === 'week' ? 'week' : 'period',
		};
		const chart: Chart =
			by === 'calendar' && !split
				? {kind: 'calendar', date: 'period', value: 'daily_average', unit: 'a day'}
				: {kind: 'line', x: 'period', step, series: [{value: 'daily_average'}], split, unit: 'a day'};
		return {
			title: `${measureTitle(filters)} ${step === 'day' ? 'by day' : `a day, by ${step}`}`,
			columns: [period, ...(split ? [columnOfKind[split]] : []), ...figureColumns(filters)],
			rows,
			topBy: 'daily_average',
			chart,
			notes: step === 'year' ? partYears(selection) : [],
			selection,
		};
	},
});
