import type {RidershipNetwork} from '../model/network.ts';
import type {StoredStop} from '../model/place.ts';
import type {Database} from './database.ts';
import {prepared} from './prepared.ts';

export function stopsOf(db: Database, network: RidershipNetwork): StoredStop[] {
	return prepared<[string], StoredStop>(
		db,
		'SELECT id, line, name FROM stops WHERE network = ? ORDER BY line, name',
	).all(network);
}

/** The ids of these stops, in order. New ones are added. */
export function stopIds(db: Database, network: RidershipNetwork, stops: Array<{line: string; name: string}>): number[] {
	// One statement for all of them: this runs for every month of every file.
	const find = prepared<[string, string], number | null>(
		db,
		`SELECT (SELECT id FROM stops WHERE network = ? AND line = wanted.value ->> 0 AND name = wanted.value ->> 1)
			FROM json_each(?) AS wanted ORDER BY wanted.key`,
	).pluck();
	const add = prepared<[string, string, string], number>(
		db,
		`INSERT INTO stops (network, line, name) VALUES (?, ?, ?)
			ON CONFLICT DO UPDATE SET name = excluded.name RETURNING id`,
	).pluck();
	return find
		.all(network, JSON.stringify(stops.map(({line, name}) => [line, name])))
		.map((id, index) => id ?? (add.get(network, stops[index].line, stops[index].name) as number));
}
