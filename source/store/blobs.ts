import {brotliCompressSync, brotliDecompressSync, constants, crc32} from 'node:zlib';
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

const chunkSize = 1 << 18;
const arrayTypes = {Uint8Array, Uint32Array, Int32Array, Float64Array};
type ArrayName = keyof typeof arrayTypes;
type Header = [values: object, arrays: Array<[key: string, type: ArrayName, bytes: number]>];

/**
 * An object of JSON values and typed arrays as one blob: a line of JSON, then the arrays' bytes, little-endian.
 * That is packed with Brotli, whose lowest setting is five times as fast as zlib's, and a CRC-32 goes in front.
 */
export function encode(value: object): Buffer {
	const entries = Object.entries(value);
	const arrays = entries.filter((entry): entry is [string, Uint8Array] => ArrayBuffer.isView(entry[1]));
	const header: Header = [
		Object.fromEntries(entries.filter(([, each]) => !ArrayBuffer.isView(each))),
		arrays.map(([key, array]) => [key, array[Symbol.toStringTag], array.byteLength]),
	];
	const bytes = Buffer.concat([
		Buffer.from(`${JSON.stringify(header)}\n`),
		...arrays.map(([, array]) => blobOf(array)),
	]);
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
		return [key, new arrayTypes[type](bytesOf(bytes.subarray(at - length, at)))];
	});
	return {...values, ...Object.fromEntries(entries)};
}
