import type {Counter, Reading} from './reading.ts';

export const auditReasons = ['repeated', 'stray', 'reset', 'backwards', 'too large', 'too long'] as const;
export type AuditReason = (typeof auditReasons)[number];

/** No turnstile passes this many riders between two readings. */
const tooMany = 10_000;
const longestSeconds = 48 * 3600;

/** Hears what the rule makes of one counter. */
export interface RuleListener {
	count(counter: Counter, from: Reading, to: Reading, riders: number): void;
	audit(counter: Counter, at: Reading, reason: AuditReason, riders: number, leftOut: number): void;
}

function isStray(before: number, value: number, after: number): boolean {
	return (
		Math.abs(value - before) >= tooMany && Math.abs(value - after) >= tooMany && Math.abs(after - before) < tooMany
	);
}

/** Whether a reading is skipped on either counter, given the readings that count on each side of it. */
export function isStrayOn(counter: Counter, before: Reading, reading: Reading, after: Reading): boolean {
	return isStray(before[counter], reading[counter], after[counter]);
}

/** The readings that count: the first at each instant. */
export function winnersOf(readings: Reading[]): Reading[] {
	return readings.filter((reading, index) => index === 0 || reading.time !== readings[index - 1].time);
}

function applyToCounter(counter: Counter, winners: Reading[], values: number[], listener: RuleListener): void {
	let from = 0;
	for (let to = 1; to < winners.length; to++) {
		if (to + 1 < winners.length && isStray(values[to - 1], values[to], values[to + 1])) continue;
		const end = winners[to];
		const rise = values[to] - values[from];
		const riders = rise >= 0 ? rise : Math.min(-rise, values[to]);
		let reason: AuditReason | undefined;
		if (end.time - winners[from].time > longestSeconds) reason = 'too long';
		else if (riders >= tooMany) reason = 'too large';
		if (reason) {
			listener.audit(counter, end, reason, 0, riders);
		} else {
			if (rise < 0) reason = riders === -rise ? 'backwards' : 'reset';
			if (reason) listener.audit(counter, end, reason, riders, 0);
			listener.count(counter, winners[from], end, riders);
		}
		// The riders across a stray reading are told once, under one reason.
		for (let stray = from + 1; stray < to; stray++) {
			listener.audit(counter, end, 'stray', stray === from + 1 && !reason ? riders : 0, 0);
		}
		from = to;
	}
}

/** From one turnstile's readings, in the order of `compareReadings`, to riders. docs/new-york.md states the rule. */
export function applyRule(readings: Reading[], listener: RuleListener): void {
	const winners: Reading[] = [];
	const entries: number[] = [];
	const exits: number[] = [];
	for (let index = 0; index < readings.length; index++) {
		const reading = readings[index];
		if (index > 0 && reading.time === readings[index - 1].time) {
			listener.audit('entries', reading, 'repeated', 0, 0);
			listener.audit('exits', reading, 'repeated', 0, 0);
		} else {
			winners.push(reading);
			entries.push(reading.entries);
			exits.push(reading.exits);
		}
	}
	applyToCounter('entries', winners, entries, listener);
	applyToCounter('exits', winners, exits, listener);
}
