import type {RidershipNetwork} from '../model/network.ts';
import type {StoredStop} from '../model/place.ts';
import type {Database} from './database.ts';

export function stopsOf(db: Database, network: RidershipNetwork): StoredStop[] {
	return db
		.prepare<[string], StoredStop>('SELECT id, line, name FROM stops WHERE network = ? ORDER BY line, name')
		.all(network);
}

/** The ids of these stops, in order. New ones are added. */
export function stopIds(db: Database, network: RidershipNetwork, stops: Array<{line: string; name: string}>): number[] {
	// One statement for all of them: this runs for every month of every file.
	const find = db
		.prepare<[string, string], number | null>(
			`SELECT (SELECT id FROM stops WHERE network = ? AND line = wanted.value ->> 0 AND name = wanted.value ->> 1)
			FROM json_each(?) AS wanted ORDER BY wanted.key`,
		)
		.pluck();
	const add = db
		.prepare<[string, string, string], number>(
			`INSERT INTO stops (network, line, name) VALUES (?, ?, ?)
			ON CONFLICT DO UPDATE SET name = excluded.name RETURNING id`,
		)
		.pluck();
	return find
		.all(network, JSON.stringify(stops.map(({line, name}) => [line, name])))
		.map((id, index) => id ?? (add.get(network, stops[index].line, stops[index].name) as number));
}
