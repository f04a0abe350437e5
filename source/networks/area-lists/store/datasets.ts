import {msg, sentences, type Wording} from '../../../language/messages.ts';
import type {ListedArea} from '../../../model/areas.ts';
import {Refusal} from '../../../model/errors.ts';
import {nameKey} from '../../../model/names.ts';
import {type Description, kindFor, type Network} from '../../../model/network.ts';
import type {Dataset, FinishedRun} from '../../../store/dataset.ts';
import {listDataset} from '../../../store/list-shelf.ts';
import {withinLimits} from '../../../store/network-limits.ts';
import {stationsOf} from '../../../store/stations-of.ts';

/** Told at the end of a run, whose later files may have brought the stations. */
function outcomes({db, runId, files}: FinishedRun, network: Network): Wording[] {
	if (files.length === 0) return [];
	const query = `SELECT DISTINCT name FROM area_lists JOIN files ON files.id = file_id WHERE network = ? AND run_id = ?`;
	const names = db.prepare<[string, number], string>(query).pluck().all(network, runId);
	const {areaSets, places} = stationsOf(db, network);
	return areaSets
		.filter(set => names.includes(set.name))
		.map(({name, areas, names: groups, doubts}) =>
			places.length === 0
				? msg('The list "{name}" is kept, and its stations will be matched once there are counts.', {name})
				: sentences(
						msg(
							'The list "{name}" puts {count, number} of {all, plural, one {# station} other {# stations}} in {groups, plural, one {# area} other {# areas}}: report with --by area --areas "{name}".',
							{name, count: areas.size, all: places.length, groups: groups.length},
						),
						...doubts,
					),
		);
}

export function areaDatasetsFor({id: network, gates}: Description): Dataset[] {
	if (!gates) return [];
	const dataset = listDataset<ListedArea>({
		kind: kindFor(network, 'areas'),
		network,
		table: 'area_lists',
		isShared: true,
		unit: 'stations',
		fill(db, lists, previous) {
			const keyOf = (rows: ListedArea[]): string => nameKey(rows[0]?.name ?? '');
			const insert = db.prepare('INSERT INTO area_lists VALUES (?, @name, @station, @area, ?)');
			for (const {rows, fileId} of new Map(lists.map(list => [keyOf(list.rows), list])).values())
				for (const row of rows) insert.run(row, network, fileId);
			const rows = lists.at(-1)?.rows ?? [];
			const replaced = previous.findLast(other => keyOf(other) === keyOf(rows));
			const notes = replaced ? [msg('It replaces the earlier list "{name}".', {name: replaced[0].name})] : [];
			return {stored: rows.length, notes};
		},
	});
	return [
		{
			...dataset,
			shelf: withinLimits({...dataset.shelf, namesFiles: true}),
			open(context) {
				const writer = dataset.open(context);
				return {
					write(rows: ListedArea[]) {
						const stations = stationsOf(context.db, network);
						const isKnown = ({station}: ListedArea): boolean => stations.placesCalled(station).length > 0;
						if (rows.length > 0 && stations.places.length > 0 && !rows.some(isKnown))
							throw new Refusal(
								msg('none of its stations, such as "{station}", is in the network {network}.', {...rows[0], network}),
								msg('Check --network, or first import the station list that has these names.'),
							);
						writer.write(rows);
					},
				};
			},
			afterRun: run => outcomes(run, network),
		} as Dataset,
	];
}
