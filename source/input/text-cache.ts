import type {Decoder} from './encoding.ts';
import {cleanCell} from './row.ts';

const slots = 1 << 14;
const slotBytes = 64;

/**
 * Decodes each distinct cell once. A month of ridership has 70,000 text cells and 700 distinct ones, and
 * decoding is most of what a CSV parser does. A cell takes over its slot, so memory stays fixed.
 */
export class TextCache {
	readonly #bytes = new Uint8Array(slots * slotBytes);
	readonly #lengths = new Uint8Array(slots);
	readonly #texts = new Array<string>(slots).fill('');

	constructor(readonly decoder: Decoder) {}

	get(buffer: Buffer, start: number, end: number): string {
		const length = end - start;
		if (length === 0) return '';
		if (length > slotBytes) return this.#decode(buffer, start, end);
		let hash = length;
		for (let at = start; at < end; at++) hash = Math.imul(hash ^ buffer[at], 0x01000193);
		const first = (hash ^ (hash >>> 15)) & (slots - 1);
		if (this.#holds(first, buffer, start, length)) return this.#texts[first];
		// A second slot keeps two names that collide from evicting each other on every row.
		const second = first ^ 1;
		if (this.#holds(second, buffer, start, length)) return this.#texts[second];
		const slot = this.#lengths[first] === 0 ? first : second;
		for (let at = 0; at < length; at++) this.#bytes[slot * slotBytes + at] = buffer[start + at];
		this.#lengths[slot] = length;
		this.#texts[slot] = this.#decode(buffer, start, end);
		return this.#texts[slot];
	}

	#holds(slot: number, buffer: Buffer, start: number, length: number): boolean {
		if (this.#lengths[slot] !== length) return false;
		const bytes = this.#bytes;
		for (let at = 0, base = slot * slotBytes; at < length; at++) {
			if (bytes[base + at] !== buffer[start + at]) return false;
		}
		return true;
	}

	#decode(buffer: Buffer, start: number, end: number): string {
		let bits = 0;
		for (let at = start; at < end; at++) bits |= buffer[at];
		if (bits < 0x80) return buffer.toString('latin1', start, end).trim();
		return cleanCell(this.decoder.decode(buffer.subarray(start, end)));
	}
}
