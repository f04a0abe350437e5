// The networks that users make. They are rows in the database, described here as the built-in ones are in code.

import {msg} from '../language/messages.ts';
import {type Description, setUsersNetworks} from '../model/network.ts';
import {type Database, prepared} from './database.ts';

interface NetworkRow {
	id: string;
	name: string;
	country: string | null;
	/** Null while it has no counts. */
	hasBoardings: number | null;
	hasAlightings: number | null;
}

function describe({id, name, country, hasBoardings, hasAlightings}: NetworkRow): Description {
	const flag = `--network ${id}`;
	return {
		id,
		name,
		publisher: name,
		country: country ?? undefined,
		isUsers: true,
		gates: {
			directions: {
				...(hasBoardings !== 0 && {boardings: 'boardings'}),
				...(hasAlightings !== 0 && {alightings: 'alightings'}),
			},
			downloads: {
				daily: msg('a table of riders by station and day, imported with {flag}', {flag}),
				hourly: msg('a table of riders by station and hour, imported with {flag}', {flag}),
				positions: msg('a list of stations with their positions, or a GTFS feed, imported with {flag}', {flag}),
				gaps: msg('Import the files of those months.'),
			},
		},
		kindPrefixes: [],
	};
}

/** Makes this database's networks the known ones. */
export function loadUsersNetworks(db: Database): void {
	const query = `SELECT id, name, country, max(has_boardings) AS hasBoardings, max(has_alightings) AS hasAlightings
		FROM networks LEFT JOIN count_months ON network = id GROUP BY id ORDER BY networks.rowid`;
	setUsersNetworks(prepared<[], NetworkRow>(db, query).all().map(describe));
}
