// The one comparison behind every change that is shown: matched days, at the gates that both periods count.

import {rollup} from 'd3-array';
import {words} from '../../language/messages.ts';
import type {Day} from '../../model/calendar.ts';
import {hasDays} from '../../model/grain.ts';
import {gatesOf} from '../../model/network.ts';
import type {Period} from '../../model/period.ts';
import type {Place, Stop} from '../../model/place.ts';
import {LatestAnswers, remembered} from '../../model/remembered.ts';
import type {Stations} from '../../model/stations.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Selection} from '../../query/selection.ts';
import {partialDays} from '../insights/days.ts';
import {daysOfFewStops} from '../ridership/dates-covered.ts';
import {isSideSource} from '../ridership/sources.ts';
import type {NetworkFilters} from '../view.ts';
import {type MatchedDays, mapSides, matchDays, type Sides} from './matched-days.ts';

/** Daily averages. */
export interface Pair {
	before: number;
	after: number;
}

/** A station's gates on one line, under whatever names the files have given them. */
export interface Gate {
	place: Place;
	/** One of its stops. */
	stop: Stop;
}

export const statuses = words('presence', ['opened', 'closed', 'incomplete']);

export interface Apart {
	gate: Gate;
	status: (typeof statuses)[number];
	/** Plain daily averages. */
	before: number | null;
	after: number | null;
}

export interface Comparison {
	filters: NetworkFilters;
	selections: Sides<Selection>;
	days: MatchedDays;
	/** The gates that both periods count. */
	kept: Array<Pair & {gate: Gate}>;
	whole: Pair;
	/** The whole again, as each stratum's part of it; with `--by hour`, each hour's. */
	parts: Array<Pair & {part: number}>;
	apart: Apart[];
	/** The period, if either, whose files are published for only a part of the other's network. */
	narrower?: keyof Pair;
}

/** Gates are in a period if they have data on this share of its days. */
export const leastPresence = 0.75;
/** Gates count a few staff before a station opens and after it closes: under this share of the other period. */
const trickle = 0.02;

function gatesBy(stations: Stations, keyOf: (stop: Stop) => string): (stop: Stop) => Gate | undefined {
	const gates = new Map<Stop, Gate>();
	for (const place of stations.places) {
		const gateOf = remembered((_: string, stop: Stop): Gate => ({place, stop}));
		for (const stop of place.stops) gates.set(stop, gateOf(keyOf(stop), stop));
	}
	return stop => gates.get(stop);
}

const groupingsOf = remembered(
	(stations: Stations) => ({
		byLine: gatesBy(stations, stop => stop.lines.join()),
		byPlace: gatesBy(stations, () => ''),
	}),
	new WeakMap(),
);

/** The counts that answer for a period: of hours or days where the filters need them, else whatever it has. */
export function selectionOf(ridership: Ridership, filters: NetworkFilters, period: Period | undefined): Selection {
	const own = {...filters, period};
	if (filters.by === 'hour') return ridership.hourly(own);
	return filters.by === 'weekday' ? ridership.byDay(own) : ridership.select(own);
}

/** Without incomplete days, and without those that are only an excerpt of the stops, unless all are. */
const usableDays = remembered((selection: Selection, ridership: Ridership): Day[] => {
	const [partial, excerpts] = [partialDays(ridership, selection.grain), daysOfFewStops(selection)];
	const days = selection.days().filter(day => !partial.has(day));
	const whole = excerpts.size > 0 ? days.filter(day => !excerpts.has(day)) : days;
	return whole.length > 0 ? whole : days;
}, new WeakMap());

/** One period's riders by gate, stratum and band. */
class Side {
	readonly #sums: ReturnType<Selection['sums']>['sums'];
	readonly #periods: number;
	readonly #periodOfStratum: number[];
	readonly #weights: Sides<number>;
	readonly gates: Map<Gate, number>;
	readonly bands: Array<number | null>;

	constructor(
		selection: Selection,
		strata: Map<Day, number>,
		group: (stop: Stop) => Gate | undefined,
		isByHour: boolean,
	) {
		const {measure} = selection.filters;
		const found = selection.sums<Gate, number, number | null>({
			group,
			period: day => strata.get(day),
			hour: isByHour ? hour => hour : undefined,
		});
		this.#sums = found.sums;
		this.#periods = found.periods.length;
		this.#periodOfStratum = [];
		for (const [index, stratum] of found.periods.entries()) this.#periodOfStratum[stratum] = index;
		this.#weights = [Number(measure !== 'alightings'), Number(measure !== 'boardings')];
		this.gates = found.groups;
		this.bands = found.bands;
	}

	days(gate: number, stratum: number): number {
		return gate < 0 ? 0 : (this.#sums.days[gate * this.#periods + this.#periodOfStratum[stratum]] ?? 0);
	}

	/** In the bands from `first` up to `end`. The gate must have days in the stratum. */
	riders(gate: number, stratum: number, first = 0, end = this.bands.length): number {
		const {counts} = this.#sums;
		const start = (gate * this.#periods + this.#periodOfStratum[stratum]) * this.bands.length;
		let riders = 0;
		for (let at = (start + first) * 2; at < (start + end) * 2; at += 2) {
			riders += this.#weights[0] * counts[at] + this.#weights[1] * counts[at + 1];
		}
		return riders;
	}
}

function statusOf(wasOpen: boolean, isOpen: boolean, before: number | null, after: number | null): Apart['status'] {
	if (!wasOpen && (isOpen || before === null)) return 'opened';
	return !isOpen && (wasOpen || after === null) ? 'closed' : 'incomplete';
}

function setSideBySide(
	[earlier, later]: Sides<Side>,
	days: MatchedDays,
	isByHour: boolean,
): Pick<Comparison, 'kept' | 'parts' | 'apart'> {
	const {strata, strataOfDays} = days;
	const parts = (isByHour ? later.bands : [...strata.keys()]).map(part => ({
		part: part as number,
		before: 0,
		after: 0,
	}));
	const found: Pick<Comparison, 'kept' | 'parts' | 'apart'> = {kept: [], parts, apart: []};
	const [was, is] = [new Float64Array(strata.length), new Float64Array(strata.length)];
	for (const [gate, second] of later.gates) {
		const first = earlier.gates.get(gate) ?? -1;
		let daysBefore = 0;
		let daysAfter = 0;
		let openBefore = 0;
		let openAfter = 0;
		let ridersBefore = 0;
		let ridersAfter = 0;
		let weight = 0;
		for (let stratum = 0; stratum < strata.length; stratum++) {
			const a = earlier.days(first, stratum);
			const b = later.days(second, stratum);
			const before = a > 0 ? earlier.riders(first, stratum) / a : 0;
			const after = b > 0 ? later.riders(second, stratum) / b : 0;
			const wasOpen = a > 0 && before >= trickle * after;
			const isOpen = b > 0 && after >= trickle * before;
			daysBefore += a;
			daysAfter += b;
			ridersBefore += a * before;
			ridersAfter += b * after;
			if (wasOpen) openBefore += a;
			if (isOpen) openAfter += b;
			// A stratum counts for these gates on both sides, or on neither.
			was[stratum] = wasOpen && isOpen ? before : Number.NaN;
			is[stratum] = after;
			if (wasOpen && isOpen) weight += strata[stratum].weight;
		}
		if (daysBefore + daysAfter === 0) continue;
		const wasOpen = openBefore >= leastPresence * strataOfDays[0].size;
		const isOpen = openAfter >= leastPresence * strataOfDays[1].size;
		if (!wasOpen || !isOpen || weight === 0) {
			const [before, after] = [
				daysBefore ? ridersBefore / daysBefore : null,
				daysAfter ? ridersAfter / daysAfter : null,
			];
			found.apart.push({gate, status: statusOf(wasOpen, isOpen, before, after), before, after});
			continue;
		}
		const own = {gate, before: 0, after: 0};
		for (let stratum = 0; stratum < strata.length; stratum++) {
			if (Number.isNaN(was[stratum])) continue;
			const share = strata[stratum].weight / weight;
			own.before += share * was[stratum];
			own.after += share * is[stratum];
			if (!isByHour) {
				parts[stratum].before += share * was[stratum];
				parts[stratum].after += share * is[stratum];
			}
			for (let band = 0; isByHour && band < parts.length; band++) {
				parts[band].before += (share * earlier.riders(first, stratum, band, band + 1)) / earlier.days(first, stratum);
				parts[band].after += (share * later.riders(second, stratum, band, band + 1)) / later.days(second, stratum);
			}
		}
		found.kept.push(own);
	}
	return found;
}

export function totalPair(pairs: Pair[]): Pair {
	const total = {before: 0, after: 0};
	for (const {before, after} of pairs) {
		total.before += before;
		total.after += after;
	}
	return total;
}

/** Two selections of the same stops, set side by side like for like. */
export function compareFairly(ridership: Ridership, filters: NetworkFilters, selections: Sides<Selection>): Comparison {
	const isByDay = selections.every(({grain}) => hasDays(grain));
	const days = matchDays(
		filters,
		mapSides(selections, selection => usableDays(selection, ridership)),
		isByDay,
	);
	// Gates that serve all of a station's lines stay the same gates when a route is added.
	const {byLine, byPlace} = groupingsOf(ridership.stations);
	const group = gatesOf(filters.network).sharesGates && filters.by !== 'line' ? byPlace : byLine;
	const isByHour = filters.by === 'hour';
	const sides = mapSides(selections, (selection, side) => {
		const dates = days.dates[side];
		return new Side(
			selection.within({from: dates[0] ?? 0, to: dates.at(-1) ?? 0}),
			days.strataOfDays[side],
			group,
			isByHour,
		);
	});
	const found = setSideBySide(sides, days, isByHour);
	const narrower = (['before', 'after'] as const).find(
		(_, side) =>
			selections[side].grain !== selections[1 - side].grain &&
			isSideSource(selections[side].grain) &&
			!ridership.isAsWide(selections[side], selections[1 - side]),
	);
	// Gates that such files leave out have neither opened nor closed.
	for (const gates of found.apart) if (narrower && gates[narrower] === null) gates.status = 'incomplete';
	return {filters, selections, days, narrower, ...found, whole: totalPair(found.kept)};
}

/** The panels of one screen mostly rest on the same comparison. */
const comparisonsOf = remembered((_: Ridership) => new LatestAnswers<Comparison>(6), new WeakMap());

export function comparePeriods(ridership: Ridership, filters: NetworkFilters, periods: Sides<Period>): Comparison {
	const selections = (): Sides<Selection> => mapSides(periods, period => selectionOf(ridership, filters, period));
	return comparisonsOf(ridership).get(JSON.stringify([filters, periods]), () =>
		compareFairly(ridership, filters, selections()),
	);
}

/** A station's gates come one after another. */
export function countStations({kept}: Comparison): number {
	let stations = 0;
	for (let index = 0; index < kept.length; index++)
		if (kept[index].gate.place !== kept[index - 1]?.gate.place) stations++;
	return stations;
}

export const byStations = ({kept}: Comparison): Map<Place, Pair> => rollup(kept, totalPair, ({gate}) => gate.place);

/** A percentage of fewer riders a day than this is noise. */
export const fewestRiders = 20;

export function percentChange(pair: Pair | undefined): number | null {
	return pair && pair.before >= fewestRiders ? (100 * (pair.after - pair.before)) / pair.before : null;
}
