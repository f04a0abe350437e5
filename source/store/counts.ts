// The one writer of gate counts: their rows for SQL, what each month has of them, and their packed copies.

import {group} from 'd3-array';
import {isPartialDay} from '../input/count-table/hours-covered.ts';
import {daysIn, dayToNumber, firstDayOf, monthFromNumber, monthToNumber} from '../model/calendar.ts';
import {countsInStep, type Grain, hasHours, slotsCovered, stepsIn} from '../model/grain.ts';
import {remembered} from '../model/remembered.ts';
import type {MonthExtent} from '../query/ridership.ts';
import {BulkInsert} from './bulk-insert.ts';
import {type Database, prepared} from './database.ts';

import {type MonthKey, type SidedKey, type StopCounts, savePacked} from './packed-months.ts';

const isMonth = 'network = @network AND grain = @grain AND month = @month';

/** Whether the same dates would do for a stop's steps from `first` to `end`. Its missing days can have any. */
function isRegisteredAs(
	other: StopCounts | undefined,
	{rows, registered}: StopCounts,
	first: number,
	end: number,
): boolean {
	for (let step = first; step < end; step++)
		if (!other || (rows[step] > 0 && registered?.[step] !== other.registered?.[step])) return false;
	return true;
}

function datesId(db: Database, days: Int32Array): number {
	const upsert = 'INSERT INTO registration_dates VALUES (NULL, ?) ON CONFLICT DO UPDATE SET id = id RETURNING id';
	const dates = [...days].map(day => (day ? dayToNumber(day) : '        ')).join('');
	return prepared<[string], number>(db, upsert).pluck().get(dates) as number;
}

function pushRow(
	insert: BulkInsert,
	{stopId, category = '', rows, counts, covered}: StopCounts,
	first: number,
	end: number,
): void {
	const width = counts.length / rows.length;
	insert.push(stopId);
	insert.push(category);
	for (let step = first; step < end; step++)
		for (let at = step * width; at < (step + 1) * width; at++)
			insert.push(rows[step] > 0 && covered?.[step * 2 + (at & 1)] !== 0 ? counts[at] : null);
}

function saveRows(db: Database, {network, grain, month}: MonthKey, stops: StopCounts[], days?: Set<number>): void {
	const [steps, width] = [stepsIn(grain, month), countsInStep(grain)];
	// A row holds all the days of a month, or the hours of one step.
	const stepsInRow = hasHours(grain) ? 1 : steps;
	const columns = Array.from({length: (stepsInRow * width) / 2}, (_, slot) => `in_${slot}, out_${slot}`);
	const insert = new BulkInsert(
		db,
		`counts (network, grain, month, day, dates_id, stop_id, category, ${columns})`,
		`@network, @grain, @month, @day, @datesId, ?, ?, ${columns.map(() => '?, ?')}`,
	);
	for (let first = 0, end = stepsInRow; first < steps; first = end, end += stepsInRow) {
		if (days?.has(first) === false) continue;
		const shared = {network, grain, month: monthToNumber(month), day: grain === 'day-hour' ? end : 0};
		let last: StopCounts | undefined;
		for (const stop of stops) {
			if (stepsInRow === 1 && stop.rows[first] === 0) continue;
			if (!isRegisteredAs(last, stop, first, end)) {
				insert.share({...shared, datesId: stop.registered ? datesId(db, stop.registered.subarray(first, end)) : null});
				last = stop;
			}
			pushRow(insert, stop, first, end);
		}
	}
	insert.flush();
}

function saveBoardingHours(db: Database, {network, month}: MonthKey, stops: StopCounts[], days?: Set<number>): void {
	const upsert = 'INSERT INTO categories VALUES (NULL, ?) ON CONFLICT DO UPDATE SET id = id RETURNING id';
	const idOf = remembered((category: string) => prepared<[string], number>(db, upsert).pluck().get(category) as number);
	const sorted = stops
		.map(({stopId, category = '', rows, counts}) => ({stopId, categoryId: idOf(category), rows, counts}))
		.sort((a, b) => a.stopId - b.stopId || a.categoryId - b.categoryId);
	const insert = new BulkInsert(db, 'boarding_hours', `@network, @month, @day, ?, ?${', ?'.repeat(24)}`);
	for (let day = 0; day < daysIn(month); day++) {
		if (days?.has(day) === false) continue;
		insert.share({network, month: monthToNumber(month), day: day + 1});
		for (const {stopId, categoryId, rows, counts} of sorted) {
			if (rows[day] === 0) continue;
			insert.push(stopId);
			insert.push(categoryId);
			for (let at = day * 48; at < (day + 1) * 48; at += 2) insert.push(counts[at]);
		}
	}
	insert.flush();
}

/** Returns whether the month has alightings. */
function saveExtent(db: Database, key: MonthKey, stops: StopCounts[]): boolean {
	const steps = stops[0].rows.length;
	const slots = new Uint32Array(steps * 2);
	for (const stop of stops)
		for (let at = 0; at < slots.length; at++)
			if (stop.rows[at >> 1] > 0) slots[at] |= slotsCovered(stop, at >> 1, at & 1);
	const has = (side: number): number => Number(slots.some((bits, at) => bits !== 0 && at % 2 === side));
	let partial = 0;
	for (let step = 0; key.grain === 'day-hour' && step < steps; step++)
		if (isPartialDay(slots[step * 2] | slots[step * 2 + 1])) partial |= 1 << step;
	prepared(db, 'INSERT INTO count_months VALUES (@network, @grain, @month, ?, ?, ?)').run(
		{...key, month: monthToNumber(key.month)},
		has(0),
		has(1),
		partial,
	);
	return has(1) === 1;
}

/**
 * Puts these counts in place of the month's. Each stop and category comes once, and has data. At the grain `day-hour`,
 * `days` may say which days, from 0, are all that differ.
 */
export function saveCounts(db: Database, key: MonthKey, stops: StopCounts[], days?: Set<number>): void {
	const stored = {...key, month: monthToNumber(key.month), days: JSON.stringify([...(days ?? [])])};
	const isDay = days ? 'day IN (SELECT value + 1 FROM json_each(@days))' : 'true';
	prepared(db, `DELETE FROM counts WHERE ${isMonth} AND ${isDay}`).run(stored);
	if (key.grain === 'day-hour')
		prepared(db, `DELETE FROM boarding_hours WHERE network = @network AND month = @month AND ${isDay}`).run(stored);
	prepared(db, `DELETE FROM packed_months WHERE ${isMonth}`).run(stored);
	prepared(db, `DELETE FROM count_months WHERE ${isMonth}`).run(stored);
	if (stops.length === 0) return;
	const sided: SidedKey = {...key, sides: saveExtent(db, key, stops) ? 2 : 1};
	// In the table's own order, each insert is an append.
	const sorted = stops.toSorted((a, b) => a.stopId - b.stopId);
	if (key.grain === 'day-hour' && sided.sides === 1) saveBoardingHours(db, key, sorted, days);
	else saveRows(db, key, sorted, days);
	savePacked(db, sided, '', sorted);
	for (const [category, own] of group(sorted, stop => stop.category))
		if (category) savePacked(db, sided, category, own);
}

export function monthExtents(db: Database, network: string): MonthExtent[] {
	const query =
		'SELECT grain, month, has_boardings, has_alightings, partial_days FROM count_months WHERE network = ? ORDER BY month';
	return prepared<[string], [Grain, number, number, number, number]>(db, query)
		.raw()
		.all(network)
		.map(([grain, number, hasBoardings, hasAlightings, partial]) => {
			const month = monthFromNumber(number);
			return {
				grain,
				month,
				directions: (['boardings', 'alightings'] as const).filter((_, side) => [hasBoardings, hasAlightings][side]),
				partialDays: Array.from({length: 31}, (_, day) => day).flatMap(day =>
					partial & (1 << day) ? firstDayOf(month) + day : [],
				),
			};
		});
}
