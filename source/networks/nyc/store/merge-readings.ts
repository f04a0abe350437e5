import type {ReadingBatch} from '../files/reading-batch.ts';
import {Readings} from './readings.ts';

/** Pairs of a start and an end in a batch. */
export type Ranges = number[];

/** Merges a batch's readings into stored ones, and remembers which of its rows brought anything new. */
export class ReadingMerger {
	readonly #isNews: Uint8Array;
	readonly #unsorted = new Readings();

	/** `stopOfGate` gives stop ids; `rankOfStop` orders them the same in every database. */
	constructor(
		readonly batch: ReadingBatch,
		readonly stopOfGate: number[],
		readonly rankOfStop: (id: number) => number,
	) {
		this.#isNews = new Uint8Array(batch.row[batch.row.length - 1] + 1);
	}

	get duplicateRows(): number {
		let rows = this.#isNews.length;
		for (let row = 0; row < this.#isNews.length; row++) rows -= this.#isNews[row];
		return rows;
	}

	/** Fills `merged` with one turnstile's week and these ranges of the batch. False if they change nothing. */
	merge(stored: Readings, ranges: Ranges, merged: Readings): boolean {
		if (stored.length > 0 || !this.#isAscending(ranges)) return this.#sortOut(stored, ranges, merged);
		this.#copy(ranges, merged);
		const {row} = this.batch;
		for (let range = 0; range < ranges.length; range += 2) {
			for (let at = ranges[range]; at < ranges[range + 1]; at++) this.#isNews[row[at]] = 1;
		}
		return true;
	}

	#isAscending(ranges: Ranges): boolean {
		const {time} = this.batch;
		let last = Number.NEGATIVE_INFINITY;
		for (let range = 0; range < ranges.length; range += 2) {
			for (let at = ranges[range]; at < ranges[range + 1]; last = time[at++]) if (time[at] <= last) return false;
		}
		return true;
	}

	#copy(ranges: Ranges, to: Readings): void {
		const {time, entries, exits, isRegular, gate} = this.batch;
		for (let range = 0; range < ranges.length; range += 2) {
			for (let at = ranges[range]; at < ranges[range + 1]; at++) {
				to.push(time[at], entries[at], exits[at], isRegular[at], this.stopOfGate[gate[at]]);
			}
		}
	}

	#sortOut(stored: Readings, ranges: Ranges, merged: Readings): boolean {
		const all = this.#unsorted.clear();
		for (let at = 0; at < stored.length; at++) all.pushFrom(stored, at);
		this.#copy(ranges, all);
		const rows = new Array<number>(stored.length).fill(-1);
		for (let range = 0; range < ranges.length; range += 2) {
			for (let at = ranges[range]; at < ranges[range + 1]; at++) rows.push(this.batch.row[at]);
		}
		// The sort is stable, so a stored reading comes before its copies.
		const order = rows.map((_, index) => index).sort((a, b) => all.compare(a, b));
		let hasChanged = false;
		order.forEach((at, index) => {
			if (index === 0 || all.compare(order[index - 1], at) !== 0) {
				merged.pushFrom(all, at);
				if (rows[at] < 0) return;
				this.#isNews[rows[at]] = 1;
				hasChanged = true;
				return;
			}
			// Two files may spell the station differently, and which came first must not decide.
			const kept = merged.stopId[merged.length - 1];
			if (all.stopId[at] === kept || this.rankOfStop(all.stopId[at]) > this.rankOfStop(kept)) return;
			merged.stopId[merged.length - 1] = all.stopId[at];
			hasChanged = true;
		});
		return hasChanged;
	}
}
