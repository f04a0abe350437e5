// A table as it lies, before any column has a role: where its header is, and what values each column holds.

import {greatest, groups, range} from 'd3-array';
import {dateOrders, parseDate, parseMonth, shortYearMonths} from '../../../input/dates.ts';
import type {Document, HeadRow} from '../../../input/document.ts';
import {cellOf} from '../../../input/json-scanner.ts';
import {limits} from '../../../input/limits.ts';
import {readRows} from '../../../input/read-rows.ts';
import {BadRow, ReadLog, type Row} from '../../../input/row.ts';
import {stack, type Table, widthOf} from '../../../input/table.ts';
import {splitStamp} from '../../../input/times.ts';
import {Refusal} from '../../../model/errors.ts';
import {nameKey} from '../../../model/names.ts';
import {type Heading, readHeading} from './heading.ts';
import {type Sign, withheld} from './vocabulary.ts';

export interface Column extends Heading {
	index: number;
	/** Empty where there is none. */
	header: string;
	/** How many rows have each text, for as many texts as there was room. */
	values: Map<string, number>;
	holds: 'numbers' | 'text' | 'nothing';
}

export interface Sheet {
	document: Document;
	/** The first and last line of the header, with its row of units. */
	headerLines: [first: number, last: number];
	/** What stands around the header: titles, captions and units. */
	title: string;
	columns: Column[];
	/** The first rows, and others from all over the file, in its order. */
	rows: string[][];
}

export const isNumber = (text: string): boolean => /^[-+−(]?\d[\d.,'’\s]*(e[-+]?\d+)?\)? ?[%KM명人]?$/i.test(text);

/** What a text is as a time. Only under a header that says so can 45292, 202401 or 01-24 be one. */
export function timeIn(text: string, isNamed = false): 'day' | 'month' | undefined {
	if (!isNamed && /^(\d{1,7}([.,]\d+)?|\d\d?[-/]\d\d?|\d+([,.\s'’]\d{3})+)$/.test(text)) return undefined;
	const [date] = splitStamp(text);
	if (dateOrders.some(order => parseDate(date, order) !== undefined)) return 'day';
	return parseMonth(date) !== undefined || shortYearMonths(date).length > 0 ? 'month' : undefined;
}

const isPlainlyTime = (text: string): boolean => timeIn(text) !== undefined;

/** The part of a column's given values, by rows, that pass a test. The first few hundred speak for all. */
export function shareOf({values}: Pick<Column, 'values'>, test: (text: string) => unknown): number {
	let [passed, all, tried] = [0, 0, 0];
	for (const [text, rows] of values) {
		if (withheld.test(text)) continue;
		all += rows;
		if (test(text)) passed += rows;
		if (++tried === 400) break;
	}
	return passed / (all || 1);
}

function holdingOf(column: Pick<Column, 'values'>): Column['holds'] {
	if (shareOf(column, () => true) > 0) return shareOf(column, isNumber) >= 0.5 ? 'numbers' : 'text';
	return [...column.values.keys()].some(text => /\d/.test(text)) ? 'numbers' : 'nothing';
}

function columnsOf(headers: string[], rows: string[][]): Column[] {
	return headers.map((header, index) => {
		const values = new Map(groups(rows, row => row[index] ?? '').map(([text, own]) => [text, own.length]));
		return {...readHeading(header), index, header, values, holds: holdingOf({values})};
	});
}

const labelSigns: Sign[] = ['station', 'name', 'id', 'date', 'year', 'month', 'day'];

const filled = (cells: string[]): number => cells.filter(Boolean).length;

/** The first row that looks like the later ones. */
function firstDataRow(rows: HeadRow[], width: number): number {
	const full = rows.filter(({cells}) => filled(cells) >= Math.max(2, width / 4)).map(row => row.cells);
	const later = columnsOf(new Array(width).fill(''), full.slice(Math.floor(full.length / 2)));
	const times = later.filter(column => shareOf(column, isPlainlyTime) >= 0.5);
	const numbers = later.filter(column => column.holds === 'numbers' && !times.includes(column));
	const texts = later.filter(column => column.holds === 'text');
	const namesRole = (text: string): boolean => {
		const {signs, hasRest, number} = readHeading(text);
		return signs.size > 0 && !hasRest && !number && [...signs].every(sign => labelSigns.includes(sign));
	};
	// A header's hours or dates may be bare numbers.
	const named = rows.findIndex(({cells}) => filled(cells) > Math.max(1, width / 2) && cells.some(namesRole));
	return rows.findIndex(({cells}, place) => {
		if (filled(cells) < 2 || (place < named && filled(cells) <= width / 2)) return false;
		const at = ({index}: Column): string => cells[index] ?? '';
		const counts = numbers.map(at).filter(Boolean);
		const hasCounts = counts.filter(text => isNumber(text) || withheld.test(text)).length * 2 > counts.length;
		// A first row with one bad cell is still a row, to be rejected with its reason.
		if (times.map(at).some(isPlainlyTime)) return hasCounts || filled(cells) >= Math.max(3, width * 0.75);
		const labels = [...new Set([...times, ...texts])];
		const hasLabels = labels.length === 0 || filled(labels.map(at)) * 2 >= labels.length;
		return hasCounts && hasLabels && place !== named;
	});
}

/** Whether a header needs the row above it: it has gaps or repeats, or that row says what its columns count. */
function isLowerHalf(above: string[], below: string[], width: number): boolean {
	if (filled(above.slice(1)) === 0) return false;
	const hasGap = range(width).some(index => above[index] && !below[index]);
	return hasGap || new Set(below.filter(Boolean)).size < filled(below);
}

/** Such as `(persons)` or a dash under each count. */
const isUnits = (cells: string[]): boolean =>
	cells.every(text => /^(|-|[([（].*[)\]）]|명|人|persons|people)$/i.test(text));

function csvHead(document: Document): Sheet | undefined {
	// Files that were joined repeat the header, perhaps in another order.
	const spelled = document.headRows.map(({cells}) =>
		cells.some(isNumber) || filled(cells) < 2 ? '' : cells.toSorted().join(),
	);
	const again = spelled.findIndex((text, index) => text && spelled.indexOf(text) < index - 1);
	const headRows = document.headRows.slice(0, again < 0 ? undefined : again);
	const widths = headRows.map(({cells}) => widthOf(cells)).filter(width => width > 1);
	const usual =
		greatest(
			groups(widths, width => width),
			([width, own]) => own.length + width / 1e4,
		)?.[0] ?? 0;
	const first = firstDataRow(headRows, usual);
	if (first < 0) return undefined;
	const above = headRows.slice(0, first);
	// A title has one or two cells, and a caption may stand between the header and the rows.
	const at = above.findLastIndex(({cells}) => filled(cells) >= Math.max(2, usual / 4) && !isUnits(cells));
	const [upper, lower = []] = [above[at - 1]?.cells, above[at]?.cells];
	const isStacked = upper && isLowerHalf(upper, lower, usual);
	const headers = isStacked ? stack(upper, lower).map(cell => cell.trim()) : lower;
	const [top, last] = [isStacked ? at - 1 : at, above.at(-1)?.line ?? 0];
	// Some rows may end in empty cells, and a last column may have no name.
	const width = Math.max(widthOf(headers), usual);
	const rows = headRows.slice(first).map(({cells}) => range(width).map(index => cells[index] ?? ''));
	return {
		document,
		headerLines: [above[top]?.line ?? last, last],
		title: above
			.flatMap(({cells}, index) => (index < top || index > at ? cells : []))
			.join(' ')
			.trim(),
		columns: columnsOf(
			range(width).map(index => headers[index] ?? ''),
			rows,
		),
		rows,
	};
}

function jsonHead(document: Document): Sheet | undefined {
	// The last is surely a record, where a reply begins with a list of its fields.
	const last = Object.keys(document.headRecords.at(-1)?.value ?? {});
	const records = document.headRecords
		.map(({value}) => value)
		.filter(value => last.filter(key => key in value).length * 2 > last.length);
	const keys = groups(records.flatMap(Object.keys), nameKey)
		.map(([, [key]]) => key)
		.slice(0, limits.columns);
	const rows = records.map(value => keys.map(key => cellOf(value[key])));
	return keys.length > 1 ? {document, headerLines: [0, 0], title: '', columns: columnsOf(keys, rows), rows} : undefined;
}

/** As far as the start of the file shows it. Undefined where no row has numbers. */
export const headOf = (document: Document): Sheet | undefined =>
	document.format === 'json' ? jsonHead(document) : csvHead(document);

/** The table that has these columns under these names. */
export function tableOf<Name extends string>(sheet: Sheet, named: Array<[Name, Column]>): Table<Name> {
	const {
		document,
		headerLines: [firstHeaderLine, headerLine],
	} = sheet;
	const columns = Object.fromEntries(named.map(([name, {index}]) => [name, index])) as Record<Name, number>;
	// A record's fields are put in the order of the spec.
	const isJson = document.format === 'json';
	const wanted = isJson ? sheet.columns.map(column => [`field${column.index}`, column] as const) : named;
	const required = Object.fromEntries(wanted.flatMap(([name, {header}]) => (header ? [[name, [header]]] : [])));
	const spec = Object.keys(required).length > 0 ? {title: document.path, required} : undefined;
	return {
		document,
		firstHeaderLine,
		headerLine,
		columns,
		spec: spec as Table<Name>['spec'],
		width: isJson ? undefined : sheet.columns.length,
	};
}

/** Keeps the first rows, and of the others ever fewer, spread evenly and at no fixed stride. */
class Sample {
	#kept: Array<{rank: number; cells: string[]}> = [];
	#seen = 0;
	#below = 2 ** 32;

	constructor(readonly size: number) {}

	offer(cells: () => string[]): void {
		const rank = this.#seen++ < this.size / 4 ? 0 : Math.imul(this.#seen, 0x9e3779b1) >>> 0;
		if (rank >= this.#below || this.#kept.push({rank, cells: cells()}) < this.size) return;
		this.#below /= 2;
		this.#kept = this.#kept.filter(each => each.rank < this.#below);
	}

	get rows(): string[][] {
		return this.#kept.map(each => each.cells);
	}
}

/** Reads all the file, because the start of a sorted one shows one station, one direction or no day after the 12th. */
export async function survey(head: Sheet): Promise<Sheet> {
	const isCount = (column: Column): boolean => column.holds !== 'text' && shareOf(column, isPlainlyTime) < 0.5;
	const roomy = head.columns.filter(column => !isCount(column)).length;
	const room = head.columns.map(column =>
		isCount(column) ? 400 : Math.min(2 * limits.stopsInFile, limits.surveyedCells / roomy),
	);
	const values = head.columns.map(() => new Map<string, number>());
	const table = tableOf(
		head,
		head.columns.map(column => [String(column.index), column]),
	);
	const headers = new Set(head.columns.flatMap(({header}) => (isNumber(header) ? [] : header || [])));
	const sample = new Sample(Math.min(8000, limits.surveyedCells / head.columns.length));
	const longest = limits.quotedCharacters;
	const onRow = (row: Row): void => {
		const cell = (index: number): string => row.text(table.columns[index]).slice(0, longest);
		const isHeader = headers.has(cell(0)) && headers.has(cell(1));
		if (isHeader || (cell(0) === '' && values.every((_, index) => cell(index) === ''))) throw new BadRow('');
		for (let index = 0; index < values.length; index++) {
			if (values[index].size >= room[index]) continue;
			const text = cell(index);
			values[index].set(text, (values[index].get(text) ?? 0) + 1);
		}
		sample.offer(() => values.map((_, index) => cell(index)));
	};
	try {
		for await (const _ of readRows(table, new ReadLog(), onRow));
	} catch (error) {
		// If it is a table of counts, reading them meets the same fault.
		if (!(error instanceof Refusal)) throw error;
	}
	if (sample.rows.length === 0) return head;
	const columns = head.columns.map((column, index) => ({
		...column,
		values: values[index],
		holds: holdingOf({values: values[index]}),
	}));
	return {...head, columns, rows: sample.rows};
}
