import type {Day} from '../../model/calendar.ts';
import type {Database} from '../database.ts';
import {AuditChanges} from './audit-changes.ts';
import {type AuditReason, applyRule, type RuleListener} from './counter-rule.ts';
import type {Counter, Reading} from './reading.ts';
import {RiderChanges} from './rider-changes.ts';
import {saveMonth} from './save-month.ts';
import {StoredWeeks} from './stored-weeks.ts';
import {surroundings} from './surroundings.ts';

/** A month of changes is about 3 MB, and a file may hold years. */
const mostMonthsHeld = 6;

/**
 * Keeps the facts equal to what the rule makes of the stored readings. When a turnstile's week changes, it takes
 * back what the old readings gave and adds what the new ones give. All of that is in whole numbers, so the facts
 * depend only on which readings there are, and the cost only on the week.
 */
export class Ledger implements RuleListener {
	readonly weeks: StoredWeeks;
	#riders = new RiderChanges();
	#audit = new AuditChanges();
	#turnstile = 0;
	#sign: 1 | -1 = 1;

	constructor(
		readonly db: Database,
		readonly fileId: number,
	) {
		this.weeks = new StoredWeeks(db);
	}

	/** `revise` returns a turnstile's new readings for the week, or undefined if they stay as they are. */
	change(
		week: Day,
		turnstiles: Iterable<number>,
		revise: (stored: Reading[], turnstile: number) => Reading[] | undefined,
	): void {
		this.weeks.rewrite(week, turnstiles, turnstile => {
			const stored = this.weeks.readings(week, turnstile);
			const revised = revise(stored, turnstile);
			if (!revised) return undefined;
			const before = surroundings(this.weeks, week, turnstile, -1);
			const after = surroundings(this.weeks, week, turnstile, 1);
			this.#turnstile = turnstile;
			this.#sign = -1;
			applyRule(before.concat(stored, after), this);
			this.#sign = 1;
			applyRule(before.concat(revised, after), this);
			return revised;
		});
		if (this.#riders.months.size > mostMonthsHeld) this.save();
	}

	count(counter: Counter, from: Reading, to: Reading, riders: number): void {
		this.#riders.spread(counter, from, to, riders, this.#sign);
	}

	audit(counter: Counter, at: Reading, reason: AuditReason, riders: number, leftOut: number): void {
		const change = this.#audit.at(this.#turnstile, at, counter, reason);
		change.intervals += this.#sign;
		change.riders += this.#sign * riders;
		change.leftOut += this.#sign * leftOut;
	}

	/** Writes the changes that it holds. Call it before the transaction ends. */
	save(): void {
		for (const [month, changes] of this.#riders.months) saveMonth(this.db, this.fileId, month, changes);
		this.#audit.save(this.db);
		this.#riders = new RiderChanges();
		this.#audit = new AuditChanges();
	}
}
