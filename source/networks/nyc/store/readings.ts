import {grown} from '../files/reading-batch.ts';

export type Counter = 'entries' | 'exits';

/**
 * One turnstile's readings, column by column. A list is cleared and filled again for the next turnstile,
 * because an object for each of 54 million readings would double the time of an import.
 */
export class Readings {
	length = 0;
	time = new Float64Array(256);
	entries = new Float64Array(256);
	exits = new Float64Array(256);
	isRegular = new Uint8Array(256);
	stopId = new Uint32Array(256);

	clear(): this {
		this.length = 0;
		return this;
	}

	push(time: number, entries: number, exits: number, isRegular: number, stopId: number): void {
		const at = this.length++;
		if (at === this.time.length) this.#grow();
		this.time[at] = time;
		this.entries[at] = entries;
		this.exits[at] = exits;
		this.isRegular[at] = isRegular;
		this.stopId[at] = stopId;
	}

	pushFrom(other: Readings, at: number): void {
		this.push(other.time[at], other.entries[at], other.exits[at], other.isRegular[at], other.stopId[at]);
	}

	/** Time order. At one instant, the reading that counts comes first, whichever file came first. */
	compare(a: number, b: number): number {
		const {time, isRegular, entries, exits} = this;
		return time[a] - time[b] || isRegular[b] - isRegular[a] || entries[b] - entries[a] || exits[b] - exits[a];
	}

	/** In a list that is in order: whether the reading gives way to another at the same instant. */
	isRepeat(at: number): boolean {
		return at > 0 && this.time[at] === this.time[at - 1];
	}

	#grow(): void {
		this.time = grown(this.time);
		this.entries = grown(this.entries);
		this.exits = grown(this.exits);
		this.isRegular = grown(this.isRegular);
		this.stopId = grown(this.stopId);
	}
}
