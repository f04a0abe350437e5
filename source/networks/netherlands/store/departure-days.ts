import {type Day, dayFromNumber, dayToNumber, formatDay} from '../../../model/calendar.ts';
import {blobOf, checksumOf, numbersOf, verify} from '../../../store/blobs.ts';
import type {Database} from '../../../store/database.ts';
import {dutchHour} from '../dutch-time.ts';
import {type Cells, changeCells, outcomeOf, placeOf} from './delay-cells.ts';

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
	db.prepare('INSERT INTO departure_days VALUES (?, hex(randomblob(12)), ?, ?)').run(
		dayToNumber(day),
		checksumOf([blob]),
		blob,
	);
}

/** Counts a day's cells afresh from its rows. */
export function countCells(db: Database, day: Day): Cells {
	const rows = db
		.prepare<[number], [number, number, number, number | null, number]>(
			'SELECT planned, station_id, category_id, delay, cancelled FROM departures WHERE date = ?',
		)
		.raw()
		.all(dayToNumber(day));
	const trains = rows.flatMap(([planned, station, category, delay, cancelled]) => [
		outcomeOf(delay, cancelled === 1),
		placeOf(station, dutchHour(planned), category),
	]);
	return changeCells(new Uint32Array(), trains);
}
