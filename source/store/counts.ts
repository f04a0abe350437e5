// The one writer of gate counts: their stops, their rows for SQL, and their packed copies for views.

import {group, rollup} from 'd3-array';
import {isPartialDay} from '../input/count-table/hours-covered.ts';
import {msg} from '../language/messages.ts';
import {daysIn, dayToNumber, firstDayOf, type Month, monthFromNumber, monthToNumber} from '../model/calendar.ts';
import {type Grain, hasDays, hasHours, type StopName, slotsCovered, stepsIn} from '../model/grain.ts';
import type {StoredStop} from '../model/place.ts';
import {remembered} from '../model/remembered.ts';
import {type DayCounts, type PackedMonth, type Resolution, slotsIn} from '../query/packed-month.ts';
import type {MonthExtent} from '../query/ridership.ts';
import {blobOf, bytesOf, checksumOf, narrow, numbersOf, verify, widen} from './blobs.ts';
import {BulkInsert} from './bulk-insert.ts';
import {type Database, prepared} from './database.ts';

export interface MonthKey {
	network: string;
	grain: Grain;
	month: Month;
}

/** One stop's month, for one category of riders or, with none, for all. */
export interface StopCounts {
	stopId: number;
	category?: string;
	/** [step][slot][2] */
	counts: Uint32Array;
	/** [step]: 0 where there is no data. */
	rows: ArrayLike<number>;
	/** [step] */
	registered?: Int32Array;
	/** [step][2]: the slots that are known, as bits. Default: all. */
	covered?: Uint32Array;
}

type SidedKey = MonthKey & Pick<PackedMonth, 'sides'>;

const isMonth = 'network = @network AND grain = @grain AND month = @month';
const widthOf = (grain: Grain): number => (hasHours(grain) ? 48 : 2);

/** Adds a stop's steps to its own part of a packed month, and returns those that have data, as bits. */
function packStop(
	{counts, rows}: StopCounts,
	place: number,
	slots: number,
	{sides, monthCounts}: PackedMonth,
	days: Uint32Array,
): number {
	const from = counts.length / rows.length;
	const width = slots * sides;
	// Where hours are packed as days, they all go to the one slot.
	const stride = slots === 1 ? 0 : sides;
	let present = 0;
	for (let step = 0; step < rows.length; step++) {
		if (rows[step] === 0) continue;
		present |= 1 << step;
		const day = (place * rows.length + step) * width;
		for (let side = 0; side < sides; side++) {
			for (let index = step * from + side, end = (step + 1) * from, to = side; index < end; index += 2, to += stride) {
				monthCounts[place * width + to] += counts[index];
				days[day + to] += counts[index];
			}
		}
	}
	return present;
}

function pack({grain, month, sides}: SidedKey, resolution: Resolution, stops: StopCounts[]): PackedMonth {
	const [steps, slots] = [stepsIn(grain, month), slotsIn[resolution]];
	const places = new Map<number, number>();
	for (const {stopId} of stops) if (!places.has(stopId)) places.set(stopId, places.size);
	const presence = new Uint32Array(places.size);
	const days = new Uint32Array(places.size * steps * slots * sides);
	const packed: PackedMonth = {
		month,
		stopIds: Uint32Array.from(places.keys()),
		presence,
		sides,
		monthCounts: new Float64Array(places.size * slots * sides),
		dayCounts: () => (hasDays(grain) ? days : undefined),
	};
	for (const stop of stops) {
		const place = places.get(stop.stopId) as number;
		presence[place] |= packStop(stop, place, slots, packed, days);
	}
	// A month's total stands for all of its days.
	if (!hasDays(grain)) presence.fill(2 ** daysIn(month) - 1);
	return packed;
}

function savePacked(db: Database, key: SidedKey, category: string, stops: StopCounts[]): void {
	const insert = prepared(
		db,
		'INSERT INTO packed_months VALUES (@network, @grain, ?, ?, @month, hex(randomblob(12)), @sides, ?, ?, ?, ?, ?, ?)',
	);
	const stored = {...key, month: monthToNumber(key.month)};
	for (const resolution of resolutionsOf(key.grain)) {
		const packed = pack(key, resolution, stops);
		// Entries by hour and fare are millions of small numbers a month, and a view reads them all.
		const store = key.sides === 1 ? (counts: ArrayLike<number>) => narrow(new Uint32Array(counts)) : blobOf;
		const blobs = [blobOf(packed.stopIds), blobOf(packed.presence), store(packed.monthCounts)];
		const dayCounts = packed.dayCounts();
		const days = dayCounts ? store(dayCounts) : null;
		insert.run(stored, category, resolution, checksumOf(blobs), checksumOf([days]), ...blobs, days);
	}
}

export function resolutionsOf(grain: Grain): Resolution[] {
	if (grain === 'day-hour') return ['daily', 'hourly'];
	return grain === 'month-hour' ? ['hourly'] : ['daily'];
}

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
	const [steps, width] = [stepsIn(grain, month), widthOf(grain)];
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

/** One run of packed months. */
export interface PackedKey extends Omit<MonthKey, 'month'> {
	category: string;
	resolution: Resolution;
}

type StoredMonth = [
	month: number,
	sides: 1 | 2,
	checksum: number,
	dayChecksum: number,
	ids: Buffer,
	presence: Buffer,
	counts: Buffer,
];

const isPacked = 'network = @network AND grain = @grain AND category = @category AND resolution = @resolution';

/** Day-by-day counts are read when first asked for. */
function unpack(db: Database, key: PackedKey, stored: StoredMonth): PackedMonth {
	const [month, sides, checksum, dayChecksum, ids, presence, monthCounts] = stored;
	const what = msg('the packed counts of {month}', {month});
	verify(db, what, checksum, [ids, presence, monthCounts]);
	let kept: DayCounts | undefined;
	return {
		month: monthFromNumber(month),
		stopIds: numbersOf(ids),
		presence: numbersOf(presence),
		sides,
		monthCounts: sides === 1 ? new Float64Array(widen(monthCounts)) : new Float64Array(bytesOf(monthCounts)),
		dayCounts() {
			if (kept) return kept;
			const query = `SELECT day_counts FROM packed_months WHERE ${isPacked} AND month = ?`;
			const blob = prepared<[PackedKey, number], Buffer | null>(db, query).pluck().get(key, month) ?? null;
			verify(db, what, dayChecksum, [blob]);
			const counts = blob ? (sides === 1 ? widen : numbersOf)(blob) : undefined;
			// Hours by day are 24 times the size: too much to keep for years of data.
			if (key.resolution === 'daily') kept = counts;
			return counts;
		},
	};
}

/** Ascending; with `month`, only that one. */
export function loadPackedMonths(db: Database, key: PackedKey, month?: Month): PackedMonth[] {
	const [first, last] = month === undefined ? [0, 999_999] : [monthToNumber(month), monthToNumber(month)];
	return prepared<[PackedKey, number, number], StoredMonth>(
		db,
		`SELECT month, sides, checksum, day_checksum, stop_ids, presence, month_counts FROM packed_months
		WHERE ${isPacked} AND month BETWEEN ? AND ? ORDER BY month`,
	)
		.raw()
		.all(key, first, last)
		.map(stored => unpack(db, key, stored));
}

/** The grains that a network has counts at, each with its categories. The empty one is all riders. */
export function storedGrains(db: Database, network: string): Array<{grain: Grain; category: string}> {
	const query = 'SELECT DISTINCT grain, category FROM packed_months WHERE network = ?';
	return prepared<[string], {grain: Grain; category: string}>(db, query).all(network);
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

export function boardingsIn(db: Database, {network, grain, month}: MonthKey): number {
	const key = {network, grain, category: '', resolution: resolutionsOf(grain)[0]};
	const [packed] = loadPackedMonths(db, key, month);
	return packed?.monthCounts.reduce((sum, count, at) => (at % packed.sides === 0 ? sum + count : sum), 0) ?? 0;
}

type StopRow = [
	id: number,
	line: string,
	name: string,
	code: string,
	area: string | null,
	latitude: number | null,
	longitude: number,
];

export function stopsOf(db: Database, network: string): StoredStop[] {
	const query = `SELECT id, line, name, stop_code, stop_area, stop_latitude, stop_longitude FROM stops
		WHERE network = ? ORDER BY line, name, stop_code`;
	return prepared<[string], StopRow>(db, query)
		.raw()
		.all(network)
		.map(([id, line, name, code, area, latitude, longitude]) => {
			const stop: StoredStop = {id, line, name};
			if (code) stop.code = code;
			if (area) stop.area = area;
			if (latitude !== null) stop.position = {latitude, longitude};
			return stop;
		});
}

let lastRead = {stored: Buffer.of() as Buffer, ids: new Map<string, Map<string, number>>()};

/** The ids of these stops, in order. New ones are added. */
export function stopIds(db: Database, network: string, stops: StopName[]): number[] {
	// One text for them all: each row would cost a call, for every month of every file.
	const query =
		'SELECT CAST(json_group_array(json_array(line, name, stop_code, id)) AS BLOB) FROM stops WHERE network = ?';
	const stored = prepared<[string], Buffer>(db, query).pluck().get(network) as Buffer;
	const keyOf = (name: string, code?: string): string => (code ? `${name}\n${code}` : name);
	if (!stored.equals(lastRead.stored)) {
		const rows: Array<[string, string, string, number]> = JSON.parse(stored.toString());
		lastRead = {
			stored,
			ids: rollup(
				rows,
				([row]) => row[3],
				row => row[0],
				row => keyOf(row[1], row[2]),
			),
		};
	}
	const add = prepared<string[], number>(
		db,
		'INSERT INTO stops (network, line, name, stop_code) VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET id = id RETURNING id',
	).pluck();
	return stops.map(
		({line, name, code}) =>
			lastRead.ids.get(line)?.get(keyOf(name, code)) ?? (add.get(network, line, name, code ?? '') as number),
	);
}

/** Keeps the area and position that the counts give each of these stops, if they do. */
export function saveStopFacts(db: Database, stops: StopName[], ids: number[]): void {
	const update = `UPDATE stops SET stop_area = coalesce(?, stop_area), stop_latitude = coalesce(?, stop_latitude),
		stop_longitude = coalesce(?, stop_longitude) WHERE id = ?`;
	const described = new Map(stops.flatMap((stop, index) => (stop.area || stop.position ? [[ids[index], stop]] : [])));
	for (const [id, {area = null, position}] of described)
		prepared(db, update).run(area, position?.latitude ?? null, position?.longitude ?? null, id);
}

/** Deletes the stops that no longer have counts, and says whether there were any. */
export function dropIdleStops(db: Database, network: string): boolean {
	const query = `SELECT stop_ids FROM packed_months WHERE network = ? AND category = ''`;
	const used = new Set<number>();
	for (const blob of prepared<[string], Buffer>(db, query).pluck().all(network))
		for (const id of numbersOf(blob)) used.add(id);
	const drop = prepared(db, 'DELETE FROM stops WHERE network = ? AND id NOT IN (SELECT value FROM json_each(?))');
	return drop.run(network, JSON.stringify([...used])).changes > 0;
}
