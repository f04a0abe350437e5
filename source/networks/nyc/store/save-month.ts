import {daysIn, type Month, monthToNumber} from '../../../model/calendar.ts';
import type {PackedMonth} from '../../../query/packed-month.ts';
import {blobOf, checksumOf} from '../../../store/blobs.ts';
import {BulkInsert} from '../../../store/bulk-insert.ts';
import type {Database} from '../../../store/database.ts';
import {savePackedMonth} from '../../../store/packed-months.ts';
import {addChanges, loadMonthHours, type MonthHours} from './month-hours.ts';
import type {StopChange} from './rider-changes.ts';

function pack({month, stopIds, counts, intervals}: MonthHours): {daily: PackedMonth; hourly: PackedMonth} {
	const days = daysIn(month);
	const presence = new Uint32Array(stopIds.length);
	const byDay = new Uint32Array(stopIds.length * days * 2);
	const byHour = new Float64Array(stopIds.length * 48);
	const byStop = new Float64Array(stopIds.length * 2);
	for (let record = 0; record < intervals.length; record++) {
		if (intervals[record] === 0) continue;
		const stop = (record / days) | 0;
		presence[stop] |= 1 << (record % days);
		for (let slot = 0; slot < 48; slot++) {
			const riders = counts[record * 48 + slot];
			byDay[record * 2 + (slot & 1)] += riders;
			byHour[stop * 48 + slot] += riders;
		}
		byStop[stop * 2] += byDay[record * 2];
		byStop[stop * 2 + 1] += byDay[record * 2 + 1];
	}
	return {
		daily: {month, stopIds, presence, monthCounts: byStop, dayCounts: () => byDay},
		hourly: {month, stopIds, presence, monthCounts: byHour, dayCounts: () => counts},
	};
}

function saveDays(db: Database, fileId: number, packed: PackedMonth, changedDays: Map<number, number>): void {
	// A day stays with the file that first gave it data, not with the neighbour that completes its last hours.
	const put = db.prepare(
		`INSERT INTO daily_counts VALUES (?, ?, ?, ?, NULL, ?)
		ON CONFLICT DO UPDATE SET boardings = excluded.boardings, alightings = excluded.alightings`,
	);
	const remove = db.prepare('DELETE FROM daily_counts WHERE date = ? AND stop_id = ?');
	const days = daysIn(packed.month);
	const counts = packed.dayCounts() as Uint32Array;
	const stops = new Map([...packed.stopIds].map((id, stop) => [id, stop]));
	for (let day = 0; day < days; day++) {
		const date = monthToNumber(packed.month) * 100 + day + 1;
		for (const [id, bits] of changedDays) {
			if (!(bits & (1 << day))) continue;
			const stop = stops.get(id);
			if (stop === undefined || !(packed.presence[stop] & (1 << day))) remove.run(date, id);
			else put.run(date, id, counts[(stop * days + day) * 2], counts[(stop * days + day) * 2 + 1], fileId);
		}
	}
}

function saveHours(db: Database, fileId: number, packed: PackedMonth, changedDays: Map<number, number>): void {
	const month = monthToNumber(packed.month);
	db.prepare('DELETE FROM hourly_counts WHERE month = ? AND stop_id IN (SELECT value FROM json_each(?))').run(
		month,
		JSON.stringify([...changedDays.keys()]),
	);
	const rows = new BulkInsert(db, 'hourly_counts', '@month, ?, ?, ?, ?, NULL, @fileId');
	rows.share({month, fileId});
	packed.stopIds.forEach((id, stop) => {
		if (!changedDays.has(id)) return;
		for (let hour = 0; hour < 24; hour++) {
			rows.push(id);
			rows.push(hour);
			rows.push(packed.monthCounts[stop * 48 + hour * 2]);
			rows.push(packed.monthCounts[stop * 48 + hour * 2 + 1]);
		}
	});
	rows.flush();
}

/** Applies changes to a month's facts: its daily and hourly rows, and their packed copies. */
export function saveMonth(db: Database, fileId: number, month: Month, changes: Map<number, StopChange>): void {
	const {hours, changedDays} = addChanges(loadMonthHours(db, month), changes);
	if (changedDays.size === 0) return;
	const {daily, hourly} = pack(hours);
	saveDays(db, fileId, daily, changedDays);
	saveHours(db, fileId, hourly, changedDays);
	savePackedMonth(db, {network: 'nyc', resolution: 'daily', month}, daily);
	savePackedMonth(db, {network: 'nyc', resolution: 'hourly', month}, hourly);
	db.prepare('DELETE FROM nyc_month_intervals WHERE month = ?').run(monthToNumber(month));
	if (hours.stopIds.length === 0) return;
	const intervals = blobOf(hours.intervals);
	db.prepare('INSERT INTO nyc_month_intervals VALUES (?, ?, ?)').run(
		monthToNumber(month),
		checksumOf([intervals]),
		intervals,
	);
}
