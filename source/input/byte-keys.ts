/** Keeps the first 0 to 3 bytes of a word. */
const masks = Int32Array.of(0, 0xff, 0xffff, 0xffffff);

/** Numbers distinct runs of bytes without making text of them. When it has `most`, it starts again from 0. */
export class ByteKeys {
	/** Whether the last number was given out for the first time, or anew. */
	isNew = false;
	/** By hash: where a key starts in `#words`, or 0. */
	readonly #slots: Uint32Array;
	readonly #shift: number;
	/** Each key is its number and its size in words, then each of its runs as a length and the bytes, then its variant. */
	#words = new Int32Array(1 << 12);
	#count = 0;
	/** The key in hand is written down as the next, which it becomes only if it is new. */
	#start = 1;
	#end = 3;
	#hash = 0;

	/** `most` is a power of two. */
	constructor(readonly most: number) {
		this.#slots = new Uint32Array(most * 2);
		this.#shift = Math.clz32(most);
	}

	/** Adds a run to the key in hand. Three bytes past `end` must be readable. */
	add(view: DataView, start: number, end: number): void {
		let next = this.#end;
		if (next + end - start + 4 > this.#words.length) this.#grow(next + end - start);
		const words = this.#words;
		let hash = this.#hash;
		words[next++] = end - start;
		let at = start;
		for (; at + 4 <= end; at += 4) {
			const word = view.getInt32(at, true);
			words[next++] = word;
			hash = (((hash << 5) | (hash >>> 27)) + Math.imul(word, 0x9e3779b1)) | 0;
		}
		const last = view.getInt32(at, true) & masks[end - at];
		words[next++] = last;
		this.#hash = Math.imul(hash ^ (hash >>> 15) ^ last, 0x85ebca6b);
		this.#end = next;
	}

	/** The number of the key in hand, which ends it. `variant` tells apart keys with the same bytes. */
	number(variant = 0): number {
		if (this.#end >= this.#words.length) this.#grow(this.#end);
		const words = this.#words;
		const slots = this.#slots;
		const start = this.#start;
		words[this.#end++] = variant;
		const size = this.#end - start;
		let slot = (this.#hash + Math.imul(variant, 0x9e3779b1)) >>> this.#shift;
		words[start + 1] = size;
		this.#hash = 0;
		// A key that is crowded out only gets a further number.
		for (let probe = 0; probe < 16 && slots[slot] !== 0; probe++, slot = (slot + 1) & (slots.length - 1)) {
			const known = slots[slot];
			let same = 1;
			while (same < size && words[known + same] === words[start + same]) same++;
			if (same < size) continue;
			this.#end = start + 2;
			this.isNew = false;
			return words[known];
		}
		return this.#keep(slot);
	}

	#keep(slot: number): number {
		const number = this.#count++;
		this.#words[this.#start] = number;
		this.#slots[slot] = this.#start;
		this.#start = this.#end;
		if (this.#count === this.most || this.#end > this.most * 64) {
			this.#slots.fill(0);
			[this.#count, this.#start] = [0, 1];
		}
		this.#end = this.#start + 2;
		this.isNew = true;
		return number;
	}

	#grow(length: number): void {
		const words = new Int32Array(length * 2 + 4);
		words.set(this.#words);
		this.#words = words;
	}
}
