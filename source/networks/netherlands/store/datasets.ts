import {isDeepStrictEqual} from 'node:util';
import {msg} from '../../../language/messages.ts';
import {type Dataset, undated} from '../../../store/dataset.ts';
import {listDataset} from '../../../store/list-shelf.ts';
import type {ListedStation} from '../files/rijden-de-treinen.ts';
import {departureDataset} from './departure-shelf.ts';
import {vehicleDataset} from './vehicles.ts';

const byCode = (lists: ListedStation[][]): Map<string, ListedStation> =>
	new Map(lists.flat().map(station => [station.code, station]));

/** Lists add up, so that a station which has closed keeps its name and its place on the map. */
const stationLists = listDataset<ListedStation>({
	kind: 'rdt-stations',
	network: 'nl',
	table: 'listed_stations',
	unit: 'stations',
	fill(db, lists, previous) {
		const save = db.prepare(
			`INSERT INTO listed_stations VALUES (@code, @name, @mediumName, @shortName, @latitude, @longitude)
			ON CONFLICT DO UPDATE SET name = @name,
				medium_name = coalesce(@mediumName, medium_name), short_name = coalesce(@shortName, short_name),
				latitude = coalesce(@latitude, latitude), longitude = coalesce(@longitude, longitude)`,
		);
		for (const station of lists.flatMap(({rows}) => rows)) save.run(station);
		const known = byCode(previous);
		const news = lists.at(-1)?.rows.filter(station => !isDeepStrictEqual(station, known.get(station.code))) ?? [];
		const revised = news.filter(({code}) => known.has(code)).length;
		return {
			stored: news.length,
			...(revised > 0 && {
				revised: [undated],
				notes: [msg('It renames or moves {revised, plural, one {# station} other {# stations}}.', {revised})],
			}),
		};
	},
	// Format 5 kept no file for a station, but that file's time, which is also in its fingerprint.
	format5: db =>
		db
			.prepare<[], ListedStation & {file_id: number}>(
				`WITH lists AS (SELECT id, fingerprint FROM files WHERE kind = 'rdt-stations' AND state = 'current')
				SELECT code, name, medium_name AS mediumName, short_name AS shortName, latitude, longitude, coalesce(
					(SELECT max(id) FROM lists WHERE instr(fingerprint, ':' || (modified_at / 1000))), (SELECT max(id) FROM lists)
				) AS file_id FROM format5_listed_stations`,
			)
			.all(),
});

export const netherlandsDatasets: Dataset[] = [
	// The same bytes can be a later sighting, or another station's board.
	departureDataset('ns-departures', true),
	departureDataset('rdt-services'),
	departureDataset('ns-export'),
	stationLists,
	vehicleDataset,
];
