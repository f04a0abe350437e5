import {parseDecimal} from '../../../input/numbers.ts';
import {readRows} from '../../../input/read-rows.ts';
import {BadRow} from '../../../input/row.ts';
import type {Source} from '../../../input/source.ts';
import {findTable} from '../../../input/table.ts';
import {orEmpty, readStationCode} from './cells.ts';

export interface ListedStation {
	code: string;
	name: string;
	mediumName: string | null;
	shortName: string | null;
	latitude: number | null;
	longitude: number | null;
}

// Older lists have Dutch headers.
const spec = {
	title: "Rijden de Treinen's station list",
	required: {code: ['code'], name: ['name_long', 'naam'], latitude: ['geo_lat'], longitude: ['geo_lng']},
	optional: {mediumName: ['name_medium', 'middel_naam'], shortName: ['name_short', 'korte_naam']},
};
type Column = keyof typeof spec.required | keyof typeof spec.optional;

/** The list reaches from London to Vienna. A number outside Europe has lost its decimal point, or its column. */
function readDegrees(text: string, label: string, least: number, most: number): number | null {
	const degrees = parseDecimal(text);
	if (orEmpty(text) === '' || degrees === 0) return null;
	if (degrees >= least && degrees <= most) return degrees;
	throw new BadRow(`the ${label} "${text}" is not one in Europe`, text);
}

export const rdtStations: Source<ListedStation[]> = {
	kind: 'rdt-stations',
	recognise(document) {
		const table = findTable<Column>(document, spec);
		if (!table) return undefined;
		const {columns} = table;
		return async function* (log) {
			const stations = new Map<string, ListedStation>();
			yield* readRows(table, log, row => {
				const station: ListedStation = {
					code: readStationCode(row.text(columns.code)),
					name: row.text(columns.name),
					mediumName: row.text(columns.mediumName) || null,
					shortName: row.text(columns.shortName) || null,
					latitude: readDegrees(row.text(columns.latitude), 'latitude', 35, 72),
					longitude: readDegrees(row.text(columns.longitude), 'longitude', -11, 34),
				};
				if (station.name === '') throw new BadRow('the name is empty', '');
				if (!stations.has(station.code)) stations.set(station.code, station);
			});
			yield [...stations.values()];
		};
	},
};
