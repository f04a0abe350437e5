import {crc32} from 'node:zlib';
import {type Month, monthFromNumber, monthToNumber} from '../model/calendar.ts';
import type {RidershipNetwork} from '../model/network.ts';
import type {PackedMonth, Resolution} from '../model/packed-month.ts';
import type {Database} from './database.ts';
import {damaged} from './database-errors.ts';

export interface MonthKey {
	network: RidershipNetwork;
	resolution: Resolution;
	month: Month;
}

const isMonth = 'network = @network AND resolution = @resolution AND month = @month';
const parameters = (key: MonthKey): MonthKey => ({...key, month: monthToNumber(key.month)});

function toBlob(values: Uint32Array | Float64Array): Buffer {
	return Buffer.from(values.buffer, values.byteOffset, values.byteLength);
}

function bytesOf(blob: Buffer): ArrayBuffer {
	return (blob.buffer.byteLength === blob.length ? blob.buffer : new Uint8Array(blob).buffer) as ArrayBuffer;
}

function checksumOf(blobs: Array<Buffer | null>): number {
	return blobs.reduce((checksum, blob) => (blob ? crc32(blob, checksum) : checksum), 0);
}

export function hasMonth(db: Database, key: MonthKey): boolean {
	return db.prepare(`SELECT 1 FROM packed_months WHERE ${isMonth}`).get(parameters(key)) !== undefined;
}

/** Call it in the transaction that changed the month's facts. A month with no stops is removed. */
export function savePackedMonth(db: Database, key: MonthKey, packed: PackedMonth): void {
	db.prepare(`DELETE FROM packed_months WHERE ${isMonth}`).run(parameters(key));
	if (packed.stopIds.length === 0) return;
	const blobs = [packed.stopIds, packed.presence, packed.monthCounts].map(toBlob);
	const dayCounts = packed.dayCounts();
	const days = dayCounts ? toBlob(dayCounts) : null;
	db.prepare(
		`INSERT INTO packed_months VALUES (@network, @resolution, @month, hex(randomblob(12)), ?, ?, ?, ?, ?, ?)`,
	).run(parameters(key), checksumOf(blobs), checksumOf([days]), ...blobs, days);
}

function verify(db: Database, month: number, checksum: number, blobs: Array<Buffer | null>): void {
	if (checksumOf(blobs) !== checksum) throw damaged(db.name, `the packed counts of ${month} fail their checksum`);
}

/** A network's months, ascending. Day-by-day counts are read when first asked for. */
export function loadPackedMonths(db: Database, network: RidershipNetwork, resolution: Resolution): PackedMonth[] {
	const readDays = db
		.prepare<[MonthKey], Buffer | null>(`SELECT day_counts FROM packed_months WHERE ${isMonth}`)
		.pluck();
	const rows = db
		.prepare<[string, string], [number, number, number, Buffer, Buffer, Buffer]>(
			`SELECT month, checksum, day_checksum, stop_ids, presence, month_counts FROM packed_months
			WHERE network = ? AND resolution = ? ORDER BY month`,
		)
		.raw()
		.all(network, resolution);
	return rows.map(([month, checksum, dayChecksum, ids, presence, monthCounts]) => {
		verify(db, month, checksum, [ids, presence, monthCounts]);
		let kept: Uint32Array | undefined;
		return {
			month: monthFromNumber(month),
			stopIds: new Uint32Array(bytesOf(ids)),
			presence: new Uint32Array(bytesOf(presence)),
			monthCounts: new Float64Array(bytesOf(monthCounts)),
			dayCounts() {
				if (kept) return kept;
				const blob = readDays.get({network, resolution, month}) ?? null;
				verify(db, month, dayChecksum, [blob]);
				const counts = blob ? new Uint32Array(bytesOf(blob)) : undefined;
				// Hours by day are 24 times the size: too much to keep for years of data.
				if (resolution === 'daily') kept = counts;
				return counts;
			},
		};
	});
}
