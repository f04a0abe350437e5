import type {Day} from '../../../model/calendar.ts';
import {isStray} from './counter-rule.ts';
import {Readings} from './readings.ts';
import type {StoredWeeks} from './stored-weeks.ts';

/** A turnstile's readings before (-1) or after (1) a week, as far as a change to that week has effects. */
export class Surroundings {
	/** Nearest first, and one at each instant. */
	readonly outward = new Readings();
	readonly #week = new Readings();

	constructor(readonly direction: -1 | 1) {}

	/**
	 * The nearest reading may become, or stop being, a stray. Past it, each counter's first reading that is no stray
	 * shields the rest, and the one after shows that it is none. That is nearly always three readings.
	 */
	find(weeks: StoredWeeks, week: Day, turnstile: number): void {
		const {direction} = this;
		const outward = this.outward.clear();
		const readings = this.#week;
		let hasEntriesShield = false;
		let hasExitsShield = false;
		let next = weeks.nearest(week, turnstile, direction);
		for (; next !== undefined; next = weeks.nearest(next, turnstile, direction)) {
			weeks.read(next, turnstile, readings);
			for (let at = direction < 0 ? readings.length - 1 : 0; at >= 0 && at < readings.length; at += direction) {
				if (readings.isRepeat(at)) continue;
				outward.pushFrom(readings, at);
				if (outward.length < 3) continue;
				hasEntriesShield ||= !isStray(outward.entries, outward.length - 2);
				hasExitsShield ||= !isStray(outward.exits, outward.length - 2);
				if (hasEntriesShield && hasExitsShield) return;
			}
		}
	}
}
