import type {Position} from '../../../model/filters.ts';
import type {Database} from '../../../store/database.ts';
import {mainDutchStations} from '../main-stations.ts';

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
export function loadDutchStations(db: Database): DutchStation[] {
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

	const uses = new Map<string, number>();
	for (const [name] of names.values()) uses.set(name, (uses.get(name) ?? 0) + 1);
	return [...names].map(([code, own]) => {
		const name = own.length > 0 && uses.get(own[0]) !== 1 ? `${own[0]} (${code})` : (own[0] ?? code);
		const otherNames = [...new Set(own)].filter(other => other !== name);
		return {code, id: ids.get(code) ?? 0, name, otherNames, position: positions.get(code)};
	});
}
