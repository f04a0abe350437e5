import {type Day, type Month, monthOf} from '../../../model/calendar.ts';
import {dutchDay, type Instant, secondsInDay} from '../dutch-time.ts';

/** Where they disagree, the greater is believed: the archive says what happened, and a board what was expected. */
export const trust = {export: 0, board: 1, archive: 2} as const;

// Of two equally recent sightings the greater lateness wins, so that the order of import never decides.
export const unknownLateness = -(2 ** 30);
export const cancelledLateness = 2 ** 30;

/** A text that the file does not give is empty. */
export interface Departure<Text = string> {
	planned: Instant;
	/** Actual less planned, in seconds; or `unknownLateness`, or `cancelledLateness`. */
	lateness: number;
	station: Text;
	train: Text;
	category: Text;
	direction: Text;
	status: Text;
	plannedTrack: Text;
	actualTrack: Text;
	/** Only a board has one, or else `noStatedCause`. */
	cause: Text;
}

export const noStatedCause = '-';

/** A batch has these numbers for each departure, in the order of `Departure`. */
export const fieldCount = 10;
export const field = {planned: 0, lateness: 1, station: 2, train: 3};

/** Some of a file's departures on one Dutch day, in order of time. It is kept as the file's contribution. */
export interface DepartureBatch {
	day: Day;
	serviceMonth: Month;
	trust: number;
	/** When a board was seen, in milliseconds since 1970; else 0. */
	seenAt: number;
	terms: string[];
	/** The planned time is in seconds from midnight UTC of the day. A text is an index into `terms`. */
	values: Int32Array;
	stationNames: Array<[code: string, name: string]>;
	/** Rows that ended a service, and so gave a direction in place of a departure. */
	lastStops: number;
}

/** Trains with no number cannot be told from repeats, but no station sends off more than this at once. */
const mostAtOnce = 50;

/** Collects one day's departures as flat numbers. */
class DayTally {
	size = 0;
	#values = new Int32Array(64 * fieldCount);
	readonly #terms = new Map([['', 0]]);
	readonly #names: string[] = [];

	constructor(
		readonly day: Day,
		readonly serviceMonth: Month,
	) {}

	add(departure: Departure, stationName: string): void {
		let at = this.size++ * fieldCount;
		if (at === this.#values.length) {
			const grown = new Int32Array(at * 2);
			grown.set(this.#values);
			this.#values = grown;
		}
		const values = this.#values;
		const station = this.#term(departure.station);
		this.#names[station] = stationName || this.#names[station] || '';
		values[at++] = departure.planned - this.day * secondsInDay;
		values[at++] = departure.lateness;
		values[at++] = station;
		values[at++] = this.#term(departure.train);
		values[at++] = this.#term(departure.category);
		values[at++] = this.#term(departure.direction);
		values[at++] = this.#term(departure.status);
		values[at++] = this.#term(departure.plannedTrack);
		values[at++] = this.#term(departure.actualTrack);
		values[at++] = this.#term(departure.cause);
	}

	/** Sorted, and without repeats. */
	finish(): Omit<DepartureBatch, 'trust' | 'seenAt' | 'lastStops'> {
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
			const train = from[at + field.train];
			const twin = train === 0 ? length - mostAtOnce * fieldCount : lastOfTrain[train];
			const isRepeat =
				twin >= 0 &&
				values[twin + field.planned] === from[at + field.planned] &&
				values[twin + field.station] === from[at + field.station];
			if (!isRepeat) {
				lastOfTrain[train] = length;
				for (let index = 0; index < fieldCount; index++) values[length++] = from[at + index];
			} else if (train !== 0) {
				const wins = from[at + field.lateness] > values[twin + field.lateness];
				if (wins) values[twin + field.lateness] = from[at + field.lateness];
				for (let index = field.train + 1; index < fieldCount; index++)
					if (from[at + index] && (wins || !values[twin + index])) values[twin + index] = from[at + index];
			}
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

/** About three days of trains: enough for a day to be whole before it is let go. */
export const mostHeld = 150_000;

/** Sorts one file's departures into days, and lets go of the days that the file has moved on from. */
export class DepartureTally {
	lastStops = 0;
	/** The day that was added to last comes last. */
	readonly #days = new Map<number, DayTally>();
	#latest?: DayTally;
	#held = 0;

	constructor(
		readonly trust: number,
		readonly seenAt = 0,
	) {}

	add(departure: Departure, stationName = '', serviceMonth: Month = monthOf(dutchDay(departure.planned))): void {
		const day = dutchDay(departure.planned);
		if (this.#latest?.day !== day || this.#latest.serviceMonth !== serviceMonth) {
			const key = day * 2 + (serviceMonth % 2);
			this.#latest = this.#days.get(key) ?? new DayTally(day, serviceMonth);
			this.#days.delete(key);
			this.#days.set(key, this.#latest);
		}
		this.#latest.add(departure, stationName);
		this.#held++;
	}

	/** Gives up days until at most `keep` departures are held. */
	*release(keep = 0): Generator<DepartureBatch> {
		for (const [key, tally] of this.#days) {
			if (this.#held <= keep) return;
			this.#days.delete(key);
			this.#held -= tally.size;
			if (tally === this.#latest) this.#latest = undefined;
			const {trust, seenAt, lastStops} = this;
			this.lastStops = 0;
			yield {...tally.finish(), trust, seenAt, lastStops};
		}
	}
}
