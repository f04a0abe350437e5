// A table of two columns, a station and its group. Much else has two columns, so it must show itself to be one.

import {basename} from 'node:path';
import {group} from 'd3-array';
import {type Document, type HeadRow, UnknownFile} from '../../../input/document.ts';
import {limits} from '../../../input/limits.ts';
import {isTotalLabel, readRows} from '../../../input/read-rows.ts';
import {cellsOf, emptyCell, ReadLog, theStation} from '../../../input/row.ts';
import type {KnownNetwork, OpenSource, Reader, ReadOptions} from '../../../input/source.ts';
import {whoseFile} from '../../../input/whose.ts';
import {tooLongAList} from '../../../input/whose-stations.ts';
import {msg} from '../../../language/messages.ts';
import {codeKey, type ListedArea} from '../../../model/areas.ts';
import {Refusal} from '../../../model/errors.ts';
import {nameKey, stationKeys, withoutBrackets} from '../../../model/names.ts';
import {kindFor, type Network} from '../../../model/network.ts';

const stationHeader =
	/^((station|stop|complex|stationcomplex)s?(name|id|code|number|no)?|(지하철|전철)?역사?(명|이름|번호|코드|id)?|(nombre|nome|nom)?(de|da)?(la)?(estaci[oó]n|esta[cç][aã]o|gare|station)|bahnhof|haltestelle|(車|车)?[站駅](名|點|点|名稱|名称)?)$/;
/** These name a station only where the other column is plainly one of areas. */
const vagueHeader = /^(name|id|code|이름|명칭)$/;
const areaHeader =
	/area|group|district|borough|neighbou?rhood|zone|region|^wards?$|quart|bezirk|gruppe|grupo|zona|barrio|bairro|지역|구역|권역|그룹|자치구|상권|^[구동]$|[区區]|グループ|エリア/;

/** The two columns that a table fills, with its rows, or more than any list has. Undefined for any other table. */
async function readPairs(document: Document): Promise<HeadRow[] | undefined> {
	const filled = (cells: string[]): number[] => cells.flatMap((cell, index) => (cell ? index : []));
	const head = document.headRows.map(({cells}) => filled(cells));
	const [pairs, wider] = [head.filter(own => own.length === 2), head.filter(own => own.length > 2)];
	if (pairs.length <= wider.length * 4) return undefined;
	const pair = pairs[pairs.length - 1];
	const rows: HeadRow[] = [];
	const table = {document, columns: {}, headerLine: 0};
	for await (const _ of readRows(table, new ReadLog(), row => {
		const cells = cellsOf(row);
		const extra = cells.filter((cell, index) => cell && !pair.includes(index));
		if (cells.some(Boolean)) rows.push({line: row.line, cells: [...pair.map(index => cells[index] ?? ''), ...extra]});
	}))
		if (rows.length > 2 * limits.listedStations) break;
	return rows;
}

const keysOf = ({cells}: HeadRow): string[] => cells.slice(0, 2).map(cell => nameKey(withoutBrackets(cell)));
const distinctIn = (rows: HeadRow[], column: number): number => new Set(rows.map(({cells}) => cells[column])).size;

/** The column of stations, if a row is a header that names it. */
function headedColumn(row: HeadRow): number | undefined {
	const keys = keysOf(row);
	return [0, 1].find(
		index =>
			!stationHeader.test(keys[1 - index]) &&
			(stationHeader.test(keys[index]) || (vagueHeader.test(keys[index]) && areaHeader.test(keys[1 - index]))),
	);
}

/** The column of stations, if `--columns` names either. */
function toldColumn(row: HeadRow, {columns = []}: ReadOptions): number | undefined {
	return [0, 1].find(index =>
		columns.some(([role, typed]) => {
			const own = role === 'area' ? 1 - index : index;
			const isIt = typed === String(own + 1) || nameKey(typed) === nameKey(row.cells[own]);
			return isIt && ['station', 'id', 'area'].includes(role);
		}),
	);
}

/** Whether a network has the station that a cell names. */
function knower({names, codes}: KnownNetwork, takesIds: boolean): (cell: string) => boolean {
	const keys = new Set(names.flatMap(name => [name, withoutBrackets(name)].map(nameKey)));
	const ids = new Set(takesIds ? codes.map(codeKey) : []);
	return cell => ids.has(codeKey(cell)) || stationKeys(cell).some(key => keys.has(key));
}

/** Names of groups repeat, and are words or small numbers. Counts, dates and translations are not so. */
function looksLikeGroups(cells: string[], isSaid: boolean, isNamed: boolean): boolean {
	const share = new Set(cells).size / cells.length;
	const numbers = cells.filter(cell => !/\p{L}/u.test(cell));
	const areSmall = numbers.every(cell => /^\d\d?$/.test(cell));
	if (numbers.length > cells.length / 2) return isSaid ? areSmall || share <= 0.75 : areSmall && share <= 0.5;
	return isSaid || share <= 0.75 || (isNamed && (share < 0.95 || cells.length <= 10));
}

interface List {
	header?: HeadRow;
	rows: HeadRow[];
	/** 0 or 1. */
	station: number;
	/** Undefined where only its stations can tell. */
	network?: Network;
}

function workOut(all: HeadRow[], options: ReadOptions): List | undefined {
	const {networks = [], isNamed = false} = options;
	// Titles fill one cell.
	const [first, ...body] = all.slice(all.findIndex(({cells}) => cells[0] && cells[1]));
	const [told, headed] = [toldColumn(first, options), headedColumn(first)];
	// Any column of small numbers is some network's ids.
	const candidates = networks
		.filter(({id, names}) => names.length > 0 && id === (options.network ?? id))
		.map(each => ({id: each.id, knows: knower(each, isNamed || headed !== undefined)}));
	const ownersOf = (column: number): typeof candidates => {
		const cells = [...new Set((body.length > 0 ? body : [first]).map(({cells}) => cells[column]))];
		return candidates.filter(({knows}) => cells.filter(knows).length > cells.length / 2);
	};
	// Translations and former names are not known here, so a file that was named is left for the store to match.
	const given = options.network ?? (isNamed && candidates.length === 1 ? candidates[0].id : undefined);
	// Groups may be named after stations, but it is the stations that do not repeat.
	const [varied, other] = distinctIn(all, 1) > distinctIn(all, 0) ? [1, 0] : [0, 1];
	const isTakenOnTrust = isNamed && given !== undefined && distinctIn(all, other) <= 0.75 * distinctIn(all, varied);
	const matched = [varied, other].find(column => ownersOf(column).length > 0);
	const station = told ?? headed ?? matched ?? (isTakenOnTrust ? varied : undefined);
	if (station === undefined) return undefined;

	const [area, owners] = [1 - station, ownersOf(station)];
	const isData =
		body.some(({cells}) => cells[area] === first.cells[area]) || owners.some(({knows}) => knows(first.cells[station]));
	const namesAreas = areaHeader.test(keysOf(first)[area]);
	const hasHeader = headed !== undefined || (!isData && (owners.length > 0 || namesAreas));
	const rows = hasHeader ? body : [first, ...body];
	const groups = rows.map(({cells}) => cells[area]).filter(Boolean);
	const isSaid = told !== undefined || (hasHeader && namesAreas);
	// Stations that come again and again are a log.
	if (distinctIn(rows, station) <= rows.length / 3 || !looksLikeGroups(groups, isSaid, isNamed)) return undefined;
	return {header: hasHeader ? first : undefined, rows, station, network: owners.length === 1 ? owners[0].id : given};
}

function checkRepeats(entries: Array<ListedArea & {line: number}>): void {
	for (const [first, ...rest] of group(entries, ({station}) => nameKey(station)).values()) {
		const other = rest.find(({area}) => area !== first.area);
		if (!other) continue;
		throw new Refusal(
			msg('{station} is in two groups: {area} on line {line}, and {otherArea} on line {otherLine}.', {
				...first,
				otherArea: other.area,
				otherLine: other.line,
			}),
			msg(
				'Keep one row, so that its riders count once. Two stations of one name need their ids, or the names that --ranking shows.',
			),
		);
	}
}

function readerOf(name: string, {header, rows, station: column}: List): Reader<ListedArea[]> {
	return async function* (log) {
		if (header && headedColumn(header) === undefined)
			log.note(msg('Line {line} was taken for its header.', {line: header.line}));
		const entries: Array<ListedArea & {line: number}> = [];
		// North and north are one group, under its first spelling.
		const spellings = new Map<string, string>();
		for (const {line, cells} of rows) {
			const [station, typed] = [cells[column], cells[1 - column].replace(/\s+/g, ' ')];
			if (cells.join() === header?.cells.join() || isTotalLabel(station)) continue;
			log.read++;
			const problem =
				(cells.length > 2 && msg('it has more than two cells')) ||
				(station === '' && emptyCell(theStation)) ||
				(typed === '' && emptyCell(msg('the area'))) ||
				((station + typed).length > limits.quotedCharacters &&
					msg('the station or area runs on: a quote may be missing'));
			if (problem) {
				log.reject(line, problem, cells.join());
				continue;
			}
			const key = typed.normalize('NFKC').toLowerCase().replace(/\.$/, '');
			const area = spellings.get(key) ?? typed;
			spellings.set(key, area);
			entries.push({line, name, station, area});
		}
		checkRepeats(entries);
		yield [...new Map(entries.map(({line: _, ...entry}) => [nameKey(entry.station), entry])).values()];
	};
}

export const areaListSource: OpenSource = {
	async recognise(document, options) {
		const pairs = await readPairs(document);
		if (!pairs) return undefined;
		const list = workOut(pairs, options);
		if (!list) {
			if (!options.isNamed || !options.network) return undefined;
			throw new UnknownFile(
				msg('it has two columns, but does not show itself to be a list of stations and their areas.'),
				msg('If it is one, give it the header "station,area".'),
			);
		}
		const {header, rows, station} = list;
		if (rows.length > limits.listedStations) throw tooLongAList();
		const network =
			list.network ??
			whoseFile(
				rows.map(({cells}) => cells[station]),
				options,
			);
		const name = header?.cells[1 - station] ?? basename(document.path).replace(/(\.\w{1,4})+$/, '');
		return {
			kind: kindFor(network, 'areas'),
			reader: readerOf(nameKey(name) ? name.normalize('NFC').slice(0, limits.quotedCharacters) : 'groups', list),
		};
	},
};
