import {greatest, rollup, sum} from 'd3-array';
import {describeMonths, describePeriod} from '../../language/dates.ts';
import {type Day, firstDayOf, formatMonth, lastDayOf, type Month, monthOf, yearOf} from '../../model/calendar.ts';
import {clockTime, describeHours, includesHour} from '../../model/hours.ts';
import type {Column} from '../../model/panel.ts';
import {clip, type Span} from '../../model/period.ts';
import type {Place} from '../../model/place.ts';
import {grouped, signedPercent} from '../../model/wording.ts';
import type {Ridership} from '../../query/ridership.ts';
import {measured, type Selection} from '../../query/selection.ts';
import {arrange} from '../arrange.ts';
import {linesColumn, stationColumn} from '../ridership/groupings.ts';
import {caveatOn, properNames, ridershipView} from '../ridership/ridership-view.ts';
import {measureTitle, shareColumn, withShares} from '../ridership/totals.ts';
import type {Answer, NetworkFilters} from '../view.ts';
import {characterColumn, charactersOf} from './character.ts';
import {dayKinds, kindOf, partialDays, spanOfMonths} from './days.ts';
import {likeForLike, selectionsOf, sideOf, totalPair, yearBefore} from './like-for-like.ts';
import {type Site, stationsOfSite} from './stations-of-site.ts';

interface Footfall<Bucket, Band> {
	place: Place;
	period: Bucket;
	hour: Band;
	days: number;
	/** Riders a day. */
	average: number;
}

/** Each station's daily average, over whole days, by kind of day and hour. */
function footfall<Bucket = null, Band = null>(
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

const averageColumn: Column = {
	key: 'daily_average',
	label: 'A day',
	type: 'count',
	definition: 'Taps at the gates, divided by the days that have data. Someone who comes and goes taps twice.',
};
const daysColumn: Column = {key: 'days', label: 'Days', type: 'count', definition: 'The dates that have data.'};

function daysPanel(ridership: Ridership, filters: NetworkFilters): Answer {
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

function hoursPanel(ridership: Ridership, {hours}: NetworkFilters, selection: Selection): Answer {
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
function trendPanel(ridership: Ridership, filters: NetworkFilters, recent: Span): Answer {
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

/** From the first of these months to the last, but no more than a year. */
function lastYearOf(months: Month[]): Span {
	return spanOfMonths(months.filter(month => month > months[months.length - 1] - 12));
}

/** The hourly data of the period's months, or else of the nearest month that has any. */
function hoursNear(ridership: Ridership, filters: NetworkFilters, span: Span): Selection {
	const all = ridership.hourly({...filters, period: undefined}).months();
	const distance = (month: Month): number => Math.max(0, firstDayOf(month) - span.to, span.from - lastDayOf(month));
	const nearest = Math.min(...all.map(distance));
	const months = all.filter(month => distance(month) === nearest).slice(nearest > 0 ? -1 : 0);
	const isExact = months.length === 0 || (nearest === 0 && ridership.hasHoursByDay);
	const period = isExact ? span : spanOfMonths(months);
	return ridership.hourly({...filters, period});
}

function columnsOf({hours}: NetworkFilters, hasCentre: boolean): Column[] {
	const average = (key: string, label: string, when: string): Column => ({
		key,
		label,
		type: 'count',
		definition: `The daily average ${when}.`,
	});
	return [
		stationColumn,
		linesColumn,
		...(hasCentre ? [{key: 'distance', label: 'Metres', type: 'count'} as const] : []),
		averageColumn,
		...(hours ? [average('in_hours', describeHours(hours), 'in these hours, from the hourly data')] : []),
		{...average('workday', 'Workday', 'on workdays'), isDetail: true},
		{...average('weekend', 'Weekend', 'on Saturdays and Sundays that are no holiday'), isDetail: true},
		{
			key: 'rank',
			label: 'Rank',
			type: 'count',
			definition: "Its place among all the network's stations by daily average: 1 is the busiest.",
		},
		characterColumn,
	];
}

function stationsPanel(
	ridership: Ridership,
	filters: NetworkFilters,
	site: Site,
	hourly: Selection,
): Omit<Answer, 'title'> {
	const {network, period, measure, hours} = filters;
	const wholeDays = {...filters, hours: undefined};
	const averages = (selection: Selection, isWanted: (kind: string) => boolean = () => true): Map<Place, number> => {
		const parts = footfall(ridership, selection, day => isWanted(kindOf(network, day)) || undefined);
		return new Map(parts.map(part => [part.place, part.average]));
	};
	const own = ridership.select(wholeDays);
	const everywhere = {period, measure};
	const all = averages(own.resolution === 'daily' ? ridership.daily(everywhere) : ridership.hourly(everywhere));
	const workdays = averages(ridership.daily(wholeDays), kind => kind === 'Workday');
	const weekends = averages(ridership.daily(wholeDays), kind => kind === 'Saturday' || kind === 'Sunday');
	const inHours = hours && averages(ridership.hourly({...hourly.filters, hours}));
	const characters = charactersOf(ridership, {period: hourly.filters.period});
	const daily = averages(own);
	const rows = [...site.places]
		.filter(([place]) => daily.has(place))
		.map(([place, distance]) => ({
			station: ridership.stations.nameOf(place, filters.names),
			lines: [...new Set(own.stops.filter(stop => stop.place === place).flatMap(stop => stop.lines))].join(', '),
			...(site.reach && {distance}),
			daily_average: daily.get(place) ?? null,
			...(inHours && {in_hours: inHours.get(place) ?? null}),
			workday: workdays.get(place) ?? null,
			weekend: weekends.get(place) ?? null,
			rank: 1 + [...all.values()].filter(average => average > (all.get(place) ?? 0)).length,
			character: characters.get(place) ?? null,
		}));
	const columns = columnsOf(filters, site.reach !== undefined);
	const hourlyMonths = hourly.months();
	const fromHours = `${hours ? 'Hours and character' : 'Character'} from ${describeMonths(hourlyMonths)}.`;
	return {
		columns,
		rows: arrange(rows, columns, filters),
		chart: {kind: 'bars', label: 'station', value: 'daily_average', colour: 'lines', unit: 'a day'},
		basis: {resolution: own.resolution, filters: wholeDays},
		notes: [
			`In all, ${grouped(sum(daily.values()))} taps a day in ${describeMonths(own.months())}. Someone who comes and goes taps twice, and changing trains is not counted.`,
			`Rank 1 is the busiest of the network's ${grouped(all.size)} stations. ${hourlyMonths.length > 0 ? fromHours : 'Hours and character need hourly data.'}`,
			...site.notes,
			...caveatOn(ridership, 'insights'),
		],
	};
}

export const site = ridershipView({
	name: 'site',
	summary: "One page on a station or a point, for choosing a shop's location",
	needs: ['daily', 'hourly'],
	refuses: ['days', 'season', 'daypart'],
	alsoAccepts: ['near', 'radius'],
	answer(ridership, given) {
		const found = stationsOfSite(ridership, given);
		const station = [...found.places.keys()].map(place => ridership.stations.nameOf(place));
		const filters = {...given, station, hours: undefined};
		const title = `${measureTitle(given)} ${found.reach ?? 'at the site'}`;
		const months = station.length > 0 ? ridership.select(filters).months() : [];
		if (months.length === 0) {
			return {title, columns: columnsOf(given, !!found.reach), rows: [], notes: station.length > 0 ? [] : found.notes};
		}
		const recent = clip(lastYearOf(months), given.period);
		const period = given.period ?? recent;
		const hourly = hoursNear(ridership, filters, clip({from: firstDayOf(months[0]), to: recent.to}, period));
		const covers = {...properNames(ridership, found.reach ? filters : given), hours: undefined};
		return [
			{
				title,
				...stationsPanel(ridership, {...filters, period, hours: given.hours}, found, hourly),
				covers: {...covers, period},
			},
			{...daysPanel(ridership, {...filters, period}), covers: {...covers, period}},
			{...hoursPanel(ridership, given, hourly), covers: {...covers, period: hourly.filters.period}},
			{...trendPanel(ridership, filters, recent), covers: {...covers, period: given.period}},
		].map(panel => ({...panel, isArranged: true}));
	},
});
