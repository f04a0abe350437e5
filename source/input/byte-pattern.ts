/** A short run of bytes to look for, compared four at a time. */
export class BytePattern {
	readonly length: number;
	readonly #words: number[] = [];
	readonly #rest: number;
	readonly #mask: number;

	/** There must be four bytes to spare after `end`. */
	constructor(view: DataView, start: number, end: number) {
		this.length = end - start;
		let at = start;
		for (; at + 4 <= end; at += 4) this.#words.push(view.getInt32(at, true));
		this.#mask = (1 << (8 * (end - at))) - 1;
		this.#rest = view.getInt32(at, true) & this.#mask;
	}

	/** False within four bytes of `size`, the length of the view. */
	isAt(view: DataView, size: number, start: number): boolean {
		if (start + this.length + 4 > size) return false;
		const words = this.#words;
		let at = start;
		for (let index = 0; index < words.length; index++, at += 4) {
			if (view.getInt32(at, true) !== words[index]) return false;
		}
		return (view.getInt32(at, true) & this.#mask) === this.#rest;
	}
}
