import {parseDecimal, readCount} from '../../../input/numbers.ts';
import {readRows} from '../../../input/read-rows.ts';
import {BadRow, type ReadLog, type Row} from '../../../input/row.ts';
import type {Reader, Source} from '../../../input/source.ts';
import {findTable, type Table, type TableSpec} from '../../../input/table.ts';
import {routesOf} from './gates.ts';
import {findHeadless} from './headless-table.ts';
import {nycTurnstile} from './turnstile.ts';

/** A lookup's row, under the names of its table's columns. */
export type LookupRow = Record<string, string | number | null>;

type Columns = Record<string, number>;
type ReadRow = (row: Row, columns: Columns, log: ReadLog) => LookupRow;

function readerFor(table: Table<string> | undefined, read: ReadRow): Reader<LookupRow[]> | undefined {
	if (!table) return undefined;
	return async function* (log) {
		const rows: LookupRow[] = [];
		yield* readRows(table, log, row => rows.push(read(row, table.columns, log)));
		yield rows;
	};
}

function lookup(kind: string, spec: TableSpec<string>, read: ReadRow): Source<LookupRow[]> {
	return {kind, recognise: document => readerFor(findTable(document, spec), read)};
}

function readText(row: Row, column: number, label: string): string {
	const text = row.text(column);
	if (text === '') throw new BadRow(`${label} is empty`, text);
	return text;
}

const isMissing = (text: string): boolean => /^(|null|nan?|n\/a)$/i.test(text);

function readBooth(row: Row, columns: Columns): LookupRow {
	const unit = readText(row, columns.unit, 'the unit').toUpperCase();
	if (!/^[A-Z]+\d+[A-Z]?$/.test(unit)) throw new BadRow(`the unit "${unit}" is not a code such as R051`, unit);
	return {
		unit,
		booth: readText(row, columns.booth, 'the booth').toUpperCase(),
		station: row.text(columns.station) || null,
		routes: routesOf(row.text(columns.lineName), row.text(columns.division)),
	};
}

function readPosition(row: Row, columns: Columns): LookupRow {
	const texts = [row.text(columns.latitude), row.text(columns.longitude)];
	if (texts.every(isMissing)) return {latitude: null, longitude: null};
	const [latitude, longitude] = texts.map(parseDecimal);
	if (Math.abs(latitude - 40.7) < 1 && Math.abs(longitude + 74) < 1) return {latitude, longitude};
	throw new BadRow(`latitude "${texts[0]}" and longitude "${texts[1]}" are not in New York`, texts[1]);
}

/**
 * The published lookup gives these units to a complex of a similar name some blocks away: Lexington Av/53 St
 * to 59 St, and Franklin Av on Eastern Parkway to Franklin Av on Fulton St.
 */
const misplaced = new Map([
	['R016 613', 612],
	['R017 613', 612],
	['R123 627', 626],
]);

function readComplex(row: Row, columns: Columns, log: ReadLog): LookupRow {
	const booth = readBooth(row, columns);
	if (isMissing(row.text(columns.complex))) return {...booth, complex_id: null};
	const given = readCount(row, columns.complex, 'the complex', 1_000_000);
	const corrected = misplaced.get(`${booth.unit} ${given}`);
	if (corrected)
		log.note(`Unit ${booth.unit} (${booth.station}) was moved from complex ${given} to its own, ${corrected}.`);
	return {...booth, complex_id: corrected ?? given};
}

const readCoordinates: ReadRow = (row, columns) => ({...readBooth(row, columns), ...readPosition(row, columns)});

const readStation: ReadRow = (row, columns) => ({
	gtfs_id: readText(row, columns.id, 'the GTFS Stop ID'),
	complex_id: readCount(row, columns.complex, 'the Complex ID', 1_000_000),
	name: readText(row, columns.name, 'the Stop Name'),
	borough: row.text(columns.borough) || null,
	routes: row.text(columns.routes),
	...readPosition(row, columns),
});

const booth = {unit: ['Remote'], booth: ['Booth']};
const stop = {station: ['Station'], lineName: ['Line Name']};
const division = {division: ['Division']};
const geocodedColumns = {unit: 0, booth: 1, station: 2, lineName: 3, division: 4, latitude: 5, longitude: 6};

const isGeocoded = (cells: string[]): boolean =>
	/^R\d{3}$/.test(cells[0]) && Math.abs(parseDecimal(cells[5] ?? '') - 40.7) < 1;

/** The list of booths comes last, because the others have all of its columns. */
export const nycSources: Source[] = [
	nycTurnstile,
	lookup(
		'nyc-complexes',
		{
			title: "New York's lookup of station complexes",
			required: {...booth, complex: ['complex_id']},
			optional: {...stop, ...division},
		},
		readComplex,
	),
	{
		...lookup(
			'nyc-coordinates',
			{
				title: "New York's booth coordinates",
				required: {...booth, latitude: ['latitude', 'lat'], longitude: ['longitude', 'lon', 'lng']},
				optional: {...stop, ...division},
			},
			readCoordinates,
		),
		recogniseByPosition: document =>
			readerFor(findHeadless(document, isGeocoded, {columns: geocodedColumns, width: 7}), readCoordinates),
	},
	lookup(
		'nyc-stations',
		{
			title: "the MTA's list of stations",
			required: {
				id: ['GTFS Stop ID'],
				complex: ['Complex ID'],
				name: ['Stop Name'],
				latitude: ['GTFS Latitude'],
				longitude: ['GTFS Longitude'],
			},
			optional: {borough: ['Borough'], routes: ['Daytime Routes']},
		},
		readStation,
	),
	lookup(
		'nyc-booths',
		{title: "the MTA's list of booths", required: {...booth, ...stop}, optional: division},
		readBooth,
	),
];
