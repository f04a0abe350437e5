import {groups} from 'd3-array';
import type {Position} from '../model/filters.ts';
import type {Network} from '../model/network.ts';
import type {StoredStop} from '../model/place.ts';
import {Stations} from '../model/stations.ts';
import {stopsOf} from './counts.ts';
import type {Database} from './database.ts';

/** A station as a list gives it. */
export interface ListedStation {
	name: string;
	/** The ids that files of counts may have for it. */
	codes: string[];
	/** The ids of its stops in a timetable feed. */
	feedIds?: string[];
	routes: string[];
	position?: Position;
	areas?: Record<string, string>;
}

/** What a network's own rules add to its stored lists and feed. */
export interface OwnStationFacts {
	listed?: ListedStation[];
	/** For stops whose names hold more than a name. */
	readStop?(stop: StoredStop): {name: string; routes: string[]};
	lineAliases?: Record<string, string[]>;
}

/** A network's stops as the stations that riders know, with what its lists and its feed say of them. */
export function stationsFromLists(db: Database, network: Network, {lineAliases}: OwnStationFacts = {}): Stations {
	const all = stopsOf(db, network).map(stop => {
		const lines = stop.line ? [stop.line] : [];
		return {...stop, lines, routes: lines};
	});
	return new Stations(
		groups(all, stop => stop.name).map(([name, stops]) => ({name, stops})),
		{lineAliases},
	);
}
