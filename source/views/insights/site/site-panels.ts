import {greatest, rollup, sum} from 'd3-array';
import {type Day, formatMonth, monthOf, yearOf} from '../../../model/calendar.ts';
import {clockTime, describeHours, includesHour} from '../../../model/hours.ts';
import type {Column} from '../../../model/panel.ts';
import {describeMonths, describePeriod, type Span} from '../../../model/period.ts';
import type {Place} from '../../../model/place.ts';
import {grouped, signedPercent} from '../../../model/wording.ts';
import type {Ridership} from '../../../query/ridership.ts';
import {measured, type Selection} from '../../../query/selection.ts';
import {caveatOn} from '../../ridership/caveats.ts';
import {shareColumn, withShares} from '../../ridership/totals.ts';
import type {Answer, NetworkFilters} from '../../view.ts';
import {likeForLike, sideOf, totalPair} from '../compare/like-for-like.ts';
import {selectionsOf, yearBefore} from '../compare/periods.ts';
import {dayKinds, kindOf} from '../day-kinds.ts';
import {partialDays} from '../whole-days.ts';

interface Footfall<Bucket, Band> {
	place: Place;
	period: Bucket;
	hour: Band;
	days: number;
	/** Riders a day. */
	average: number;
}

/** Each station's daily average, over whole days, by kind of day and hour. */
export function footfall<Bucket = null, Band = null>(
	ridership: Ridership,
	selection: Selection,
	periodOf: (day: Day) => Bucket | undefined = () => null as Bucket,
	hour?: (hour: number) => Band,
): Array<Footfall<Bucket, Band>> {
	const partial = partialDays(ridership);
	return selection
		.totals({group: stop => stop.place, period: day => (partial.has(day) ? undefined : periodOf(day)), hour})
		.map(total => ({
			place: total.group,
			period: total.period,
			hour: total.hour,
			days: total.days,
			average: measured(total, selection.filters.measure) / total.days,
		}));
}

/** Adds up stations' own averages, so that one that opened midway counts as it is now. */
function addedUp<Part extends Footfall<unknown, unknown>, Key>(
	parts: Part[],
	keyOf: (part: Part) => Key,
): Map<Key, {days: number; daily_average: number}> {
	return rollup(
		parts,
		same => ({days: Math.max(...same.map(part => part.days)), daily_average: sum(same, part => part.average)}),
		keyOf,
	);
}

const mostMonths = 24;

export const averageColumn: Column = {
	key: 'daily_average',
	label: 'A day',
	type: 'count',
	definition: 'Taps at the gates, divided by the days that have data. Someone who comes and goes taps twice.',
};
const daysColumn: Column = {key: 'days', label: 'Days', type: 'count', definition: 'The dates that have data.'};

export function daysPanel(ridership: Ridership, filters: NetworkFilters): Answer {
	const parts = footfall(ridership, ridership.daily(filters), day => kindOf(filters.network, day));
	const kinds = addedUp(parts, part => part.period);
	const workday = kinds.get('Workday')?.daily_average;
	const rows = dayKinds.flatMap(day => {
		const own = kinds.get(day);
		return own ? {day, ...own, of_workday: workday ? own.daily_average / workday : null} : [];
	});
	return {
		view: 'site-days',
		title: 'Workdays against weekends',
		basis: {resolution: 'daily', filters},
		columns: [
			{key: 'day', label: 'Day', type: 'text'},
			daysColumn,
			averageColumn,
			{key: 'of_workday', label: 'Of a workday', type: 'share', definition: "This average ÷ a workday's."},
		],
		rows,
		chart: {kind: 'bars', label: 'day', value: 'daily_average', unit: 'a day'},
		notes: rows.length > 0 ? [] : ['This needs daily data, and the period has none here.'],
	};
}

export function hoursPanel(ridership: Ridership, {hours}: NetworkFilters, selection: Selection): Answer {
	const parts = footfall(ridership, selection, undefined, hour => hour);
	const byHour = [...addedUp(parts, part => part.hour)].map(([hour, {daily_average}]) => ({hour, daily_average}));
	const rows = withShares(byHour, row => row.daily_average).sort((a, b) => ((a.hour + 20) % 24) - ((b.hour + 20) % 24));
	const peak = greatest(rows, row => row.daily_average);
	const within = rows.filter(row => hours && includesHour(hours, row.hour));
	const share = `${(100 * sum(within, row => row.share)).toFixed(0)}%`;
	const [source = `From the hourly data of ${describeMonths(selection.months())}.`] = caveatOn(ridership, 'hours');
	return {
		view: 'site-hours',
		title: 'Through the day',
		basis: {resolution: 'hourly', filters: selection.filters},
		columns: [{key: 'hour', label: 'Hour', type: 'hour'}, averageColumn, shareColumn("This hour's part of the day.")],
		rows,
		chart: {kind: 'bars', label: 'hour', value: 'daily_average', unit: 'a day'},
		notes: peak
			? [
					...(hours
						? [
								`In ${describeHours(hours)}: ${grouped(sum(within, row => row.daily_average))} a day, ${share} of the whole.`,
							]
						: []),
					`The busiest hour starts at ${clockTime(peak.hour)}. ${source}`,
				]
			: ['This needs hourly data, and there is none here.'],
	};
}

function growthNote(ridership: Ridership, filters: NetworkFilters, later: Span): string {
	// Only months that both years have, so that a season is not taken for growth.
	const periods = {earlier: yearBefore(later), later};
	const selections = selectionsOf(ridership, filters, periods);
	const [before, after] = [selections.earlier.months(), selections.later.months()];
	const shared = after.filter(month => before.includes(month - 12));
	const [earlier, recent] = (['earlier', 'later'] as const).map((side, index) =>
		sideOf(
			selections[side],
			stop => stop.place,
			day => (shared.includes(monthOf(day) + 12 * (1 - index)) ? selections.kindOfDay(day) : undefined),
		),
	);
	const total = totalPair(likeForLike(earlier, recent).kept.values());
	const basis = selections.isMixMatched ? 'like for like' : 'from month totals whose holidays may differ';
	return total.before > 0
		? `In ${describeMonths(shared)}: ${signedPercent(100 * (total.after / total.before - 1))} on a year before, ${basis}.`
		: `Too little data to set ${describePeriod(later)} against a year before.`;
}

/** `filters` has the period that was asked for, and `recent` its last year. */
export function trendPanel(ridership: Ridership, filters: NetworkFilters, recent: Span): Answer {
	const selection = ridership.select(filters);
	const months = selection.months();
	const step = months[months.length - 1] - months[0] < mostMonths ? 'month' : 'year';
	const periodOf = step === 'year' ? yearOf : monthOf;
	const periods = addedUp(footfall(ridership, selection, periodOf), part => part.period);
	return {
		view: 'site-trend',
		title: 'Trend',
		basis: {resolution: selection.resolution, filters},
		columns: [
			{key: 'period', label: step === 'year' ? 'Year' : 'Month', type: 'period', narrows: 'period'},
			daysColumn,
			averageColumn,
		],
		rows: [...periods]
			.sort(([a], [b]) => a - b)
			.map(([period, figures]) => ({period: step === 'year' ? String(period) : formatMonth(period), ...figures})),
		chart: {kind: 'bars', label: 'period', value: 'daily_average', unit: 'a day'},
		notes: [growthNote(ridership, filters, recent)],
	};
}
