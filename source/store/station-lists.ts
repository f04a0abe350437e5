// The stations of a network that has no rules of its own for them. Joining takes longer than a report should, so a run
// keeps the result.

import {groups} from 'd3-array';
import type {Position} from '../model/filters.ts';
import {lineKey} from '../model/names.ts';
import type {Network} from '../model/network.ts';
import type {DescribedPlace, StoredStop} from '../model/place.ts';
import type {RunningOrder} from '../model/running-order.ts';
import {Stations} from '../model/stations.ts';
import {checksumOf} from './blobs.ts';
import {type Database, prepared} from './database.ts';
import {type Joined, join, type StoredOrder} from './station-lists/join.ts';
import type {KnownStop} from './station-lists/places.ts';
import {stopsOf} from './stops.ts';

/** A station as a network's own list gives it. */
export interface ListedStation {
	name: string;
	aliases?: string[];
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
	readStop?(stop: StoredStop): Pick<ListedStation, 'name' | 'aliases' | 'routes' | 'areas'>;
	lineAliases?: Record<string, string[]>;
}

/** Some files tell the gates of a transfer station apart by the line in front: "7호선 부평구청". */
function withoutLine({name, line}: StoredStop): string {
	const [, first, rest] = /^(\S+(?:호선|[号號]?[线線])) (.+)$/.exec(name) ?? [];
	return first && lineKey(first) === lineKey(line) ? rest : name;
}

function knownStops(db: Database, network: Network, {listed = [], readStop}: OwnStationFacts): KnownStop[] {
	const byCode = new Map(listed.flatMap(station => station.codes.map(code => [code, station])));
	// Some files have dropped the ids.
	const byName = new Map(
		groups(listed, ({name}) => name).map(([name, own]) => [name, own.length > 1 ? undefined : own[0]]),
	);
	return stopsOf(db, network).map(stored => {
		const read = readStop?.(stored);
		const {name, routes} = read ?? {name: withoutLine(stored), routes: stored.line ? [stored.line] : []};
		const own = stored.code ? byCode.get(stored.code) : (byName.get(stored.name) ?? byName.get(name));
		return {
			stored,
			name: own?.name ?? name,
			routes: routes.length > 0 ? routes : (own?.routes ?? []),
			otherRoutes: [],
			aliases: [...(read?.aliases ?? []), ...(own?.aliases ?? [])],
			listedNames: [],
			position: own?.position ?? stored.position,
			areas: {...(read?.areas ?? (stored.area && {districts: stored.area})), ...own?.areas},
			feedIds: own?.feedIds ?? [],
			isSettled: readStop !== undefined || own !== undefined,
		};
	});
}

/** The rows of each file, newest first. */
function filesIn<Row>(db: Database, network: Network, table: string, column: string): Row[][] {
	const query = `SELECT '[' || group_concat(${column}, ',' ORDER BY rowid) || ']' FROM ${table}
		WHERE network = ? GROUP BY file_id ORDER BY file_id DESC`;
	return prepared<[string], string>(db, query)
		.pluck()
		.all(network)
		.map(rows => JSON.parse(rows));
}

function restore({route, calls, branches}: StoredOrder): RunningOrder {
	const callAt = (index?: number) => (index === undefined ? undefined : calls[index]);
	return {
		route,
		branches: branches.map(each => ({
			calls: each.calls.map(index => calls[index]),
			from: callAt(each.from),
			to: callAt(each.to),
		})),
	};
}

/** Raise it when the rules of joining change. */
const rulesVersion = 1;

export class JoinedStations extends Stations {
	constructor(
		places: DescribedPlace[],
		orders: () => StoredOrder[],
		lineAliases: OwnStationFacts['lineAliases'],
		/** Set if nothing that fits was kept. */
		readonly fresh?: Joined & {inputs: number},
	) {
		super(places, {lineAliases, runningOrders: () => orders().map(restore)});
	}
}

/** A network's stops as the stations that riders know, with what its lists and its feeds say of them. */
export function stationsFromLists(db: Database, network: Network, own: OwnStationFacts = {}): JoinedStations {
	const stops = knownStops(db, network, own);
	const filesQuery = `SELECT file_id FROM list_entries WHERE network = @network
		UNION SELECT file_id FROM feed_routes WHERE network = @network`;
	const files = prepared(db, filesQuery).pluck().all({network});
	const inputs = checksumOf([Buffer.from(JSON.stringify([rulesVersion, files, stops]))]);
	const query = 'SELECT places, running_orders FROM joined_stations WHERE network = ? AND inputs = ?';
	const kept = prepared<[string, number], string[]>(db, query).raw().get(network, inputs);
	if (kept) return new JoinedStations(JSON.parse(kept[0]), () => JSON.parse(kept[1]), own.lineAliases);
	const joined = join(
		stops,
		filesIn(db, network, 'list_entries', 'station'),
		filesIn(db, network, 'feed_routes', 'route'),
	);
	return new JoinedStations(joined.places, () => joined.orders, own.lineAliases, {...joined, inputs});
}
