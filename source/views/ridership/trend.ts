import {rollup} from 'd3-array';
import {type Day, formatDay, formatMonth, mondayOf, monthOf, yearOf, yearOfMonth} from '../../model/calendar.ts';
import type {Chart, Step} from '../../model/chart.ts';
import type {Column} from '../../model/panel.ts';
import {counted, listed} from '../../model/wording.ts';
import type {Selection} from '../../query/selection.ts';
import {caveats} from './caveats.ts';
import {byLine, byStation, lineColumn, stationColumn} from './groupings.ts';
import {ridershipView} from './ridership-view.ts';
import {seasonality} from './seasonality.ts';
import {capitalised, figureColumns, figuresOf, measureName} from './totals.ts';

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
		if (by === 'month-of-year') return seasonality(ridership, selection, filters);

		const group = split && (split === 'line' ? byLine : byStation)(ridership, filters);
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
			title: `${capitalised(measureName(filters))} ${step === 'day' ? 'by day' : `a day, by ${step}`}`,
			columns: [period, ...(split ? [split === 'line' ? lineColumn : stationColumn] : []), ...figureColumns(filters)],
			rows,
			topBy: 'daily_average',
			chart,
			notes:
				rows.length > 0 ? [...(step === 'year' ? partYears(selection) : []), ...caveats(ridership, selection)] : [],
		};
	},
});
