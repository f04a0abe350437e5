import {brotliCompressSync, brotliDecompressSync, constants, crc32} from 'node:zlib';
import {least} from 'd3-array';
import type {Wording} from '../language/messages.ts';
import {msg} from '../language/messages.ts';
import {type Database, damaged} from './database.ts';

export function blobOf(numbers: ArrayBufferView): Buffer {
	return Buffer.from(numbers.buffer, numbers.byteOffset, numbers.byteLength);
}

/** A blob's bytes alone, as a typed array needs them. One that shares its memory has to be copied. */
export function bytesOf(blob: Buffer): ArrayBuffer {
	return (blob.buffer.byteLength === blob.length ? blob.buffer : new Uint8Array(blob).buffer) as ArrayBuffer;
}

export const numbersOf = (blob: Buffer): Uint32Array => new Uint32Array(bytesOf(blob));

export function checksumOf(blobs: Array<Buffer | null>): number {
	return blobs.reduce((checksum, blob) => (blob ? crc32(blob, checksum) : checksum), 0);
}

/** SQLite does not notice damage inside a blob, which would otherwise be added up as riders. */
export function verify(db: Database, what: Wording, checksum: number, blobs: Array<Buffer | null>): void {
	if (checksumOf(blobs) !== checksum) throw damaged(db.name, msg('{what} fail their checksum', {what}));
}

const byWidth = {1: Uint8Array, 2: Uint16Array, 4: Uint32Array};
type Width = keyof typeof byWidth;

/**
 * Counts as narrowly as most of them allow, for arrays of millions of small ones: each in 1, 2 or 4 bytes, padded to 4;
 * then the place and value of each that did not fit; then how many there are, and their width.
 */
export function narrow(counts: Uint32Array): Buffer {
	let [overOne, overTwo] = [0, 0];
	for (let at = 0; at < counts.length; at++) {
		if (counts[at] <= 0xff) continue;
		overOne++;
		if (counts[at] > 0xffff) overTwo++;
	}
	const [width, over] = least<[Width, number]>(
		[
			[1, overOne],
			[2, overTwo],
			[4, 0],
		],
		([own, count]) => own * counts.length + count * 8,
	) as [Width, number];
	let next = Math.ceil((counts.length * width) / 4);
	const words = new Uint32Array(next + over * 2 + 2);
	new byWidth[width](words.buffer, 0, counts.length).set(counts);
	for (let at = 0, most = 256 ** width - 1; next < words.length - 2; at++) {
		if (counts[at] <= most) continue;
		words[next++] = at;
		words[next++] = counts[at];
	}
	words.set([counts.length, width], next);
	return blobOf(words);
}

/** The counts that `narrow` was given, in an array that is at least `leastWidth` wide. */
export function widen(blob: Buffer, leastWidth: Width = 1): Uint8Array | Uint16Array | Uint32Array {
	const words = numbersOf(blob);
	const [length, width] = words.subarray(-2);
	const stored = new byWidth[width as Width](words.buffer as ArrayBuffer, 0, length);
	const over = words.subarray(Math.ceil((length * width) / 4), -2);
	let bits = 0;
	for (let at = 1; at < over.length; at += 2) bits |= over[at];
	const needed = Math.max(leastWidth, bits >>> 16 ? 4 : bits ? 2 : 1) as Width;
	if (needed <= width) return stored;
	const counts = new byWidth[needed](length);
	counts.set(stored);
	for (let at = 0; at < over.length; at += 2) counts[over[at]] = over[at + 1];
	return counts;
}

const chunkSize = 1 << 18;
/** From this length, narrowing an array saves more time than it takes. */
const longArray = 1 << 20;
const arrayTypes = {Uint8Array, Uint32Array, Int32Array, Float64Array};
type ArrayName = keyof typeof arrayTypes;
type Header = [values: object, arrays: Array<[key: string, type: ArrayName | 'narrow', bytes: number]>];

/**
 * An object of JSON values and typed arrays as one blob: a line of JSON, then the arrays' bytes, little-endian.
 * That is packed with Brotli, whose lowest setting is five times as fast as zlib's, and a CRC-32 goes in front.
 */
export function encode(value: object): Buffer {
	const entries = Object.entries(value);
	const arrays = entries
		.filter((entry): entry is [string, Uint8Array | Uint32Array] => ArrayBuffer.isView(entry[1]))
		.map(([key, array]) =>
			array instanceof Uint32Array && array.length >= longArray
				? {key, type: 'narrow' as const, bytes: narrow(array)}
				: {key, type: array[Symbol.toStringTag], bytes: blobOf(array)},
		);
	const header: Header = [
		Object.fromEntries(entries.filter(([, each]) => !ArrayBuffer.isView(each))),
		arrays.map(({key, type, bytes}) => [key, type, bytes.length]),
	];
	const bytes = Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), ...arrays.map(array => array.bytes)]);
	const packed = brotliCompressSync(bytes, {chunkSize, params: {[constants.BROTLI_PARAM_QUALITY]: 0}});
	return Buffer.concat([blobOf(Uint32Array.of(crc32(packed))), packed]);
}

export function decode<Value>(db: Database, what: Wording, blob: Buffer): Value {
	verify(db, what, blob.length < 4 ? -1 : blob.readUInt32LE(), [blob.subarray(4)]);
	const bytes = brotliDecompressSync(blob.subarray(4), {chunkSize});
	let at = bytes.indexOf('\n') + 1;
	const [values, arrays]: Header = JSON.parse(bytes.toString('utf8', 0, at));
	const entries = arrays.map(([key, type, length]) => {
		at += length;
		const own = bytes.subarray(at - length, at);
		return [key, type === 'narrow' ? widen(own, 4) : new arrayTypes[type](bytesOf(own))];
	});
	return {...values, ...Object.fromEntries(entries)};
}
