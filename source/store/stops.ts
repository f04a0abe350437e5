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

interface KnownStops {
	/** How many rows the table had, and its last id. Taking a file back changes both. */
	extent: string;
	/** By network and line, then by name. */
	ids: Map<string, Map<string, number>>;
}

const knownStops = new WeakMap<Database, KnownStops>();

const extentOf = (db: Database): string =>
	prepared<[], string>(db, `SELECT count(*) || ' ' || ifnull(max(id), 0) FROM stops`).pluck().get() as string;

/** The ids of these stops, in order. New ones are added. It remembers them, as it runs for every month of every file. */
export function stopIds(db: Database, network: RidershipNetwork, stops: Array<{line: string; name: string}>): number[] {
	const known = knownStops.get(db);
	const ids: KnownStops['ids'] = known?.extent === extentOf(db) ? known.ids : new Map();
	knownStops.delete(db);
	const key = 'network = ? AND line = ? AND name = ?';
	const find = prepared<string[], number>(db, `SELECT id FROM stops WHERE ${key}`).pluck();
	const add = prepared<string[], number>(
		db,
		'INSERT INTO stops (network, line, name) VALUES (?, ?, ?) RETURNING id',
	).pluck();
	const found = stops.map(({line, name}) => {
		const names = ids.get(`${network} ${line}`) ?? new Map<string, number>();
		const id = names.get(name) ?? find.get(network, line, name) ?? (add.get(network, line, name) as number);
		ids.set(`${network} ${line}`, names.set(name, id));
		return id;
	});
	knownStops.set(db, {extent: extentOf(db), ids});
	return found;
}
