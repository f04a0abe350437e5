import type {Day} from '../../../model/calendar.ts';
import type {Database} from '../../../store/database.ts';
import {AuditChanges} from './audit-changes.ts';
import {type AuditReason, applyRule, type RuleListener} from './counter-rule.ts';
import {dayOf} from './reading-time.ts';
import {type Counter, Readings} from './readings.ts';
import {RiderChanges} from './rider-changes.ts';
import {saveMonth} from './save-month.ts';
import {StoredWeeks} from './stored-weeks.ts';
import {Surroundings} from './surroundings.ts';

/** A month of changes is about 3 MB, and a file may hold years. */
const mostMonthsHeld = 6;
const counters: Counter[] = ['entries', 'exits'];

/**
 * Keeps the facts equal to what the rule makes of the stored readings. When a turnstile's week changes, it takes
 * back what the old readings gave and adds what the new ones give. All of that is in whole numbers, so the facts
 * depend only on which readings there are, and the cost only on the week.
 */
export class Ledger implements RuleListener {
	readonly weeks: StoredWeeks;
	#riders = new RiderChanges();
	#audit = new AuditChanges();
	readonly #before = new Surroundings(-1);
	readonly #after = new Surroundings(1);
	readonly #stored = new Readings();
	readonly #revised = new Readings();
	readonly #counted = new Readings();
	#turnstile = 0;
	#sign: 1 | -1 = 1;

	constructor(
		readonly db: Database,
		readonly fileId: number,
	) {
		this.weeks = new StoredWeeks(db);
	}

	/** `revise` fills its last argument with a turnstile's new week, and says whether that differs from the stored one. */
	change(
		week: Day,
		turnstiles: Iterable<number>,
		revise: (turnstile: number, stored: Readings, revised: Readings) => boolean,
	): void {
		this.weeks.rewrite(week, turnstiles, turnstile => {
			this.weeks.read(week, turnstile, this.#stored);
			if (!revise(turnstile, this.#stored, this.#revised.clear())) return undefined;
			this.#turnstile = turnstile;
			this.#before.find(this.weeks, week, turnstile);
			this.#after.find(this.weeks, week, turnstile);
			this.#enter(this.#stored, -1);
			this.#enter(this.#revised, 1);
			return this.#revised;
		});
		if (this.#riders.months.size > mostMonthsHeld) this.save();
	}

	count(readings: Readings, counter: Counter, from: number, to: number, riders: number): void {
		this.#riders.spread(readings, counter, from, to, riders, this.#sign);
	}

	audit(readings: Readings, counter: Counter, at: number, reason: AuditReason, riders: number, leftOut: number): void {
		const change = this.#audit.at(dayOf(readings.time[at]), this.#turnstile, readings.stopId[at], counter, reason);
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

	/** Adds, or takes back, all that the rule makes of a week between its surroundings. */
	#enter(week: Readings, sign: 1 | -1): void {
		const before = this.#before.outward;
		const after = this.#after.outward;
		const counted = this.#counted.clear();
		this.#sign = sign;
		for (let at = before.length - 1; at >= 0; at--) counted.pushFrom(before, at);
		for (let at = 0; at < week.length; at++) {
			if (week.isRepeat(at)) for (const counter of counters) this.audit(week, counter, at, 'repeated', 0, 0);
			else counted.pushFrom(week, at);
		}
		for (let at = 0; at < after.length; at++) counted.pushFrom(after, at);
		for (const counter of counters) applyRule(counted, counter, this);
	}
}
