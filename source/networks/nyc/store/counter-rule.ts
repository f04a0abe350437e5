// From counters to riders. docs/new-york.md states the rule.
import {type Counter, type Readings, secondsInDay} from './readings.ts';

export const auditReasons = [
	'repeated',
	'stray',
	'reset',
	'backwards',
	'too large',
	'too long',
	'two counters',
] as const;
export type AuditReason = (typeof auditReasons)[number];

/** No turnstile passes this many riders between two readings. */
export const tooMany = 10_000;
const longestSeconds = 2 * secondsInDay;
/** Counters that are nearer than this cannot be told apart. */
const leastLeap = 100;

/** Hears what the rule makes of the readings. `from`, `to` and `at` are places in them. */
export interface RuleListener {
	count(counter: Counter, from: number, to: number, riders: number): void;
	audit(counter: Counter, at: number, reason: AuditReason, riders: number, leftOut: number): void;
}

/** Whether a value that has a neighbour on each side is far from both, while they are near each other. */
function isStray(values: Float64Array, at: number): boolean {
	return (
		Math.abs(values[at] - values[at - 1]) >= tooMany &&
		Math.abs(values[at] - values[at + 1]) >= tooMany &&
		Math.abs(values[at + 1] - values[at - 1]) < tooMany
	);
}

/**
 * Where two devices report in turn, each reading leaps away from the last and returns to an earlier one. One return
 * is only a stray's; two that cross are two counters. Gives each such reading the one that it follows, or -1.
 */
function partCounters(readings: Readings, start: number, end: number): Map<number, number> | undefined {
	const {time, entries, exits} = readings;
	let fall = start + 1;
	while (fall < end && entries[fall] >= entries[fall - 1] && exits[fall] >= exits[fall - 1]) fall++;
	if (fall >= end) return undefined;
	const returns: Array<[to: number, from: number]> = [];
	for (let to = fall; to < end; to++) {
		const leap = readings.distance(to - 1, to);
		for (let from = to - 2; leap >= leastLeap && from >= start && time[to] - time[from] <= longestSeconds; from--) {
			if (readings.distance(from, to) * 2 >= leap) continue;
			returns.push([to, from]);
			break;
		}
	}
	const links = new Map<number, number>();
	for (const [index, [to, from]] of returns.entries()) {
		const [earlierTo, earlierFrom] = returns[index - 1] ?? [];
		if (!(earlierFrom < from && from < earlierTo)) continue;
		links.set(earlierTo, earlierFrom).set(to, from);
		if (!links.has(earlierFrom + 1)) links.set(earlierFrom + 1, -1);
	}
	return links.size > 0 ? links : undefined;
}

/** For the readings from `start` to `end`, which are in time order with one at each instant. */
export function applyRule(readings: Readings, start: number, end: number, listener: RuleListener): void {
	const links = partCounters(readings, start, end);
	const {time} = readings;
	for (const counter of ['entries', 'exits'] as const) {
		const values = readings[counter];
		for (let last = start, to = start + 1; to < end; to++) {
			const link = links?.get(to);
			if (to + 1 < end && isStray(values, to) && link === undefined && !links?.has(to + 1)) continue;
			const from = link === undefined || link < 0 ? last : link;
			const rise = values[to] - values[from];
			const riders = rise >= 0 ? rise : Math.min(-rise, values[to]);
			let reason: AuditReason | undefined;
			if (link === -1) reason = 'two counters';
			else if (time[to] - time[from] > longestSeconds) reason = 'too long';
			else if (riders >= tooMany) reason = 'too large';
			if (reason) {
				listener.audit(counter, to, reason, 0, riders);
			} else {
				if (link !== undefined) reason = 'two counters';
				else if (rise < 0) reason = riders === -rise ? 'backwards' : 'reset';
				if (reason) listener.audit(counter, to, reason, riders, 0);
				listener.count(counter, from, to, riders | 0);
			}
			// The riders across a stray reading are told once, under one reason.
			for (let stray = last + 1; stray < to; stray++) {
				listener.audit(counter, to, 'stray', stray === last + 1 && !reason ? riders : 0, 0);
			}
			last = to;
		}
	}
}
