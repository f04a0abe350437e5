import type {Wording} from '../language/messages.ts';
import {msg} from '../language/messages.ts';
import {messageOf, Refusal} from '../model/errors.ts';
import {nameKey} from '../model/names.ts';
import type {Decoder} from './encoding.ts';
import {limits} from './limits.ts';
import {cleanCell, type Row} from './row.ts';

/** An object that stands directly in an array, and in no other record. */
export interface JsonRecord {
	value: Record<string, unknown>;
	line: number;
	/** Counts the file's records from 1, because a download is often one long line. */
	number: number;
}

const [quote, backslash, lineFeed, openArray, closeArray, openObject, closeObject] = Buffer.from('"\\\n[]{}');

const unlikely = (problem: Wording): Refusal => new Refusal(problem, msg('Check that it is the download you meant.'));

/**
 * Streams the records of a JSON file of any size. It only finds where each begins and ends; `JSON.parse`
 * reads the records, and at the end what was around them, so the whole file is checked.
 */
export class JsonScanner {
	#line = 1;
	#records = 0;
	/** The brackets that are open. */
	readonly #open: number[] = [];
	#isInString = false;
	#isEscaped = false;
	/** How many brackets were open where the current record began; -1 between records. */
	#recordDepth = -1;
	#recordLine = 1;
	#pending: Buffer[] = [];
	#pendingBytes = 0;
	/** The file with `{}` in place of each run of records. */
	#envelope = '';

	constructor(
		readonly decoder: Decoder,
		readonly onRecord: (record: JsonRecord) => void,
	) {}

	write(chunk: Buffer): void {
		const open = this.#open;
		let pieceStart = 0;
		for (let at = this.#isInString ? this.#skipString(chunk, 0) : 0; at < chunk.length; ) {
			const byte = chunk[at++];
			if (byte === quote) {
				at = this.#skipString(chunk, at);
			} else if (byte === openObject || byte === openArray) {
				if (byte === openObject && this.#recordDepth < 0 && open.at(-1) === openArray) {
					this.#addToEnvelope(this.#take(chunk.subarray(pieceStart, at - 1)));
					pieceStart = at - 1;
					this.#recordDepth = open.length;
					this.#recordLine = this.#line;
				}
				if (open.push(byte) > limits.jsonDepth)
					throw unlikely(
						msg('the JSON is nested over {most} deep, at line {line}.', {most: limits.jsonDepth, line: this.#line}),
					);
			} else if (byte === closeObject || byte === closeArray) {
				if (open.pop() === undefined)
					throw unlikely(msg('the JSON closes a bracket that was never opened, at line {line}.', {line: this.#line}));
				if (open.length === this.#recordDepth) {
					this.#emit(this.#take(chunk.subarray(pieceStart, at)));
					pieceStart = at;
				}
			} else if (byte === lineFeed) {
				this.#line++;
			}
		}
		this.#keep(chunk.subarray(pieceStart));
	}

	end(): void {
		if (this.#open.length > 0 || this.#isInString) {
			throw new Refusal(
				msg(
					'the JSON is cut off at line {line}, after {count, plural, one {# whole record} other {# whole records}}.',
					{line: this.#line, count: this.#records},
				),
				msg('Download it again.'),
			);
		}
		this.#parse(this.#envelope + this.#take(Buffer.alloc(0)));
	}

	/** Returns where the string that is open at `from` ends. */
	#skipString(chunk: Buffer, from: number): number {
		let at = this.#isEscaped ? from + 1 : from;
		while (at < chunk.length) {
			const byte = chunk[at++];
			if (byte === backslash) at++;
			else if (byte === quote) {
				this.#isInString = false;
				this.#isEscaped = false;
				return at;
			}
		}
		this.#isInString = true;
		this.#isEscaped = at > chunk.length;
		return chunk.length;
	}

	#keep(piece: Buffer): void {
		this.#pending.push(piece);
		this.#pendingBytes += piece.length;
		if (this.#pendingBytes > limits.rowBytes || this.#envelope.length > limits.rowBytes) {
			throw unlikely(
				msg('the JSON has a value of over {most, number} bytes, at line {line}.', {
					most: limits.rowBytes,
					line: this.#line,
				}),
			);
		}
	}

	#take(lastPiece: Buffer): string {
		this.#keep(lastPiece);
		const bytes = this.#pending.length === 1 ? lastPiece : Buffer.concat(this.#pending);
		this.#pending = [];
		this.#pendingBytes = 0;
		return this.decoder.decode(bytes);
	}

	#addToEnvelope(between: string): void {
		if (this.#records === 0 || !/^[ \t\r\n]*,[ \t\r\n]*$/.test(between)) this.#envelope += `${between}{}`;
	}

	#emit(text: string): void {
		this.#recordDepth = -1;
		const number = ++this.#records;
		const value = this.#parse(text, number) as JsonRecord['value'];
		this.onRecord({value, line: this.#recordLine, number});
	}

	/** With no record's `number`, the text is what lay around them. */
	#parse(text: string, number?: number): unknown {
		try {
			return JSON.parse(text);
		} catch (error) {
			const detail = messageOf(error);
			throw new Refusal(
				number === undefined
					? msg('the JSON is damaged around its records ({detail}).', {detail})
					: msg('the JSON is damaged in record {number}, at line {line} ({detail}).', {
							number,
							line: this.#recordLine,
							detail,
						}),
				msg('Download it again.'),
			);
		}
	}
}

/** A field of a record, as a CSV file would have it. One that a record only inherits, such as `constructor`, is empty. */
export function cellOf(value: unknown): string {
	if (value === undefined || value === null || typeof value === 'function' || value === Object.prototype) return '';
	return cleanCell(typeof value === 'object' ? JSON.stringify(value) : String(value));
}

/** Presents JSON records as rows, with their fields in the order of a table's columns. */
export class JsonRows implements Row {
	line = 0;
	readonly length: number;
	readonly #wanted: string[][];
	readonly #columnsOfKey = new Map<string, number[]>();
	readonly #values: unknown[];
	#record: JsonRecord['value'] = {};

	/** `wanted` has the keys that each column goes by. */
	constructor(wanted: string[][]) {
		this.#wanted = wanted;
		this.length = this.#wanted.length;
		this.#values = new Array(this.length);
	}

	load({value, line}: JsonRecord): this {
		this.line = line;
		this.#record = value;
		this.#values.fill(undefined);
		for (const key in value) for (const column of this.#columnsOf(key)) this.#values[column] = value[key];
		return this;
	}

	text(column: number): string {
		return cellOf(this.#values[column]);
	}

	digits(column: number): number {
		const value = this.#values[column];
		if (typeof value === 'number') return Number.isSafeInteger(value) && value >= 0 ? value : Number.NaN;
		return typeof value === 'string' && /^\d{1,15}$/.test(value) ? Number(value) : Number.NaN;
	}

	raw(): string {
		return JSON.stringify(this.#record);
	}

	#columnsOf(key: string): number[] {
		let columns = this.#columnsOfKey.get(key);
		if (!columns) {
			const wanted = nameKey(key);
			columns = this.#wanted.flatMap((keys, column) => (keys.includes(wanted) ? column : []));
			if (this.#columnsOfKey.size < 10_000) this.#columnsOfKey.set(key, columns);
		}
		return columns;
	}
}
