import {cancelledOutcome, punctualOutcome, unknownOutcome} from '../store/delay-cells.ts';

export const mostOnTimeSeconds = 180;

/** Nearly every train has one of these outcomes, which are counted in a table and without a look-up. */
export const usualOutcomes = [
	cancelledOutcome,
	unknownOutcome,
	...Array.from({length: 30}, (_, minute) => punctualOutcome + minute * 60),
];

/** The trains of one row of a view, with each distinct delay counted, so that percentiles are exact. */
export class DelayTally {
	departures = 0;
	cancelled = 0;
	/** Trains that ran with a known delay. */
	measured = 0;
	onTime = 0;
	seconds = 0;
	most = 0;

	/** `table` has a count for each of the `usualOutcomes` from `start` on, and `unusual` those of the others. */
	constructor(
		readonly table: Uint32Array,
		readonly start: number,
		readonly unusual?: Map<number, number>,
	) {
		for (let slot = 0; slot < usualOutcomes.length; slot++) {
			if (table[start + slot] > 0) this.#add(usualOutcomes[slot], table[start + slot]);
		}
		if (unusual) for (const [outcome, trains] of unusual) this.#add(outcome, trains);
	}

	#add(outcome: number, trains: number): void {
		this.departures += trains;
		if (outcome === cancelledOutcome) this.cancelled += trains;
		if (outcome < punctualOutcome) return;
		const delay = outcome - punctualOutcome;
		this.measured += trains;
		this.seconds += delay * trains;
		if (delay <= mostOnTimeSeconds) this.onTime += trains;
		if (delay > this.most) this.most = delay;
	}

	get average(): number | null {
		return this.measured > 0 ? this.seconds / this.measured : null;
	}

	get onTimePercent(): number | null {
		return this.measured > 0 ? (100 * this.onTime) / this.measured : null;
	}

	/** Interpolated linearly between the two nearest trains. */
	percentiles(...percents: number[]): Array<number | null> {
		const trainsWith = new Map(this.unusual);
		for (let slot = 0; slot < usualOutcomes.length; slot++) {
			const trains = this.table[this.start + slot];
			if (trains > 0 && usualOutcomes[slot] >= punctualOutcome) trainsWith.set(usualOutcomes[slot], trains);
		}
		const outcomes = Uint32Array.from(trainsWith.keys()).sort();
		const delayAt = (rank: number): number => {
			for (let index = 0, passed = 0; index < outcomes.length; index++) {
				passed += trainsWith.get(outcomes[index]) ?? 0;
				if (passed > rank) return outcomes[index] - punctualOutcome;
			}
			return this.most;
		};
		return percents.map(percent => {
			if (this.measured === 0) return null;
			const hundredths = (this.measured - 1) * percent;
			const rank = Math.floor(hundredths / 100);
			const below = delayAt(rank);
			return below + ((delayAt(rank + 1) - below) * (hundredths % 100)) / 100;
		});
	}
}

type Total = Pick<DelayTally, 'departures' | 'cancelled' | 'measured' | 'onTime' | 'seconds'>;

export function totalOf(tallies: Array<[key: number, tally: DelayTally]>): Total {
	const total = {departures: 0, cancelled: 0, measured: 0, onTime: 0, seconds: 0};
	for (const {1: tally} of tallies) {
		total.departures += tally.departures;
		total.cancelled += tally.cancelled;
		total.measured += tally.measured;
		total.onTime += tally.onTime;
		total.seconds += tally.seconds;
	}
	return total;
}
