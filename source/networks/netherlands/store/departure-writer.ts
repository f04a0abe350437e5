import {dayToNumber, monthToNumber} from '../../../model/calendar.ts';
import type {Database} from '../../../store/database.ts';
import type {WriteContext, Writer} from '../../../store/dataset.ts';
import {dutchHour, secondsInDay} from '../dutch-time.ts';
import {type DepartureBatch, field, fieldCount} from '../files/departure-batch.ts';
import {cellWidth, changeCells, hourAt, mostCategories, mostStations, placeOf, stationAt} from './delay-cells.ts';
import {loadCells, saveCells} from './departure-days.ts';
import {type DepartureRow, DepartureRows, outcomeOfRow, type Sighting} from './departure-rows.ts';
import {dictionary} from './dictionary.ts';
import {emptyMonth} from './empty-month.ts';

/** Turns a file's batches into rows, giving their texts ids. */
function rowMaker(db: Database): (batch: DepartureBatch) => (at: number) => DepartureRow {
	const dictionaries = [
		dictionary(db, {table: 'departure_stations', column: 'code', limit: [mostStations, 'stations']}),
		dictionary(db, {table: 'train_categories', column: 'code', limit: [mostCategories, 'train categories']}),
		dictionary(db, {table: 'departure_terms', column: 'text'}),
	];
	return ({day, terms, values}) => {
		const [station, category, term] = dictionaries.map(idOf => {
			const ids = new Int32Array(terms.length);
			return (index: number): number => {
				if (index > 0) ids[index] ||= idOf(terms[index]);
				return ids[index];
			};
		});
		return at => ({
			planned: day * secondsInDay + values[at + field.planned],
			station: station(values[at + field.station]),
			train: term(values[at + field.train]),
			category: category(values[at + field.category]),
			direction: term(values[at + field.direction]),
			status: term(values[at + field.status]),
			plannedTrack: term(values[at + field.plannedTrack]),
			actualTrack: term(values[at + field.actualTrack]),
			lateness: values[at + field.lateness],
		});
	};
}

/** The archive says what happened, and a board only what was expected; after that the latest word counts. */
function wins(row: DepartureRow, {isArchived, seenAt}: Sighting, stored: DepartureRow & Sighting): boolean {
	return (isArchived - stored.isArchived || seenAt - stored.seenAt || row.lateness - stored.lateness) > 0;
}

const details = ['lateness', 'category', 'direction', 'status', 'plannedTrack', 'actualTrack'] as const;

/** Stores a batch, and counts it into its day's cells. Returns how many of its departures were news. */
function storeDay(
	{db, fileId}: WriteContext,
	batch: DepartureBatch,
	rowAt: (at: number) => DepartureRow,
	sighting: Sighting,
): number {
	const {day, values} = batch;
	const rows = new DepartureRows(db, day, batch.serviceMonth, sighting, fileId);
	const cells = loadCells(db, day);
	// Only where a station already has trains in that hour can a departure be a repeat.
	const taken = new Set<number>();
	for (let at = 1; at < cells.length; at += cellWidth) taken.add(stationAt(cells[at]) * 24 + hourAt(cells[at]));
	const added = new Uint32Array((values.length / fieldCount) * 2);
	const removed: number[] = [];
	let length = 0;
	let news = 0;
	for (let at = 0; at < values.length; at += fieldCount) {
		const row = rowAt(at);
		const hour = dutchHour(row.planned);
		const stored = taken.has(row.station * 24 + hour) ? rows.find(row) : undefined;
		if (stored) {
			if (!wins(row, sighting, stored)) continue;
			rows.remove(row);
			removed.push(outcomeOfRow(stored), placeOf(row.station, hour, stored.category));
		}
		if (!stored || details.some(name => stored[name] !== row[name])) news++;
		rows.add(row);
		added[length++] = outcomeOfRow(row);
		added[length++] = placeOf(row.station, hour, row.category);
	}
	rows.flush();
	if (length > 0) saveCells(db, day, changeCells(cells, added.subarray(0, length), removed));
	return news;
}

function noteArchive({db, fileId}: WriteContext, {day, serviceMonth, stationNames}: DepartureBatch): void {
	db.prepare('INSERT OR IGNORE INTO archive_months VALUES (?, ?)').run(monthToNumber(serviceMonth), fileId);
	const name = db.prepare(
		`INSERT INTO archive_station_names VALUES (?, ?, ?)
		ON CONFLICT DO UPDATE SET last_date = max(last_date, excluded.last_date)`,
	);
	const date = dayToNumber(day);
	for (const names of stationNames) name.run(...names, date);
}

function noteBoard(db: Database, first: DepartureRow, last: DepartureRow, seenAt: number): void {
	db.prepare(
		`INSERT INTO boards VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET
			first_planned = iif(seen_at = excluded.seen_at, min(first_planned, excluded.first_planned), excluded.first_planned),
			last_planned = iif(seen_at = excluded.seen_at, max(last_planned, excluded.last_planned), excluded.last_planned),
			seen_at = excluded.seen_at
		WHERE excluded.seen_at >= seen_at`,
	).run(first.station, seenAt, first.planned, last.planned);
}

/** Stores the departures of a live board or of the archive, each train once. */
export function departureWriter(source: 'board' | 'archive', context: WriteContext): Writer<DepartureBatch> {
	const {db} = context;
	const rowsOf = rowMaker(db);
	let hasNews = false;
	let lastStops = 0;
	return {
		write(batch) {
			const {serviceMonth, seenAt, values} = batch;
			if (context.shouldEmpty(`nl departures ${serviceMonth}`)) emptyMonth(db, serviceMonth);
			const rowAt = rowsOf(batch);
			const news = storeDay(context, batch, rowAt, {isArchived: source === 'archive' ? 1 : 0, seenAt});
			context.countDuplicates(values.length / fieldCount - news);
			hasNews ||= news > 0;
			lastStops += batch.lastStops;
			if (source === 'archive') noteArchive(context, batch);
			else noteBoard(db, rowAt(0), rowAt(values.length - fieldCount), seenAt);
		},
		finish() {
			if (!hasNews) context.countDuplicates(lastStops);
		},
	};
}
