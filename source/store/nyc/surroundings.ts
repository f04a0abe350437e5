import type {Day} from '../../model/calendar.ts';
import {isStrayOn, winnersOf} from './counter-rule.ts';
import {counters, type Reading} from './reading.ts';
import type {StoredWeeks} from './stored-weeks.ts';

/**
 * How many of these readings, nearest first, a change beside them can reach. The nearest may become or stop
 * being a stray; past it, each counter's first reading that is no stray shields the rest. Undefined if more
 * readings are needed to tell.
 */
function reach(outward: Reading[]): number | undefined {
	let furthest = 1;
	for (const counter of counters) {
		let at = 1;
		while (at + 1 < outward.length && isStrayOn(counter, outward[at - 1], outward[at], outward[at + 1])) at++;
		if (at + 1 >= outward.length) return undefined;
		furthest = Math.max(furthest, at);
	}
	// The reading after the shield shows that it is one.
	return furthest + 2;
}

/** A turnstile's readings before (-1) or after (1) a week, in time order, as far as a change to the week has effects. */
export function surroundings(weeks: StoredWeeks, week: Day, turnstile: number, direction: -1 | 1): Reading[] {
	let outward: Reading[] = [];
	let length: number | undefined;
	for (let at: Day | undefined = week; length === undefined; length = reach(outward)) {
		at = weeks.nearest(at, turnstile, direction);
		if (at === undefined) break;
		const winners = winnersOf(weeks.readings(at, turnstile));
		outward = outward.concat(direction < 0 ? winners.reverse() : winners);
	}
	const needed = outward.slice(0, length);
	return direction < 0 ? needed.reverse() : needed;
}
