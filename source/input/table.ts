import type {Wording} from '../language/messages.ts';
import {msg} from '../language/messages.ts';
import {Refusal} from '../model/errors.ts';
import {nameKey, withoutBrackets} from '../model/names.ts';
import {type Document, type HeadRow, UnknownFile, whereToLook} from './document.ts';

/** The columns that a source wants, each with the names that it goes by, most usual first. */
export interface TableSpec<Name extends string> {
	/** For messages: "the station list". */
	title: Wording;
	required: Partial<Record<Name, readonly string[]>>;
	optional?: Partial<Record<Name, readonly string[]>>;
}

/** Where the columns are in a document. A column that it lacks is at -1. */
export interface Table<Name extends string> {
	document: Document;
	/** Changes while the rows are read if the file was joined from parts with different headers. */
	columns: Record<Name, number>;
	/** The last line of the header; 0 where there is none. */
	headerLine: number;
	/** Where it is known, for a header whose dates or hours make it look like data. */
	firstHeaderLine?: number;
	/** The line of the further header that last changed `columns`. */
	laterHeaderLine?: number;
	/** How many cells a row must have. Undefined lets rows differ. */
	width?: number;
	/** Undefined for a table that is read by position. */
	spec?: TableSpec<Name>;
}

const keyedSpecs = new WeakMap<object, Array<[name: string, keys: string[]]>>();

/** Each column with its names as keys, so that case, spaces and punctuation do not matter. */
export function keysOf<Name extends string>(spec: TableSpec<Name>): Array<[Name, string[]]> {
	let keyed = keyedSpecs.get(spec);
	if (!keyed) {
		const columns = Object.entries({...spec.required, ...spec.optional}) as Array<[string, string[]]>;
		keyed = columns.map(([name, aliases]) => [name, aliases.map(nameKey)]);
		keyedSpecs.set(spec, keyed);
	}
	return keyed as Array<[Name, string[]]>;
}

export interface HeaderMatch<Name extends string> {
	columns: Record<Name, number>;
	missing: Name[];
	/** A wanted column's name that two cells have. */
	repeated?: string;
}

export function matchHeader<Name extends string>(spec: TableSpec<Name>, cells: string[]): HeaderMatch<Name> {
	const exact = cells.map(nameKey);
	// A unit in brackets, as in "승차총승객수(명)", is no part of the name.
	const bare = cells.map((cell, index) => (/[(（[]/.test(cell) ? nameKey(withoutBrackets(cell)) : exact[index]));
	const match: HeaderMatch<Name> = {columns: {} as Record<Name, number>, missing: []};
	const wanted = keysOf(spec);
	for (const [name, keys] of wanted) {
		const isFree = (index: number): boolean => !wanted.some(([, other]) => other.includes(exact[index]));
		const key = keys.find(candidate => exact.includes(candidate));
		const index = key ? exact.indexOf(key) : bare.findIndex((cell, at) => keys.includes(cell) && isFree(at));
		match.columns[name] = index;
		if (index < 0 && name in spec.required) match.missing.push(name);
		if (key && exact.lastIndexOf(key) !== index) match.repeated = cells[index];
	}
	return match;
}

export function widthOf(cells: string[]): number {
	return cells.findLastIndex(Boolean) + 1;
}

/** A header of two rows, where a cell above spans the empty ones to its right. */
export function stack(above: string[], below: string[]): string[] {
	let spanning = '';
	return Array.from({length: Math.max(above.length, below.length)}, (_, index) => {
		spanning = above[index] || spanning;
		return below[index] ? `${spanning} ${below[index]}` : (above[index] ?? '');
	});
}

function* headersOf({format, headRows, headRecords}: Document): Generator<HeadRow> {
	if (format === 'json') {
		yield {
			line: 0,
			cells: [...new Set(headRecords.flatMap(({value}) => Object.keys(value).map(k => k.toLowerCase())))],
		};
		return;
	}
	for (const [index, row] of headRows.entries()) {
		// A row with a plain number in it is data.
		if (row.cells.some(cell => /^\d+$/.test(cell))) continue;
		yield row;
		if (index > 0) yield {line: row.line, cells: stack(headRows[index - 1].cells, row.cells)};
	}
}

function noteNearMiss<Name extends string>(
	document: Document,
	spec: TableSpec<Name>,
	line: number,
	missing: Name[],
): void {
	const closeness = Object.keys(spec.required).length - missing.length;
	if (closeness < (missing.length === 1 ? 3 : 4)) return;
	const names = missing.map(name => spec.required[name]?.[0] ?? name);
	const values = {title: spec.title, format: document.format, line, names};
	// Any table may have a date, a time and two counts. Only the file itself has nearly all of its columns.
	const refusal =
		missing.length === 1 || closeness > 4
			? new Refusal(
					msg(
						'{format, select, json {it looks like {title}, but its records lack {names, list, 4}.} other {it looks like {title}, but the header on line {line} lacks {names, list, 4}.}}',
						values,
					),
					msg('Save it with all its columns.'),
				)
			: new UnknownFile(
					msg(
						'{format, select, json {it only resembles {title}: its records lack {names, list, 4}.} other {it only resembles {title}: the header on line {line} lacks {names, list, 4}.}}',
						values,
					),
					whereToLook,
				);
	document.nearMisses.push({closeness, refusal});
}

/** Finds a table by the names of its columns, in any order, below any title rows, or in JSON records. */
export function findTable<Name extends string>(document: Document, spec: TableSpec<Name>): Table<Name> | undefined {
	for (const {line, cells} of headersOf(document)) {
		const {columns, missing, repeated} = matchHeader(spec, cells);
		if (missing.length > 0) {
			noteNearMiss(document, spec, line, missing);
		} else if (document.format === 'json') {
			// A record may leave out any field, so every column gets a place.
			const places = Object.fromEntries(keysOf(spec).map(([name], index) => [name, index]));
			return {document, spec, columns: places as Record<Name, number>, headerLine: 0};
		} else if (repeated) {
			throw new Refusal(
				msg('line {line} has two columns called {repeated}.', {line, repeated}),
				msg('Remove the one that should not count.'),
			);
		} else {
			return {document, spec, columns, headerLine: line, width: widthOf(cells)};
		}
	}
	return undefined;
}
