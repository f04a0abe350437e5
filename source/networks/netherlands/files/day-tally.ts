import type {Day, Month} from '../../../model/calendar.ts';
import {type Instant, secondsInDay} from '../dutch-time.ts';
import {type DepartureBatch, field, fieldCount} from './departure-batch.ts';

/** A text that the file does not give is empty. */
export interface Departure {
	planned: Instant;
	serviceMonth: Month;
	station: string;
	stationName: string;
	train: string;
	category: string;
	direction: string;
	status: string;
	plannedTrack: string;
	actualTrack: string;
	lateness: number;
}

/** Collects one day's departures as flat numbers. */
export class DayTally {
	size = 0;
	#values = new Int32Array(64 * fieldCount);
	readonly #terms = new Map([['', 0]]);
	readonly #names: string[] = [];

	constructor(
		readonly day: Day,
		readonly serviceMonth: Month,
	) {}

	add(departure: Departure): void {
		const at = this.size++ * fieldCount;
		if (at === this.#values.length) {
			const grown = new Int32Array(at * 2);
			grown.set(this.#values);
			this.#values = grown;
		}
		const values = this.#values;
		const station = this.#term(departure.station);
		if (departure.stationName) this.#names[station] = departure.stationName;
		values[at + field.planned] = departure.planned - this.day * secondsInDay;
		values[at + field.station] = station;
		values[at + field.train] = this.#term(departure.train);
		values[at + field.category] = this.#term(departure.category);
		values[at + field.direction] = this.#term(departure.direction);
		values[at + field.status] = this.#term(departure.status);
		values[at + field.plannedTrack] = this.#term(departure.plannedTrack);
		values[at + field.actualTrack] = this.#term(departure.actualTrack);
		values[at + field.lateness] = departure.lateness;
	}

	/** Sorted as the database keeps them, and without repeats. */
	finish(): Omit<DepartureBatch, 'seenAt' | 'lastStops'> {
		const {size, day, serviceMonth} = this;
		const from = this.#values;
		const order = new BigUint64Array(size);
		const halves = new Uint32Array(order.buffer);
		for (let row = 0; row < size; row++) {
			halves[row * 2] = row;
			// A Dutch day begins up to two hours before midnight UTC. The low bits bring a station's trains together.
			const second = from[row * fieldCount + field.planned] + 7200;
			halves[row * 2 + 1] = second * 2 ** 15 + (from[row * fieldCount + field.station] % 2 ** 15);
		}
		order.sort();
		const values = new Int32Array(size * fieldCount);
		const lastOfTrain = new Int32Array(this.#terms.size).fill(-1);
		let length = 0;
		for (let row = 0; row < size; row++) {
			const at = halves[row * 2] * fieldCount;
			const twin = lastOfTrain[from[at + field.train]];
			const isRepeat =
				twin >= 0 &&
				values[twin + field.planned] === from[at + field.planned] &&
				values[twin + field.station] === from[at + field.station];
			if (isRepeat && values[twin + field.lateness] >= from[at + field.lateness]) continue;
			const to = isRepeat ? twin : length;
			for (let index = 0; index < fieldCount; index++) values[to + index] = from[at + index];
			lastOfTrain[from[at + field.train]] = to;
			if (!isRepeat) length += fieldCount;
		}
		const terms = [...this.#terms.keys()];
		const stationNames = this.#names.flatMap((name, term): Array<[string, string]> => [[terms[term], name]]);
		return {day, serviceMonth, terms, values: values.subarray(0, length), stationNames};
	}

	#term(text: string): number {
		if (text === '') return 0;
		const known = this.#terms.get(text);
		if (known !== undefined) return known;
		this.#terms.set(text, this.#terms.size);
		return this.#terms.size - 1;
	}
}
