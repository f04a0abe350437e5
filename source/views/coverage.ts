import {describeMonths} from '../language/dates.ts';
import {daysIn, firstDayOf, formatMonth, type Month, monthOf} from '../model/calendar.ts';
import type {Filters} from '../model/filters.ts';
import {networkOf} from '../model/network.ts';
import type {Row} from '../model/panel.ts';
import {clip, spanOfMonth} from '../model/period.ts';
import {counted} from '../model/wording.ts';
import type {Resolution} from '../query/packed-month.ts';
import type {Ridership} from '../query/ridership.ts';
import {ownViews} from './run-view.ts';
import type {View} from './view.ts';

interface Covered {
	rows: Row[];
	notes: string[];
}

/** Every month from the first with data to the last, so that a missing one shows. */
function coverageOf(ridership: Ridership, resolution: Resolution, filters: Filters): Covered {
	const dataset = `${ridership.network}-${resolution}`;
	// Month totals cover all of a month or none of it.
	const {period} = filters;
	const isMonthly = resolution === 'hourly' && !ridership.hasHoursByDay;
	const edge = (day: number | undefined, offset: number): number | undefined =>
		day === undefined || !isMonthly ? day : firstDayOf(monthOf(day) + offset) - offset;
	const wanted = {from: edge(period?.from, 0), to: edge(period?.to, 1)};
	const selection = ridership[resolution]({...filters, period: wanted});
	const days = new Map(selection.totals({period: monthOf}).map(total => [total.period, total.days]));
	if (days.size === 0) return {rows: [], notes: []};
	const stops = selection.stopsByMonth();
	const [first, last] = [Math.min(...days.keys()), Math.max(...days.keys())];
	const months: Month[] = Array.from({length: last - first + 1}, (_, index) => first + index);
	const rows = months.map(month => {
		const {from, to} = clip(spanOfMonth(month), wanted);
		const expected_days = Math.min(daysIn(month), to - from + 1);
		return {
			dataset,
			period: formatMonth(month),
			days: days.get(month) ?? 0,
			expected_days,
			stops: stops.get(month) ?? 0,
		};
	});
	const missing = months.filter(month => !days.has(month));
	const partial = months.filter((_, index) => rows[index].days > 0 && rows[index].days < rows[index].expected_days);
	const gaps = [
		...(missing.length > 0 ? [`missing ${describeMonths(missing)}`] : []),
		...(partial.length > 0 ? [`days missing in ${describeMonths(partial)}`] : []),
	];
	return {
		rows: rows.filter(row => row.days > 0),
		notes: [`${dataset}: ${counted(days.size, 'month')}; ${gaps.join('; ') || 'no gaps'}.`],
	};
}

export const coverage: View = {
	name: 'coverage',
	summary: 'Which months are imported, and the gaps',
	serves: () => true,
	accepts: ['line', 'route', 'station', 'period'],
	missing: (data, network) =>
		data.hasNetwork(network)
			? undefined
			: `Nothing is imported for ${networkOf(network).name}. \`subway-tui import --help\` says which files to get.`,
	answer(data, filters) {
		const own = ownViews.get(filters.network)?.insteadOfCounts;
		const parts: Covered[] = own
			? [{rows: own.coverage(data, filters), notes: []}]
			: (['daily', 'hourly'] as const).map(resolution =>
					coverageOf(data.ridership(filters.network), resolution, filters),
				);
		return {
			title: 'What is imported',
			columns: [
				{key: 'dataset', label: 'Dataset', type: 'text'},
				{key: 'period', label: 'Month', type: 'period', narrows: 'period'},
				{key: 'days', label: 'Days', type: 'count', definition: 'The dates of the month that have data.'},
				{key: 'expected_days', label: 'Out of', type: 'count', definition: 'The days of the month within the period.'},
				{key: 'stops', label: 'Stops', type: 'count', definition: 'The stops with data in the month.'},
			],
			rows: parts.flatMap(part => part.rows),
			notes: parts.flatMap(part => part.notes),
		};
	},
};
