import {crc32} from 'node:zlib';
import type {Database} from './database.ts';
import {damaged} from './database-errors.ts';

export function blobOf(numbers: Uint32Array | Float64Array): Buffer {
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
export function verify(db: Database, what: string, checksum: number, blobs: Array<Buffer | null>): void {
	if (checksumOf(blobs) !== checksum) throw damaged(db.name, `${what} fail their checksum`);
}
