// The networks that users make. They are rows in the database, described here as the built-in ones are in code.

import {msg} from '../language/messages.ts';
import {type Description, kindFor, setUsersNetworks} from '../model/network.ts';
import {type Database, prepared} from './database.ts';

interface NetworkRow {
	id: string;
	name: string;
	country: string | null;
	holidays: string | null;
	/** Null while it has no counts. */
	hasBoardings: number | null;
	hasAlightings: number | null;
	sharesGates: number | null;
	lineColours: string | null;
}

const firstViews = {'day-hour': '--hourly', day: '--weekday', 'month-hour': '--hourly', month: '--trend'};

function describe({
	id,
	name,
	country,
	holidays,
	hasBoardings,
	hasAlightings,
	sharesGates,
	lineColours,
}: NetworkRow): Description {
	const flag = `--network ${id}`;
	return {
		id,
		name,
		publisher: name,
		country: country ?? undefined,
		holidays: holidays ?? undefined,
		isUsers: true,
		gates: {
			directions: {
				...(hasBoardings !== 0 && {boardings: 'boardings'}),
				...(hasAlightings !== 0 && {alightings: 'alightings'}),
			},
			sharesGates: sharesGates === 1,
			downloads: {
				daily: msg('a table of riders by station and day, imported with {flag}', {flag}),
				hourly: msg('a table of riders by station and hour, imported with {flag}', {flag}),
				positions: msg('a list of stations with their positions, or a GTFS feed, imported with {flag}', {flag}),
				order: msg('a GTFS feed, imported with {flag}', {flag}),
				hoursByDay: msg('a table of riders by station, day and hour, imported with {flag}', {flag}),
				bothDirections: msg('a table that counts the other direction too, imported with {flag}', {flag}),
				categories: msg('a table with a column for the fare or kind of rider, imported with {flag}', {flag}),
				lines: msg('a list of stations with their lines, or a GTFS feed, imported with {flag}', {flag}),
				gaps: msg('Import the files of those months.'),
			},
		},
		lineColours: JSON.parse(lineColours ?? '{}'),
		kindPrefixes: [],
		firstReports: Object.fromEntries(
			Object.entries(firstViews).map(([grain, view]) => [kindFor(id, grain), `${view} ${flag}`]),
		),
	};
}

/** Makes this database's networks the known ones. */
export function loadUsersNetworks(db: Database): void {
	const query = `SELECT id, name, country, holidays, max(has_boardings) AS hasBoardings, max(has_alightings) AS hasAlightings,
			shares_gates AS sharesGates, line_colours AS lineColours
		FROM networks LEFT JOIN count_months ON count_months.network = id
			LEFT JOIN joined_stations ON joined_stations.network = id
		GROUP BY id ORDER BY networks.rowid`;
	setUsersNetworks(prepared<[], NetworkRow>(db, query).all().map(describe));
}
