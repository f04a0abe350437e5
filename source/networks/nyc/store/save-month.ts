import {daysIn, type Month, monthToNumber} from '../../../model/calendar.ts';
import {blobOf, checksumOf} from '../../../store/blobs.ts';
import {saveCounts} from '../../../store/counts.ts';
import type {Database} from '../../../store/database.ts';
import {addChanges, loadMonthHours} from './month-hours.ts';
import type {StopChange} from './rider-changes.ts';

/** Applies changes to a month's facts: its daily and hourly rows, and their packed copies. */
export function saveMonth(db: Database, _fileId: number, month: Month, changes: Map<number, StopChange>): void {
	const {hours, changedDays} = addChanges(loadMonthHours(db, month), changes);
	if (changedDays.size === 0) return;
	const days = daysIn(month);
	const stops = [...hours.stopIds].map((stopId, stop) => ({
		stopId,
		counts: hours.counts.subarray(stop * days * 48, (stop + 1) * days * 48),
		rows: hours.intervals.subarray(stop * days, (stop + 1) * days),
	}));
	saveCounts(db, {network: 'nyc', grain: 'day-hour', month}, stops);
	db.prepare('DELETE FROM nyc_month_intervals WHERE month = ?').run(monthToNumber(month));
	if (hours.stopIds.length === 0) return;
	const intervals = blobOf(hours.intervals);
	db.prepare('INSERT INTO nyc_month_intervals VALUES (?, ?, ?)').run(
		monthToNumber(month),
		checksumOf([intervals]),
		intervals,
	);
}
