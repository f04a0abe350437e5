import {msg} from '../../../language/messages.ts';
import {type Day, dayToNumber, monthOf, monthToNumber} from '../../../model/calendar.ts';
import {Refusal} from '../../../model/errors.ts';
import {remembered} from '../../../model/remembered.ts';
import {BulkInsert} from '../../../store/bulk-insert.ts';
import {type Database, prepared} from '../../../store/database.ts';
import {dutchHour, dutchOffset, type Instant, secondsInDay} from '../dutch-time.ts';
import {
	cancelledLateness,
	type Departure,
	type DepartureBatch,
	field,
	fieldCount,
	noStatedCause,
	trust,
	unknownLateness,
} from '../files/departure-batch.ts';
import {changeCells, loadCells, mostCategories, mostStations, outcomeOf, placeOf, saveCells} from './delay-cells.ts';
import {changeServices, loadServices, noStatedCauseId, type Service, saveServices} from './service-cells.ts';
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

/** An export does not say where a row came from, but only boards give a status. */
const isArchived = ({witness, status}: Claim): number =>
	Number(witness.trust === trust.export ? status === 0 : witness.trust === trust.archive);

type Counted = Service & Pick<Claim, 'planned' | 'lateness' | 'station' | 'category'>;

/** As the packed copies count them: an outcome and a place for each. */
function pairsOf<Row extends Counted>(rows: Row[], archived: (row: Row) => number): Uint32Array {
	const pairs = new Uint32Array(rows.length * 2);
	for (let index = 0; index < rows.length; index++) {
		const row = rows[index];
		pairs[index * 2] = outcomeAt(row.lateness);
		pairs[index * 2 + 1] = placeOf(row.station, dutchHour(row.planned), row.category, archived(row));
	}
	return pairs;
}

type IdOf = (text: string) => number;

/** Gives each text its id in a table, adding those that are new. The empty text is 0. */
function dictionary(db: Database, table: string, column: string, most = 2 ** 31, kind = ''): IdOf {
	const find = prepared<[string], number>(db, `SELECT id FROM ${table} WHERE ${column} = ?`).pluck();
	const add = prepared(db, `INSERT INTO ${table} (${column}) VALUES (?)`);
	return remembered(text => {
		const id = text === '' ? 0 : (find.get(text) ?? Number(add.run(text).lastInsertRowid));
		if (id <= most) return id;
		throw new Refusal(
			msg(
				'it would make over {most, number} {kind, select, stations {stations} other {train categories}} (the last is "{text}"), which no railway has.',
				{most, kind, text},
			),
			msg('Check that its columns are under the right headers.'),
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
		this.#categoryId = dictionary(db, 'train_categories', 'code', mostCategories, 'categories');
		this.#termId = dictionary(db, 'departure_terms', 'text');
	}

	claimsOf(batch: DepartureBatch, fileId: number, {board}: Scope): Claim[] {
		const {day, terms, values, trust, seenAt, serviceMonth} = batch;
		const causeId: IdOf = text => (text === noStatedCause ? noStatedCauseId : this.#termId(text));
		const [station, category, term, cause] = [this.stationId, this.#categoryId, this.#termId, causeId].map(idOf => {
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
				cause: cause(at + 9),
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
				actual_track_id AS actualTrack, cause_id AS cause, seen_at AS seenAt, file_id AS fileId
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
				@status, @plannedTrack, @actualTrack, @cause, @seenAt, @fileId
			WHERE NOT EXISTS (SELECT 1 FROM polled_departures WHERE date = @date AND planned = @planned
				AND station_id = @station AND train_id = @train AND (seen_at, lateness) > (@seenAt, @lateness))`,
		);
		for (const claim of claims) save.run({date: dayToNumber(day), ...claim, ...claim.witness});
	}

	settle(claims: Claim[]): Claim[] {
		const find = prepared<[number], string>(this.db, 'SELECT text FROM departure_terms WHERE id = ?').pluck();
		return settleDepartures(claims, id => (this.#texts[id] ??= find.get(id) as string));
	}

	/** Makes these the only departures of a scope, in its rows and in its day's packed copies. */
	store({day, board}: Scope, departures: Claim[]): void {
		const {db} = this;
		const date = dayToNumber(day);
		let gone: Array<Counted & {isArchived: number}> = [];
		if (board) {
			gone = prepared<[object], (typeof gone)[number]>(
				db,
				`DELETE FROM departures WHERE ${inScope}
				RETURNING planned, ${storedLateness} AS lateness, station_id AS station, category_id AS category,
					train_id AS train, direction_id AS direction, cause_id AS cause, is_archived AS isArchived`,
			).all({date, ...board});
		} else prepared(db, 'DELETE FROM departures WHERE date = ?').run(date);

		const insert = new BulkInsert(
			db,
			'departures',
			'@date, ?, ?, ?, ?, ?, ?, ?, ?, ?, @early, @status, @offset, @month, @isArchived, @seenAt, @fileId, @cause',
		);
		let shared: Partial<Claim> & {early?: number; offset?: number} = {};
		for (let index = 0; index < departures.length; index++) {
			const row = departures[index];
			const {planned, lateness, status, cause, witness} = row;
			const delay = delayOf(lateness);
			const early = delay === 0 && lateness < 0 ? -lateness : 0;
			const offset = dutchOffset(planned);
			if (
				witness !== shared.witness ||
				early !== shared.early ||
				status !== shared.status ||
				cause !== shared.cause ||
				offset !== shared.offset
			) {
				shared = {witness, early, status, cause, offset};
				const month = monthToNumber(witness.serviceMonth);
				insert.share({...witness, date, early, status, cause, offset, month, isArchived: isArchived(row)});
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
		}
		insert.flush();
		const added = {services: departures, pairs: pairsOf(departures, isArchived)};
		const removed = {services: gone, pairs: pairsOf(gone, row => row.isArchived)};
		const none = new Uint32Array();
		saveCells(db, day, changeCells(board ? loadCells(db, day) : none, added.pairs, removed.pairs));
		saveServices(db, day, changeServices(board ? loadServices(db, day) : none, added, removed));
	}
}
