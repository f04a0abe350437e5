import {parse} from 'csv-parse/sync';
import {msg} from '../language/messages.ts';
import {Refusal} from '../model/errors.ts';
import {ByteKeys} from './byte-keys.ts';
import type {Decoder, Encoding} from './encoding.ts';
import {limits} from './limits.ts';
import {cleanCell, type Row, TextRow} from './row.ts';

const quote = 0x22;
const lineFeed = 0x0a;
const carriageReturn = 0x0d;
const space = 0x20;
const point = 0x2e;
const zero = 0x30;
const notPlain = -1;

/** Bytes are read four at a time, so the buffer has room to read past the last. */
const spare = 8;

/** How many bytes are the same at two places, compared four at a time until `most` are. */
function countSame(view: DataView, first: number, second: number, most: number): number {
	for (let same = 0; same < most; same += 4) {
		const difference = view.getInt32(first + same, true) ^ view.getInt32(second + same, true);
		if (difference !== 0) return same + ((31 - Math.clz32(difference & -difference)) >> 3);
	}
	return most;
}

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
	/** Where each cell starts, with its quote if it has one. The next starts one byte past its end. */
	readonly #starts = new Int32Array(limits.columns + 1);
	/** Which of `#texts` are those of the row in hand. */
	readonly #isDecoded = new Uint8Array(limits.columns);
	readonly #texts = new Array<string>(limits.columns).fill('');
	readonly #separator: number;
	#buffer = Buffer.alloc(spare);
	#view = new DataView(this.#buffer.buffer);
	#size = 0;
	#rowStart = 0;
	#rowEnd = 0;

	constructor(
		readonly delimiter: string,
		readonly decoder: Decoder,
		readonly onRow: (row: Row) => void,
	) {
		this.#separator = delimiter.charCodeAt(0);
	}

	text(column: number): string {
		if (column < 0 || column >= this.length) return '';
		return this.#isDecoded[column] === 1 ? this.#texts[column] : this.#decode(column);
	}

	#decode(column: number): string {
		const start = this.#starts[column];
		const quotes = this.#buffer[start] === quote ? 1 : 0;
		const text = cachedText(this.decoder, this.#view, start + quotes, this.#starts[column + 1] - 1 - quotes);
		this.#isDecoded[column] = 1;
		this.#texts[column] = text;
		return text;
	}

	digits(column: number): number {
		if (column < 0 || column >= this.length) return Number.NaN;
		const buffer = this.#buffer;
		const quotes = buffer[this.#starts[column]] === quote ? 1 : 0;
		const start = this.#starts[column] + quotes;
		const end = this.#starts[column + 1] - 1 - quotes;
		let value = 0;
		let at = start;
		for (let digit = buffer[at] - zero; digit >= 0 && digit <= 9; digit = buffer[++at] - zero)
			value = value * 10 + digit;
		if (at === start || at - start > 15) return Number.NaN;
		// pandas writes 5893.0, and some publishers pad with spaces.
		if (at < end && buffer[at] === point && buffer[at + 1] === zero) at += 2;
		while (at < end && buffer[at] === space) at++;
		return at === end ? value : Number.NaN;
	}

	spell(columns: number[], keys: ByteKeys): void {
		const starts = this.#starts;
		for (let index = 0; index < columns.length; index++) {
			const first = columns[index];
			// Neighbours are one stretch of bytes.
			while (index + 1 < columns.length && columns[index + 1] === columns[index] + 1) index++;
			keys.add(this.#view, starts[first], starts[columns[index] + 1] - 1);
		}
	}

	raw(): string {
		return this.decoder.decode(this.#buffer.subarray(this.#rowStart, this.#rowEnd));
	}

	write(chunk: Buffer): void {
		this.#append(chunk);
		this.#scan(false);
		this.#checkLength(this.#size);
	}

	end(): void {
		if (this.#rowStart === this.#size) return;
		this.isUnterminated = this.#buffer[this.#size - 1] !== carriageReturn;
		this.#append(Buffer.of(lineFeed));
		this.#scan(true);
		if (this.#rowStart < this.#size) {
			throw new Refusal(
				msg('line {line} opens a quote that never closes, so the file is cut off or damaged.', {line: this.line}),
				msg('Download it again, or mend that line.'),
			);
		}
	}

	/** Puts the chunk after the row that the last one left incomplete. */
	#append(chunk: Buffer): void {
		const rest = this.#buffer.subarray(this.#rowStart, this.#size);
		this.#size = rest.length + chunk.length;
		if (this.#size + spare > this.#buffer.length) {
			this.#buffer = Buffer.allocUnsafeSlow(this.#size + 4096);
			this.#view = new DataView(this.#buffer.buffer);
		}
		this.#buffer.set(rest);
		this.#buffer.set(chunk, rest.length);
		// A line feed past the end stops every loop, so that none has to look for the end.
		this.#buffer.fill(lineFeed, this.#size, this.#size + spare);
		this.#rowStart = 0;
	}

	#scan(isLast: boolean): void {
		const buffer = this.#buffer;
		const size = this.#size;
		let cellsAbove = 0;
		while (this.#rowStart < size) {
			const start = this.#rowStart;
			const plainEnd = this.#split(start, cellsAbove);
			const end = plainEnd === notPlain ? this.#findEnd(buffer.subarray(0, size), start) : plainEnd;
			// A carriage return at the very end may be half of a line end.
			if (end >= size || (end === size - 1 && !isLast && buffer[end] === carriageReturn)) return;
			this.#checkLength(end);
			this.#rowEnd = end;
			if (plainEnd === notPlain) this.#parse();
			else this.onRow(this);
			this.line++;
			cellsAbove = plainEnd === notPlain ? 0 : this.length;
			this.#rowStart = end + (buffer[end] === carriageReturn && buffer[end + 1] === lineFeed ? 2 : 1);
		}
	}

	/**
	 * Notes where a plain row's cells are, and returns where it ends. Files are mostly sorted, so most cells repeat
	 * the row above, and those are neither searched nor decoded again.
	 */
	#split(start: number, cellsAbove: number): number {
		const buffer = this.#buffer;
		const view = this.#view;
		const separator = this.#separator;
		const starts = this.#starts;
		let at = start;
		for (let cell = 0; cell < limits.columns; cell++, at++) {
			if (cell < cellsAbove) {
				const above = starts[cell];
				const sameUntil = above + countSame(view, above, at, starts[cellsAbove] - above);
				const distance = at - above;
				while (cell < cellsAbove && starts[cell + 1] <= sameUntil) starts[cell++] += distance;
				at = starts[cell] + distance;
				if (cell === cellsAbove) {
					starts[cell] = at;
					return at - 1;
				}
			}
			starts[cell] = at;
			this.#isDecoded[cell] = 0;
			const isQuoted = buffer[at] === quote;
			const mark = isQuoted ? quote : separator;
			let byte = buffer[isQuoted ? ++at : at];
			while (byte !== mark && (byte > quote || (byte !== quote && byte !== lineFeed && byte !== carriageReturn))) {
				byte = buffer[++at];
			}
			if (isQuoted && byte !== quote) return notPlain;
			if (isQuoted) byte = buffer[++at];
			if (byte === separator) continue;
			this.length = cell + 1;
			starts[cell + 1] = at + 1;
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
		return buffer.length;
	}

	#parse(): void {
		const raw = this.raw();
		let cells: string[];
		try {
			[cells = []] = parse(raw, {delimiter: this.delimiter, relax_quotes: true, trim: true, record_delimiter: '\0\n'});
		} catch {
			// Some publishers quote every cell, and leave the quotes inside it single. Any other row is rejected for its width.
			cells = /^".*"$/.test(raw) ? raw.slice(1, -1).split(`"${this.delimiter}"`) : [raw];
		}
		if (cells.length > limits.columns) throw this.#tooManyColumns();
		this.onRow(new TextRow(this.line, cells, () => raw));
		this.line += raw.match(/\r\n?|\n/g)?.length ?? 0;
	}

	#tooManyColumns(): Refusal {
		return new Refusal(
			msg('line {line} has over {most, number} columns, which no transit file has.', {
				line: this.line,
				most: limits.columns,
			}),
			msg('Check that its line ends were not lost.'),
		);
	}

	#checkLength(end: number): void {
		if (end - this.#rowStart <= limits.rowBytes) return;
		throw new Refusal(
			msg('line {line} runs on for over {most, number} bytes.', {line: this.line, most: limits.rowBytes}),
			msg('Look there for a quote that never closes, or for line ends that were lost.'),
		);
	}
}

// A month of ridership has 70,000 text cells and 700 distinct ones, mostly those of the month before, and decoding
// is most of what a CSV parser does. So a thread decodes each once, and starts afresh when its cache is full.

const longestCell = 128;
const cells = new ByteKeys(1 << 15);
const texts: string[] = [];
/** What each text was decoded as. */
const encodings: Array<Encoding | undefined> = [];

function decode(decoder: Decoder, view: DataView, start: number, end: number): string {
	return cleanCell(decoder.decode(Buffer.from(view.buffer, view.byteOffset + start, end - start)));
}

function cachedText(decoder: Decoder, view: DataView, start: number, end: number): string {
	if (end === start) return '';
	if (end - start > longestCell) return decode(decoder, view, start, end);
	cells.add(view, start, end);
	const number = cells.number();
	if (cells.isNew || encodings[number] !== decoder.guess) {
		texts[number] = decode(decoder, view, start, end);
		encodings[number] = decoder.guess;
	}
	return texts[number];
}
