import {Refusal} from '../model/errors.ts';
import {grouped} from '../model/wording.ts';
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
	/** The row as the file has it. */
	raw(): string;
}

/** Thrown while reading a row, to reject it with this reason and go on with the next. */
export class BadRow extends Error {
	/** `cell` is the text of the cell at fault, if it is one that cannot be read. `code` is for a check to count by. */
	constructor(
		reason: string,
		readonly cell?: string,
		readonly code?: string,
	) {
		super(reason);
	}
}

/** Also drops the apostrophe with which an export keeps a spreadsheet from running text as a formula. */
export function cleanCell(text: string): string {
	return text
		.trim()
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

export interface RejectedRow {
	line: number;
	reason: string;
	text: string;
	code?: string;
}

/** Accounts for every row of one file while it is read. */
export class ReadLog {
	/** Data rows: not titles, headers, blank rows or totals. */
	read = 0;
	readonly rejected: RejectedRow[] = [];
	readonly notes: string[] = [];

	reject(line: number, reason: string, text: string, code?: string): void {
		if (this.rejected.length === limits.rejectedRows) {
			const [first] = this.rejected;
			throw new Refusal(
				`over ${grouped(limits.rejectedRows)} rows cannot be read, starting with line ${first.line}: ${first.reason}.`,
				'Mend those rows, or check that it is the file you meant.',
			);
		}
		// Going through a buffer lets go of the long string that a slice would keep alive.
		const shorten = (long: string): string => Buffer.from(long.slice(0, limits.rejectedCharacters)).toString();
		this.rejected.push({line, reason: shorten(reason), text: shorten(text), code});
	}

	/** Tells the user something about the file, once. */
	note(message: string): void {
		if (this.notes.length < 20 && !this.notes.includes(message)) this.notes.push(message);
	}
}
