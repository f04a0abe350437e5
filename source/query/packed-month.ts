import {type Day, daysIn, firstDayOf, type Month} from '../model/calendar.ts';

/** Whether counts are kept for whole days or for each hour. */
export type Resolution = 'daily' | 'hourly';

export const slotsIn: Record<Resolution, number> = {daily: 1, hourly: 24};

export type DayCounts = Uint8Array | Uint16Array | Uint32Array;

/**
 * One month of one network's counts as flat arrays, which views add up in place of scanning rows.
 * A slot is the whole day, or one of its 24 hours.
 */
export interface PackedMonth {
	month: Month;
	stopIds: Uint32Array;
	/** For each stop, bit d is set when it has data on day d + 1 of the month. */
	presence: Uint32Array;
	/** Boardings, then alightings; or boardings alone, where the month has no alightings. */
	sides: 1 | 2;
	/** [stop][slot][side] */
	monthCounts: Uint32Array;
	/** [stop][day of the month][slot][side], zero where missing. Undefined where only month totals are published. */
	dayCounts(): DayCounts | undefined;
}

/** The days on which any of the month's stops has data, as bits. */
export function presenceOf({presence}: PackedMonth): number {
	return presence.reduce((days, own) => days | own, 0);
}

export function daysWithData(packed: PackedMonth): Day[] {
	const [presence, firstDay] = [presenceOf(packed), firstDayOf(packed.month)];
	const days = Array.from({length: daysIn(packed.month)}, (_, index) => firstDay + index);
	return days.filter((_, index) => presence & (1 << index));
}

/** How many stops have data on each day of a month. */
export function stopsByDay({month, presence}: PackedMonth): Map<Day, number> {
	const stops = new Array<number>(daysIn(month)).fill(0);
	// Nearly all stops have the same days as their neighbours, so the bits are counted once for each run of them.
	for (let first = 0, end = 1; first < presence.length; first = end++) {
		while (end < presence.length && presence[end] === presence[first]) end++;
		for (let index = 0; index < stops.length; index++) if (presence[first] & (1 << index)) stops[index] += end - first;
	}
	const firstDay = firstDayOf(month);
	return new Map(stops.map((count, index) => [firstDay + index, count]));
}
