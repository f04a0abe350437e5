import {rollup, sum} from 'd3-array';
import {datesInWords, describeDays, describeMonths, spanInWords} from '../language/dates.ts';
import {msg, t} from '../language/messages.ts';
import type {Day} from '../model/calendar.ts';
import {daysIn, firstDayOf, formatMonth, type Month, monthOf} from '../model/calendar.ts';
import type {Filters} from '../model/filters.ts';
import {type Grain, hasDays} from '../model/grain.ts';
import {gatesOf, networkName} from '../model/network.ts';
import type {Row} from '../model/panel.ts';
import {clip, includesDay, parseSpan, spanOfMonth} from '../model/period.ts';
import type {Ridership} from '../query/ridership.ts';
import {partialDays, spanOfMonths} from './insights/days.ts';
import {ownViews} from './own-views.ts';
import {lackNotes} from './ridership/lacking.ts';
import {lacksMonths, sourceNames} from './ridership/sources.ts';
import type {Answer, View} from './view.ts';

interface Covered {
	grain: Grain;
	rows: Row[];
	/** Those with data, ascending. */
	days: Day[];
	caveats: string[];
}

const datasetNames: Record<Grain, string> = {
	day: 'daily',
	'day-hour': 'day-hour',
	'month-hour': 'hourly',
	month: 'monthly',
};

/** Each dataset with its grain. Where hours by day are all there is, they are both the daily and the hourly data. */
export function datasetsOf({network, grains}: Ridership): Array<{dataset: string; grain: Grain}> {
	const namesOf = (grain: Grain): string[] =>
		`${grains}` === 'day-hour' ? ['daily', 'hourly'] : [datasetNames[grain]];
	return grains.flatMap(grain => namesOf(grain).map(name => ({dataset: `${network}-${name}`, grain})));
}

/** Every month from the first with data to the last, so that a missing one shows. */
function coverageOf(ridership: Ridership, dataset: string, grain: Grain, filters: Filters): Covered {
	// Month totals cover all of a month or none of it.
	const {period} = filters;
	const isMonthly = !hasDays(grain);
	const edge = (day: number | undefined, offset: number): number | undefined =>
		day === undefined || !isMonthly ? day : firstDayOf(monthOf(day) + offset) - offset;
	const wanted = {from: edge(period?.from, 0), to: edge(period?.to, 1)};
	const selection = ridership.at(grain, {...filters, period: wanted});
	const days = new Map(selection.totals({period: monthOf}).map(total => [total.period, total.days]));
	if (days.size === 0) return {grain, rows: [], days: [], caveats: []};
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
	const source = sourceNames[grain];
	const incomplete = gatesOf(ridership.network).isFromReadings
		? []
		: [...partialDays(ridership, grain)].filter(day => includesDay(period, day));
	const caveats = [
		missing.length > 0 && lacksMonths(grain, missing),
		partial.length > 0 && t('The {source} has days missing in {months}.', {source, months: describeMonths(partial)}),
		incomplete.length > 0 && t('The files have only a part of {days}.', {days: describeDays(incomplete, 6)}),
	].flatMap(caveat => caveat || []);
	return {grain, rows: rows.filter(row => row.days > 0), days: selection.days(), caveats};
}

type Findings = Pick<Answer, 'rows' | 'headline' | 'dates' | 'caveats' | 'notes'>;

function countsCovered(ridership: Ridership, filters: Filters): Findings {
	const parts = datasetsOf(ridership).map(({dataset, grain}) => coverageOf(ridership, dataset, grain, filters));
	const [rows, caveats] = [parts.flatMap(part => part.rows), parts.flatMap(part => part.caveats)];
	const datesAt = (grain: Grain): string => datesInWords(parts.find(part => part.grain === grain)?.days ?? []);
	const dates = datesInWords([...new Set(parts.flatMap(part => part.days))].sort((a, b) => a - b));
	const headline = (): string => {
		const [daily, hourly] = [datesAt('day'), datesAt('month-hour')];
		if (datesAt('month') || (datesAt('day-hour') && ridership.grains.length > 1)) {
			const each = ridership.grains
				.filter(datesAt)
				.map(grain => t('{source} for {months}', {source: sourceNames[grain], months: datesAt(grain)}));
			return t('The database has {each}.', {each: each.join('; ')});
		}
		if (daily === hourly) return t('There is daily and hourly data for {dates}.', {dates});
		if (!hourly) return t('There is daily data for {daily}, and no hourly data.', {daily});
		if (!daily) return t('There is hourly data for {hourly}, and no daily data.', {hourly});
		return t('There is daily data for {daily}, and hourly data for {hourly}.', {daily, hourly});
	};
	const notes =
		rows.length > 0 ? [...(caveats.length === 0 ? [t('There are no gaps.')] : []), ...lackNotes(ridership)] : [];
	return {rows, headline: headline(), dates, caveats, notes};
}

/** For a network without gates, whose rows are all that is known here. */
function monthsCovered(rows: Row[]): Findings {
	// A register is a snapshot, and has no months.
	const dated = rows.filter(row => row.period !== null);
	const starts = [...new Set(dated.map(row => parseSpan(String(row.period)).from))].sort((a, b) => a - b);
	if (starts.length === 0)
		return {
			rows,
			headline: t('Only {datasets, list} is imported, which has no dates.', {
				datasets: rows.map(row => String(row.dataset)),
			}),
		};
	const dates = spanInWords(spanOfMonths(starts.map(monthOf)));
	const datasets = [
		...rollup(
			dated,
			own => sum(own, row => Number(row.days)),
			row => row.dataset,
		),
	].map(([dataset, days]) =>
		t('{days, plural, one {# day} other {# days}} of {dataset}', {days, dataset: String(dataset)}),
	);
	return {rows, dates, headline: t('The data of {dates} has {datasets, list}.', {dates, datasets})};
}

export const coverage: View = {
	name: 'coverage',
	question: 'data',
	summary: msg('Which months are imported, and the gaps'),
	serves: () => true,
	accepts: ['line', 'route', 'station', 'period'],
	missing: (data, network) =>
		data.hasNetwork(network)
			? undefined
			: t('Nothing is imported for {network}. `subway-tui import --help` says which files to get.', {
					network: networkName(network),
				}),
	answer(data, filters) {
		const own = ownViews.get(filters.network)?.insteadOfCounts;
		return {
			title: t('What is imported'),
			columns: [
				{key: 'dataset', label: msg('Dataset'), type: 'text'},
				{key: 'period', label: msg('Month'), type: 'period', narrows: 'period'},
				{key: 'days', label: msg('Days'), type: 'count', definition: msg('The dates of the month that have data.')},
				{
					key: 'expected_days',
					label: msg('Out of##days'),
					type: 'count',
					definition: msg('The days of the month within the period.'),
				},
				{
					key: 'stops',
					label: msg('Stops##how many'),
					type: 'count',
					definition: msg('The stops with data in the month.'),
				},
			],
			...(own ? monthsCovered(own.coverage(data, filters)) : countsCovered(data.ridership(filters.network), filters)),
		};
	},
};
