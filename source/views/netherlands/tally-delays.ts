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

function flags(indexes: number[], length: number): Uint8Array {
	const isSet = new Uint8Array(length);
	for (const index of indexes) isSet[index] = 1;
	return isSet;
}

/** One tally for each group that has departures, in order of key. Only those that keep delays have percentiles. */
export function tallyDelays(
	{departures, stationIds, days, hours}: DepartureSelection,
	{station = 0, hour = 0, category = 0, day = 0}: KeyWeights,
	keepsDelays = false,
): Array<[key: number, tally: DelayTally]> {
	const hasStation = flags(stationIds, departures.stationOfId.length);
	const hasHour = flags(hours, 24);
	// Keys count from the first day, so that the list stays short.
	const firstDay: Day = days[0] ?? 0;
	const size = 1 + station * hasStation.length + hour * 24 + category * departures.categoryOfId.length;
	const tallies = new Array<DelayTally | undefined>(size + day * ((days.at(-1) ?? 0) - firstDay)).fill(undefined);
	const addDay = (cells: Cells, base: number): void => {
		for (let at = 0; at < cells.length; at += cellWidth) {
			const place = cells[at + 1];
			if (hasStation[stationAt(place)] !== 1 || hasHour[hourAt(place)] !== 1) continue;
			const key = base + stationAt(place) * station + hourAt(place) * hour + categoryAt(place) * category;
			tallies[key] ??= new DelayTally(keepsDelays);
			tallies[key].add(cells[at], cells[at + 2]);
		}
	};
	for (const each of days) addDay(departures.cells(each), (each - firstDay) * day);
	return tallies.flatMap((tally, key): Array<[number, DelayTally]> => (tally ? [[key + firstDay * day, tally]] : []));
}
