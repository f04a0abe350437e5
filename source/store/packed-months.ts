import {type Month, monthFromNumber, monthToNumber} from '../model/calendar.ts';
import type {RidershipNetwork} from '../model/network.ts';
import type {PackedMonth, Resolution} from '../query/packed-month.ts';
import {blobOf, bytesOf, checksumOf, numbersOf, verify} from './blobs.ts';
import type {Database} from './database.ts';
import {prepared} from './prepared.ts';

export interface MonthKey {
	network: RidershipNetwork;
	resolution: Resolution;
	month: Month;
}

const isMonth = 'network = @network AND resolution = @resolution AND month = @month';
const parameters = (key: MonthKey): MonthKey => ({...key, month: monthToNumber(key.month)});

export function hasMonth(db: Database, key: MonthKey): boolean {
	return prepared(db, `SELECT 1 FROM packed_months WHERE ${isMonth}`).get(parameters(key)) !== undefined;
}

/** Call it in the transaction that changed the month's facts. A month with no stops is removed. */
export function savePackedMonth(db: Database, key: MonthKey, packed: PackedMonth): void {
	prepared(db, `DELETE FROM packed_months WHERE ${isMonth}`).run(parameters(key));
	if (packed.stopIds.length === 0) return;
	const blobs = [packed.stopIds, packed.presence, packed.monthCounts].map(blobOf);
	const dayCounts = packed.dayCounts();
	const days = dayCounts ? blobOf(dayCounts) : null;
	prepared(
		db,
		`INSERT INTO packed_months VALUES (@network, @resolution, @month, hex(randomblob(12)), ?, ?, ?, ?, ?, ?)`,
	).run(parameters(key), checksumOf(blobs), checksumOf([days]), ...blobs, days);
}

type StoredMonth = [
	month: number,
	checksum: number,
	dayChecksum: number,
	ids: Buffer,
	presence: Buffer,
	counts: Buffer,
];

const selectMonths = 'SELECT month, checksum, day_checksum, stop_ids, presence, month_counts FROM packed_months';

/** Day-by-day counts are read when first asked for. */
function unpack(db: Database, key: Omit<MonthKey, 'month'>, stored: StoredMonth): PackedMonth {
	const [month, checksum, dayChecksum, ids, presence, monthCounts] = stored;
	const what = `the packed counts of ${month}`;
	verify(db, what, checksum, [ids, presence, monthCounts]);
	let kept: Uint32Array | undefined;
	return {
		month: monthFromNumber(month),
		stopIds: numbersOf(ids),
		presence: numbersOf(presence),
		monthCounts: new Float64Array(bytesOf(monthCounts)),
		dayCounts() {
			if (kept) return kept;
			const select = prepared<[MonthKey], Buffer | null>(db, `SELECT day_counts FROM packed_months WHERE ${isMonth}`);
			const blob = select.pluck().get({...key, month}) ?? null;
			verify(db, what, dayChecksum, [blob]);
			const counts = blob ? numbersOf(blob) : undefined;
			// Hours by day are 24 times the size: too much to keep for years of data.
			if (key.resolution === 'daily') kept = counts;
			return counts;
		},
	};
}

export function loadPackedMonth(db: Database, key: MonthKey): PackedMonth | undefined {
	const stored = prepared<[MonthKey], StoredMonth>(db, `${selectMonths} WHERE ${isMonth}`).raw().get(parameters(key));
	return stored && unpack(db, key, stored);
}

/** A network's months, ascending. */
export function loadPackedMonths(db: Database, network: RidershipNetwork, resolution: Resolution): PackedMonth[] {
	return prepared<[string, string], StoredMonth>(
		db,
		`${selectMonths} WHERE network = ? AND resolution = ? ORDER BY month`,
	)
		.raw()
		.all(network, resolution)
		.map(stored => unpack(db, {network, resolution}, stored));
}
