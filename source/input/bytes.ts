import {createHash} from 'node:crypto';
import {createReadStream, readFileSync} from 'node:fs';
import {msg} from '../language/messages.ts';
import {Refusal} from '../model/errors.ts';
import {limits} from './limits.ts';

/** Bytes that can be read from the start more than once. */
export interface Bytes {
	size: number;
	open(): AsyncIterable<Buffer>;
}

export const chunkSize = 1024 * 1024;

export function heldBytes(buffer: Buffer): Bytes {
	return {
		size: buffer.length,
		async *open() {
			for (let start = 0; start < buffer.length; start += chunkSize) yield buffer.subarray(start, start + chunkSize);
		},
	};
}

/** A small file is read once, so that its hash and its rows are sure to come from the same bytes. */
export function diskBytes(location: string, size: number): Bytes {
	if (size <= 8 * chunkSize) return heldBytes(readFileSync(location));
	return {size, open: () => createReadStream(location, {highWaterMark: chunkSize, end: size - 1})};
}

/** The first `length` bytes, or all of them if there are fewer. */
export async function headOf(bytes: Pick<Bytes, 'open'>, length: number): Promise<Buffer> {
	const chunks: Buffer[] = [];
	let total = 0;
	for await (const chunk of bytes.open()) {
		chunks.push(chunk);
		total += chunk.length;
		if (total >= length) break;
	}
	return chunks.length === 1 ? chunks[0].subarray(0, length) : Buffer.concat(chunks, Math.min(total, length));
}

export async function holdAll(bytes: Pick<Bytes, 'open'>): Promise<Buffer> {
	const all = await headOf(bytes, limits.heldBytes + 1);
	if (all.length <= limits.heldBytes) return all;
	throw new Refusal(
		msg('it would have to be held in memory, and is over {megabytes} MB.', {megabytes: limits.heldBytes / chunkSize}),
		msg('Unpack or split it first.'),
	);
}

export async function hashOf(bytes: Bytes): Promise<string> {
	const hash = createHash('sha256');
	for await (const chunk of bytes.open()) hash.update(chunk);
	return hash.digest('hex');
}
