import {rollup} from 'd3-array';
import type {StopName} from '../model/grain.ts';
import type {StoredStop} from '../model/place.ts';
import {numbersOf} from './blobs.ts';
import {type Database, prepared} from './database.ts';

type StopRow = [
	id: number,
	line: string,
	name: string,
	code: string,
	area: string | null,
	latitude: number | null,
	longitude: number,
];

export function stopsOf(db: Database, network: string): StoredStop[] {
	const query = `SELECT id, line, name, stop_code, stop_area, stop_latitude, stop_longitude FROM stops
		WHERE network = ? ORDER BY line, name, stop_code`;
	return prepared<[string], StopRow>(db, query)
		.raw()
		.all(network)
		.map(([id, line, name, code, area, latitude, longitude]) => {
			const stop: StoredStop = {id, line, name};
			if (code) stop.code = code;
			if (area) stop.area = area;
			if (latitude !== null) stop.position = {latitude, longitude};
			return stop;
		});
}

let lastRead = {stored: Buffer.of() as Buffer, ids: new Map<string, Map<string, number>>()};

/** The ids of these stops, in order. New ones are added. */
export function stopIds(db: Database, network: string, stops: StopName[]): number[] {
	// One text for them all: each row would cost a call, for every month of every file.
	const query =
		'SELECT CAST(json_group_array(json_array(line, name, stop_code, id)) AS BLOB) FROM stops WHERE network = ?';
	const stored = prepared<[string], Buffer>(db, query).pluck().get(network) as Buffer;
	const keyOf = (name: string, code?: string): string => (code ? `${name}\n${code}` : name);
	if (!stored.equals(lastRead.stored)) {
		const rows: Array<[string, string, string, number]> = JSON.parse(stored.toString());
		lastRead = {
			stored,
			ids: rollup(
				rows,
				([row]) => row[3],
				row => row[0],
				row => keyOf(row[1], row[2]),
			),
		};
	}
	const add = prepared<string[], number>(
		db,
		'INSERT INTO stops (network, line, name, stop_code) VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET id = id RETURNING id',
	).pluck();
	return stops.map(
		({line, name, code}) =>
			lastRead.ids.get(line)?.get(keyOf(name, code)) ?? (add.get(network, line, name, code ?? '') as number),
	);
}

/** Keeps the area and position that the counts give each of these stops, if they do. */
export function saveStopFacts(db: Database, stops: StopName[], ids: number[]): void {
	const update = `UPDATE stops SET stop_area = coalesce(?, stop_area), stop_latitude = coalesce(?, stop_latitude),
		stop_longitude = coalesce(?, stop_longitude) WHERE id = ?`;
	const described = new Map(stops.flatMap((stop, index) => (stop.area || stop.position ? [[ids[index], stop]] : [])));
	for (const [id, {area = null, position}] of described)
		prepared(db, update).run(area, position?.latitude ?? null, position?.longitude ?? null, id);
}

/** Deletes the stops that no longer have counts, and says whether there were any. */
export function dropIdleStops(db: Database, network: string): boolean {
	const query = `SELECT stop_ids FROM packed_months WHERE network = ? AND category = ''`;
	const used = new Set<number>();
	for (const blob of prepared<[string], Buffer>(db, query).pluck().all(network))
		for (const id of numbersOf(blob)) used.add(id);
	const drop = prepared(db, 'DELETE FROM stops WHERE network = ? AND id NOT IN (SELECT value FROM json_each(?))');
	return drop.run(network, JSON.stringify([...used])).changes > 0;
}
