/** A made-up town's timetable. Each trip is its stations' letters, in order. */
export interface MadeUpRoute {
	name: string;
	type?: number;
	colour?: string;
	trips: string[];
}

export const nameAt = (letter: string) => `${letter.repeat(3)}ton`;

export const positionAt = (letter: string) => {
	const index = letter.charCodeAt(0) - 65;
	return [-33.8 - (index % 5) / 50, 151 + Math.floor(index / 5) / 50];
};

export const table = (...rows: Array<string | unknown[]>) => `${rows.join('\n')}\n`;

/** Every station has two platforms. `arrange` puts the rows of stop_times.txt in another order. */
export function feedOf(routes: MadeUpRoute[], arrange = (rows: string[]) => rows) {
	const trips = routes.flatMap(({trips}, route) =>
		trips.map((stops, index) => ({route, id: `t${route}-${index}`, stops})),
	);
	const letters = [...new Set(trips.flatMap(({stops}) => [...stops]))].sort();
	return {
		'agency.txt': table('agency_name', 'Town Rail'),
		'routes.txt': table(
			'\ufeffroute_id,route_short_name,route_type,route_color',
			...routes.map(({name, type = 1, colour = ''}, index) => [`r${index}`, name, type, colour]),
		),
		'trips.txt': table('route_id,service_id,trip_id', ...trips.map(({route, id}) => [`r${route}`, 'all', id])),
		'stops.txt': table(
			'stop_id,stop_name,stop_lat,stop_lon,parent_station',
			...letters.flatMap(letter => [
				[letter, `${nameAt(letter)} Station`, ...positionAt(letter), ''],
				...[0, 1].map(side => [letter + side, `Track ${side}`, ...positionAt(letter), letter]),
			]),
		),
		'stop_times.txt': table(
			'trip_id,stop_id,stop_sequence',
			...arrange(
				trips.flatMap(({id, stops}, trip) => [...stops].map((letter, at) => `${id},${letter}${trip % 2},${at * 5}`)),
			),
		),
	};
}

/** One day on which the nth station has 100 n entries. A station is its cells, under `header`. */
export const countsOf = (header: string, stations: string[]) =>
	table(`date,${header},entries`, ...stations.map((station, index) => `2024-05-13,${station},${100 * (index + 1)}`));
