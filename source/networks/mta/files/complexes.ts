import {parseDecimal, readCount, readFlag} from '../../../input/numbers.ts';
import {readRows} from '../../../input/read-rows.ts';
import {BadRow, emptyCell, type Row} from '../../../input/row.ts';
import type {Source} from '../../../input/source.ts';
import {findTable} from '../../../input/table.ts';
import {msg} from '../../../language/messages.ts';
import {complexesKind} from '../kinds.ts';

/** A row of `mta_complexes`. */
export interface Complex {
	complex_id: number;
	name: string;
	station_names: string;
	gtfs_ids: string;
	borough: string | null;
	is_in_zone: number | null;
	routes: string;
	latitude: number | null;
	longitude: number | null;
}

const spec = {
	title: msg("the MTA's list of stations and complexes"),
	required: {id: ['Complex ID'], name: ['Stop Name'], feedIds: ['GTFS Stop IDs']},
	optional: {
		stations: ['Constituent Station Names'],
		borough: ['Borough'],
		zone: ['CBD'],
		routes: ['Daytime Routes'],
		latitude: ['Latitude'],
		longitude: ['Longitude'],
	},
};
type Columns = Record<keyof typeof spec.required | keyof typeof spec.optional, number>;

function readPosition(row: Row, columns: Columns): Pick<Complex, 'latitude' | 'longitude'> {
	const texts = {latitude: row.text(columns.latitude), longitude: row.text(columns.longitude)};
	if (!texts.latitude && !texts.longitude) return {latitude: null, longitude: null};
	const [latitude, longitude] = [texts.latitude, texts.longitude].map(parseDecimal);
	if (Math.abs(latitude - 40.7) < 1 && Math.abs(longitude + 74) < 1) return {latitude, longitude};
	throw new BadRow(
		msg('latitude "{latitude}" and longitude "{longitude}" are not in New York', {
			latitude: texts.latitude,
			longitude: texts.longitude,
		}),
	);
}

function readComplex(row: Row, columns: Columns): Complex {
	const name = row.text(columns.name);
	if (!name) throw new BadRow(emptyCell(msg('the Stop Name')), name);
	return {
		complex_id: readCount(row, columns.id, msg('the Complex ID'), 1_000_000),
		name,
		station_names: row.text(columns.stations),
		gtfs_ids: row.text(columns.feedIds),
		borough: row.text(columns.borough) || null,
		is_in_zone: readFlag(row, columns.zone, 'CBD'),
		routes: row.text(columns.routes),
		...readPosition(row, columns),
	};
}

export const complexesSource: Source<Complex[]> = {
	kind: complexesKind,
	recognise(document) {
		const table = findTable<keyof Columns>(document, spec);
		if (!table) return undefined;
		return async function* (log) {
			const rows: Complex[] = [];
			yield* readRows(table, log, row => rows.push(readComplex(row, table.columns)));
			yield rows;
		};
	},
};
