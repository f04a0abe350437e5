import {groups} from 'd3-array';
import type {StoredStop} from '../../../model/place.ts';
import type {Stations} from '../../../model/stations.ts';
import type {Database} from '../../../store/database.ts';
import {type ListedStation, stationsFromLists} from '../../../store/station-lists.ts';
import type {Complex} from '../files/complexes.ts';

interface ListRow extends Omit<Complex, 'is_in_zone'> {
	zone: string | null;
	is_whole: number;
}

const lineAliases = {SIR: ['Staten Island', 'Staten Island Railway'], S: ['Shuttle']};

const routesInName = /\s*\(((?:[A-Z\d]|SIR)(?:[, ]+(?:[A-Z\d]|SIR))*)\)/g;

/** "Delancey St (F)/Essex St (J,M,Z)" is Delancey St/Essex St. "Cathedral Pkwy (110 St) (1)" keeps its street. */
function readStop({name, code, area}: StoredStop): Omit<ListedStation, 'codes'> {
	const routes = [...name.matchAll(routesInName)].flatMap(([, own]) => own.split(/[, ]+/));
	return {
		name: name.replace(routesInName, ''),
		aliases: name.split(/(?<=\))\//).map(part => part.replace(routesInName, '')),
		routes: code?.startsWith('TRAM') ? ['Tram'] : [...new Set(routes)],
		areas: area ? {boroughs: area} : undefined,
	};
}

/** `all` has the row for the whole complex first, if there is one, and then the stations with most routes. */
function describe(all: ListRow[]): ListedStation {
	const rows = all[0].is_whole ? [all[0]] : all;
	const each = (cell: (row: ListRow) => string, separator: RegExp): string[] => [
		...new Set(rows.flatMap(row => cell(row).split(separator)).filter(Boolean)),
	];
	const [{complex_id, name, latitude, longitude, borough}] = rows;
	const zone = all.find(row => row.zone)?.zone;
	return {
		name,
		aliases: each(row => row.station_names, /\s*;\s*/),
		codes: [String(complex_id)],
		feedIds: each(row => row.gtfs_ids, /[;\s]+/),
		routes: each(row => row.routes, /[,\s]+/),
		position: latitude === null || longitude === null ? undefined : {latitude, longitude},
		areas: {...(borough && {boroughs: borough}), ...(zone && {congestion: zone})},
	};
}

export function mtaStations(db: Database): Stations {
	const query = 'SELECT * FROM new_york_stations ORDER BY is_whole DESC, length(routes) DESC, length(name) DESC';
	const complexes = groups(db.prepare<[], ListRow>(query).all(), row => row.complex_id);
	return stationsFromLists(db, 'mta', {listed: complexes.map(([, rows]) => describe(rows)), readStop, lineAliases});
}
