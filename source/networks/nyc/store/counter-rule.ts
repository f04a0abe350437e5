// From counters to riders. docs/reference/new-york.md states the rule.
// A reading's time is in seconds since 1970 on the wall clock.
import {words} from '../../../language/messages.ts';
import type {Day} from '../../../model/calendar.ts';
import type {Readings} from '../files/reading-batch.ts';

export type Counter = 'entries' | 'exits';

export const secondsInDay = 86_400;
export const dayOf = (time: number): Day => Math.floor(time / secondsInDay);

/** The Saturday on which the MTA's week starts. */
export const weekOf = (day: Day): Day => Math.floor((day - 2) / 7) * 7 + 2;

export const auditReasons = words('audit reason', [
	'repeated',
	'stray',
	'reset',
	'backwards',
	'too large',
	'too long',
	'two counters',
]);
export type AuditReason = (typeof auditReasons)[number];

/** No turnstile passes this many riders between two readings. */
export const tooMany = 10_000;
const longestSeconds = 2 * secondsInDay;
/** Counters that are nearer than this cannot be told apart. */
const leastLeap = 100;

type Span = [start: number, end: number];

/** Hears what the rule makes of the readings. `from`, `to` and `at` are places in them. */
export interface RuleListener {
	/** The time that it cares about. It may hear of more. */
	start: number;
	end: number;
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
function partCounters(readings: Readings, [start, end]: Span): Map<number, number> | undefined {
	const {time, entries, exits} = readings;
	let fall = start + 1;
	while (fall < end && entries[fall] >= entries[fall - 1] && exits[fall] >= exits[fall - 1]) fall++;
	if (fall >= end) return undefined;
	const returns: Array<[to: number, from: number]> = [];
	for (let to = fall; to < end; to++) {
		const leap = readings.distance(to - 1, to);
		for (let from = to - 2; leap >= leastLeap && from >= start && time[to] - time[from] <= longestSeconds; from--) {
			// A reading near zero is a misread or a reset, and may recur with no second device.
			if (readings.distance(from, to) * 2 >= leap || entries[from] + exits[from] < leastLeap) continue;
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

function applyToCounter(
	readings: Readings,
	counter: Counter,
	[start, end]: Span,
	links: Map<number, number> | undefined,
	listener: RuleListener,
): void {
	const {time} = readings;
	const values = counter === 'entries' ? readings.entries : readings.exits;
	const isSkipped = (at: number): boolean =>
		at + 1 < end && isStray(values, at) && !links?.has(at) && !links?.has(at + 1);
	// Only the intervals that touch the listener's time are wanted.
	let last = start;
	while (!links && last + 1 < end && time[last + 1] < listener.start) last++;
	while (last > start && isSkipped(last)) last--;
	for (let to = last + 1; to < end && (links || time[last] < listener.end); to++) {
		if (isSkipped(to)) continue;
		const link = links?.get(to);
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

/** For a run of readings in time order, with one at each instant. */
export function applyRule(readings: Readings, run: Span, listener: RuleListener): void {
	const links = partCounters(readings, run);
	applyToCounter(readings, 'entries', run, links, listener);
	applyToCounter(readings, 'exits', run, links, listener);
}
