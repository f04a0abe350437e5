import type {Day} from '../../../model/calendar.ts';
import type {Data} from '../../../store/data.ts';
import type {Database} from '../../../store/database.ts';
import type {Cells} from './delay-cells.ts';
import {departureDays, loadCells} from './departure-days.ts';
import {type DutchStation, loadDutchStations} from './stations.ts';

/** A day of the whole country is a third of a megabyte, so years of them are read afresh each time. */
const mostKeptBytes = 64 * 1024 * 1024;

/** The Dutch departures of a database, as views add them up. */
export class Departures {
	/** Ascending. */
	readonly days: Day[];
	readonly stations: DutchStation[];
	readonly stationOfId: DutchStation[] = [];
	readonly categoryOfId: string[] = [];
	readonly #cells = new Map<Day, Cells>();
	#keptBytes = 0;

	constructor(readonly db: Database) {
		this.days = departureDays(db);
		this.stations = loadDutchStations(db);
		for (const station of this.stations) if (station.id > 0) this.stationOfId[station.id] = station;
		const categories = db.prepare<[], [number, string]>('SELECT id, code FROM train_categories').raw().all();
		for (const [id, code] of categories) this.categoryOfId[id] = code;
	}

	cells(day: Day): Cells {
		const kept = this.#cells.get(day);
		if (kept) return kept;
		const cells = loadCells(this.db, day);
		if (this.#keptBytes < mostKeptBytes) {
			this.#cells.set(day, cells);
			this.#keptBytes += cells.byteLength;
		}
		return cells;
	}
}

/** Use it inside `data.read`: it loads more as it is asked. */
export function departuresOf(data: Data): Departures {
	return data.cached('departures', () => new Departures(data.db));
}
