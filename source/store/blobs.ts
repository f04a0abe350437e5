import {Failure} from '../../model/errors.ts';
import type {Database} from '../database.ts';

export function damaged(db: Database, what: string): Failure {
	return new Failure(
		`${db.name}: the database is damaged (${what} have the wrong size).`,
		'Restore it from a backup, or move it aside and import your files again.',
	);
}

/** A blob as 32-bit numbers. One that does not start on a multiple of four bytes has to be copied. */
export function numbersOf(blob: Buffer): Uint32Array {
	const bytes = blob.byteOffset % 4 === 0 ? blob : new Uint8Array(blob);
	return new Uint32Array(bytes.buffer, bytes.byteOffset, bytes.length >>> 2);
}

export function blobOf(numbers: Uint32Array): Buffer {
	return Buffer.from(numbers.buffer, numbers.byteOffset, numbers.byteLength);
}
