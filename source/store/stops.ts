import type {StopName} from '../model/grain.ts';
import type {StoredStop} from '../model/place.ts';
import {numbersOf} from './blobs.ts';
import {type Database, prepared} from './database.ts';

export function stopsOf(db: Database, network: string): StoredStop[] {
	return prepared<[string], StoredStop>(
		db,
		'SELECT id, line, name FROM stops WHERE network = ? ORDER BY line, name',
	).all(network);
}

/** The ids of these stops, in order. New ones are added. */
export function stopIds(db: Database, network: string, stops: StopName[]): number[] {
	// One text for them all: each row would cost a call, for every month of every file.
	const query = 'SELECT json_group_array(json_array(line || char(10) || name, id)) FROM stops WHERE network = ?';
	const ids = new Map<string, number>(JSON.parse(prepared<[string], string>(db, query).pluck().get(network) as string));
	const add = prepared(db, 'INSERT INTO stops (network, line, name) VALUES (?, ?, ?)');
	return stops.map(({line, name}) => {
		const key = `${line}\n${name}`;
		const id = ids.get(key) ?? Number(add.run(network, line, name).lastInsertRowid);
		ids.set(key, id);
		return id;
	});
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
