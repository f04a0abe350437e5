// A generated feed with its stop times shuffled, beside DuckDB loading that one table.
import {appendFileSync, mkdirSync, statSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {against, paired, type Suite, timeCommand, timeDuckdb} from '../measure.ts';

const [routes, stopsOnRoute] = [20, 25];
const range = (length: number) => Array.from({length}, (_, index) => index);

function writeFeed(folder: string, trips: number) {
	mkdirSync(folder);
	const write = (name: string, header: string, rows: string[]) =>
		writeFileSync(join(folder, name), `${[header, ...rows].join('\n')}\n`);
	const tripId = (trip: number) => `TIMETABLE-2025-Weekday-${trip}`;
	write(
		'routes.txt',
		'route_id,route_short_name,route_type',
		range(routes).map(route => `${route},${route + 1},1`),
	);
	write(
		'trips.txt',
		'route_id,service_id,trip_id',
		range(trips).map(trip => `${trip % routes},all,${tripId(trip)}`),
	);
	write(
		'stops.txt',
		'stop_id,stop_name,stop_lat,stop_lon',
		range(routes * stopsOnRoute).map(stop => `S${stop},Stop ${stop},${50 + (stop % 25) / 100},${8 + stop / 2500}`),
	);
	write('stop_times.txt', 'trip_id,arrival_time,departure_time,stop_id,stop_sequence', []);
	// No two rows of a trip are near each other.
	for (const call of range(stopsOnRoute).map(index => (index * 7) % stopsOnRoute)) {
		const rows = range(trips).map(
			trip => `${tripId(trip)},08:00:00,08:00:30,S${(trip % routes) * stopsOnRoute + call},${call}\n`,
		);
		appendFileSync(join(folder, 'stop_times.txt'), rows.join(''));
	}
}

export const suite: Suite = async (scratch, report, isFull) => {
	const [folder, times] = [join(scratch, 'feed'), join(scratch, 'feed', 'stop_times.txt')];
	writeFeed(folder, isFull ? 220_000 : 22_000);
	let round = 0;
	const [ours, peer] = await paired(
		isFull ? 3 : 1,
		() => timeCommand('import', folder, '--network', 'town', '--db', join(scratch, `${++round}.db`)),
		() => timeDuckdb(join(scratch, `${round}.duckdb`), `CREATE TABLE times AS FROM read_csv('${times}')`),
	);
	const name = `Import a GTFS feed with ${Math.round(statSync(times).size / 1e6)} MB of shuffled stop times`;
	report(against(name, ours, 'DuckDB loading them', peer, undefined, 400));
};
