import type {Decoder, Encoding} from './encoding.ts';
import {cleanCell} from './row.ts';

// A month of ridership has 70,000 text cells and 700 distinct ones, mostly those of the month before, and decoding
// is most of what a CSV parser does. So a thread decodes each once, and starts afresh when its cache is full.

const longestCell = 128;
/** Keeps the first 0 to 3 bytes of a word. */
const masks = Int32Array.of(0, 0xff, 0xffff, 0xffffff);

/** By hash: where an entry starts in `words`, or 0. */
const slots = new Uint32Array(1 << 16);
/** Each entry is its index in `texts`, its length in bytes, and its bytes. */
const words = new Int32Array(slots.length * 4);
const texts: string[] = [];
/** What each text was decoded as. */
const encodings: Array<Encoding | undefined> = [];
let used = 1;

function decode(decoder: Decoder, view: DataView, start: number, end: number): string {
	return cleanCell(decoder.decode(Buffer.from(view.buffer, view.byteOffset + start, end - start)));
}

function keep(slot: number, next: number, text: string, {guess}: Decoder): string {
	slots[slot] = used;
	words[used] = texts.push(text) - 1;
	encodings.push(guess);
	used = next;
	if (texts.length > slots.length / 2 || next + longestCell > words.length) {
		slots.fill(0);
		texts.length = 0;
		encodings.length = 0;
		used = 1;
	}
	return text;
}

/** A cell's clean text. Three bytes past `end` must be readable. */
export function cachedText(decoder: Decoder, view: DataView, start: number, end: number): string {
	const length = end - start;
	if (length === 0) return '';
	if (length > longestCell) return decode(decoder, view, start, end);
	// The cell is written down as the next entry, which it becomes only if it is new.
	const entry = used;
	let next = entry + 1;
	let hash = length;
	words[next++] = length;
	for (let at = start; at < end; at += 4) {
		const word = view.getInt32(at, true) & (end - at < 4 ? masks[end - at] : -1);
		words[next++] = word;
		hash = Math.imul(hash ^ (hash >>> 15) ^ word, 0x9e3779b1);
	}
	let slot = hash >>> 16;
	for (let probe = 0; probe < 8 && slots[slot] !== 0; probe++, slot = (slot + 1) & 0xffff) {
		const known = slots[slot];
		let same = 1;
		while (entry + same < next && words[known + same] === words[entry + same]) same++;
		if (entry + same === next && encodings[words[known]] === decoder.guess) return texts[words[known]];
	}
	return keep(slot, next, decode(decoder, view, start, end), decoder);
}
