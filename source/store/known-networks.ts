import type {KnownNetwork} from '../input/source.ts';
import {networks} from '../model/network.ts';
import {type Database, prepared} from './database.ts';

/** What readers may know of the networks with gates, to tell whose a file is and how the last one was read. */
export function knownNetworks(db: Database): KnownNetwork[] {
	const texts = (query: string, network: string): string[] =>
		prepared<[{network: string}], string>(db, query).pluck().all({network});
	const readings = `SELECT reading FROM readings WHERE network = @network
		AND file_id IN (SELECT evidence_id FROM files WHERE state = 'current') ORDER BY file_id`;
	const files = `FROM files WHERE state = 'current' AND kind GLOB @network || ':*'`;
	const names = `SELECT name FROM stops WHERE network = @network
		UNION SELECT station ->> 'name' FROM list_entries WHERE network = @network
		UNION SELECT value ->> 'name' FROM feed_routes, json_each(route, '$.stations') WHERE network = @network
		EXCEPT SELECT ''`;
	return networks
		.filter(({gates}) => gates)
		.map(({id, isUsers = false}) => ({
			id,
			isUsers,
			names: texts(names, id),
			codes: texts(`SELECT DISTINCT stop_code FROM stops WHERE network = @network AND stop_code != ''`, id),
			hashes: texts(`SELECT hash ${files} AND hash NOT NULL`, id),
			encodings: texts(`SELECT DISTINCT encoding ${files} AND encoding NOT GLOB 'utf-*'`, id),
			readings: texts(readings, id).map(text => JSON.parse(text)),
		}));
}
