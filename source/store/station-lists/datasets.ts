import {type Description, kindFor} from '../../model/network.ts';
import type {Dataset} from '../dataset.ts';
import {listDataset} from '../list-shelf.ts';
import {withinLimits} from '../network-limits.ts';

interface JoinedKind {
	what: string;
	table: string;
	unit: string;
}

/** For a kind of file that stops are joined to. All its files count, since each may have other stations. */
export function joinedDatasets({id: network, gates}: Description, {what, table, unit}: JoinedKind): Dataset[] {
	if (!gates || gates.hasOwnPlaces) return [];
	const dataset = listDataset({
		kind: kindFor(network, what),
		network,
		table,
		unit,
		isShared: true,
		fill(db, lists) {
			const insert = db.prepare(`INSERT INTO ${table} VALUES (?, ?, ?)`);
			for (const {fileId, rows} of lists) for (const row of rows) insert.run(network, fileId, JSON.stringify(row));
			return {stored: lists.at(-1)?.rows.length ?? 0};
		},
	});
	return [{...dataset, shelf: withinLimits({...dataset.shelf, namesFiles: true})} as Dataset];
}
