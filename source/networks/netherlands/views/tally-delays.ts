import type {Day} from '../../../model/calendar.ts';
import {compareNames} from '../../../model/names.ts';
import type {Data} from '../../../store/data.ts';
import {
	type Cells,
	cancelledOutcome,
	categoryAt,
	cellWidth,
	hourAt,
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

/** The trains of one row of a view, with each distinct delay counted, so that percentiles are exact. */
export class DelayTally {
	departures = 0;
	cancelled = 0;
	/** Trains that ran with a known delay. */
	measured = 0;
	onTime = 0;
	seconds = 0;
	most = 0;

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

	/** Interpolated linearly between the two nearest trains. */
	percentiles(...percents: number[]): Array<number | null> {
		const trainsWith = new Map(this.unusual);
		for (let slot = 0; slot < usualOutcomes.length; slot++) {
			const trains = this.table[this.start + slot];
			if (trains > 0 && usualOutcomes[slot] >= punctualOutcome) trainsWith.set(usualOutcomes[slot], trains);
		}
		const outcomes = Uint32Array.from(trainsWith.keys()).sort();
		const delayAt = (rank: number): number => {
			for (let index = 0, passed = 0; index < outcomes.length; index++) {
				passed += trainsWith.get(outcomes[index]) ?? 0;
				if (passed > rank) return outcomes[index] - punctualOutcome;
			}
			return this.most;
		};
		return percents.map(percent => {
			if (this.measured === 0) return null;
			const hundredths = (this.measured - 1) * percent;
			const rank = Math.floor(hundredths / 100);
			const below = delayAt(rank);
			return below + ((delayAt(rank + 1) - below) * (hundredths % 100)) / 100;
		});
	}
}

/** One for each group that has departures. */
export type Tallies = Array<[key: number, tally: DelayTally]>;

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

function keyParts(wanted: number[], length: number, weight: number): Int32Array {
	const parts = new Int32Array(length).fill(-(2 ** 29));
	for (const index of wanted) parts[index] = index * weight;
	return parts;
}

const slots = usualOutcomes.length;
const slotOfOutcome = new Int8Array(usualOutcomes[slots - 1] + 1).fill(-1);
for (const [slot, outcome] of usualOutcomes.entries()) slotOfOutcome[outcome] = slot;

/** By key, and then by outcome. */
type Unusual = Map<number, Map<number, number>>;

function addUnusual(unusual: Unusual, key: number, outcome: number, trains: number): void {
	const own = unusual.get(key) ?? new Map<number, number>();
	unusual.set(key, own.set(outcome, (own.get(outcome) ?? 0) + trains));
}

function addCells(table: Uint32Array, unusual: Unusual, cells: Cells, base: number, parts: KeyParts): void {
	const {station, hour, category} = parts;
	for (let at = 0; at < cells.length; at += cellWidth) {
		const outcome = cells[at];
		const place = cells[at + 1];
		const key = base + station[stationAt(place)] + hour[hourAt(place)] + categoryAt(place) * category;
		if (!(key >= 0)) continue;
		const slot = outcome < slotOfOutcome.length ? slotOfOutcome[outcome] : -1;
		if (slot >= 0) table[key * slots + slot] += cells[at + 2];
		else addUnusual(unusual, key, outcome, cells[at + 2]);
	}
}

/** In order of key. */
export function tallyDelays(
	{departures, stationIds, days, hours}: DepartureSelection,
	{station = 0, hour = 0, category = 0, day = 0}: KeyWeights,
): Tallies {
	const stations = departures.stationOfId.length;
	const parts = {station: keyParts(stationIds, stations, station), hour: keyParts(hours, 24, hour), category};
	// Keys count from the first day, so that the list stays short.
	const firstDay: Day = days[0] ?? 0;
	const lastDay: Day = days.at(-1) ?? 0;
	const size = station * stations + hour * 24 + category * departures.categoryOfId.length + day * (lastDay - firstDay);
	const table = new Uint32Array((size + 1) * slots);
	const unusual: Unusual = new Map();
	for (const each of days) addCells(table, unusual, departures.cells(each), (each - firstDay) * day, parts);
	const tallies: Tallies = [];
	for (let key = 0; key <= size; key++) {
		const tally = new DelayTally(table, key * slots, unusual.get(key));
		if (tally.departures > 0) tallies.push([key + firstDay * day, tally]);
	}
	return tallies;
}

/** The stations that have departures, busiest first, for a picker. Name and code each find one station and no other. */
export function dutchStationChoices(data: Data): Array<Omit<DutchStation, 'id'> & {departures: number}> {
	return data.cached('dutch station choices', () => {
		const selection = selectDepartures(data, {});
		return tallyDelays(selection, {station: 1})
			.map(([id, {departures}]) => {
				const {name, code, otherNames} = selection.departures.stationOfId[id];
				return {name, code, otherNames, departures};
			})
			.sort((a, b) => b.departures - a.departures || compareNames(a.name, b.name));
	});
}
