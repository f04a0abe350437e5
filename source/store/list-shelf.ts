import {group} from 'd3-array';
import type {Database} from './database.ts';
import {type Dataset, type Effect, type Shelf, undated} from './dataset.ts';

export interface ListSpec<Row> {
	kind: string;
	network: string;
	/** Where its facts are. */
	table: string;
	/** The table is for every network, and has a column `network`. */
	isShared?: boolean;
	/** What a row is: "stations". */
	unit: string;
	isSnapshot?: boolean;
	/**
	 * Fills the emptied table from the lists that stand, oldest first. `previous` is what stood before and still does.
	 * The effect is that of the last list.
	 */
	fill(db: Database, lists: Array<{fileId: number; rows: Row[]}>, previous: Row[][]): Effect;
	/** Format 5's rows, each with the `file_id` that it came from. */
	format5?(db: Database): Array<Row & {file_id: number}>;
}

/** A kind of file that is one small list, such as of stations. */
export function listDataset<Row extends object>(spec: ListSpec<Row>): Dataset<Row[], {rows: Row[]}> {
	const {kind, network, table, unit} = spec;
	const own = spec.isShared ? `${table} WHERE network = @network` : table;
	const shelf: Shelf<{rows: Row[]}> = {
		name: kind,
		network,
		unit,
		isSnapshot: spec.isSnapshot,
		measure: db => db.prepare<[object], number>(`SELECT count(*) FROM ${own}`).pluck().get({network}) as number,
		resolve(db, [{before, after}]) {
			db.prepare(`DELETE FROM ${own}`).run({network});
			const lists = after.map(({fileId, load}) => ({fileId, rows: load().rows}));
			const previous = before.filter(({id}) => after.some(each => each.id === id)).map(({load}) => load().rows);
			return spec.fill(db, lists, previous);
		},
		adopt(db, contributeAs) {
			for (const [fileId, own] of group(spec.format5?.(db) ?? [], row => row.file_id))
				contributeAs(fileId)(undated, {rows: own.map(({file_id: _, ...row}) => row as Row)});
		},
	};
	return {kind, shelf, open: ({contribute}) => ({write: rows => contribute(undated, {rows})})};
}
