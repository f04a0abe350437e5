import {isDeepStrictEqual} from 'node:util';
import type {Message, Wording} from '../language/messages.ts';
import {msg, say} from '../language/messages.ts';
import {Refusal} from '../model/errors.ts';
import type {ByteKeys} from './byte-keys.ts';
import {limits} from './limits.ts';
/** One row of a CSV file or one record of a JSON file. It is reused: keep its values, never the row. */
export interface Row {
	readonly line: number;
	/** How many cells it has. */
	readonly length: number;
	/** The cell, trimmed and composed (NFC). Empty for a column that the row or file does not have (-1). */
	text(column: number): string;
	/** The cell's value if it is plainly a whole number, else NaN. Much faster than `text` for numbers. */
	digits(column: number): number;
	/** Where it has bytes: adds those of these columns, ascending and all within it, to the next of `keys`. */
	spell?(columns: number[], keys: ByteKeys): void;
	/** The row as the file has it. */
	raw(): string;
}

/** Thrown while reading a row, to reject it with this reason and go on with the next. */
export class BadRow extends Error {
	/** `cell` is the text of the cell at fault, if it is one that cannot be read. `code` is for a check to count by. */
	constructor(
		readonly reason: Wording,
		readonly cell?: string,
		readonly code?: string,
	) {
		super(say(reason));
	}
}

/** A reason. `label` names the column: "the date". */
export const emptyCell = (label: Wording): Wording => msg('{label} is empty', {label});

export const runsOn = (label: Wording): Wording => msg('{label} runs on: a quote may be missing', {label});

export const theLine = msg('the line');
export const theStation = msg('the station');

/**
 * Also drops the apostrophe with which an export keeps a spreadsheet from running text as a formula. A cell that had
 * to be cut ends in an ellipsis, so that it is never a number or a date.
 */
export function cleanCell(text: string): string {
	const cell = text.trim();
	return (cell.length > limits.cellCharacters ? `${cell.slice(0, limits.cellCharacters)}…` : cell)
		.replace(/[\u200b\ufeff]|^'(?=[-=+@])/g, '')
		.replaceAll('\u00a0', ' ')
		.normalize('NFC');
}

export function cellsOf(row: Row): string[] {
	return Array.from({length: row.length}, (_, column) => row.text(column));
}

/** A row of cells that are already text. */
export class TextRow implements Row {
	constructor(
		readonly line: number,
		readonly cells: string[],
		readonly raw: () => string,
	) {}

	get length(): number {
		return this.cells.length;
	}

	text(column: number): string {
		return cleanCell(this.cells[column] ?? '');
	}

	digits(column: number): number {
		return /^\d{1,15}$/.test(this.cells[column] ?? '') ? Number(this.cells[column]) : Number.NaN;
	}
}

/** Going through a buffer lets go of the long string that a slice would keep alive. */
const shorten = (long: string, most: number): string => Buffer.from(long.slice(0, most)).toString();

/** Cuts every text in a message, since any of them may be a cell. */
function shortened<Value>(value: Value): Value {
	if (typeof value === 'string') {
		const most = limits.quotedCharacters;
		return (shorten(value, most) + (value.length > most ? '…' : '')) as Value;
	}
	if (Array.isArray(value)) return value.map(shortened) as Value;
	const {id, values} = (value ?? {}) as Message;
	if (!values) return value;
	const own: typeof values = {};
	for (const name in values) own[name] = shortened(values[name]);
	return {id, values: own} as Value;
}

export interface RejectedRow {
	line: number;
	reason: Wording;
	text: string;
	code?: string;
}

/** Accounts for every row of one file while it is read. */
export class ReadLog {
	/** Data rows: not titles, headers, blank rows or totals. */
	read = 0;
	readonly rejected: RejectedRow[] = [];
	readonly notes: Wording[] = [];
	/** How a table of no known format was understood, in a few lines. */
	reading?: Wording[];

	reject(line: number, reason: Wording, text: string, code?: string): void {
		if (this.rejected.length === limits.rejectedRows) {
			const [first] = this.rejected;
			throw new Refusal(
				msg('over {most, number} rows cannot be read, starting with line {line}: {reason}.', {
					most: limits.rejectedRows,
					line: first.line,
					reason: first.reason,
				}),
				msg('Mend those rows, or check that it is the file you meant.'),
			);
		}
		this.rejected.push({line, reason: shortened(reason), text: shorten(text, limits.rejectedCharacters), code});
	}

	/** Tells the user something about the file, once. */
	note(message: Wording): void {
		if (this.notes.length < 20 && !this.notes.some(note => isDeepStrictEqual(note, message))) this.notes.push(message);
	}
}
