import type {Wording} from '../../../language/messages.ts';
import {msg} from '../../../language/messages.ts';
import {prepared} from '../../../store/database.ts';
import type {Dataset, FinishedRun} from '../../../store/dataset.ts';
import {listDataset} from '../../../store/list-shelf.ts';
import {unknownRoutes} from '../files/gates.ts';
import type {LookupRow} from '../files/index.ts';
import type {ReadingBatch} from '../files/reading-batch.ts';
import {contributeBatch, type PackedWeek} from './packed-readings.ts';
import {turnstileShelf} from './turnstile-shelf.ts';

function noteUnnamedBooths({db}: FinishedRun): Wording[] {
	return db
		.prepare<[string], {hasRoutes: number; booths: number}>(
			`SELECT line != ? AS hasRoutes, count(*) AS booths FROM nyc_stops JOIN stops ON id = stop_id
			WHERE is_booth AND station GLOB 'Booth *' GROUP BY 1`,
		)
		.all(unknownRoutes)
		.map(({hasRoutes, booths}) =>
			hasRoutes
				? msg(
						"{booths, plural, one {# booth has} other {# booths have}} no station name, because their file gives none, like data.ny.gov's 2022. Their riders count under the booth's code; a turnstile file with stations (such as 2021) or remote_complex_lookup.csv names them, whenever it is imported.",
						{booths},
					)
				: msg(
						"{booths, plural, one {# booth has} other {# booths have}} no station name, because turnstile files before 2014-10-18 give none. Their riders count under the booth's code; Remote-Booth-Station.csv names them, whenever it is imported.",
						{booths},
					),
		);
}

const turnstiles: Dataset<ReadingBatch, PackedWeek> = {
	kind: 'nyc-turnstile',
	shelf: turnstileShelf,
	open: ({contribute}) => ({write: batch => contributeBatch(batch, contribute)}),
	afterRun: noteUnnamedBooths,
};

const blanks = (row: LookupRow): number => Object.values(row).filter(value => value === null).length;

/** A lookup adds to those before it, and overrules them where they differ. */
function lookupDataset(kind: string, table: string, unit: string, key: string[]): Dataset {
	const merged = (lists: LookupRow[][]): Map<string, LookupRow> => {
		// Format 5's rows may have come from any of its files, so they count while all of those stand.
		const sharers = lists.filter(([first]) => first?.sharers).length;
		// Of a list's rows with one key, the first with the fewest blanks comes last, and wins.
		const rows = lists
			.flatMap(list => list.toSorted((a, b) => blanks(a) - blanks(b)).reverse())
			.flatMap(({sharers: needed = sharers, ...row}) => (needed === sharers ? [row] : []));
		return new Map(rows.map(row => [key.map(column => row[column]).join('\n'), row]));
	};
	return listDataset<LookupRow>({
		kind,
		network: 'nyc',
		table,
		unit,
		fill(db, lists, previous) {
			const [before, after] = [merged(previous), merged(lists.map(({rows}) => rows))];
			const columns = Object.keys(after.values().next().value ?? {});
			for (const row of after.values())
				prepared(db, `INSERT INTO ${table} (${columns}) VALUES (${columns.map(column => `@${column}`)})`).run(row);
			const news = [...after].filter(([id, row]) => columns.some(column => before.get(id)?.[column] !== row[column]));
			const revised = news.filter(([id]) => before.has(id)).length;
			const notes =
				revised > 0
					? [msg('It revises {revised, plural, one {# row} other {# rows}} of an earlier list.', {revised})]
					: [];
			return {stored: news.length, notes};
		},
		format5: db =>
			db
				.prepare<[string], LookupRow & {file_id: number}>(
					`WITH own AS (SELECT id AS file_id FROM files WHERE kind = ? AND state = 'current' AND kept != 'part')
					SELECT *, (SELECT count(*) FROM own) AS sharers FROM own, ${table}`,
				)
				.all(kind),
	});
}

const booth = ['unit', 'booth'];

export const nycDatasets: Dataset[] = [
	turnstiles,
	lookupDataset('nyc-booths', 'nyc_booth_names', 'booths', booth),
	lookupDataset('nyc-complexes', 'nyc_booth_complexes', 'booths', booth),
	lookupDataset('nyc-coordinates', 'nyc_booth_positions', 'booths', booth),
	lookupDataset('nyc-stations', 'nyc_stations', 'stations', ['gtfs_id']),
];
