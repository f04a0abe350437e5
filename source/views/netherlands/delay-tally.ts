import {cancelledOutcome, punctualOutcome} from '../../store/netherlands/delay-cells.ts';

export const mostOnTimeSeconds = 180;

/** Nearly every delay in the archive is a whole minute below this, and is counted without a look-up. */
const minutesInTable = 32;

/** The trains of one row of a view, with each distinct delay counted, so that percentiles are exact. */
export class DelayTally {
	departures = 0;
	cancelled = 0;
	/** Trains that ran with a known delay. */
	measured = 0;
	onTime = 0;
	seconds = 0;
	most = 0;
	readonly #byMinute?: Uint32Array;
	#bySecond?: Map<number, number>;

	constructor(keepsDelays: boolean) {
		if (keepsDelays) this.#byMinute = new Uint32Array(minutesInTable);
	}

	add(outcome: number, trains: number): void {
		this.departures += trains;
		if (outcome < punctualOutcome) {
			if (outcome === cancelledOutcome) this.cancelled += trains;
			return;
		}
		const delay = outcome - punctualOutcome;
		this.measured += trains;
		this.seconds += delay * trains;
		if (delay <= mostOnTimeSeconds) this.onTime += trains;
		if (delay > this.most) this.most = delay;
		if (!this.#byMinute) return;
		if (delay % 60 === 0 && delay < minutesInTable * 60) {
			this.#byMinute[delay / 60] += trains;
		} else {
			this.#bySecond ??= new Map();
			this.#bySecond.set(delay, (this.#bySecond.get(delay) ?? 0) + trains);
		}
	}

	get average(): number | null {
		return this.measured > 0 ? this.seconds / this.measured : null;
	}

	get onTimePercent(): number | null {
		return this.measured > 0 ? (100 * this.onTime) / this.measured : null;
	}

	/** Interpolated linearly between the two nearest trains. */
	percentiles(...percents: number[]): Array<number | null> {
		const counts = [...(this.#bySecond ?? [])];
		this.#byMinute?.forEach((trains, minute) => {
			if (trains > 0) counts.push([minute * 60, trains]);
		});
		counts.sort((a, b) => a[0] - b[0]);
		const delayAt = (rank: number): number => {
			let passed = 0;
			for (const [delay, trains] of counts) {
				passed += trains;
				if (passed > rank) return delay;
			}
			return this.most;
		};
		return percents.map(percent => {
			if (counts.length === 0) return null;
			const hundredths = (this.measured - 1) * percent;
			const rank = Math.floor(hundredths / 100);
			const below = delayAt(rank);
			return below + ((delayAt(rank + 1) - below) * (hundredths % 100)) / 100;
		});
	}
}
