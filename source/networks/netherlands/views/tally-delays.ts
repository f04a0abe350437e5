import type {Day} from '../../../model/calendar.ts';
import {compareNames} from '../../../model/names.ts';
import type {Data} from '../../../store/data.ts';
import {type Cells, categoryAt, cellWidth, hourAt, stationAt} from '../store/delay-cells.ts';
import {DelayTally, usualOutcomes} from './delay-tally.ts';
import {type DepartureSelection, selectDepartures} from './select-departures.ts';

/** A group's key is the sum of its station's id, hour, category's id and day, each times its weight here. */
export interface KeyWeights {
	station?: number;
	hour?: number;
	category?: number;
	day?: number;
}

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

/** One tally for each group that has departures, in order of key. */
export function tallyDelays(
	{departures, stationIds, days, hours}: DepartureSelection,
	{station = 0, hour = 0, category = 0, day = 0}: KeyWeights,
): Array<[key: number, tally: DelayTally]> {
	const stations = departures.stationOfId.length;
	const parts = {station: keyParts(stationIds, stations, station), hour: keyParts(hours, 24, hour), category};
	// Keys count from the first day, so that the list stays short.
	const firstDay: Day = days[0] ?? 0;
	const lastDay: Day = days.at(-1) ?? 0;
	const size = station * stations + hour * 24 + category * departures.categoryOfId.length + day * (lastDay - firstDay);
	const table = new Uint32Array((size + 1) * slots);
	const unusual: Unusual = new Map();
	for (const each of days) addCells(table, unusual, departures.cells(each), (each - firstDay) * day, parts);
	const tallies: Array<[number, DelayTally]> = [];
	for (let key = 0; key <= size; key++) {
		const tally = new DelayTally(table, key * slots, unusual.get(key));
		if (tally.departures > 0) tallies.push([key + firstDay * day, tally]);
	}
	return tallies;
}

interface DutchStationChoice {
	/** Given to the station filter, it finds this station and no other. So does the code. */
	name: string;
	code: string;
	otherNames: string[];
	departures: number;
}

/** The stations that have departures, busiest first, for a picker. */
export function dutchStationChoices(data: Data): DutchStationChoice[] {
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
