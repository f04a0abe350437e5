import {isAscii, isUtf8} from 'node:buffer';
import iconv from 'iconv-lite';
import {msg} from '../language/messages.ts';
import {Refusal} from '../model/errors.ts';
import type {Doubt} from './doubt.ts';
import {encodingDoubt, everydayShare, exampleIn, guessEncodings, plausibleEncodings} from './guess-encoding.ts';
import {repairTwiceEncoded} from './twice-encoded.ts';

/** A name that iconv-lite knows. */
export type Encoding = string;

const aliases: Array<[RegExp, Encoding]> = [
	[/^utf8(sig|bom)?$/, 'utf-8'],
	[/^(euckr|(cp|ms|windows)949|uhc)$/, 'cp949'],
	[/^(latin1|iso88591|(cp|win|windows)1252)$/, 'windows-1252'],
];

/** The encoding that a user means, if there is one. */
export function encodingCalled(typed: string): Encoding | undefined {
	const name = typed.trim().toLowerCase();
	const encoding = aliases.find(([pattern]) => pattern.test(name.replace(/[-_ ]/g, '')))?.[1] ?? name;
	return iconv.encodingExists(encoding) && !/^(hex|base64|binary)$/.test(name) ? encoding : undefined;
}

function detectUtf16(head: Buffer): 'utf-16le' | 'utf-16be' | undefined {
	if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
	if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
	// Without a mark, its ASCII characters leave a zero in every other byte.
	const sample = head.subarray(0, 4096);
	const zeros = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
	if (!sample.includes(0)) return undefined;
	const [even, odd] = [zeros(0), zeros(1)];
	if (Math.max(even, odd) < sample.length / 5 || Math.min(even, odd) > sample.length / 20) return undefined;
	return odd > even ? 'utf-16le' : 'utf-16be';
}

export async function* toUtf8(chunks: AsyncIterable<Buffer>, encoding: Encoding): AsyncGenerator<Buffer> {
	const decoder = iconv.getDecoder(encoding, {stripBOM: true});
	let pending = '';
	for await (const chunk of chunks) {
		const text = pending + decoder.write(chunk);
		// Half a surrogate pair waits for the other half.
		pending = /[\ud800-\udbff]$/.test(text) ? text.slice(-1) : '';
		yield Buffer.from(pending ? text.slice(0, -1) : text);
	}
	yield Buffer.from(decoder.end() ?? '');
}

function isKorean(text: string): boolean {
	const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
	return /[가-힣]{2}/.test(text) && count(/\ufffd/g) * 20 <= count(/[가-힣]/g);
}

/** One bad byte, or a character cut off by the end of a sample, does not make a file something else. */
function isMostlyUtf8(bytes: Buffer): boolean {
	if (isUtf8(bytes)) return true;
	const text = bytes.toString();
	return (text.match(/[^\0-\x7f\ufffd]/g)?.length ?? 0) > (text.match(/\ufffd/g)?.length ?? 0);
}

/** Hangul fills only the first half of the bytes that Chinese and Japanese use, so this needs no detector. */
const isPlainlyKorean = (bytes: Buffer): boolean =>
	everydayShare(bytes, 'cp949') >= 0.97 && isKorean(iconv.decode(bytes, 'cp949'));

/** The distinct cells that are not ASCII. No second byte of a character looks like one of these separators. */
function sampleOf(head: Buffer, isWanted = (cell: Buffer): boolean => !isAscii(cell)): Buffer {
	const cells = [...new Set(head.toString('latin1').split(/[,;\t"\r\n]/))];
	return Buffer.from(
		cells
			.filter(cell => isWanted(Buffer.from(cell, 'latin1')))
			.join(' ')
			.slice(0, 4096),
		'latin1',
	);
}

/** For the first cell that is not ASCII, where that comes after the head. */
function detectLate(bytes: Buffer): Encoding {
	if (isMostlyUtf8(bytes)) return 'utf-8';
	const sample = sampleOf(bytes);
	if (isPlainlyKorean(sample)) return 'cp949';
	const plausible = plausibleEncodings(sample);
	const isStray = sample.filter(byte => byte > 0x7f).length < 2;
	if (isStray || plausible.length === 0 || plausible.includes('windows-1252')) return 'windows-1252';
	throw encodingDoubt(sample, plausible);
}

/** What the start of a file says of its encoding. */
export interface Detection {
	/** Undefined while all is ASCII. */
	encoding?: Encoding;
	/** Where it is a guess: the cells that it rests on. */
	sample?: Buffer;
	doubt?: Doubt;
}

/** `given` is for a file that is not plainly Unicode. `usual` are those of a network's earlier files. */
export async function detectEncoding(head: Buffer, given?: Encoding, usual: Encoding[] = []): Promise<Detection> {
	const utf16 = detectUtf16(head);
	if (utf16 || head.toString('hex', 0, 3) === 'efbbbf') return {encoding: utf16 ?? 'utf-8'};
	if (isAscii(head)) return {encoding: given};
	const lastLineEnd = head.lastIndexOf(0x0a);
	const lines = lastLineEnd > head.length / 2 ? head.subarray(0, lastLineEnd) : head;
	if (isUtf8(lines)) return {encoding: isAscii(lines) ? given : 'utf-8'};
	// A few lines tell whether it is UTF-8 or Korean, as most files are. A mix of the two starts as its first lines do.
	const from = lines.findIndex(byte => byte > 0x7f);
	const upTo = (length: number): Buffer => lines.subarray(0, lines.indexOf(0x0a, from + length) + 1 || lines.length);
	const start = sampleOf(upTo(2048));
	if (isMostlyUtf8(start)) return {encoding: 'utf-8'};
	if (given) return {encoding: checked(start, given)};
	if (isPlainlyKorean(start)) return {encoding: 'cp949', sample: start};
	const sample = sampleOf(lines, cell => !isUtf8(cell));
	const guesses = await guessEncodings(sample);
	const familiar = usual.filter(each => (guesses.length > 0 ? guesses.includes(each) : isValidIn(sample, each)));
	const [encoding] = [familiar, guesses].find(some => some.length === 1) ?? [];
	if (encoding) return {encoding, sample};
	const first = upTo(0);
	const isCp949 = [sample, first].some(bytes => isKorean(iconv.decode(bytes, 'cp949')));
	return {
		encoding: isUtf8(first) ? 'utf-8' : isCp949 ? 'cp949' : 'windows-1252',
		doubt: encodingDoubt(sample, guesses),
	};
}

function isValidIn(bytes: Buffer, encoding: Encoding): boolean {
	const text = iconv.decode(bytes, encoding);
	return (text.match(/\ufffd/g)?.length ?? 0) * 20 <= (text.match(/[^\0-\x7f]/g)?.length ?? 0);
}

function checked(sample: Buffer, encoding: Encoding): Encoding {
	if (isValidIn(sample, encoding) && !encoding.startsWith('utf-16')) return encoding;
	throw new Refusal(
		msg('it is not in {encoding}, in which it reads "{text}".', {encoding, text: exampleIn(sample, encoding)}),
		msg('Give another --encoding, or leave it out.'),
	);
}

/** Files in any other are turned into UTF-8 first, because a second byte of Big5 can look like `|` or `\`. */
export const isScannable = (encoding?: Encoding): boolean =>
	[undefined, 'utf-8', 'cp949', 'windows-1252'].includes(encoding);

/**
 * Decodes one file piece by piece. It follows a change of encoding, as in months that were joined with
 * `cat`, and a file whose first non-ASCII character comes late.
 */
export class Decoder {
	/** The cell that a guess rests on, where the head was all ASCII. */
	lateSample?: Buffer;

	/** `guess` is undefined while all has been ASCII. */
	constructor(public guess?: Encoding) {}

	get encoding(): Encoding {
		return this.guess ?? 'utf-8';
	}

	decode(bytes: Buffer): string {
		if (isAscii(bytes)) return bytes.toString('latin1');
		if (!this.guess) {
			this.guess = detectLate(bytes);
			if (this.guess !== 'utf-8') this.lateSample = Buffer.from(bytes);
		}
		if (isUtf8(bytes)) {
			const text = bytes.toString();
			// Short CP949 names can be valid UTF-8 by chance, but never UTF-8 for Hangul.
			if (/[가-힣]/.test(text)) this.guess = 'utf-8';
			if (this.guess !== 'cp949') return repairTwiceEncoded(text);
		} else if (this.guess === 'utf-8') {
			if (/[가-힣]/.test(bytes.toString())) return bytes.toString();
			const text = iconv.decode(bytes, 'cp949');
			if (!isKorean(text) || /[^ -~가-힣]/.test(text))
				return iconv.decode(bytes, everydayShare(bytes, 'windows-1252') === 1 ? 'windows-1252' : 'utf-8');
			this.guess = 'cp949';
		}
		return iconv.decode(bytes, this.encoding);
	}
}
