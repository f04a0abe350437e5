import {
	type Day,
	dayFromNumber,
	dayToNumber,
	firstDayOf,
	formatDay,
	lastDayOf,
	type Month,
} from '../../../model/calendar.ts';
import {blobOf, checksumOf, numbersOf, verify} from '../../../store/blobs.ts';
import type {Database} from '../../../store/database.ts';
import {type Cells, cellWidth} from './delay-cells.ts';

/** The days that have departures, ascending. */
export function departureDays(db: Database): Day[] {
	return db.prepare<[], number>('SELECT date FROM departure_days ORDER BY date').pluck().all().map(dayFromNumber);
}

export function loadCells(db: Database, day: Day): Cells {
	const stored = db
		.prepare<[number], {checksum: number; cells: Buffer}>('SELECT checksum, cells FROM departure_days WHERE date = ?')
		.get(dayToNumber(day));
	if (!stored) return new Uint32Array();
	verify(db, `the packed delays of ${formatDay(day)}`, stored.checksum, [stored.cells]);
	return numbersOf(stored.cells);
}

/** Call it in the transaction that changed the day's departures. */
export function saveCells(db: Database, day: Day, cells: Cells): void {
	db.prepare('DELETE FROM departure_days WHERE date = ?').run(dayToNumber(day));
	if (cells.length === 0) return;
	const blob = blobOf(cells);
	let departures = 0;
	for (let at = 2; at < cells.length; at += cellWidth) departures += cells[at];
	db.prepare('INSERT INTO departure_days VALUES (?, hex(randomblob(12)), ?, ?, ?)').run(
		dayToNumber(day),
		checksumOf([blob]),
		blob,
		departures,
	);
}

export function departuresIn(db: Database, month: Month): number {
	const query =
		'SELECT total(departures) FROM departure_days INDEXED BY departure_days_sizes WHERE date BETWEEN ? AND ?';
	return db
		.prepare(query)
		.pluck()
		.get(dayToNumber(firstDayOf(month)), dayToNumber(lastDayOf(month))) as number;
}
