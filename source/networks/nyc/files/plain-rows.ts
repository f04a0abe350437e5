import type {ReadLog} from '../../../input/read-log.ts';
import {BadRow, TextRow} from '../../../input/row.ts';
import type {BatchBuilder} from './reading-batch.ts';
import type {ReadingClock} from './reading-clock.ts';

const comma = 0x2c;
const lineFeed = 0x0a;
const carriageReturn = 0x0d;
const space = 0x20;
const zero = 0x30;
const notPlain = -1;

const wordOf = (text: string): number => Buffer.from(text).readInt32LE();
const [regu, lar, reco, vr, aud] = ['REGU', 'LAR,', 'RECO', 'VR A', 'AUD,'].map(wordOf);
/** From the date to the end of the longest description. */
const fixedBytes = 'MM/DD/YYYY,HH:MM:SS,RECOVR AUD,'.length;
/** Six cells of printable ASCII without quotes. */
const plainGate = /^(?:[ !#-+\--~]{0,60},){6}/;
/** A title or header on one line, with no cell that is a number. */
const plainHeading = /^(?!.*(?:^|,)\s*[-\d./]+\s*(?:,|$))[^"\r]*\r?\n$/;
const longestGate = 6 * 61;

/** The two digits at `at`, or a number too large for any part of a date or time. */
function pairAt(bytes: Buffer, at: number): number {
	const tens = bytes[at] - zero;
	const ones = bytes[at + 1] - zero;
	return tens >>> 0 > 9 || ones >>> 0 > 9 ? 100 : tens * 10 + ones;
}

/**
 * Reads rows that are exactly as the MTA writes them straight from their bytes, which is much faster than
 * reading cell by cell. From the first row that is anything else, it leaves the file to the general reader.
 */
export class PlainRows {
	#lines = 0;
	readonly #midnights = new Map<number, number>();
	#gate = 0;
	/** Where the last gate's cells are in the bytes at hand. */
	#gateStart = 0;
	#gateLength = 0;
	readonly #counters = new Float64Array(2);

	/** `offset` is how many columns of row numbers come first: none or one. */
	constructor(
		readonly builder: BatchBuilder,
		readonly clock: ReadingClock,
		readonly log: ReadLog,
		readonly offset: number,
		readonly headerLine: number,
	) {}

	/** Yields what it leaves, after a blank line for each that it took, so that line numbers hold. */
	async *take(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
		let rest: Buffer | undefined = Buffer.alloc(0);
		for await (const chunk of chunks) {
			if (!rest) {
				yield chunk;
				continue;
			}
			const [firstEnd, lastEnd] = [chunk.indexOf(lineFeed) + 1, chunk.lastIndexOf(lineFeed) + 1];
			const first = Buffer.concat([rest, chunk.subarray(0, firstEnd)]);
			let left = [first, chunk.subarray(firstEnd)];
			if (firstEnd > 0 && this.#scan(first) === first.length) {
				const end = firstEnd + this.#scan(chunk.subarray(firstEnd, lastEnd));
				if (end === lastEnd) {
					rest = chunk.subarray(lastEnd);
					yield Buffer.alloc(0);
					continue;
				}
				left = [chunk.subarray(end)];
			}
			yield* this.#handOver(left);
			rest = undefined;
		}
		if (rest?.length) yield* this.#handOver([rest]);
	}

	*#handOver(left: Buffer[]): Generator<Buffer> {
		for (let lines = this.#lines; lines > 0; lines -= 1 << 20) yield Buffer.alloc(Math.min(lines, 1 << 20), lineFeed);
		yield* left;
	}

	/** Takes whole lines for as long as they are plain, and returns where it stopped. */
	#scan(bytes: Buffer): number {
		let start = 0;
		for (; this.#lines < this.headerLine && start < bytes.length; this.#lines++) {
			const end = bytes.indexOf(lineFeed, start) + 1;
			if (!plainHeading.test(bytes.toString('latin1', start, end))) return start;
			start = end;
		}
		const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
		let rows = 0;
		this.#gateLength = 0;
		for (; start < bytes.length; rows++) {
			const end = this.#takeRow(bytes, words, start);
			if (end === notPlain) break;
			start = end;
		}
		this.#lines += rows;
		this.log.read += rows;
		return start;
	}

	/** Returns where the next row starts. The bytes end with a line feed, which stops every loop here. */
	#takeRow(bytes: Buffer, words: DataView, start: number): number {
		let at = start;
		if (this.offset > 0) {
			while ((bytes[at] - zero) >>> 0 <= 9) at++;
			if (bytes[at++] !== comma) return notPlain;
		}
		if (!this.#isSameGate(words, at) && !this.#readGate(bytes, at)) return notPlain;
		at += this.#gateLength;
		if (at + fixedBytes > bytes.length) return notPlain;
		const time = this.#timeAt(bytes, at);
		const word = words.getInt32(at + 20, true);
		const isRegular = word === regu && words.getInt32(at + 24, true) === lar;
		const isRecovered = word === reco && words.getInt32(at + 24, true) === vr && words.getInt32(at + 27, true) === aud;
		if (Number.isNaN(time) || !(isRegular || isRecovered)) return notPlain;
		at = this.#readCounter(bytes, at + (isRegular ? 28 : 31), 0);
		if (at === notPlain || bytes[at] !== comma) return notPlain;
		at = this.#readCounter(bytes, at + 1, 1);
		if (at === notPlain) return notPlain;
		while (bytes[at] === space) at++;
		if (bytes[at] === carriageReturn) at++;
		if (bytes[at] !== lineFeed) return notPlain;
		this.builder.add(this.#gate, time, this.#counters[0], this.#counters[1], isRegular);
		this.builder.endRow();
		return at + 1;
	}

	#isSameGate(words: DataView, start: number): boolean {
		const known = this.#gateStart;
		const last = this.#gateLength - 4;
		if (last < 0 || start + last + 4 > words.byteLength) return false;
		for (let at = 0; at < last; at += 4) {
			if (words.getInt32(start + at, true) !== words.getInt32(known + at, true)) return false;
		}
		return words.getInt32(start + last, true) === words.getInt32(known + last, true);
	}

	#readGate(bytes: Buffer, start: number): boolean {
		const text = plainGate.exec(bytes.toString('latin1', start, start + longestGate))?.[0];
		if (text === undefined) return false;
		const cells = text.split(',').map(cell => cell.trim());
		try {
			this.#gate = this.builder.gates.indexOf(cells[0], cells[1], cells[2], [cells[3], cells[4], cells[5]]);
		} catch (error) {
			if (error instanceof BadRow) return false;
			throw error;
		}
		this.#gateStart = start;
		this.#gateLength = text.length;
		return true;
	}

	/** Reads "MM/DD/YYYY,HH:MM:SS,". NaN if that is not what is there. */
	#timeAt(bytes: Buffer, at: number): number {
		const hour = pairAt(bytes, at + 11);
		const minute = pairAt(bytes, at + 14);
		const second = pairAt(bytes, at + 17);
		const hasMarks =
			bytes[at + 2] === 0x2f &&
			bytes[at + 5] === 0x2f &&
			bytes[at + 10] === comma &&
			bytes[at + 13] === 0x3a &&
			bytes[at + 16] === 0x3a &&
			bytes[at + 19] === comma;
		if (!hasMarks || hour > 23 || minute > 59 || second > 59) return Number.NaN;
		const date =
			(pairAt(bytes, at) << 21) | (pairAt(bytes, at + 3) << 14) | (pairAt(bytes, at + 6) << 7) | pairAt(bytes, at + 8);
		return (this.#midnights.get(date) ?? this.#readDate(date, bytes, at)) + hour * 3600 + minute * 60 + second;
	}

	#readDate(date: number, bytes: Buffer, at: number): number {
		const text = bytes.toString('latin1', at, at + 10);
		if (!/^\d\d\/\d\d\/\d{4}$/.test(text)) return Number.NaN;
		try {
			const midnight = this.clock.midnight(new TextRow(0, [text], () => text), 0);
			this.#midnights.set(date, midnight);
			return midnight;
		} catch {
			// The general reader meets the same fault, and knows its line.
			return Number.NaN;
		}
	}

	/** Reads up to ten digits, and returns where they end. */
	#readCounter(bytes: Buffer, start: number, counter: number): number {
		let value = 0;
		let at = start;
		for (let digit = bytes[at] - zero; digit >= 0 && digit <= 9; digit = bytes[++at] - zero) value = value * 10 + digit;
		this.#counters[counter] = value;
		return at === start || at - start > 10 ? notPlain : at;
	}
}
