import {type Day, dayToNumber} from '../../../model/calendar.ts';
import type {Database} from '../../../store/database.ts';
import type {AuditReason} from './counter-rule.ts';
import type {Counter} from './readings.ts';

interface Change {
	key: [day: Day, turnstile: number, stopId: number, counter: Counter, reason: AuditReason];
	intervals: number;
	riders: number;
	leftOut: number;
}

/** What to add to, or take from, the stored audit. */
export class AuditChanges {
	readonly #changes = new Map<string, Change>();

	/** The change to the day on which an interval ends, for the caller to add to. */
	at(...key: Change['key']): Change {
		const text = key.join();
		const change = this.#changes.get(text) ?? {key, intervals: 0, riders: 0, leftOut: 0};
		this.#changes.set(text, change);
		return change;
	}

	save(db: Database): void {
		const add = db.prepare(
			`INSERT INTO nyc_audit VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET
				intervals = intervals + excluded.intervals, riders = riders + excluded.riders, left_out = left_out + excluded.left_out`,
		);
		const prune = db.prepare(
			'DELETE FROM nyc_audit WHERE (date, turnstile_id, stop_id, counter, reason) = (?, ?, ?, ?, ?) AND intervals = 0',
		);
		for (const {key, intervals, riders, leftOut} of this.#changes.values()) {
			if (intervals === 0 && riders === 0 && leftOut === 0) continue;
			const stored = [dayToNumber(key[0]), ...key.slice(1)];
			add.run(...stored, intervals, riders, leftOut);
			if (intervals < 0) prune.run(...stored);
		}
	}
}
