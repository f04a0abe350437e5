import {BytePattern} from './byte-pattern.ts';
import type {Decoder, Encoding} from './encoding.ts';

/** How a source takes a row that differs from the last one it read only in its subject and two counts. */
export interface SimilarRowHandler<Subject> {
	/** The subject's cells run from `subject` up to `counts`, the first of the two. Undefined if they do not. */
	columns(): {subject: number; counts: number} | undefined;
	/** Names the source and the order of the subject's cells. Files that agree on it share their subjects. */
	layout(): string;
	/** The largest count that is sure to be accepted. */
	most: number;
	/** The subject of the row that it has just read. It must hold for any file of the same layout. */
	lastSubject(): Subject;
	add(subject: Subject, first: number, second: number): void;
}

/** A plain row that the source has just accepted, where it lies. */
export interface RowInPlace {
	bytes: Buffer;
	view: DataView;
	start: number;
	/** Where the next row starts. */
	end: number;
	cellStarts: Int32Array;
}

interface Known<Subject> {
	pattern: BytePattern;
	subject: Subject;
	/** The subject that came after it last time. */
	next: Known<Subject> | undefined;
}

/** What stands around the subject and the counts. */
interface Frame {
	head: BytePattern;
	/** The first count's opening quote, if it has one. */
	lead: BytePattern;
	middle: BytePattern;
	tail: BytePattern;
}

const zero = 0x30;
const quote = 0x22;
const lineFeed = 0x0a;
const longestSubject = 200;
const mostSubjects = 20_000;
/** How far learning may run ahead of use, before the file is taken to have no similar rows. */
const patience = 3000;

/** By layout and encoding, then by hash. Each month names the stations of the last, so they outlive a file. */
const subjects = new Map<string, Map<number, Known<unknown>>>();

function subjectsOf<Subject>(key: string): Map<number, Known<Subject>> {
	const isFull = [...subjects.values()].reduce((count, known) => count + known.size, 0) >= mostSubjects;
	if (isFull) subjects.clear();
	if (!subjects.has(key)) subjects.set(key, new Map());
	return subjects.get(key) as Map<number, Known<Subject>>;
}

/**
 * A day of ridership is hundreds of rows with the same dates, for the stations of the day before. Once the
 * source has read a row in full, this takes those that are byte for byte like it but for a subject seen before
 * and plain counts, without splitting or decoding them. Any other row is left to be read in full.
 */
export class SimilarRows<Subject> {
	/** How many rows it has taken. */
	taken = 0;
	#learned = 0;
	#known = new Map<number, Known<Subject>>();
	/** That of the subjects in hand. */
	#encoding: Encoding | undefined;
	#subjectCells = 0;
	#frame: Frame | undefined;
	#last: Known<Subject> | undefined;

	constructor(
		readonly handler: SimilarRowHandler<Subject>,
		readonly separator: number,
		readonly decoder: Decoder,
	) {}

	/** For when the columns change. */
	forget(): void {
		this.#encoding = undefined;
	}

	learn({bytes, view, start, end, cellStarts}: RowInPlace): void {
		const isWorthIt = ++this.#learned - this.taken < patience && this.#known.size < mostSubjects;
		const columns = isWorthIt ? this.handler.columns() : undefined;
		if (!columns || bytes[end - 1] !== lineFeed || end + 4 > bytes.length) return;
		const first = cellStarts[columns.counts];
		// A subject is whole cells, with their quotes, so that it fits any frame.
		const subject = withQuote(bytes, cellStarts[columns.subject]);
		const subjectEnd = withQuote(bytes, first);
		const second = cellStarts[columns.counts + 1];
		const firstEnd = endOfCount(bytes, first, this.separator);
		const secondEnd = endOfCount(bytes, second, this.separator);
		if (firstEnd < 0 || secondEnd < 0) return;
		if (this.#encoding !== this.decoder.encoding) {
			this.#encoding = this.decoder.encoding;
			this.#known = subjectsOf(`${this.handler.layout()} ${this.separator} ${this.#encoding}`);
			this.#last = undefined;
		}
		this.#subjectCells = columns.counts - columns.subject;
		const hash = this.#hash(bytes, subject);
		let known = this.#known.get(hash);
		if (known?.pattern.length !== subjectEnd - subject || !known.pattern.isAt(view, bytes.length, subject)) {
			known = {
				pattern: new BytePattern(view, subject, subjectEnd),
				subject: this.handler.lastSubject(),
				next: undefined,
			};
			this.#known.set(hash, known);
		}
		if (this.#last) this.#last.next = known;
		this.#last = known;
		this.#frame = {
			head: new BytePattern(view, start, subject),
			lead: new BytePattern(view, subjectEnd, first),
			middle: new BytePattern(view, firstEnd, second),
			tail: new BytePattern(view, secondEnd, end),
		};
	}

	/** Takes the rows from `from` that are like the one just learned, and returns where the first other starts. */
	take(bytes: Buffer, view: DataView, from: number): number {
		if (!this.#frame || !this.#last) return from;
		const {head, lead, middle, tail} = this.#frame;
		const {handler} = this;
		const size = bytes.length;
		// The next row to be read in full changes what the source holds, whether or not it is accepted.
		this.#frame = undefined;
		let last = this.#last;
		let start = from;
		while (head.isAt(view, size, start)) {
			let at = start + head.length;
			let known = last.next;
			if (!known?.pattern.isAt(view, size, at)) {
				known = this.#known.get(this.#hash(bytes, at));
				if (!known?.pattern.isAt(view, size, at)) break;
				last.next = known;
			}
			at += known.pattern.length;
			if (!lead.isAt(view, size, at)) break;
			at += lead.length;
			const firstEnd = endOfDigits(bytes, at);
			const first = numberIn(bytes, at, firstEnd);
			if (first > handler.most || !middle.isAt(view, size, firstEnd)) break;
			at = firstEnd + middle.length;
			const secondEnd = endOfDigits(bytes, at);
			const second = numberIn(bytes, at, secondEnd);
			if (second > handler.most || !tail.isAt(view, size, secondEnd)) break;
			handler.add(known.subject, first, second);
			this.taken++;
			last = known;
			start = secondEnd + tail.length;
		}
		this.#last = last;
		return start;
	}

	#hash(bytes: Buffer, start: number): number {
		const end = Math.min(bytes.length, start + longestSubject);
		let hash = 0;
		for (let at = start, cells = this.#subjectCells; at < end && cells > 0; at++) {
			hash = Math.imul(hash ^ bytes[at], 0x01000193);
			if (bytes[at] === this.separator) cells--;
		}
		return hash >> 2;
	}
}

const withQuote = (bytes: Buffer, cellStart: number): number => cellStart - Number(bytes[cellStart - 1] === quote);

function endOfDigits(bytes: Buffer, start: number): number {
	let at = start;
	while (at < bytes.length && (bytes[at] - zero) >>> 0 <= 9) at++;
	return at;
}

/** Larger than any count where there are no digits, or too many. */
function numberIn(bytes: Buffer, start: number, end: number): number {
	if (end === start || end - start > 9) return 1_000_000_000;
	let value = 0;
	for (let at = start; at < end; at++) value = value * 10 + bytes[at] - zero;
	return value;
}

/** Where a cell's digits end, or -1 if more than ".0" follows them: other digits before ",623" mean something else. */
function endOfCount(bytes: Buffer, start: number, separator: number): number {
	const end = endOfDigits(bytes, start);
	const after = bytes[end] === 0x2e && bytes[end + 1] === zero ? bytes[end + 2] : bytes[end];
	const isQuoted = bytes[start - 1] === quote;
	const isOver = isQuoted ? after === quote : after === separator || after === lineFeed || after === 0x0d;
	return end > start && isOver ? end : -1;
}
