// A reading's time is in seconds since 1970 on the wall clock.
import type {Day} from '../../../model/calendar.ts';
import {grown} from '../files/reading-batch.ts';

export type Counter = 'entries' | 'exits';

export const secondsInDay = 86_400;
export const dayOf = (time: number): Day => Math.floor(time / secondsInDay);

/** The Saturday on which the MTA's week starts. */
export const weekOf = (day: Day): Day => Math.floor((day - 2) / 7) * 7 + 2;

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
	/** In the file being imported: the row's number, or 0 where each reading has its own row. In any other, -1. */
	row = new Float64Array(256);

	clear(): this {
		this.length = 0;
		return this;
	}

	push(time: number, entries: number, exits: number, isRegular: number, stopId: number, row: number): void {
		const at = this.length++;
		if (at === this.time.length) this.#grow();
		this.time[at] = time;
		this.entries[at] = entries;
		this.exits[at] = exits;
		this.isRegular[at] = isRegular;
		this.stopId[at] = stopId;
		this.row[at] = row;
	}

	pushFrom({time, entries, exits, isRegular, stopId, row}: Readings, at: number): void {
		this.push(time[at], entries[at], exits[at], isRegular[at], stopId[at], row[at]);
	}

	/** Time order. At one instant, the reading that counts comes first, whichever file came first. */
	compare(a: number, b: number): number {
		const {time, isRegular, entries, exits} = this;
		return time[a] - time[b] || isRegular[b] - isRegular[a] || entries[b] - entries[a] || exits[b] - exits[a];
	}

	/** How far apart the counters of two readings are. */
	distance(a: number, b: number): number {
		return Math.abs(this.entries[a] - this.entries[b]) + Math.abs(this.exits[a] - this.exits[b]);
	}

	#grow(): void {
		this.time = grown(this.time);
		this.entries = grown(this.entries);
		this.exits = grown(this.exits);
		this.isRegular = grown(this.isRegular);
		this.stopId = grown(this.stopId);
		this.row = grown(this.row);
	}
}
