import {msg} from '../../../language/messages.ts';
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

/**
 * A day's departures, counted by station, hour, category, source and exact delay, so that percentiles stay exact.
 * A cell is three numbers: its outcome, its place, and how many trains. Cells ascend by place, then outcome.
 */
export type Cells = Uint32Array;
export const cellWidth = 3;

export const mostStations = 2 ** 15 - 1;
export const mostCategories = 2 ** 11 - 1;

export const placeOf = (station: number, hour: number, category: number, isArchived: number): number =>
	((station << 17) | (hour << 12) | (category << 1) | isArchived) >>> 0;
export const stationAt = (place: number): number => place >>> 17;
export const hourAt = (place: number): number => (place >>> 12) & 31;
export const categoryAt = (place: number): number => (place >>> 1) & mostCategories;

/** Where departures came from, as bits that can be joined. */
export const origins = {board: 1, archive: 2};
export const originAt = (place: number): number => 1 << (place & 1);

export const cancelledOutcome = 0;
export const unknownOutcome = 1;
/** Any other outcome is this plus the delay in seconds. */
export const punctualOutcome = 2;

export function outcomeOf(delay: number | null, isCancelled: boolean): number {
	if (isCancelled) return cancelledOutcome;
	return delay === null ? unknownOutcome : punctualOutcome + delay;
}

/** The cells with some trains added and others taken out. Each train is a pair: its outcome, then its place. */
export function changeCells(cells: Cells, added: Uint32Array, removed: Uint32Array): Cells {
	const changes = new Map<string, number>();
	for (let at = 0; at < removed.length; at += 2) {
		const key = `${removed[at]} ${removed[at + 1]}`;
		changes.set(key, (changes.get(key) ?? 0) + 1);
	}
	const changedPlaces = new Set(removed.filter((_, at) => at % 2 === 1));
	// Read as one 64-bit number, a pair sorts by place and then by outcome.
	const trains = Uint32Array.from(added);
	new BigUint64Array(trains.buffer).sort();

	const merged = new Uint32Array(cells.length + (trains.length / 2) * cellWidth);
	let length = 0;
	for (let cell = 0, train = 0; cell < cells.length || train < trains.length; ) {
		const isCellFirst =
			train === trains.length ||
			(cell < cells.length && (cells[cell + 1] - trains[train + 1] || cells[cell] - trains[train]) <= 0);
		const outcome = isCellFirst ? cells[cell] : trains[train];
		const place = isCellFirst ? cells[cell + 1] : trains[train + 1];
		let count = isCellFirst ? cells[cell + 2] : 0;
		if (isCellFirst) cell += cellWidth;
		for (; train < trains.length && trains[train] === outcome && trains[train + 1] === place; train += 2) count++;
		if (changedPlaces.has(place)) count -= changes.get(`${outcome} ${place}`) ?? 0;
		if (count <= 0) continue;
		merged[length++] = outcome;
		merged[length++] = place;
		merged[length++] = count;
	}
	return merged.subarray(0, length);
}

/** The days that have departures, ascending. */
export function departureDays(db: Database): Day[] {
	return db.prepare<[], number>('SELECT date FROM departure_days ORDER BY date').pluck().all().map(dayFromNumber);
}

/** A day's packed copy, from the column of a table that has one for each date. */
export function loadPackedDay(db: Database, table: string, column: string, day: Day): Uint32Array {
	const stored = db
		.prepare<[number], {checksum: number; blob: Buffer}>(
			`SELECT checksum, ${column} AS blob FROM ${table} WHERE date = ?`,
		)
		.get(dayToNumber(day));
	if (!stored) return new Uint32Array();
	verify(db, msg('the packed delays of {day}', {day: formatDay(day)}), stored.checksum, [stored.blob]);
	return numbersOf(stored.blob);
}

export const loadCells = (db: Database, day: Day): Cells => loadPackedDay(db, 'departure_days', 'cells', day);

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
