import type {Day} from '../../../model/calendar.ts';
import {compareNames} from '../../../model/names.ts';
import type {Data} from '../../../store/data.ts';
import {
	type Cells,
	cancelledOutcome,
	categoryAt,
	cellWidth,
	hourAt,
	originAt,
	punctualOutcome,
	stationAt,
	unknownOutcome,
} from '../store/delay-cells.ts';
import type {DutchStation} from '../store/departures.ts';
import {type DepartureSelection, selectDepartures} from './select-departures.ts';

export const mostOnTimeSeconds = 180;

/** Nearly every train has one of these outcomes, which are counted in a table and without a look-up. */
const usualOutcomes = [
	cancelledOutcome,
	unknownOutcome,
	...Array.from({length: 30}, (_, minute) => punctualOutcome + minute * 60),
];

const firstDelaySlot = usualOutcomes.indexOf(punctualOutcome);
const ascending = (a: number, b: number): number => a - b;

/** The trains of one row of a view, with each distinct delay counted, so that percentiles are exact. */
export class DelayTally {
	departures = 0;
	cancelled = 0;
	/** Trains that ran with a known delay. */
	measured = 0;
	onTime = 0;
	seconds = 0;
	most = 0;
	#unusualOutcomes?: number[];

	/** `table` has a count for each of the `usualOutcomes` from `start` on, and `unusual` those of the others. */
	constructor(
		readonly table: Uint32Array,
		readonly start: number,
		readonly unusual?: Map<number, number>,
	) {
		for (let slot = 0; slot < usualOutcomes.length; slot++) {
			if (table[start + slot] > 0) this.#add(usualOutcomes[slot], table[start + slot]);
		}
		if (unusual) for (const [outcome, trains] of unusual) this.#add(outcome, trains);
	}

	#add(outcome: number, trains: number): void {
		this.departures += trains;
		if (outcome === cancelledOutcome) this.cancelled += trains;
		if (outcome < punctualOutcome) return;
		const delay = outcome - punctualOutcome;
		this.measured += trains;
		this.seconds += delay * trains;
		if (delay <= mostOnTimeSeconds) this.onTime += trains;
		if (delay > this.most) this.most = delay;
	}

	get average(): number | null {
		return this.measured > 0 ? this.seconds / this.measured : null;
	}

	get onTimePercent(): number | null {
		return this.measured > 0 ? (100 * this.onTime) / this.measured : null;
	}

	/** Cancelled, or not on time. */
	get disrupted(): number {
		return this.cancelled + this.measured - this.onTime;
	}

	/** Interpolated linearly between the two nearest trains. */
	percentile(percent: number): number | null {
		if (this.measured === 0) return null;
		const hundredths = (this.measured - 1) * percent;
		const rank = Math.floor(hundredths / 100);
		const below = this.#delayAt(rank);
		return below + ((this.#delayAt(rank + 1) - below) * (hundredths % 100)) / 100;
	}

	/** Of the train with so many less late ones before it. It walks the usual and the unusual outcomes in step. */
	#delayAt(rank: number): number {
		this.#unusualOutcomes ??= this.unusual ? [...this.unusual.keys()].sort(ascending) : [];
		const others = this.#unusualOutcomes;
		let slot = firstDelaySlot;
		for (let other = 0, passed = 0; slot < usualOutcomes.length || other < others.length; ) {
			const isUsual = other === others.length || (slot < usualOutcomes.length && usualOutcomes[slot] < others[other]);
			const outcome = isUsual ? usualOutcomes[slot] : others[other++];
			passed += isUsual ? this.table[this.start + slot++] : (this.unusual?.get(outcome) ?? 0);
			if (passed > rank) return outcome - punctualOutcome;
		}
		return this.most;
	}
}

/** One for each group that has departures. */
export type Tallies = Array<[key: number, tally: DelayTally]>;

/** Tallies in order of key, and what went into them. */
export interface Tallied {
	tallies: Tallies;
	/** Those with departures, ascending. */
	days: Day[];
	/** The bits of `origins`. */
	origins: number;
}

type Total = Pick<DelayTally, 'departures' | 'cancelled' | 'measured' | 'onTime' | 'seconds'>;

export function totalOf(tallies: Tallies): Total {
	const total = {departures: 0, cancelled: 0, measured: 0, onTime: 0, seconds: 0};
	for (const {1: tally} of tallies) {
		total.departures += tally.departures;
		total.cancelled += tally.cancelled;
		total.measured += tally.measured;
		total.onTime += tally.onTime;
		total.seconds += tally.seconds;
	}
	return total;
}

/** A group's key is the sum of its station's id, hour, category's id and day, each times its weight here. */
type KeyWeights = Partial<Record<'station' | 'hour' | 'category' | 'day', number>>;

/** What each station, hour and category adds to a key. One that is filtered out makes the key negative. */
interface KeyParts {
	station: Int32Array;
	hour: Int32Array;
	category: number;
}

export function keyParts(wanted: number[], length: number, weight: number): Int32Array {
	const parts = new Int32Array(length).fill(-(2 ** 29));
	for (const index of wanted) parts[index] = index * weight;
	return parts;
}

const slots = usualOutcomes.length;
const slotOfOutcome = new Int8Array(usualOutcomes[slots - 1] + 1).fill(-1);
for (const [slot, outcome] of usualOutcomes.entries()) slotOfOutcome[outcome] = slot;

/** Counts departures by key and outcome. */
export class OutcomeTable {
	readonly #usual: Uint32Array;
	readonly #unusual = new Map<number, Map<number, number>>();

	constructor(readonly lastKey: number) {
		this.#usual = new Uint32Array((lastKey + 1) * slots);
	}

	add(key: number, outcome: number, trains: number): void {
		const slot = outcome < slotOfOutcome.length ? slotOfOutcome[outcome] : -1;
		if (slot >= 0) this.#usual[key * slots + slot] += trains;
		else this.#addUnusual(key, outcome, trains);
	}

	#addUnusual(key: number, outcome: number, trains: number): void {
		const own = this.#unusual.get(key) ?? new Map<number, number>();
		this.#unusual.set(key, own.set(outcome, (own.get(outcome) ?? 0) + trains));
	}

	/** Their keys count from `firstKey`. */
	tallies(firstKey = 0): Tallies {
		const tallies: Tallies = [];
		for (let key = 0; key <= this.lastKey; key++) {
			const tally = new DelayTally(this.#usual, key * slots, this.#unusual.get(key));
			if (tally.departures > 0) tallies.push([key + firstKey, tally]);
		}
		return tallies;
	}
}

/** Returns the origins of the cells that passed. */
function addCells(table: OutcomeTable, cells: Cells, base: number, {station, hour, category}: KeyParts): number {
	let origins = 0;
	for (let at = 0; at < cells.length; at += cellWidth) {
		const place = cells[at + 1];
		const key = base + station[stationAt(place)] + hour[hourAt(place)] + categoryAt(place) * category;
		if (!(key >= 0)) continue;
		origins |= originAt(place);
		table.add(key, cells[at], cells[at + 2]);
	}
	return origins;
}

export function tallyDelays(
	{departures, stationIds, days, hours}: DepartureSelection,
	{station = 0, hour = 0, category = 0, day = 0}: KeyWeights,
): Tallied {
	const stations = departures.stationOfId.length;
	const parts = {station: keyParts(stationIds, stations, station), hour: keyParts(hours, 24, hour), category};
	// Keys count from the first day, so that the list stays short.
	const firstDay: Day = days[0] ?? 0;
	const lastDay: Day = days.at(-1) ?? 0;
	const table = new OutcomeTable(
		station * stations + hour * 24 + category * departures.categoryOfId.length + day * (lastDay - firstDay),
	);
	const origins = days.map(each => addCells(table, departures.cells(each), (each - firstDay) * day, parts));
	return talliedFrom(table.tallies(firstDay * day), days, origins);
}

/** `origins` has those of each day, and 0 for one that added nothing. */
export function talliedFrom(tallies: Tallies, days: Day[], origins: number[]): Tallied {
	return {tallies, days: days.filter((_, at) => origins[at] > 0), origins: origins.reduce((all, own) => all | own, 0)};
}

/** The stations that have departures, busiest first, for a picker. Name and code each find one station and no other. */
export function dutchStationChoices(data: Data): Array<Omit<DutchStation, 'id'> & {departures: number}> {
	return data.cached('dutch station choices', () => {
		const selection = selectDepartures(data, {});
		return tallyDelays(selection, {station: 1})
			.tallies.map(([id, {departures}]) => {
				const {name, code, otherNames} = selection.departures.stationOfId[id];
				return {name, code, otherNames, departures};
			})
			.sort((a, b) => b.departures - a.departures || compareNames(a.name, b.name));
	});
}
