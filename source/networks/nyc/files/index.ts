import {parseDecimal, readCount, readFlag} from '../../../input/numbers.ts';
import {readRows} from '../../../input/read-rows.ts';
import {BadRow, emptyCell, type ReadLog, type Row} from '../../../input/row.ts';
import type {Reader, Source} from '../../../input/source.ts';
import {findTable, type Table, type TableSpec} from '../../../input/table.ts';
import type {Wording} from '../../../language/messages.ts';
import {msg} from '../../../language/messages.ts';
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

const labels = {
	unit: msg('the unit##of turnstiles'),
	booth: msg('the booth'),
	complex: msg('the complex'),
	stopId: msg('the GTFS Stop ID'),
	complexId: msg('the Complex ID'),
	stopName: msg('the Stop Name'),
};

function readText(row: Row, column: number, label: Wording): string {
	const text = row.text(column);
	if (text === '') throw new BadRow(emptyCell(label), text);
	return text;
}

const isMissing = (text: string): boolean => /^(|null|nan?|n\/a)$/i.test(text);

function readBooth(row: Row, columns: Columns): LookupRow {
	const unit = readText(row, columns.unit, labels.unit).toUpperCase();
	if (!/^[A-Z]+\d+[A-Z]?$/.test(unit))
		throw new BadRow(msg('the unit "{unit}" is not a code such as R051', {unit}), unit);
	return {
		unit,
		booth: readText(row, columns.booth, labels.booth).toUpperCase(),
		station: row.text(columns.station) || null,
		routes: routesOf(row.text(columns.lineName), row.text(columns.division)),
	};
}

function readPosition(row: Row, columns: Columns): LookupRow {
	const texts = [row.text(columns.latitude), row.text(columns.longitude)];
	if (texts.every(isMissing)) return {latitude: null, longitude: null};
	const [latitude, longitude] = texts.map(parseDecimal);
	if (Math.abs(latitude - 40.7) < 1 && Math.abs(longitude + 74) < 1) return {latitude, longitude};
	throw new BadRow(
		msg('latitude "{latitude}" and longitude "{longitude}" are not in New York', {
			latitude: texts[0],
			longitude: texts[1],
		}),
		texts[1],
	);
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
	const given = readCount(row, columns.complex, labels.complex, 1_000_000);
	const corrected = misplaced.get(`${booth.unit} ${given}`);
	if (corrected)
		log.note(
			msg('Unit {unit} ({station}) was moved from complex {given} to its own, {corrected}.', {
				unit: String(booth.unit),
				station: booth.station ?? '',
				given,
				corrected,
			}),
		);
	return {...booth, complex_id: corrected ?? given};
}

const readCoordinates: ReadRow = (row, columns) => ({...readBooth(row, columns), ...readPosition(row, columns)});

const readStation: ReadRow = (row, columns) => ({
	gtfs_id: readText(row, columns.id, labels.stopId),
	complex_id: readCount(row, columns.complex, labels.complexId, 1_000_000),
	name: readText(row, columns.name, labels.stopName),
	borough: row.text(columns.borough) || null,
	is_in_zone: readFlag(row, columns.zone, 'CBD'),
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
			title: msg("New York's lookup of station complexes"),
			required: {...booth, complex: ['complex_id']},
			optional: {...stop, ...division},
		},
		readComplex,
	),
	{
		...lookup(
			'nyc-coordinates',
			{
				title: msg("New York's booth coordinates"),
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
			title: msg("the MTA's list of stations"),
			required: {
				id: ['GTFS Stop ID'],
				complex: ['Complex ID'],
				name: ['Stop Name'],
				latitude: ['GTFS Latitude'],
				longitude: ['GTFS Longitude'],
			},
			optional: {borough: ['Borough'], zone: ['CBD'], routes: ['Daytime Routes']},
		},
		readStation,
	),
	lookup(
		'nyc-booths',
		{title: msg("the MTA's list of booths"), required: {...booth, ...stop}, optional: division},
		readBooth,
	),
];
