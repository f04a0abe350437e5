import type {KnownNetwork} from '../input/source.ts';
import {networks} from '../model/network.ts';
import {type Database, prepared} from './database.ts';

/** What readers may know of the networks with gates, to tell whose a file is and how the last one was read. */
export function knownNetworks(db: Database): KnownNetwork[] {
	const texts = (query: string, network: string): string[] =>
		prepared<[{network: string}], string>(db, query).pluck().all({network});
	const hasReadings = db.prepare(`SELECT 1 FROM sqlite_schema WHERE name = 'readings'`).get();
	const readings = `SELECT reading FROM readings WHERE network = @network
		AND file_id IN (SELECT evidence_id FROM files WHERE state = 'current') ORDER BY file_id`;
	const encodings = `SELECT DISTINCT encoding FROM files
		WHERE state = 'current' AND kind GLOB @network || ':*' AND encoding NOT GLOB 'utf-*'`;
	return networks
		.filter(({gates}) => gates)
		.map(({id, isUsers = false}) => ({
			id,
			isUsers,
			names: texts('SELECT DISTINCT name FROM stops WHERE network = @network', id),
			codes: texts(`SELECT DISTINCT stop_code FROM stops WHERE network = @network AND stop_code != ''`, id),
			encodings: texts(encodings, id),
			readings: hasReadings ? texts(readings, id).map(text => JSON.parse(text)) : [],
		}));
}
