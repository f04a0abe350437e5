import type {CountColumn} from '../../../input/count-table/read-counts.ts';
import {parseDate} from '../../../input/dates.ts';
import type {Document} from '../../../input/document.ts';
import {limits} from '../../../input/limits.ts';
import {parseWhole} from '../../../input/numbers.ts';
import {matchHeader, type Table, type TableSpec, widthOf} from '../../../input/table.ts';
import {isLost} from './belonging.ts';
import {findLine} from './locate.ts';

type Columns = Record<CountColumn, number>;

const isSeoulLine = (text: string): boolean => findLine(text) !== undefined || isLost(text);
const isDate = (text: string): boolean => (parseDate(text, 'dmy') ?? parseDate(text, 'mdy')) !== undefined;
const isCount = (text: string): boolean => parseWhole(text) <= limits.riders;

/** The columns of a row that can only be a date, a Seoul line, a station and two counts. */
function columnsOf(cells: string[]): Columns | undefined {
	// A copy that went through pandas starts with a row number.
	const date = [0, 1].find(index => isDate(cells[index] ?? '') && isSeoulLine(cells[index + 1] ?? ''));
	if (date === undefined) return undefined;
	const gate = /^\d+$/.test(cells[date + 2] ?? '') ? date + 2 : -1;
	const station = gate < 0 ? date + 2 : date + 3;
	const [boardings = '', alightings = '', ...rest] = cells.slice(station + 1, widthOf(cells));
	const hasName = /[가-힣]/.test(cells[station] ?? '') || isLost(cells[station] ?? '');
	if (!hasName || !isCount(boardings) || !isCount(alightings)) return undefined;
	// A third count would leave doubt about which two are meant.
	if (rest.length > 1 || (rest.length === 1 && (!isDate(rest[0]) || isCount(rest[0])))) return undefined;
	const registered = rest.length > 0 ? station + 3 : -1;
	return {
		time: date,
		line: date + 1,
		gate,
		station,
		count0: station + 1,
		count1: station + 2,
		registered,
	} as Partial<Columns> as Columns;
}

/** Whether what can be made of a header speaks against the usual order. */
function contradicts(spec: TableSpec<CountColumn>, header: string[], columns: Columns): boolean {
	const named = Object.entries(matchHeader(spec, header).columns) as Array<[CountColumn, number]>;
	return (
		named.some(([name, index]) => index >= 0 && index !== columns[name]) ||
		/하차|alight|exit|off|out|total|합/i.test(header[columns.count0]?.replace(/.*(승차|board).*/i, '') ?? '')
	);
}

/** For headers that were renamed, translated or removed. */
export function byPosition(document: Document, spec: TableSpec<CountColumn>): Table<CountColumn> | undefined {
	const {headRows} = document;
	const layouts = headRows.map(row => columnsOf(row.cells));
	const columns = layouts.find(Boolean);
	if (!columns) return undefined;
	// A first row with a bad value is still data, to be rejected with its reason.
	const first = headRows.findIndex(
		({cells}) => isDate(cells[columns.time] ?? '') || isCount(cells[columns.count0] ?? ''),
	);
	const agreeing = layouts.filter(layout => JSON.stringify(layout) === JSON.stringify(columns));
	const header = headRows[first - 1];
	if (agreeing.length < (headRows.length - first) * 0.6 || (header && contradicts(spec, header.cells, columns)))
		return undefined;
	return {document, columns, headerLine: header?.line ?? 0, width: Math.max(...Object.values(columns)) + 1};
}
