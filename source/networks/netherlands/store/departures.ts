import {group} from 'd3-array';
import type {Day} from '../../../model/calendar.ts';
import type {Position} from '../../../model/filters.ts';
import type {Data} from '../../../store/data.ts';
import type {Database} from '../../../store/database.ts';
import {mainDutchStations} from '../main-stations.ts';
import {type Cells, departureDays, loadCells} from './delay-cells.ts';
import {loadServices, type Services} from './service-cells.ts';

export interface DutchStation {
	code: string;
	/** As departures refer to it; 0 for a station that has never had one. */
	id: number;
	/** No two stations share one. It is the code where nothing names the station. */
	name: string;
	otherNames: string[];
	position?: Position;
}

type Listed = [code: string, latitude: number | null, longitude: number | null, ...names: Array<string | null>];

/** Every station that has a name or a departure. The station list names it best, then the archive. */
function loadDutchStations(db: Database): DutchStation[] {
	const all = <Row>(query: string): Row[] => db.prepare<[], Row>(query).raw().all();
	const ids = new Map(all<[string, number]>('SELECT code, id FROM departure_stations'));
	const names = new Map<string, string[]>([...ids.keys()].map(code => [code, []]));
	const addNames = (code: string, ...more: Array<string | null>): void => {
		names.set(code, [...(names.get(code) ?? []), ...more.filter(name => name !== null)]);
	};
	const positions = new Map<string, Position>();
	const listed = all<Listed>('SELECT code, latitude, longitude, name, medium_name, short_name FROM listed_stations');
	for (const [code, latitude, longitude, ...own] of listed) {
		addNames(code, ...own);
		if (latitude !== null && longitude !== null) positions.set(code, {latitude, longitude});
	}
	const archived = all<[string, string]>(
		`SELECT code, name FROM archive_station_names WHERE name != '' GROUP BY code, name ORDER BY max(last_date) DESC, name`,
	);
	for (const [code, name] of [...archived, ...mainDutchStations]) addNames(code, name);

	const uses = group(names.values(), ([name]) => name);
	return [...names].map(([code, own]) => {
		const name = own.length > 0 && uses.get(own[0])?.length !== 1 ? `${own[0]} (${code})` : (own[0] ?? code);
		const otherNames = [...new Set(own)].filter(other => other !== name);
		return {code, id: ids.get(code) ?? 0, name, otherNames, position: positions.get(code)};
	});
}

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
	readonly #services = new Map<Day, Services>();
	readonly #terms: string[] = [];
	#keptBytes = 0;

	constructor(readonly db: Database) {
		this.days = departureDays(db);
		this.stations = loadDutchStations(db);
		for (const station of this.stations) if (station.id > 0) this.stationOfId[station.id] = station;
		const categories = db.prepare<[], [number, string]>('SELECT id, code FROM train_categories').raw().all();
		for (const [id, code] of categories) this.categoryOfId[id] = code;
	}

	cells(day: Day): Cells {
		return this.#load(this.#cells, loadCells, day);
	}

	services(day: Day): Services {
		return this.#load(this.#services, loadServices, day);
	}

	/** Train numbers, directions and causes, by their ids. */
	terms(): string[] {
		if (this.#terms.length > 0) return this.#terms;
		const terms = this.db.prepare<[], [number, string]>('SELECT id, text FROM departure_terms').raw().all();
		for (const [id, text] of terms) this.#terms[id] = text;
		return this.#terms;
	}

	#load(kept: Map<Day, Uint32Array>, load: typeof loadCells, day: Day): Uint32Array {
		const known = kept.get(day);
		if (known) return known;
		const numbers = load(this.db, day);
		if (this.#keptBytes < mostKeptBytes) {
			kept.set(day, numbers);
			this.#keptBytes += numbers.byteLength;
		}
		return numbers;
	}
}

/** Use it inside `data.read`: it loads more as it is asked. */
export function departuresOf(data: Data): Departures {
	return data.cached('departures', () => new Departures(data.db));
}
