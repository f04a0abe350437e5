import {daysIn, formatMonth, type Month, monthToNumber} from '../../../model/calendar.ts';
import {numbersOf, verify} from '../../../store/blobs.ts';
import {loadPackedMonths} from '../../../store/counts.ts';
import type {Database} from '../../../store/database.ts';
import type {StopChange} from './rider-changes.ts';

/** One month of riders, hour by hour. The daily and hourly rows are sums of these. */
export interface MonthHours {
	month: Month;
	stopIds: Uint32Array;
	/** [stop][day][hour][2] */
	counts: Uint32Array;
	/** [stop][day]: the intervals that touch it. */
	intervals: Uint32Array;
}

export function loadMonthHours(db: Database, month: Month): MonthHours {
	const [packed] = loadPackedMonths(db, {network: 'nyc', grain: 'day-hour', category: '', resolution: 'hourly'}, month);
	const none = new Uint32Array();
	if (!packed) return {month, stopIds: none, counts: none, intervals: none};
	const {checksum, intervals} = db
		.prepare<[number], {checksum: number; intervals: Buffer}>('SELECT * FROM nyc_month_intervals WHERE month = ?')
		.get(monthToNumber(month)) ?? {checksum: -1, intervals: Buffer.alloc(0)};
	verify(db, `the turnstile intervals of ${formatMonth(month)}`, checksum, [intervals]);
	return {month, stopIds: packed.stopIds, counts: packed.dayCounts() ?? none, intervals: numbersOf(intervals)};
}

/** The same month for these stops: a new one has no data, and one that is not among them is left out. */
function withStops(hours: MonthHours, stopIds: Uint32Array): MonthHours {
	if (stopIds.length === hours.stopIds.length) return hours;
	const days = daysIn(hours.month);
	const counts = new Uint32Array(stopIds.length * days * 48);
	const intervals = new Uint32Array(stopIds.length * days);
	stopIds.forEach((id, to) => {
		const from = hours.stopIds.indexOf(id);
		if (from < 0) return;
		counts.set(hours.counts.subarray(from * days * 48, (from + 1) * days * 48), to * days * 48);
		intervals.set(hours.intervals.subarray(from * days, (from + 1) * days), to * days);
	});
	return {month: hours.month, stopIds, counts, intervals};
}

/** Whether anything was added. */
function addRange(from: Int32Array, start: number, end: number, to: Uint32Array, offset: number): boolean {
	let bits = 0;
	for (let at = start; at < end; at++) {
		to[offset + at] += from[at];
		bits |= from[at];
	}
	return bits !== 0;
}

/** Adds changes to a month, which it may alter. `changedDays` has bits for the days of each stop that differ. */
export function addChanges(
	stored: MonthHours,
	changes: Map<number, StopChange>,
): {hours: MonthHours; changedDays: Map<number, number>} {
	const hours = withStops(stored, Uint32Array.from(new Set([...stored.stopIds, ...changes.keys()])).sort());
	const days = daysIn(hours.month);
	const changedDays = new Map<number, number>();
	hours.stopIds.forEach((id, stop) => {
		const change = changes.get(id);
		if (!change) return;
		let bits = 0;
		for (let day = 0; day < days; day++) {
			const hasRiders = addRange(change.counts, day * 48, (day + 1) * 48, hours.counts, stop * days * 48);
			hours.intervals[stop * days + day] += change.intervals[day];
			if (hasRiders || change.intervals[day] !== 0) bits |= 1 << day;
		}
		if (bits !== 0) changedDays.set(id, bits);
	});
	const withData = hours.stopIds.filter((_, stop) =>
		hours.intervals.subarray(stop * days, (stop + 1) * days).some(Boolean),
	);
	return {hours: withStops(hours, withData), changedDays};
}
