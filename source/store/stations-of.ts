import type {ListedArea} from '../model/areas.ts';
import {brought, type Network} from '../model/network.ts';
import type {Stations} from '../model/stations.ts';
import type {Database} from './database.ts';
import {stationsFromLists} from './station-lists.ts';

declare module '../model/network.ts' {
	interface Parts {
		/** Its way of spelling stations, and of grouping stops into them. */
		stations: (db: Database) => Stations;
	}
}

const ownStations = await brought('stations');

export function stationsOf(db: Database, network: Network): Stations {
	const listed = 'SELECT name, station, area FROM area_lists WHERE network = ? ORDER BY rowid';
	const stations = ownStations.get(network)?.(db) ?? stationsFromLists(db, network);
	return stations.withAreaLists(db.prepare<[string], ListedArea>(listed).all(network));
}
