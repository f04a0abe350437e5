import {parse} from 'csv-parse/sync';
import {Refusal} from '../model/errors.ts';
import {grouped} from '../model/wording.ts';
import type {Decoder} from './encoding.ts';
import {limits} from './limits.ts';
import {type Row, TextRow} from './row.ts';
import {TextCache} from './text-cache.ts';

const quote = 0x22;
const lineFeed = 0x0a;
const carriageReturn = 0x0d;
const space = 0x20;
const point = 0x2e;
const zero = 0x30;
/** The row runs past the bytes at hand. */
const incomplete = -1;
const notPlain = -2;

/**
 * Splits CSV bytes into rows. Plain rows, whose cells are bare or simply quoted, are read in place without
 * making strings; any other row goes to csv-parse. No byte of a UTF-8 or CP949 character looks like a
 * separator, so rows can be split before they are decoded.
 */
export class CsvScanner implements Row {
	line = 1;
	length = 0;
	/** True while the row being handed over is the last and has no line end. */
	isUnterminated = false;
	readonly #starts = new Int32Array(limits.columns + 1);
	readonly #ends = new Int32Array(limits.columns + 1);
	readonly #texts: TextCache;
	readonly #separator: number;
	#buffer: Buffer = Buffer.alloc(0);
	#rowStart = 0;
	#rowEnd = 0;

	constructor(
		readonly delimiter: string,
		readonly decoder: Decoder,
		readonly onRow: (row: Row) => void,
	) {
		this.#separator = delimiter.charCodeAt(0);
		this.#texts = new TextCache(decoder);
	}

	text(column: number): string {
		if (column < 0 || column >= this.length) return '';
		return this.#texts.get(column, this.#buffer, this.#starts[column], this.#ends[column]);
	}

	digits(column: number): number {
		if (column < 0 || column >= this.length) return Number.NaN;
		const buffer = this.#buffer;
		const start = this.#starts[column];
		let end = this.#ends[column];
		// Thirteen of the real months went through pandas, and say 5893.0.
		if (end - start > 2 && buffer[end - 2] === point && buffer[end - 1] === zero) end -= 2;
		if (end === start || end - start > 15) return Number.NaN;
		let value = 0;
		for (let at = start; at < end; at++) {
			const digit = buffer[at] - zero;
			if (digit < 0 || digit > 9) return Number.NaN;
			value = value * 10 + digit;
		}
		return value;
	}

	raw(): string {
		return this.decoder.decode(this.#buffer.subarray(this.#rowStart, this.#rowEnd));
	}

	write(chunk: Buffer): void {
		const rest = this.#buffer.subarray(this.#rowStart);
		this.#buffer = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk;
		this.#rowStart = 0;
		this.#scan(false);
		this.#checkLength(this.#buffer.length);
	}

	end(): void {
		if (this.#rowStart === this.#buffer.length) return;
		this.isUnterminated = this.#buffer.at(-1) !== carriageReturn;
		this.#buffer = Buffer.concat([this.#buffer.subarray(this.#rowStart), Buffer.of(lineFeed)]);
		this.#rowStart = 0;
		this.#scan(true);
		if (this.#rowStart < this.#buffer.length) {
			throw new Refusal(
				`line ${this.line} opens a quote that never closes, so the file is cut off or damaged.`,
				'Download it again, or mend that line.',
			);
		}
	}

	#scan(isLast: boolean): void {
		const buffer = this.#buffer;
		while (this.#rowStart < buffer.length) {
			const plainEnd = this.#split(buffer, this.#rowStart);
			const end = plainEnd === notPlain ? this.#findEnd(buffer, this.#rowStart) : plainEnd;
			// A carriage return at the very end may be half of a line end.
			if (end === incomplete || (!isLast && end === buffer.length - 1 && buffer[end] === carriageReturn)) return;
			this.#checkLength(end);
			this.#rowEnd = end;
			if (plainEnd === notPlain) this.#parse();
			else this.onRow(this);
			this.line++;
			this.#rowStart = end + (buffer[end] === carriageReturn && buffer[end + 1] === lineFeed ? 2 : 1);
		}
	}

	/** Notes where a plain row's cells are, and returns where it ends. */
	#split(buffer: Buffer, from: number): number {
		const separator = this.#separator;
		const starts = this.#starts;
		const ends = this.#ends;
		const size = buffer.length;
		let at = from;
		for (let cell = 0; cell < limits.columns; cell++, at++) {
			if (at >= size) return incomplete;
			let byte = buffer[at];
			if (byte === quote) {
				starts[cell] = ++at;
				for (; at < size; at++) {
					byte = buffer[at];
					if (byte <= quote && (byte === quote || byte === lineFeed || byte === carriageReturn)) break;
				}
				if (at + 1 >= size) return incomplete;
				if (byte !== quote) return notPlain;
				ends[cell] = at++;
				byte = buffer[at];
			} else {
				starts[cell] = at;
				for (; at < size; at++) {
					byte = buffer[at];
					if (byte === separator) break;
					if (byte <= quote && (byte === quote || byte === lineFeed || byte === carriageReturn)) break;
				}
				if (at >= size) return incomplete;
				ends[cell] = at;
			}
			if (byte === separator) continue;
			this.length = cell + 1;
			return byte === lineFeed || byte === carriageReturn ? at : notPlain;
		}
		throw this.#tooManyColumns();
	}

	/** Where any row ends: at the first line end outside a quoted cell. */
	#findEnd(buffer: Buffer, from: number): number {
		let isCellStart = true;
		let isQuoted = false;
		for (let at = from; at < buffer.length; at++) {
			const byte = buffer[at];
			if (isQuoted) {
				if (byte === quote && buffer[at + 1] === quote) at++;
				else if (byte === quote) isQuoted = false;
			} else if (byte === lineFeed || byte === carriageReturn) {
				return at;
			} else {
				isQuoted = isCellStart && byte === quote;
				isCellStart = byte === this.#separator || (isCellStart && byte === space);
			}
		}
		return incomplete;
	}

	#parse(): void {
		const raw = this.raw();
		let cells: string[];
		try {
			[cells = []] = parse(raw, {delimiter: this.delimiter, relax_quotes: true, trim: true, record_delimiter: '\0\n'});
		} catch {
			// As one cell, the row is rejected for its width, with its text.
			cells = [raw];
		}
		if (cells.length > limits.columns) throw this.#tooManyColumns();
		this.onRow(new TextRow(this.line, cells, () => raw));
		this.line += raw.match(/\r\n?|\n/g)?.length ?? 0;
	}

	#tooManyColumns(): Refusal {
		return new Refusal(
			`line ${this.line} has over ${grouped(limits.columns)} columns, which no transit file has.`,
			'Check that its line ends were not lost.',
		);
	}

	#checkLength(end: number): void {
		if (end - this.#rowStart <= limits.rowBytes) return;
		throw new Refusal(
			`line ${this.line} runs on for over ${grouped(limits.rowBytes)} bytes.`,
			'Look there for a quote that never closes, or download the file again.',
		);
	}
}
