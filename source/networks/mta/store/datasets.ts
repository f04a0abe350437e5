import {isDeepStrictEqual} from 'node:util';
import {grains, type MonthCounts} from '../../../model/grain.ts';
import {countShelf} from '../../../store/count-shelf.ts';
import type {Dataset} from '../../../store/dataset.ts';
import {listDataset} from '../../../store/list-shelf.ts';
import type {Identify} from '../../../store/settle-counts.ts';
import type {Complex} from '../files/complexes.ts';
import {complexesKind, kinds} from '../kinds.ts';

const network = 'mta';

/** The id is the station. A file that has lost its ids goes by the names that others have with them. */
const identify: Identify = ({code, name, category}, month = []) => ({
	identity:
		code || month.flatMap(({stops}) => stops.find(stop => stop.code && stop.name === name) ?? [])[0]?.code || name,
	// "OMNY - Full Fare" is of the payment method "omny".
	within: /^(.+) - /.exec(category ?? '')?.[1].toLowerCase(),
});

const counts = grains.map(
	(grain): Dataset<MonthCounts, MonthCounts> => ({
		kind: kinds[grain],
		shelf: countShelf({name: kinds[grain], network, grain, identifier: () => identify}),
		open: ({contribute}) => ({write: batch => contribute(batch.month, batch)}),
	}),
);

const byId = (lists: Complex[][]): Map<number, Complex> => new Map(lists.flat().map(row => [row.complex_id, row]));

/** A list adds to those before it, and overrules them where they differ. */
const complexes = listDataset<Complex>({
	kind: complexesKind,
	network,
	table: 'mta_complexes',
	unit: 'stations',
	fill(db, lists, previous) {
		const [before, after] = [byId(previous), [...byId(lists.map(({rows}) => rows)).values()]];
		const insert = db.prepare(
			`INSERT INTO mta_complexes VALUES
			(@complex_id, @name, @station_names, @gtfs_ids, @borough, @is_in_zone, @routes, @latitude, @longitude)`,
		);
		for (const row of after) insert.run(row);
		return {stored: after.filter(row => !isDeepStrictEqual(row, before.get(row.complex_id))).length};
	},
});

export const mtaDatasets: Dataset[] = [...counts, complexes];
