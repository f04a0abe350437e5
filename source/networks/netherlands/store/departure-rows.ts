import {type Day, dayToNumber, monthOf, monthToNumber} from '../../../model/calendar.ts';
import {Refusal} from '../../../model/errors.ts';
import {remembered} from '../../../model/remembered.ts';
import {grouped} from '../../../model/wording.ts';
import {BulkInsert} from '../../../store/bulk-insert.ts';
import {type Database, prepared} from '../../../store/database.ts';
import {dutchHour, dutchOffset, type Instant, secondsInDay} from '../dutch-time.ts';
import {
	cancelledLateness,
	type Departure,
	type DepartureBatch,
	field,
	fieldCount,
	trust,
	unknownLateness,
} from '../files/departure-batch.ts';
import {changeCells, loadCells, mostCategories, mostStations, outcomeOf, placeOf, saveCells} from './delay-cells.ts';
import {type Claim, settleDepartures} from './settle-departures.ts';

/** What is resolved at once: a day, or the part of it that one board covers. */
export interface Scope {
	day: Day;
	board?: {station: number; first: Instant; last: Instant};
}

const inScope = `date = @date AND planned BETWEEN @first AND @last AND (@station = 0 OR station_id = @station)`;
const wholeDay = {station: 0, first: 0, last: 2 ** 40};

export const storedLateness = `iif(cancelled, ${cancelledLateness}, coalesce(delay - early, ${unknownLateness}))`;

const delayOf = (lateness: number): number | null =>
	lateness === cancelledLateness || lateness === unknownLateness ? null : Math.max(0, lateness);
const outcomeAt = (lateness: number): number => outcomeOf(delayOf(lateness), lateness === cancelledLateness);

type IdOf = (text: string) => number;

/** Gives each text its id in a table, adding those that are new. The empty text is 0. */
function dictionary(db: Database, table: string, column: string, most = 2 ** 31, plural = ''): IdOf {
	const find = prepared<[string], number>(db, `SELECT id FROM ${table} WHERE ${column} = ?`).pluck();
	const add = prepared(db, `INSERT INTO ${table} (${column}) VALUES (?)`);
	return remembered(text => {
		const id = text === '' ? 0 : (find.get(text) ?? Number(add.run(text).lastInsertRowid));
		if (id <= most) return id;
		throw new Refusal(
			`it would make over ${grouped(most)} ${plural} (the last is "${text}"), which no railway has.`,
			'Check that its columns are under the right headers.',
		);
	});
}

/** Turns evidence into departures, and stores them. Use it within one transaction. */
export class DepartureRows {
	readonly stationId: IdOf;
	readonly #categoryId: IdOf;
	readonly #termId: IdOf;
	readonly #texts: string[] = [];

	constructor(readonly db: Database) {
		this.stationId = dictionary(db, 'departure_stations', 'code', mostStations, 'stations');
		this.#categoryId = dictionary(db, 'train_categories', 'code', mostCategories, 'train categories');
		this.#termId = dictionary(db, 'departure_terms', 'text');
	}

	claimsOf(batch: DepartureBatch, fileId: number, {board}: Scope): Claim[] {
		const {day, terms, values, trust, seenAt, serviceMonth} = batch;
		const [station, category, term] = [this.stationId, this.#categoryId, this.#termId].map(idOf => {
			const ids = new Int32Array(terms.length);
			return (at: number): number => {
				if (values[at] > 0) ids[values[at]] ||= idOf(terms[values[at]]);
				return ids[values[at]];
			};
		});
		const witness = {trust, seenAt, fileId, serviceMonth};
		const claims: Claim[] = [];
		for (let at = 0; at < values.length; at += fieldCount) {
			const planned = day * secondsInDay + values[at + field.planned];
			if (board && (planned < board.first || planned > board.last || station(at + 2) !== board.station)) continue;
			claims.push({
				planned,
				lateness: values[at + 1],
				station: station(at + 2),
				train: term(at + 3),
				category: category(at + 4),
				direction: term(at + 5),
				status: term(at + 6),
				plannedTrack: term(at + 7),
				actualTrack: term(at + 8),
				witness,
			});
		}
		return claims;
	}

	/** The latest sighting of each train in the live polls that came after the file `sinceId`. */
	polled({day, board = wholeDay}: Scope, sinceId: number): Claim[] {
		return prepared<[object], Departure<number> & {seenAt: number; fileId: number}>(
			this.db,
			`SELECT planned, lateness, station_id AS station, train_id AS train, category_id AS category,
				direction_id AS direction, status_id AS status, planned_track_id AS plannedTrack,
				actual_track_id AS actualTrack, seen_at AS seenAt, file_id AS fileId
			FROM polled_departures WHERE ${inScope} AND file_id > @sinceId`,
		)
			.all({date: dayToNumber(day), ...board, sinceId})
			.map(({seenAt, fileId, ...departure}) => ({
				...departure,
				witness: {trust: trust.board, seenAt, fileId, serviceMonth: monthOf(day)},
			}));
	}

	addPolled(day: Day, claims: Claim[]): void {
		const save = prepared(
			this.db,
			`REPLACE INTO polled_departures SELECT @date, @planned, @lateness, @station, @train, @category, @direction,
				@status, @plannedTrack, @actualTrack, @seenAt, @fileId
			WHERE NOT EXISTS (SELECT 1 FROM polled_departures WHERE date = @date AND planned = @planned
				AND station_id = @station AND train_id = @train AND (seen_at, lateness) > (@seenAt, @lateness))`,
		);
		for (const claim of claims) save.run({date: dayToNumber(day), ...claim, ...claim.witness});
	}

	settle(claims: Claim[]): Claim[] {
		const find = prepared<[number], string>(this.db, 'SELECT text FROM departure_terms WHERE id = ?').pluck();
		return settleDepartures(claims, id => (this.#texts[id] ??= find.get(id) as string));
	}

	/** Makes these the only departures of a scope, in its rows and in its day's cells. */
	store({day, board}: Scope, departures: Claim[]): void {
		const {db} = this;
		const date = dayToNumber(day);
		let removed: number[] = [];
		if (board) {
			const remove = `DELETE FROM departures WHERE ${inScope} RETURNING planned, ${storedLateness}, station_id, category_id`;
			const rows = prepared<[object], number[]>(db, remove).raw();
			removed = rows
				.all({date, ...board})
				.flatMap(([planned, lateness, station, category]) => [
					outcomeAt(lateness),
					placeOf(station, dutchHour(planned), category),
				]);
		} else prepared(db, 'DELETE FROM departures WHERE date = ?').run(date);

		const insert = new BulkInsert(
			db,
			'departures',
			'@date, ?, ?, ?, ?, ?, ?, ?, ?, ?, @early, @status, @offset, @month, @isArchived, @seenAt, @fileId',
		);
		const added = new Uint32Array(departures.length * 2);
		let shared: Partial<Claim> & {early?: number; offset?: number} = {};
		for (let index = 0; index < departures.length; index++) {
			const row = departures[index];
			const {planned, lateness, status, witness} = row;
			const delay = delayOf(lateness);
			const early = delay === 0 && lateness < 0 ? -lateness : 0;
			const offset = dutchOffset(planned);
			if (
				witness !== shared.witness ||
				early !== shared.early ||
				status !== shared.status ||
				offset !== shared.offset
			) {
				shared = {witness, early, status, offset};
				// An export does not say where a row came from, but only boards give a status.
				const isArchived = Number(witness.trust === trust.export ? status === 0 : witness.trust === trust.archive);
				insert.share({...witness, date, early, status, offset, month: monthToNumber(witness.serviceMonth), isArchived});
			}
			insert.push(planned);
			insert.push(row.station);
			insert.push(row.train);
			insert.push(row.category);
			insert.push(row.direction);
			insert.push(row.plannedTrack);
			insert.push(row.actualTrack);
			insert.push(delay);
			insert.push(lateness === cancelledLateness ? 1 : 0);
			added[index * 2] = outcomeAt(lateness);
			added[index * 2 + 1] = placeOf(row.station, dutchHour(planned), row.category);
		}
		insert.flush();
		saveCells(db, day, changeCells(board ? loadCells(db, day) : new Uint32Array(), added, removed));
	}
}
