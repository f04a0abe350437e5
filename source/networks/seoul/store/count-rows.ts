import {dayFromNumber, daysIn, dayToNumber, type Month, monthToNumber} from '../../../model/calendar.ts';
import {type Resolution, slotsIn} from '../../../query/packed-month.ts';
import {BulkInsert} from '../../../store/bulk-insert.ts';
import type {Database} from '../../../store/database.ts';
import type {MonthCounts} from '../files/month-tally.ts';

/** A month's records, with the id of each stop. */
export interface StoredCounts extends MonthCounts {
	ids: number[];
}

/** The two fact tables, described alike. A step is a day of the month, or the whole month. */
const tables = {
	daily: {name: 'daily_counts', time: 'date', slot: '0', row: '@time, ?, ?, ?, @registered, @fileId'},
	hourly: {name: 'hourly_counts', time: 'month', slot: 'hour', row: '@time, ?, ?, ?, ?, @registered, @fileId'},
};

/** Seoul's rows for one month in `daily_counts` or `hourly_counts`. */
export class CountRows {
	readonly #table: (typeof tables)[Resolution];
	readonly #steps: number;
	/** The time column's value at the first step. */
	readonly #first: number;
	readonly #inMonth: string;

	constructor(
		readonly db: Database,
		readonly resolution: Resolution,
		readonly month: Month,
	) {
		this.#table = tables[resolution];
		this.#steps = resolution === 'daily' ? daysIn(month) : 1;
		this.#first = resolution === 'daily' ? monthToNumber(month) * 100 + 1 : monthToNumber(month);
		this.#inMonth = `${this.#table.time} BETWEEN ${this.#first} AND ${this.#first + this.#steps - 1}
			AND +stop_id IN (SELECT id FROM stops WHERE network = 'seoul')`;
	}

	/** Inserts the records that have rows, in the table's own order, which makes each insert an append. */
	insert({ids, steps, counts, registered, rows}: StoredCounts, fileId: number): void {
		const insert = new BulkInsert(this.db, this.#table.name, this.#table.row);
		const slots = slotsIn[this.resolution];
		const order = [...ids.keys()].sort((a, b) => ids[a] - ids[b]);
		for (let step = 0; step < steps; step++) {
			let shared = Number.NaN;
			for (const stop of order) {
				const record = stop * steps + step;
				if (rows[record] === 0) continue;
				if (registered[record] !== shared) {
					shared = registered[record];
					insert.share({time: this.#first + step, registered: shared ? dayToNumber(shared) : null, fileId});
				}
				for (let slot = 0, at = record * slots * 2; slot < slots; slot++) {
					insert.push(ids[stop]);
					if (slots > 1) insert.push(slot);
					insert.push(counts[at++]);
					insert.push(counts[at++]);
				}
			}
		}
		insert.flush();
	}

	read(): StoredCounts {
		const {name, time, slot} = this.#table;
		const stops = this.db
			.prepare<[], {id: number; line: string; name: string}>(
				`SELECT id, line, name FROM stops WHERE id IN (SELECT stop_id FROM ${name} WHERE ${this.#inMonth})`,
			)
			.all();
		const places = new Map(stops.map((stop, place) => [stop.id, place]));
		const [steps, slots] = [this.#steps, slotsIn[this.resolution]];
		const rows = new Uint32Array(stops.length * steps);
		const registered = new Int32Array(rows.length);
		const counts = new Uint32Array(rows.length * slots * 2);
		const select = this.db.prepare<[], number[]>(
			`SELECT stop_id, ${time} - ${this.#first}, ${slot}, boardings, alightings, registered FROM ${name} WHERE ${this.#inMonth}`,
		);
		for (const [id, step, hour, boardings, alightings, date] of select.raw().all()) {
			const record = (places.get(id) as number) * steps + step;
			if (rows[record] === 0) registered[record] = date ? dayFromNumber(date) : 0;
			rows[record] = 1;
			counts[(record * slots + hour) * 2] = boardings;
			counts[(record * slots + hour) * 2 + 1] = alightings;
		}
		return {month: this.month, steps, stops, ids: stops.map(stop => stop.id), counts, registered, rows};
	}

	remove(records: Array<[stopId: number, step: number]>): void {
		const remove = this.db.prepare(`DELETE FROM ${this.#table.name} WHERE ${this.#table.time} = ? AND stop_id = ?`);
		for (const [stopId, step] of records) remove.run(this.#first + step, stopId);
	}

	/** Returns the files that the rows came from. */
	empty(): number[] {
		const from = `FROM ${this.#table.name} WHERE ${this.#inMonth}`;
		const fileIds = this.db.prepare<[], number>(`SELECT DISTINCT file_id ${from}`).pluck().all();
		this.db.exec(`DELETE ${from}`);
		return fileIds;
	}
}
