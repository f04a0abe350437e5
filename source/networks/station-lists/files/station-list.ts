import {group} from 'd3-array';
import type {Document} from '../../../input/document.ts';
import {cellOf} from '../../../input/json-scanner.ts';
import {districtsOf} from '../../../input/korean-address.ts';
import {limits} from '../../../input/limits.ts';
import {isOnLand, parseDegrees, parsePair} from '../../../input/positions.ts';
import {readRows} from '../../../input/read-rows.ts';
import {BadRow, cellsOf, emptyCell, ReadLog, runsOn, theStation} from '../../../input/row.ts';
import type {OpenSource, ReadOptions} from '../../../input/source.ts';
import {type Table, widthOf} from '../../../input/table.ts';
import {tooLongAList, whoseStations} from '../../../input/whose-stations.ts';
import {msg} from '../../../language/messages.ts';
import {Refusal} from '../../../model/errors.ts';
import type {Position} from '../../../model/filters.ts';
import {lineKey} from '../../../model/names.ts';
import {kindFor} from '../../../model/network.ts';
import {remembered} from '../../../model/remembered.ts';
import type {ListEntry} from '../../../model/station-list.ts';
import {type Columns, findColumns, saysLongitudeFirst} from './columns.ts';
import {lineReader} from './lines.ts';

interface List {
	table: Table<string>;
	header: string[];
	columns: Columns;
}

function findInRecords(document: Document, options: ReadOptions): List | undefined {
	const records = document.headRecords.map(({value}) => value as Record<string, unknown>);
	const header = [...new Set(records.flatMap(Object.keys))];
	const columns = findColumns(
		header,
		records.map(record => header.map(key => cellOf(record[key]))),
		options,
	);
	const spec = {title: '', required: Object.fromEntries(header.map(key => [`column ${key}`, [key]]))};
	return columns && {header, columns, table: {document, spec, columns: {}, headerLine: 0}};
}

function findInRows(document: Document, options: ReadOptions): List | undefined {
	const {headRows} = document;
	for (const [index, {line, cells}] of headRows.entries()) {
		const columns = findColumns(
			cells,
			headRows.slice(index + 1).map(row => row.cells),
			options,
		);
		if (!columns) continue;
		// With --columns by number, there need be no header.
		const hasHeader = !/^\W*\d/.test(cells[columns.latitude]) && !parsePair(cells[columns.latitude]);
		const header = hasHeader ? cells : cells.map((_, at) => String(at + 1));
		return {
			header,
			columns,
			table: {
				document,
				columns: {},
				headerLine: hasHeader ? line : line - 1,
				width: hasHeader ? widthOf(cells) : undefined,
			},
		};
	}
	return undefined;
}

const swapped = ({latitude, longitude}: Position): Position => ({latitude: longitude, longitude: latitude});

/** Its rows that name a station, each with the position that it gives. It stops once there are too many for a list. */
async function readList({table, header, columns}: List, log: ReadLog): Promise<Map<string[], Position | undefined>> {
	const rows = new Map<string[], Position | undefined>();
	const {latitude, longitude, names, ids, lines, area} = columns;
	const isLongitudeFirst = saysLongitudeFirst(header[latitude]);
	const reading = readRows(table, log, row => {
		const cells = cellsOf(row).map(cell => cell.replace(/\s+/g, ' '));
		const texts = [row.text(latitude), row.text(longitude)];
		if (![...names, ...ids].some(index => cells[index])) throw new BadRow(emptyCell(theStation));
		if ([...names, ...ids, ...lines, area].some(index => row.text(index).length > limits.quotedCharacters))
			throw new BadRow(runsOn(theStation));
		const position =
			latitude === longitude
				? parsePair(texts[0], isLongitudeFirst)
				: {latitude: parseDegrees(texts[0]), longitude: parseDegrees(texts[1])};
		const isNone = texts.some(text => /^(-|n\/?a|null|nan)?$/i.test(text)) || position?.latitude === 0;
		if (!isNone && (!position || Number.isNaN(position.latitude + position.longitude)))
			throw new BadRow(msg('"{text}" is not a position', {text: [...new Set(texts)].join(', ')}));
		rows.set(cells, isNone ? undefined : position);
	});
	for await (const _ of reading) if (log.read > limits.listedStations) break;
	return rows;
}

/** Turns round the positions that can only be the wrong way round, and drops those that are nowhere. */
function mendPositions(entries: ListEntry[], log: ReadLog): void {
	const placed = entries.filter((entry): entry is ListEntry & {position: Position} => entry.position !== undefined);
	const amiss = placed.filter(({position}) => !isOnLand(position));
	const lost = amiss.filter(({position}) => !isOnLand(swapped(position)));
	if (lost.length > placed.length / 2)
		throw new Refusal(
			msg('its positions, such as {text}, are not degrees of latitude and longitude.', {
				text: Object.values(lost[0].position).join(', '),
			}),
			msg('If they are metres on a map grid, export the list again in WGS 84 (EPSG:4326).'),
		);
	const isAllSwapped = amiss.length - lost.length > placed.length / 2;
	for (const entry of isAllSwapped ? placed : amiss) entry.position = swapped(entry.position);
	if (amiss.length > lost.length)
		log.note(
			msg(
				'Latitude and longitude are swapped in {count, plural, one {# row} other {# rows}}, and were read the other way round.',
				{
					count: (isAllSwapped ? placed : amiss).length - lost.length,
				},
			),
		);
	const unplaced: ListEntry[] = entries.filter(({position}) => !position || !isOnLand(position));
	for (const entry of unplaced) entry.position = undefined;
	if (unplaced.length > 0)
		log.note(
			msg('It gives no usable position for {names, list, 4}.', {
				names: unplaced.map(({name, ids}) => name || Object.values(ids).flat()[0]),
			}),
		);
}

function entriesOf({header, columns}: List, rows: Map<string[], Position | undefined>, log: ReadLog): ListEntry[] {
	const all = [...rows.keys()];
	const linesOf = lineReader(header, all, columns);
	// "RED" and "Red Line" are one line, under its first spelling.
	const spelled = remembered((_key: string, line: string) => line);
	const entries = all.map((row): ListEntry => {
		const [name = '', ...others] = columns.names.map(index => row[index] ?? '');
		const isName = (text = ''): boolean => /[\p{L}\p{N}]/u.test(text);
		return {
			name,
			otherNames: others.filter(isName),
			english: isName(row[columns.english]) ? row[columns.english] : undefined,
			ids: Object.fromEntries(
				columns.ids.map(index => [header[index], row[index]?.split(/\s*[;|]\s*/).filter(Boolean) ?? []]),
			),
			routes: [...new Set(linesOf(row).map(line => spelled(lineKey(line), line)))],
			position: rows.get(row),
			areas: row[columns.area] ? {districts: row[columns.area]} : undefined,
			owner: row[columns.owner] || undefined,
		};
	});
	mendPositions(entries, log);
	if (columns.area >= 0 || columns.address < 0) return entries;
	// Each operator has its own city, whose districts are told apart.
	for (const own of group(entries.keys(), index => entries[index].owner).values()) {
		const districts = districtsOf(
			own.map(index => ({address: all[index][columns.address] ?? '', position: entries[index].position})),
		);
		for (const [at, district] of districts.entries()) if (district) entries[own[at]].areas = {districts: district};
	}
	return entries;
}

/** A table that names the same few stations again and again is a log of something. */
const mostRowsForStation = 30;

export const stationListSource: OpenSource = {
	async recognise(document, options) {
		const list = (document.format === 'json' ? findInRecords : findInRows)(document, options);
		if (!list) return undefined;
		const own = new ReadLog();
		const rows = await readList(list, own);
		const {header, columns} = list;
		const naming = columns.names[0] ?? columns.ids[0];
		if (rows.size > mostRowsForStation * new Set([...rows.keys()].map(row => row[naming])).size) return undefined;
		if (own.read > limits.listedStations) throw tooLongAList();
		const entries = entriesOf(list, rows, own);
		const lines = [...new Set(entries.flatMap(({routes}) => routes))];
		own.note(
			msg('Read as a list of stations, named by "{name}" and placed by {position, list}.', {
				name: header[naming],
				position: [...new Set([columns.latitude, columns.longitude])].map(index => `"${header[index]}"`),
			}),
		);
		if (lines.length > 0 && columns.lines.length === 0)
			own.note(msg('Its true-or-false columns give the lines {lines, list, 12}.', {lines}));
		return {
			kind: kindFor(whoseStations(entries, options), 'stations'),
			servesMany: true,
			async *reader(log) {
				Object.assign(log, own);
				yield entries;
			},
		};
	},
};
