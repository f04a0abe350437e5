// One turnstile's week as variable-length numbers, seven bits to a byte, low bits first. For each reading:
//   1. four times the change in the step from the last reading's time, plus 2 if a stop follows, plus 1 if
//      it is not REGULAR. The first step is from the start of the week;
//   2. the stop's id, if it differs from the last reading's;
//   3. the change in entries, then the change in exits.
// A change of n is 2n, and one of -n is 2n - 1. A reading takes four or five bytes.
import type {Day} from '../../model/calendar.ts';
import {type Reading, secondsInDay} from './reading.ts';

const mostBytesInReading = 32;

const fold = (change: number): number => (change >= 0 ? change * 2 : -change * 2 - 1);
const unfold = (folded: number): number => (folded & 1 ? -(folded + 1) / 2 : folded / 2);

/** Packs one turnstile's readings after another. */
export class ReadingPacker {
	length = 0;
	#bytes = Buffer.allocUnsafe(1 << 16);

	get bytes(): Buffer {
		return this.#bytes.subarray(0, this.length);
	}

	pack(week: Day, readings: Reading[]): void {
		this.#reserve(readings.length * mostBytesInReading);
		let [time, step, entries, exits, stopId] = [week * secondsInDay, 0, 0, 0, 0];
		for (const reading of readings) {
			const hasMoved = reading.stopId !== stopId;
			this.#put(fold(reading.time - time - step) * 4 + (hasMoved ? 2 : 0) + (reading.isRegular ? 0 : 1));
			if (hasMoved) this.#put(reading.stopId);
			this.#put(fold(reading.entries - entries));
			this.#put(fold(reading.exits - exits));
			step = reading.time - time;
			({time, entries, exits, stopId} = reading);
		}
	}

	/** Adds readings that are already packed. */
	copy(packed: Uint8Array): void {
		this.#reserve(packed.length);
		this.#bytes.set(packed, this.length);
		this.length += packed.length;
	}

	#put(value: number): void {
		let rest = value;
		// Counters pass 32 bits, so this divides where it could shift.
		for (; rest >= 128; rest = Math.floor(rest / 128)) this.#bytes[this.length++] = rest | 128;
		this.#bytes[this.length++] = rest;
	}

	#reserve(more: number): void {
		if (this.length + more > this.#bytes.length) this.#bytes = Buffer.concat([this.bytes], (this.length + more) * 2);
	}
}

export function unpackReadings(week: Day, bytes: Uint8Array): Reading[] {
	let at = 0;
	const next = (): number => {
		let byte = bytes[at++];
		let value = byte & 127;
		for (let scale = 128; byte >= 128; scale *= 128) {
			byte = bytes[at++];
			value += (byte & 127) * scale;
		}
		return value;
	};
	const readings: Reading[] = [];
	let [time, step, entries, exits, stopId] = [week * secondsInDay, 0, 0, 0, 0];
	while (at < bytes.length) {
		const head = next();
		step += unfold(head >>> 2);
		time += step;
		if (head & 2) stopId = next();
		entries += unfold(next());
		exits += unfold(next());
		readings.push({time, entries, exits, isRegular: (head & 1) === 0, stopId});
	}
	return readings;
}
