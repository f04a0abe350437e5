import {group} from 'd3-array';
import {isReplaced} from '../../../store/contributions.ts';
import type {Database} from '../../../store/database.ts';
import type {Instant} from '../dutch-time.ts';
import {departureShelf} from './departure-shelf.ts';

/** Two hours. */
const implausibleSeconds = 7200;

/** How many stored departures break each rule. */
export interface DepartureFaults {
	departures: number;
	withoutStation: number;
	withoutTime: number;
	negative: number;
	longOnBoards: number;
	longInArchive: number;
}

/** It reads the rows and not their packed counts, because a row may have been changed by hand. */
export function departureFaults(db: Database): DepartureFaults {
	const query = `SELECT count(*) AS departures,
		count(*) FILTER (WHERE station_id NOT IN (SELECT id FROM departure_stations WHERE code != '')) AS withoutStation,
		count(*) FILTER (WHERE planned NOT BETWEEN 1 AND 1e10) AS withoutTime,
		count(*) FILTER (WHERE delay < 0) AS negative,
		count(*) FILTER (WHERE delay >= ${implausibleSeconds} AND NOT is_archived) AS longOnBoards,
		count(*) FILTER (WHERE delay >= ${implausibleSeconds} AND is_archived) AS longInArchive
		FROM departures`;
	return db.prepare(query).get() as DepartureFaults;
}

export function longestDelay(db: Database): {stationId: number; planned: Instant; delay: number} {
	const query = 'SELECT station_id AS stationId, planned, max(delay) AS delay FROM departures';
	return db.prepare(query).get() as ReturnType<typeof longestDelay>;
}

/** How many different rows were rejected with this code, in the files that count. */
export function rejectedDepartures(db: Database, code: string): number {
	const query = `SELECT file_id, text FROM rejected_rows WHERE code = ?
		AND file_id IN (SELECT coalesce(evidence_id, id) FROM files WHERE state = 'current')`;
	const ofFiles = group(db.prepare<[string], [number, string]>(query).raw().all(code), ([id]) => id);
	const rows = [...ofFiles].flatMap(([id, own]) => (isReplaced(db, departureShelf, id) ? [] : own));
	return new Set(rows.map(([, text]) => text)).size;
}
