import type {Decoder} from './encoding.ts';
import {limits} from './limits.ts';
import {cleanCell} from './row.ts';

const fewestSlots = 1 << 9;
const mostSlots = 1 << 13;
const slotBytes = 64;

/**
 * Decodes each distinct cell once. A month of ridership has 70,000 text cells and 700 distinct ones, and
 * decoding is most of what a CSV parser does. A cell takes over its slot, so memory stays fixed.
 */
export class TextCache {
	#bytes = new Uint8Array(fewestSlots * slotBytes);
	#lengths = new Uint8Array(fewestSlots);
	#texts = new Array<string>(fewestSlots).fill('');
	#decoded = 0;
	/** Dates and lines mostly repeat the row above, which spares the hashing. */
	readonly #latestSlots = new Int32Array(limits.columns);

	constructor(readonly decoder: Decoder) {}

	get(column: number, buffer: Buffer, start: number, end: number): string {
		const length = end - start;
		if (length === 0) return '';
		if (length > slotBytes) return this.#decode(buffer, start, end);
		let slot = this.#latestSlots[column];
		if (!this.#holds(slot, buffer, start, length)) {
			slot = this.#find(buffer, start, length);
			this.#latestSlots[column] = slot;
		}
		return this.#texts[slot];
	}

	#find(buffer: Buffer, start: number, length: number): number {
		if (this.#decoded === fewestSlots / 2) this.#enlarge();
		let hash = length;
		for (let at = 0; at < length; at++) hash = Math.imul(hash ^ buffer[start + at], 0x01000193);
		const first = (hash ^ (hash >>> 15)) & (this.#lengths.length - 1);
		// A few neighbouring slots keep names that collide from evicting each other on every row.
		let slot = first;
		for (let probe = 0; probe < 4; probe++) {
			slot = first ^ probe;
			if (this.#lengths[slot] === 0) break;
			if (this.#holds(slot, buffer, start, length)) return slot;
		}
		for (let at = 0; at < length; at++) this.#bytes[slot * slotBytes + at] = buffer[start + at];
		this.#lengths[slot] = length;
		this.#decoded++;
		this.#texts[slot] = this.#decode(buffer, start, start + length);
		return slot;
	}

	/** It starts small, because setting it up costs more than reading a file's head. */
	#enlarge(): void {
		this.#bytes = new Uint8Array(mostSlots * slotBytes);
		this.#lengths = new Uint8Array(mostSlots);
		this.#texts = new Array<string>(mostSlots).fill('');
	}

	#holds(slot: number, buffer: Buffer, start: number, length: number): boolean {
		if (this.#lengths[slot] !== length) return false;
		const bytes = this.#bytes;
		for (let at = length - 1, base = slot * slotBytes; at >= 0; at--) {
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
