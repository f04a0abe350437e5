import type {Database} from '../../../store/database.ts';
import type {Instant} from '../dutch-time.ts';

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

/** How many different rows of departure files were rejected for a reason that starts so. */
export function rejectedDepartures(db: Database, reason: string): number {
	const query = `SELECT count(DISTINCT text) FROM rejected_rows JOIN files ON files.id = file_id
		WHERE kind IN ('ns-departures', 'rdt-services') AND state = 'current' AND instr(reason, ?) = 1`;
	return db.prepare(query).pluck().get(reason) as number;
}
