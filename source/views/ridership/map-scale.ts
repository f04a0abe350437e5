// How large a station is drawn: five steps that suit the network, beside the fixed bands that programs read.

import {least, quantileSorted} from 'd3-array';
import type {Wording} from '../../language/messages.ts';
import {msg, t, word, words} from '../../language/messages.ts';
import {UsageError} from '../../model/errors.ts';
import type {Filters} from '../../model/filters.ts';
import {hasDays} from '../../model/grain.ts';
import {daypartOf} from '../../model/hours.ts';
import {directions} from '../../model/network.ts';
import type {Column} from '../../model/panel.ts';
import {largestSize, type MapChart, type MapClass} from '../../model/panel.ts';
import {spanOfMonth} from '../../model/period.ts';
import type {Place, Stop} from '../../model/place.ts';
import {LatestAnswers, remembered} from '../../model/remembered.ts';
import {needsDays, type Ridership} from '../../query/ridership.ts';
import {type Counts, measured} from '../../query/selection.ts';
import type {NetworkFilters} from '../view.ts';

/** Limits descend, and a step starts just above its own. The last step has none. */
const stepOf = (value: number, limits: number[]): number => limits.filter(limit => value <= limit).length;

const rangeOf = (step: number, limits: number[]): Wording =>
	step < limits.length
		? msg('over {over, number}', {over: limits[step]})
		: msg('up to {most, number}', {most: limits[step - 1]});

export const bandNames = words('map band', ['red', 'orange', 'yellow', 'chartreuse', 'cyan']);
const bandLimits = [50_000, 10_000, 5000, 1000];

export const bandOf = (dailyAverage: number): string => bandNames[stepOf(dailyAverage, bandLimits)];

export function bandColumn(): Column {
	const each = bandNames.map((name, step) =>
		msg('{colour} is {range}', {colour: word('map band', name), range: rangeOf(step, bandLimits)}),
	);
	const definition = msg('The same on every map: {each, list} a day.', {each});
	return {key: 'band', label: msg('Band##on a map'), type: 'text', words: 'map band', isForPrograms: true, definition};
}

const roundNumbers = [1, 2, 3, 5, 7].concat(
	Array.from({length: 9}, (_, power) => [10, 15, 20, 30, 40, 50, 70].map(digits => digits * 10 ** power)).flat(),
);

/** The share of stations below each limit. Of all hours together, the busy ones need more of the steps. */
const sharesBelow = {usual: [0.97, 0.88, 0.65, 0.3], hours: [0.99, 0.94, 0.78, 0.45]};

/** Four different round numbers, descending, near the values that have these shares of the others below them. */
function roundLimits(values: number[], shares: number[]): number[] {
	const sorted = Float64Array.from(values.filter(value => value > 0)).sort();
	let ceiling = roundNumbers.length;
	return shares.map((share, step) => {
		const wanted = quantileSorted(sorted as unknown as number[], share) ?? 1;
		const free = roundNumbers.slice(shares.length - 1 - step, ceiling);
		// The largest step is never left empty by rounding up.
		const reached = free.filter((round, index) => index === 0 || round < sorted[sorted.length - 1]);
		const limit = least(reached, round => Math.abs(Math.log(round / wanted))) as number;
		ceiling = roundNumbers.indexOf(limit);
		return limit;
	});
}

const group = (stop: Stop): Place => stop.place;

/** The network's stations on each of the maps that share a scale. */
function totalsOf(ridership: Ridership, filters: Filters): Array<Counts & {group: Place}> {
	if (filters.across === 'hours') return ridership.hourly(filters).totals({group, hour: hour => hour});
	const totalsIn = ({daypart, ...own}: Filters): Array<Counts & {group: Place}> =>
		daypart && !own.hours
			? ridership.hourly(own).totals({group, hour: daypartOf})
			: ridership.select(own).totals({group});
	if (!filters.across) return totalsIn(filters);
	const grains = ridership.grains.filter(grain => hasDays(grain) || !needsDays(filters));
	const months = new Set(grains.flatMap(grain => ridership.at(grain, {}).months()));
	return [...months].flatMap(month => totalsIn({...filters, period: spanOfMonth(month)}));
}

/** From hot to cool. */
export const heatColours = ['#e8308a', '#f4602a', '#f5b82e', '#5cc0b0', '#5b8def'];

interface SizeScale {
	/** Largest first. */
	classes: MapClass[];
	column: Column;
	/** The largest value on any of its maps. */
	most: number;
	sizeOf(dailyAverage: number): number;
	/** The stations of these stops that any of its maps has. */
	frameOf(stops: Stop[]): MapChart['frame'];
}

function measure(ridership: Ridership, filters: Filters): SizeScale {
	const measures = (filters.measure ?? 'total') === 'total' ? (['total'] as const) : directions;
	const values: number[] = [];
	const peaks = new Map<Place, number>();
	for (const total of totalsOf(ridership, filters)) {
		if (!total.group.position) continue;
		for (const each of measures) {
			const value = measured(total, each) / total.days;
			values.push(value);
			peaks.set(total.group, Math.max(value, peaks.get(total.group) ?? 0));
		}
	}
	const limits = roundLimits(values, filters.across === 'hours' ? sharesBelow.hours : sharesBelow.usual);
	const classes = heatColours.map((colour, step) => ({
		name: String(largestSize - step),
		label: rangeOf(step, limits),
		colour,
	}));
	const each = classes.map(({name, label}) => msg('{colour} is {range}', {colour: name, range: label}));
	const definition = msg('In steps that suit the network: {each, list} a day.', {each});
	return {
		classes,
		column: {key: 'size', label: msg('Size##on a map'), type: 'count', isDetail: true, definition},
		most: Math.max(0, ...peaks.values()),
		sizeOf: value => largestSize - stepOf(value, limits),
		frameOf: remembered(
			(stops: Stop[]) =>
				[...new Set(stops.map(group))].flatMap(place => {
					const value = peaks.get(place);
					return place.position && value !== undefined ? {...place.position, value} : [];
				}),
			new WeakMap(),
		),
	};
}

const scalesOf = remembered((_: Ridership) => new LatestAnswers<SizeScale>(32), new WeakMap());

/**
 * The scale is the whole network's, so a route's stations are the same size with and without the others. It is also
 * the same for every season, part of the day and direction, so that the maps of one atlas compare.
 */
export function sizeScale(ridership: Ridership, filters: NetworkFilters): SizeScale {
	const {across, days} = filters;
	const shared: Filters = {
		across,
		days,
		period: across === 'months' ? undefined : filters.period,
		hours: across === 'hours' ? undefined : filters.hours,
		daypart: across === 'hours' ? undefined : filters.daypart,
		measure: filters.measure,
	};
	return scalesOf(ridership).get(JSON.stringify(shared), () => measure(ridership, shared));
}

/** On the scale of single hours, a whole day would put every station in the largest step. */
export function checkAcross({across, hours}: Filters): void {
	if (across !== 'hours' || (hours && (hours.to - hours.from + 24) % 24 === 1)) return;
	throw new UsageError(
		t('--across hours is the scale of single hours, so it needs one.'),
		t('Add an hour, such as --hours 8-9.'),
	);
}
