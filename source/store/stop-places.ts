// A stop's place and area are worked out in code, so `network_stations` reads them from a table that is kept here.
import {type Description, isKindOf, networks} from '../model/network.ts';
import type {Database} from './database.ts';
import {stationsOf} from './stations-of.ts';

/** Only a live poll has no evidence. */
const standingKinds = `SELECT kind, count(*) || ' ' || sum(id) AS files,
		max(EXISTS (SELECT 1 FROM contributions WHERE file_id = evidence_id AND month = 0)) AS isList
	FROM files WHERE state = 'current' AND evidence_id > 0 GROUP BY kind`;

/**
 * Rewrites the networks whose stops or files are not those that they were last placed by, which also makes up for a
 * run that was killed. Any list counts, because networks can share one.
 */
export function placeStops(db: Database): void {
	const pairs = (query: string): Map<string, string> => new Map(db.prepare<[], [string, string]>(query).raw().all());
	const placed = pairs('SELECT network, inputs FROM placed_networks');
	const stops = pairs(`SELECT network, count(*) || ' ' || sum(id) FROM stops GROUP BY network`);
	const kinds = db.prepare<[], {kind: string; files: string; isList: number}>(standingKinds).all();
	const inputsOf = (network: Description): string =>
		String([
			stops.get(network.id),
			kinds.filter(({kind, isList}) => isList || isKindOf(network, kind)).map(({files}) => files),
		]);
	const stale = networks.filter(network => stops.has(network.id) && placed.get(network.id) !== inputsOf(network));
	if (stale.length === 0 && placed.size === stops.size) return;
	const insert = db.prepare('REPLACE INTO stop_places VALUES (?, ?, ?, ?, ?)');
	db.transaction(() => {
		db.exec(`DELETE FROM stop_places WHERE stop_id NOT IN (SELECT id FROM stops);
			DELETE FROM placed_networks WHERE network NOT IN (SELECT network FROM stops)`);
		for (const network of stale) {
			const stations = stationsOf(db, network.id);
			for (const {id, place} of stations.stops) {
				const {latitude = null, longitude = null} = place.position ?? {};
				insert.run(id, stations.nameOf(place), stations.areaOf(place), latitude, longitude);
			}
			db.prepare('REPLACE INTO placed_networks VALUES (?, ?)').run(network.id, inputsOf(network));
		}
	}).immediate();
}
