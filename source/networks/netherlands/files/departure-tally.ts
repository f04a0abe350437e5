import type {ReadLog} from '../../../input/read-log.ts';
import {dutchDay} from '../dutch-time.ts';
import {DayTally, type Departure} from './day-tally.ts';
import {type DepartureBatch, fieldCount} from './departure-batch.ts';

/** Sorts one file's departures into days, and lets go of the days that the file has moved on from. */
export class DepartureTally {
	lastStops = 0;
	/** The day that was added to last comes last. */
	readonly #days = new Map<number, DayTally>();
	#latest?: DayTally;
	#held = 0;

	constructor(
		readonly log: ReadLog,
		readonly seenAt: number,
	) {}

	add(departure: Departure): void {
		const day = dutchDay(departure.planned);
		const {serviceMonth} = departure;
		if (this.#latest?.day !== day || this.#latest.serviceMonth !== serviceMonth) {
			const key = day * 2 + (serviceMonth % 2);
			this.#latest = this.#days.get(key) ?? new DayTally(day, serviceMonth);
			this.#days.delete(key);
			this.#days.set(key, this.#latest);
		}
		this.#latest.add(departure);
		this.#held++;
	}

	/** Gives up days until at most `keep` departures are held. */
	*release(keep = 0): Generator<DepartureBatch> {
		for (const [key, tally] of this.#days) {
			if (this.#held <= keep) return;
			this.#days.delete(key);
			this.#held -= tally.size;
			if (tally === this.#latest) this.#latest = undefined;
			const batch = {...tally.finish(), seenAt: Math.round(this.seenAt), lastStops: this.lastStops};
			this.lastStops = 0;
			this.log.duplicates += tally.size - batch.values.length / fieldCount;
			yield batch;
		}
	}
}
