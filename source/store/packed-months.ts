import {msg} from '../language/messages.ts';
import {daysIn, formatMonth, type Month, monthFromNumber, monthToNumber} from '../model/calendar.ts';
import {Refusal} from '../model/errors.ts';
import {type Grain, hasDays, stepsIn} from '../model/grain.ts';
import {type DayCounts, type PackedMonth, type Resolution, slotsIn} from '../query/packed-month.ts';
import {blobOf, bytesOf, checksumOf, narrow, numbersOf, verify, widen} from './blobs.ts';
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

export type SidedKey = MonthKey & Pick<PackedMonth, 'sides'>;

/** Its sums are wide enough to show an overflow. */
type Packing = Omit<PackedMonth, 'monthCounts'> & {monthCounts: Float64Array};

/** Adds a stop's steps to its own part of a packed month, and returns those that have data, as bits. */
function packStop(
	{counts, rows}: StopCounts,
	place: number,
	slots: number,
	{sides, monthCounts}: Packing,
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

function pack({grain, month, sides}: SidedKey, resolution: Resolution, stops: StopCounts[]): Packing {
	const [steps, slots] = [stepsIn(grain, month), slotsIn[resolution]];
	const places = new Map<number, number>();
	for (const {stopId} of stops) if (!places.has(stopId)) places.set(stopId, places.size);
	const presence = new Uint32Array(places.size);
	const days = new Uint32Array(places.size * steps * slots * sides);
	const packed: Packing = {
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
	if (packed.monthCounts.some(count => count >= 2 ** 32))
		throw new Refusal(
			msg('it would give one stop over four billion riders in {month}.', {month: formatMonth(month)}),
			msg('Check that its columns are in place.'),
		);
	// A month's total stands for all of its days.
	if (!hasDays(grain)) presence.fill(2 ** daysIn(month) - 1);
	return packed;
}

export function savePacked(db: Database, key: SidedKey, category: string, stops: StopCounts[]): void {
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
		monthCounts:
			sides === 1 ? (widen(monthCounts, 4) as Uint32Array) : new Uint32Array(new Float64Array(bytesOf(monthCounts))),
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

export function boardingsIn(db: Database, {network, grain, month}: MonthKey): number {
	const key = {network, grain, category: '', resolution: resolutionsOf(grain)[0]};
	const [packed] = loadPackedMonths(db, key, month);
	return packed?.monthCounts.reduce((sum, count, at) => (at % packed.sides === 0 ? sum + count : sum), 0) ?? 0;
}
