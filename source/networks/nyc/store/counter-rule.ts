import type {Counter, Readings} from './readings.ts';

export const auditReasons = ['repeated', 'stray', 'reset', 'backwards', 'too large', 'too long'] as const;
export type AuditReason = (typeof auditReasons)[number];

/** No turnstile passes this many riders between two readings. */
const tooMany = 10_000;
const longestSeconds = 48 * 3600;

/** Hears what the rule makes of one counter. `from`, `to` and `at` are places in the readings. */
export interface RuleListener {
	count(readings: Readings, counter: Counter, from: number, to: number, riders: number): void;
	audit(readings: Readings, counter: Counter, at: number, reason: AuditReason, riders: number, leftOut: number): void;
}

/** Whether a value that has a neighbour on each side is far from both, while they are near each other. */
export function isStray(values: Float64Array, at: number): boolean {
	return (
		Math.abs(values[at] - values[at - 1]) >= tooMany &&
		Math.abs(values[at] - values[at + 1]) >= tooMany &&
		Math.abs(values[at + 1] - values[at - 1]) < tooMany
	);
}

/** From a counter to riders, for readings in time order with one at each instant. docs/new-york.md states the rule. */
export function applyRule(readings: Readings, counter: Counter, listener: RuleListener): void {
	const {time, length} = readings;
	const values = readings[counter];
	let from = 0;
	for (let to = 1; to < length; to++) {
		if (to + 1 < length && isStray(values, to)) continue;
		const rise = values[to] - values[from];
		const riders = rise >= 0 ? rise : Math.min(-rise, values[to]);
		let reason: AuditReason | undefined;
		if (time[to] - time[from] > longestSeconds) reason = 'too long';
		else if (riders >= tooMany) reason = 'too large';
		if (reason) {
			listener.audit(readings, counter, to, reason, 0, riders);
		} else {
			if (rise < 0) reason = riders === -rise ? 'backwards' : 'reset';
			if (reason) listener.audit(readings, counter, to, reason, riders, 0);
			listener.count(readings, counter, from, to, riders | 0);
		}
		// The riders across a stray reading are told once, under one reason.
		for (let stray = from + 1; stray < to; stray++) {
			listener.audit(readings, counter, to, 'stray', stray === from + 1 && !reason ? riders : 0, 0);
		}
		from = to;
	}
}
