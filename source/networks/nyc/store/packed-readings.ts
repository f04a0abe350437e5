// One turnstile's week as variable-length numbers, seven bits to a byte, low bits first. For each reading:
//   0. four times the change in the step from the last reading's time, plus 2 if a stop follows, plus 1 if
//      it is not REGULAR. The first step is from the start of the week;
//   1. the stop's id, if it differs from the last reading's;
//   2. the change in entries;
//   3. the change in exits.
// A change of n is 2n, and one of -n is 2n - 1. A reading takes four or five bytes.
import type {Day} from '../../../model/calendar.ts';
import {secondsInDay} from './reading-time.ts';
import type {Readings} from './readings.ts';

const mostBytesInReading = 32;

const fold = (change: number): number => (change >= 0 ? change * 2 : -change * 2 - 1);
const unfold = (folded: number): number => (folded & 1 ? (folded + 1) * -0.5 : folded * 0.5);

/** Returns where the next number goes. */
function put(bytes: Uint8Array, start: number, value: number): number {
	let at = start;
	let long = value;
	// A counter can pass 32 bits, which cannot be shifted.
	for (; long > 0x7fffffff; long = Math.floor(long / 128)) bytes[at++] = long | 128;
	let rest = long | 0;
	for (; rest >= 128; rest >>= 7) bytes[at++] = rest | 128;
	bytes[at++] = rest;
	return at;
}

/** Packs one turnstile's readings after another. */
export class ReadingPacker {
	length = 0;
	#bytes = Buffer.allocUnsafe(1 << 21);

	get bytes(): Buffer {
		return this.#bytes.subarray(0, this.length);
	}

	pack(week: Day, {length, time, entries, exits, isRegular, stopId}: Readings): void {
		this.#reserve(length * mostBytesInReading);
		const bytes = this.#bytes;
		let end = this.length;
		let lastStep = 0;
		for (let at = 0; at < length; at++) {
			const step = time[at] - (at === 0 ? week * secondsInDay : time[at - 1]);
			const hasMoved = at === 0 || stopId[at] !== stopId[at - 1];
			end = put(bytes, end, fold(step - lastStep) * 4 + (hasMoved ? 2 : 0) + 1 - isRegular[at]);
			if (hasMoved) end = put(bytes, end, stopId[at]);
			end = put(bytes, end, fold(at === 0 ? entries[at] : entries[at] - entries[at - 1]));
			end = put(bytes, end, fold(at === 0 ? exits[at] : exits[at] - exits[at - 1]));
			lastStep = step;
		}
		this.length = end;
	}

	/** Adds readings that are already packed. */
	copy(packed: Uint8Array): void {
		this.#reserve(packed.length);
		this.#bytes.set(packed, this.length);
		this.length += packed.length;
	}

	#reserve(more: number): void {
		if (this.length + more > this.#bytes.length) this.#bytes = Buffer.concat([this.bytes], (this.length + more) * 2);
	}
}

/** Adds the readings that are packed in `bytes` to a list. */
export function unpackReadings(week: Day, bytes: Uint8Array, readings: Readings): void {
	let time = week * secondsInDay;
	let step = 0;
	let entries = 0;
	let exits = 0;
	let stopId = 0;
	let head = 0;
	for (let at = 0, part = 0; at < bytes.length; ) {
		let byte = bytes[at++];
		let value = byte & 127;
		for (let scale = 128; byte >= 128; scale *= 128) {
			byte = bytes[at++];
			value += (byte & 127) * scale;
		}
		if (part === 0) {
			head = value | 0;
			step += unfold(head >> 2);
			time += step;
			part = head & 2 ? 1 : 2;
		} else if (part === 1) {
			stopId = value;
			part = 2;
		} else if (part === 2) {
			entries += unfold(value);
			part = 3;
		} else {
			exits += unfold(value);
			readings.push(time, entries, exits, 1 - (head & 1), stopId);
			part = 0;
		}
	}
}
