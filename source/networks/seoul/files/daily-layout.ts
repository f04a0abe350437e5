import {parseDate} from '../../../input/dates.ts';
import type {Document} from '../../../input/document.ts';
import {parseWhole} from '../../../input/numbers.ts';
import {findTable, matchHeader, type Table, type TableSpec, widthOf} from '../../../input/table.ts';
import {mostRiders, revisionColumns, type SharedColumn, stopColumns} from './file-tally.ts';
import {isLost} from './lost-names.ts';

export type DailyColumn = SharedColumn | 'date' | 'boardings' | 'alightings';

const spec: TableSpec<DailyColumn> = {
	title: "Seoul's daily ridership",
	required: {
		date: ['사용일자', '사용일', '날짜', '일자', 'USE_YMD', 'USE_DT', 'use_date', 'date'],
		...stopColumns,
		boardings: [
			'승차총승객수',
			'승차승객수',
			'승차인원',
			'승차',
			'GTON_TNOPE',
			'RIDE_PASGR_NUM',
			'pass_in',
			'boardings',
		],
		alightings: [
			'하차총승객수',
			'하차승객수',
			'하차인원',
			'하차',
			'GTOFF_TNOPE',
			'ALIGHT_PASGR_NUM',
			'pass_out',
			'alightings',
		],
	},
	optional: revisionColumns,
};

const isSeoulLine = (text: string): boolean =>
	/^(0?[1-9]호선|(경[강부원의인춘]|과천|분당|서해|수인|신림|안산|우이신설|일산|장항|중앙)선|공항철도)/.test(text) ||
	isLost(text);
const isDate = (text: string): boolean => (parseDate(text, 'dmy') ?? parseDate(text, 'mdy')) !== undefined;
const isCount = (text: string): boolean => parseWhole(text) <= mostRiders;

export function findNamedLayout(document: Document): Table<DailyColumn> | undefined {
	const table = findTable(document, spec);
	if (!table || document.format === 'json') return table;
	// Any city's file could have columns called date, line and station.
	const header = document.headRows.find(row => row.line === table.headerLine);
	if (header?.cells[table.columns.line]?.toLowerCase() !== 'line') return table;
	return document.headRows.some(({cells}) => isSeoulLine(cells[table.columns.line] ?? '')) ? table : undefined;
}

/** The columns of a row that can only be a date, a Seoul line, a station and two counts. */
function columnsOf(cells: string[]): Record<DailyColumn, number> | undefined {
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
	return {date, line: date + 1, gate, station, boardings: station + 1, alightings: station + 2, registered};
}

/** Whether what can be made of a header speaks against the usual order. */
function contradicts(header: string[], columns: Record<DailyColumn, number>): boolean {
	const named = Object.entries(matchHeader(spec, header).columns) as Array<[DailyColumn, number]>;
	return (
		named.some(([name, index]) => index >= 0 && index !== columns[name]) ||
		/하차|alight|exit|off|out|total|합/i.test(header[columns.boardings]?.replace(/.*(승차|board).*/i, '') ?? '')
	);
}

/** For headers that were renamed, translated or removed. */
export function findPositionalLayout(document: Document): Table<DailyColumn> | undefined {
	const {headRows} = document;
	const layouts = headRows.map(row => columnsOf(row.cells));
	const columns = layouts.find(Boolean);
	if (!columns) return undefined;
	// A first row with a bad value is still data, to be rejected with its reason.
	const first = headRows.findIndex(
		({cells}) => isDate(cells[columns.date] ?? '') || isCount(cells[columns.boardings] ?? ''),
	);
	const agreeing = layouts.filter(layout => JSON.stringify(layout) === JSON.stringify(columns));
	const header = headRows[first - 1];
	if (agreeing.length < (headRows.length - first) * 0.6 || (header && contradicts(header.cells, columns)))
		return undefined;
	return {document, columns, headerLine: header?.line ?? 0, width: Math.max(...Object.values(columns)) + 1};
}
