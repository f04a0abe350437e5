import type {ReadingBatch} from '../../sources/nyc/reading-batch.ts';
import {compareReadings, type Reading} from './reading.ts';

/** Pairs of a start and an end in a batch. */
export type Ranges = number[];

/** Merges a batch's readings into stored ones, and remembers which of its rows brought anything new. */
export class ReadingMerger {
	readonly #isNews: Uint8Array;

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

	/** One turnstile's week with these ranges of the batch in it. Undefined if they change nothing. */
	merge(stored: Reading[], ranges: Ranges): Reading[] | undefined {
		const {time, entries, exits, isRegular, gate, row} = this.batch;
		const readings = stored.slice();
		const rows = stored.map(() => -1);
		let isInOrder = true;
		for (let range = 0; range < ranges.length; range += 2) {
			for (let at = ranges[range]; at < ranges[range + 1]; at++) {
				if (readings.length > 0 && time[at] <= readings[readings.length - 1].time) isInOrder = false;
				const stopId = this.stopOfGate[gate[at]];
				readings.push({time: time[at], entries: entries[at], exits: exits[at], isRegular: isRegular[at] === 1, stopId});
				rows.push(row[at]);
			}
		}
		if (!isInOrder) return this.#sortOut(readings, rows);
		for (let index = stored.length; index < rows.length; index++) this.#isNews[rows[index]] = 1;
		return readings;
	}

	#sortOut(readings: Reading[], rows: number[]): Reading[] | undefined {
		// The sort is stable, so a stored reading comes before its repeats.
		const order = readings.map((_, index) => index).sort((a, b) => compareReadings(readings[a], readings[b]));
		const merged: Reading[] = [];
		let hasChanged = false;
		for (const index of order) {
			const [reading, last] = [readings[index], merged.at(-1)];
			if (!last || compareReadings(last, reading) !== 0) {
				merged.push(reading);
				if (rows[index] < 0) continue;
				this.#isNews[rows[index]] = 1;
				hasChanged = true;
			} else if (reading.stopId !== last.stopId && this.rankOfStop(reading.stopId) < this.rankOfStop(last.stopId)) {
				// Two files spell the station differently, and which came first must not decide.
				merged[merged.length - 1] = reading;
				hasChanged = true;
			}
		}
		return hasChanged ? merged : undefined;
	}
}
