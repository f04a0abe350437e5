import {mean} from 'd3-array';
import {monthNames, monthOf, monthOfYear, yearOfMonth} from '../../model/calendar.ts';
import {UsageError} from '../../model/errors.ts';
import {counted} from '../../model/wording.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Selection} from '../../query/selection.ts';
import type {Answer} from '../view.ts';
import {caveats} from './caveats.ts';
import type {RidershipFilters} from './ridership-view.ts';
import {capitalised, figureColumns, figuresOf, measureName} from './totals.ts';

/** Each month of each whole year against that year's average month, so that growth is not taken for a season. */
function indexes(selection: Selection, filters: RidershipFilters): number[][] {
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
export function seasonality(ridership: Ridership, selection: Selection, filters: RidershipFilters): Answer {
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
		title: `${capitalised(measureName(filters))} a day, by month of the year`,
		columns: [
			{key: 'period', label: 'Month', type: 'text'},
			...figureColumns(filters),
			{key: 'index', label: 'Index', type: 'decimal', digits: 1, definition: method},
		],
		rows,
		topBy: 'daily_average',
		chart: {kind: 'bars', label: 'period', value: 'daily_average', unit: 'a day'},
		notes: rows.length > 0 ? [method, ...caveats(ridership, selection)] : [],
	};
}
