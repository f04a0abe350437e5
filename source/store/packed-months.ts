import {daysIn, type Month, monthFromNumber, monthToNumber} from '../model/calendar.ts';
import {Failure} from '../model/errors.ts';
import type {RidershipNetwork} from '../model/network.ts';
import {type PackedMonth, type Resolution, slotsIn} from '../model/packed-month.ts';
import type {Database} from './database.ts';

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

export function hasMonth(db: Database, key: MonthKey): boolean {
	return db.prepare(`SELECT 1 FROM packed_months WHERE ${isMonth}`).get(parameters(key)) !== undefined;
}

/** Call it in the transaction that changed the month's facts. A month with no stops is removed. */
export function savePackedMonth(db: Database, key: MonthKey, packed: PackedMonth): void {
	db.prepare(`DELETE FROM packed_months WHERE ${isMonth}`).run(parameters(key));
	if (packed.stopIds.length === 0) return;
	const dayCounts = packed.dayCounts();
	db.prepare(`INSERT INTO packed_months VALUES (@network, @resolution, @month, hex(randomblob(12)), ?, ?, ?, ?)`).run(
		parameters(key),
		...[packed.stopIds, packed.presence, packed.monthCounts].map(toBlob),
		dayCounts ? toBlob(dayCounts) : null,
	);
}

/** A network's months, ascending. Day-by-day counts are read when first asked for. */
export function loadPackedMonths(db: Database, network: RidershipNetwork, resolution: Resolution): PackedMonth[] {
	const readDays = db
		.prepare<[MonthKey], Buffer | null>(`SELECT day_counts FROM packed_months WHERE ${isMonth}`)
		.pluck();
	const rows = db
		.prepare<[string, string], [number, Buffer, Buffer, Buffer]>(
			'SELECT month, stop_ids, presence, month_counts FROM packed_months WHERE network = ? AND resolution = ? ORDER BY month',
		)
		.raw()
		.all(network, resolution);
	return rows.map(([number, ids, presence, monthCounts]) => {
		const month = monthFromNumber(number);
		const stops = ids.length / 4;
		const width = slotsIn[resolution] * 2;
		const bytesOf = (blob: Buffer, length: number): ArrayBuffer => {
			if (blob.length !== length || !Number.isInteger(stops)) {
				throw new Failure(
					`${db.name}: the database is damaged (the packed counts of ${number} have the wrong size).`,
					'Restore it from a backup, or move it aside and import your files again.',
				);
			}
			return (blob.buffer.byteLength === length ? blob.buffer : new Uint8Array(blob).buffer) as ArrayBuffer;
		};
		let kept: Uint32Array | undefined;
		return {
			month,
			stopIds: new Uint32Array(bytesOf(ids, stops * 4)),
			presence: new Uint32Array(bytesOf(presence, stops * 4)),
			monthCounts: new Float64Array(bytesOf(monthCounts, stops * width * 8)),
			dayCounts() {
				if (kept) return kept;
				const blob = readDays.get({network, resolution, month: number});
				const counts = blob ? new Uint32Array(bytesOf(blob, stops * daysIn(month) * width * 4)) : undefined;
				// Hours by day are 24 times the size: too much to keep for years of data.
				if (resolution === 'daily') kept = counts;
				return counts;
			},
		};
	});
}
