import {group, rollups, sum} from 'd3-array';
import {compareNames} from '../../../model/names.ts';
import type {DescribedPlace} from '../../../model/place.ts';
import {Stations} from '../../../model/stations.ts';
import type {Database} from '../../../store/database.ts';
import {splitRoutes} from '../files/gates.ts';

interface StopRow {
	stop_id: number;
	station: string;
	routes: string;
	complex_id: number | null;
	latitude: number | null;
	longitude: number | null;
}

interface ListedStation {
	complex_id: number;
	name: string;
	routes: string;
	borough: string | null;
	zone: string | null;
	/** It is from the list of complexes, and stands for all of these. */
	is_whole: number;
	station_names: string;
}

const lineAliases = {
	SIR: ['SRT', 'Staten Island', 'Staten Island Railway'],
	PATH: ['PTH'],
	Tram: ['RIT'],
	S: ['Shuttle'],
};

/** The names of a complex, first the one under which most routes call. */
function byRoutes(names: Array<[name: string, routes: number]>): string[] {
	return rollups(
		names,
		same => sum(same, ([, routes]) => routes),
		([name]) => name,
	)
		.sort((a, b) => b[1] - a[1] || b[0].length - a[0].length || compareNames(a[0], b[0]))
		.map(([name]) => name);
}

function describe(stops: StopRow[], listed: ListedStation[] | undefined): DescribedPlace {
	const parts = listed?.filter(station => !station.is_whole);
	const [name, ...aliases] = byRoutes(
		(parts?.length ? parts : listed)?.map(({name, routes}) => [name, routes.split(' ').length]) ??
			stops.map(({station, routes}) => [station, splitRoutes(routes).length]),
	);
	const {latitude, longitude} = stops.find(stop => stop.latitude !== null) ?? stops[0];
	const {borough, zone} = listed?.find(station => station.zone) ?? listed?.[0] ?? {};
	return {
		name,
		aliases: [...aliases, ...(listed ?? []).flatMap(each => (each.is_whole ? each.station_names.split('; ') : []))],
		areas: borough || zone ? {...(borough && {boroughs: borough}), ...(zone && {congestion: zone})} : undefined,
		position: latitude === null || longitude === null ? undefined : {latitude, longitude},
		stops: stops.map(({stop_id, station, routes}) => ({
			id: stop_id,
			line: routes,
			name: station,
			lines: splitRoutes(routes),
			routes: splitRoutes(routes),
		})),
	};
}

/** A place is a station complex where the lookup gives one, and else a name with its routes. */
export function nycStations(db: Database): Stations {
	const stops = db.prepare<[], StopRow>('SELECT * FROM nyc_stops ORDER BY station, routes, complex_id, latitude').all();
	const listed = group(
		db.prepare<[], ListedStation>('SELECT * FROM new_york_stations').all(),
		(station): number | null => station.complex_id,
	);
	const spelling = ({station, routes}: StopRow): string => `${station}\n${routes}`;
	// A booth that the lookup of complexes lacks belongs with the other booths of its stop.
	const complexes = new Map(
		stops.flatMap(stop => (stop.complex_id === null ? [] : [[spelling(stop), stop.complex_id]])),
	);
	const places = group(stops, stop => stop.complex_id ?? complexes.get(spelling(stop)) ?? spelling(stop));
	return new Stations(
		[...places].map(([key, own]) => describe(own, typeof key === 'number' ? listed.get(key) : undefined)),
		{lineAliases},
	);
}
