import {greatest, group} from 'd3-array';
import {type Message, msg, t} from '../../language/messages.ts';
import type {Day} from '../../model/calendar.ts';
import {isDayType} from '../../model/holidays.ts';
import {directions, gatesOf} from '../../model/network.ts';
import type {Column, Row, Series} from '../../model/panel.ts';
import type {Ridership} from '../../query/ridership.ts';
import {type Counts, measured, type Selection} from '../../query/selection.ts';
import type {NetworkFilters} from '../view.ts';
import {datesOf} from './dates-covered.ts';
import {mostDays, unevenRemarks} from './few-days.ts';
import {byKind, columnOfKind, overlapCaveats} from './groupings.ts';
import {type Entrant, fieldOf, lately, leaderHeadline} from './leader.ts';
import {caveatOn, manyPartDays, ridershipView} from './ridership-view.ts';
import {figureColumns, figuresOf, measureName, measureTitle, shareColumn, unitName, withShares} from './totals.ts';
import {adviceNotes, hourName, travelAdvice} from './travel-advice.ts';

export const hourColumn: Column = {
	key: 'hour',
	label: msg('Hour'),
	type: 'hour',
	narrows: 'hours',
	definition: msg('The hour that starts at this time.'),
};

/** The columns that name a row of `byHour`. */
export function hourColumns({split}: NetworkFilters): Column[] {
	return split ? [hourColumn, columnOfKind[split]] : [hourColumn];
}

/** `series` is the line or station, and empty for a sum. */
export type HourRow = {hour: number; series: string; days: number; thinDays?: number};

/** One row an hour; with `--split`, one for each line or station and hour. */
export function byHour<Figures extends Row>(
	ridership: Ridership,
	selection: Selection,
	filters: NetworkFilters,
	figures: (counts: Counts) => Figures,
): Array<HourRow & Figures> {
	const {split} = filters;
	const group = split && byKind[split](ridership, filters);
	// With every station there are over ten thousand rows, and copying fields into each would take most of the time.
	return selection.totals<string, null, number>({group, hour: hour => hour}).map(total => {
		const row: Row = figures(total);
		row.hour = total.hour;
		row.series = total.group ?? '';
		row.days = total.days;
		if (total.thinDays) row.thinDays = total.thinDays;
		if (split) row[split] = total.group;
		return row as HourRow & Figures;
	});
}

/** Names the series that have only some of the days, or of their stops. */
export function unevenSeries(rows: HourRow[]): string[] {
	const series = [...new Map(rows.map(row => [row.series, row])).values()];
	return unevenRemarks(series, 'series', mostDays(series));
}

type Load = HourRow & {daily_average: number};
type Peak = Entrant & {hour: string};

export const loadsOf = (ridership: Ridership, selection: Selection, filters: NetworkFilters): Load[] =>
	byHour(ridership, selection, filters, total => ({daily_average: measured(total, filters.measure) / total.days}));

/** Each series' busiest hour. */
function peaksIn(loads: Load[]): Peak[] {
	return [...group(loads, load => load.series)].map(([name, own]) => {
		const {hour, days, thinDays, daily_average} = greatest(own, load => load.daily_average) as Load;
		return {name, days, thinDays, value: daily_average, hour: hourName(hour)};
	});
}

/** The busiest hour; with `--split`, of the series that peaks highest. */
export function peakHeadline(
	ridership: Ridership,
	selection: Selection,
	filters: NetworkFilters,
	loads: Load[],
): string | undefined {
	const unit = unitName(filters);
	const entrantsOf = (part: Selection): Peak[] => peaksIn(loadsOf(ridership, part, filters));
	const peaks = peaksIn(loads);
	if (peaks.length === 0) return undefined;
	const dates = datesOf(selection);
	if (peaks.every(peak => peak.value === 0)) return t('No {unit} were counted in {dates}.', {unit, dates});
	const isOneHour = loads.length === peaks.length;
	const figure = ({value: average, hour}: Peak): {full: Message; brief: Message} => ({
		full: isOneHour
			? msg('{average, number} {unit} a day at {hour}', {average, unit, hour})
			: msg('a peak of {average, number} {unit} a day at {hour}', {average, unit, hour}),
		brief: msg('{average, number} at {hour}', {average, hour}),
	});
	if (filters.split)
		return leaderHeadline({selection, entrants: peaks, entrantsOf, ...fieldOf(filters, filters.split), figure});

	const own = {hour: peaks[0].hour, average: peaks[0].value, unit, dates};
	const latest = lately(selection, part => entrantsOf(part)[0]);
	if (!latest)
		return isOneHour
			? t('{hour} had {average, number} {unit} a day in {dates}.', own)
			: t('The busiest hour in {dates} was {hour}, with {average, number} {unit} a day.', own);
	const both = {...own, latest: latest.dates, recent: latest.value, other: latest.hour};
	if (isOneHour)
		return t('{hour} had {average, number} {unit} a day in {dates}, and {recent, number} in {latest}.', both);
	return latest.hour === own.hour
		? t(
				'{hour} was the busiest hour in {dates}, with {average, number} {unit} a day, and in {latest} too, with {recent, number}.',
				both,
			)
		: t(
				'The busiest hour in {dates} was {hour}, with {average, number} {unit} a day; in {latest} it was {other}, with {recent, number}.',
				both,
			);
}

/** Each series' own advice, which looks past the chosen hours for a quieter one. */
function adviceFor(ridership: Ridership, filters: NetworkFilters, loads: Load[]): string[] {
	const {hours, daypart, split, network} = filters;
	const chosen = hours || daypart ? [...new Set(loads.map(load => load.hour))] : undefined;
	const wholeDay = {...filters, hours: undefined, daypart: undefined};
	const days = group(chosen ? loadsOf(ridership, ridership.hourly(wholeDay), filters) : loads, load => load.series);
	const advice = peaksIn(loads)
		.filter(peak => peak.value > 0)
		.sort((a, b) => b.value - a.value)
		.flatMap(({name, hour, value: average}) => {
			const day = (days.get(name) ?? []).map(load => load.daily_average);
			const sentences = travelAdvice(day, chosen);
			if (!split) return sentences;
			const values = {name, hour, average, unit: unitName(filters)};
			return [t('{name} peaks at {hour}, with {average, number} {unit} a day.', values), ...sentences].join(' ');
		});
	return advice.length > 0 ? [...advice, ...adviceNotes(!!gatesOf(network).isFromReadings)] : [];
}

/** An average of workdays and days off has a lower rush than the one that commuters meet. */
export function mixedDaysRemark(selection: Selection): string[] {
	const {network, filters} = selection;
	if ((filters.days ?? 'all') !== 'all') return [];
	const days = selection.days();
	const isWorkday = (day: Day): boolean => isDayType('workday', network, day);
	return days.some(isWorkday) && !days.every(isWorkday)
		? [t("Workdays and days off are averaged together, so this is not a workday's rush.")]
		: [];
}

const averageLabels = {boardings: msg('In/day'), alightings: msg('Out/day')};

function averageColumns(filters: NetworkFilters): Column[] {
	return directions.map(measure => ({
		key: `daily_${measure}`,
		label: averageLabels[measure],
		isForPrograms: !!filters.sole,
		type: 'count',
		definition: msg('{measure} in this hour, divided by the days that have data.', {
			measure: measureTitle({...filters, measure}),
		}),
	}));
}

function seriesOf(filters: NetworkFilters): Series[] {
	if (filters.split) return [{value: 'daily_average'}];
	if (filters.sole) return [{value: 'daily_average', label: measureTitle(filters)}];
	return directions
		.filter(measure => [measure, 'total'].includes(filters.measure ?? 'total'))
		.map(measure => ({value: `daily_${measure}`, label: measureTitle({...filters, measure})}));
}

export const hourly = ridershipView({
	name: 'hourly',
	question: 'when',
	summary: msg('Ridership by hour, with the peak and the best time to travel'),
	needs: ['hourly'],
	alsoAccepts: ['split'],
	answer(ridership, filters) {
		const selection = ridership.hourly(filters);
		const rows = byHour(ridership, selection, filters, total =>
			Object.assign(figuresOf(total, filters), {
				daily_boardings: filters.sole === 'alightings' ? null : total.boardings / total.days,
				daily_alightings: filters.sole === 'boardings' ? null : total.alightings / total.days,
			}),
		);
		const unit = t('a day');
		const advice = manyPartDays(ridership, selection) ? [] : adviceFor(ridership, filters, rows);
		return {
			title: t('{measure} a day, by hour', {measure: measureTitle(filters)}),
			headline: peakHeadline(ridership, selection, filters, rows),
			columns: [
				...hourColumns(filters),
				...figureColumns(filters),
				...averageColumns(filters),
				shareColumn(msg("This row's part of the {measure} of all the rows.", {measure: measureName(filters)})),
			],
			rows: withShares(rows, row => measured(row, filters.measure)),
			topBy: 'daily_average',
			chart: {kind: 'line', x: 'hour', step: 'hour', series: seriesOf(filters), split: filters.split, unit},
			caveats: [
				...caveatOn(ridership, 'hours'),
				...(filters.split === 'line' ? overlapCaveats(selection) : []),
				...unevenSeries(rows),
			],
			notes: rows.length > 0 ? [...advice, ...mixedDaysRemark(selection)] : [],
			selection,
		};
	},
});
