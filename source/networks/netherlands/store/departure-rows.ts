import type Sqlite from 'better-sqlite3';
import {type Day, dayToNumber, type Month, monthToNumber} from '../../../model/calendar.ts';
import {BulkInsert} from '../../../store/bulk-insert.ts';
import type {Database} from '../../../store/database.ts';
import {dutchOffset, type Instant} from '../dutch-time.ts';
import {cancelledLateness, unknownLateness} from '../files/departure-batch.ts';
import {outcomeOf} from './delay-cells.ts';

/** A departure with its texts as ids. */
export interface DepartureRow {
	planned: Instant;
	station: number;
	train: number;
	category: number;
	direction: number;
	status: number;
	plannedTrack: number;
	actualTrack: number;
	lateness: number;
}

export interface Sighting {
	isArchived: number;
	seenAt: number;
}

function delayOf(lateness: number): number | null {
	return lateness === cancelledLateness || lateness === unknownLateness ? null : Math.max(0, lateness);
}

export function outcomeOfRow({lateness}: DepartureRow): number {
	return outcomeOf(delayOf(lateness), lateness === cancelledLateness);
}

const isRow = 'date = ? AND planned = ? AND station_id = ? AND train_id = ?';

/** Finds, removes and adds the rows of one day. */
export class DepartureRows {
	readonly #insert: BulkInsert;
	readonly #find: Sqlite.Statement<number[], DepartureRow & Sighting>;
	readonly #remove: Sqlite.Statement<number[]>;
	readonly #date: number;
	readonly #ofFile: Record<string, number>;
	#shared = {early: -1, status: -1, offset: -1};

	constructor(db: Database, day: Day, serviceMonth: Month, sighting: Sighting, fileId: number) {
		this.#date = dayToNumber(day);
		this.#ofFile = {date: this.#date, month: monthToNumber(serviceMonth), ...sighting, fileId};
		this.#insert = new BulkInsert(
			db,
			'departures',
			'@date, ?, ?, ?, ?, ?, ?, ?, ?, ?, @early, @status, @offset, @month, @isArchived, @seenAt, @fileId',
		);
		this.#find = db.prepare(
			`SELECT planned, station_id AS station, train_id AS train, category_id AS category, direction_id AS direction,
				status_id AS status, planned_track_id AS plannedTrack, actual_track_id AS actualTrack,
				iif(cancelled, ${cancelledLateness}, coalesce(delay - early, ${unknownLateness})) AS lateness,
				is_archived AS isArchived, seen_at AS seenAt
			FROM departures WHERE ${isRow}`,
		);
		this.#remove = db.prepare(`DELETE FROM departures WHERE ${isRow}`);
	}

	find({planned, station, train}: DepartureRow): (DepartureRow & Sighting) | undefined {
		return this.#find.get(this.#date, planned, station, train);
	}

	remove({planned, station, train}: DepartureRow): void {
		this.#remove.run(this.#date, planned, station, train);
	}

	add(row: DepartureRow): void {
		const insert = this.#insert;
		const {lateness, status} = row;
		const delay = delayOf(lateness);
		const early = delay === 0 && lateness < 0 ? -lateness : 0;
		const offset = dutchOffset(row.planned);
		if (early !== this.#shared.early || status !== this.#shared.status || offset !== this.#shared.offset) {
			this.#shared = {early, status, offset};
			insert.share({...this.#ofFile, ...this.#shared});
		}
		insert.push(row.planned);
		insert.push(row.station);
		insert.push(row.train);
		insert.push(row.category);
		insert.push(row.direction);
		insert.push(row.plannedTrack);
		insert.push(row.actualTrack);
		insert.push(delay);
		insert.push(lateness === cancelledLateness ? 1 : 0);
	}

	flush(): void {
		this.#insert.flush();
	}
}
