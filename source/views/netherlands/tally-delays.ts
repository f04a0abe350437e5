import type {Day} from '../../model/calendar.ts';
import {type Cells, categoryAt, cellWidth, hourAt, stationAt} from '../../store/netherlands/delay-cells.ts';
import {DelayTally} from './delay-tally.ts';
import type {DepartureSelection} from './select-departures.ts';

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

type Tallies = Array<DelayTally | undefined>;

function addCells(tallies: Tallies, cells: Cells, base: number, parts: KeyParts, keepsDelays: boolean): void {
	const {station, hour, category} = parts;
	for (let at = 0; at < cells.length; at += cellWidth) {
		const place = cells[at + 1];
		const key = base + station[stationAt(place)] + hour[hourAt(place)] + categoryAt(place) * category;
		if (!(key >= 0)) continue;
		let tally = tallies[key];
		if (tally === undefined) {
			tally = new DelayTally(keepsDelays);
			tallies[key] = tally;
		}
		tally.add(cells[at], cells[at + 2]);
	}
}

/** One tally for each group that has departures, in order of key. Only those that keep delays have percentiles. */
export function tallyDelays(
	{departures, stationIds, days, hours}: DepartureSelection,
	{station = 0, hour = 0, category = 0, day = 0}: KeyWeights,
	keepsDelays = false,
): Array<[key: number, tally: DelayTally]> {
	const stations = departures.stationOfId.length;
	const parts = {station: keyParts(stationIds, stations, station), hour: keyParts(hours, 24, hour), category};
	// Keys count from the first day, so that the list stays short.
	const firstDay: Day = days[0] ?? 0;
	const lastDay: Day = days.at(-1) ?? 0;
	const size = station * stations + hour * 24 + category * departures.categoryOfId.length + day * (lastDay - firstDay);
	const tallies: Tallies = new Array(size + 1).fill(undefined);
	for (const each of days) addCells(tallies, departures.cells(each), (each - firstDay) * day, parts, keepsDelays);
	const found: Array<[number, DelayTally]> = [];
	for (const [key, tally] of tallies.entries()) if (tally) found.push([key + firstDay * day, tally]);
	return found;
}
