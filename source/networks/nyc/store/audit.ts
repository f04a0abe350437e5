import {type Day, dayFromNumber} from '../../../model/calendar.ts';
import type {Database} from '../../../store/database.ts';
import type {AuditReason, Counter} from './counter-rule.ts';

/** What one step of the rule did to one turnstile at one stop. */
export interface AuditEntry {
	reason: AuditReason;
	stopId: number;
	turnstile: string;
	intervals: number;
	riders: number;
	leftOut: number;
}

/** The audit of the days that are wanted, for one counter or both. */
export function readAudit(db: Database, isWanted: (day: Day) => boolean, counter?: Counter): AuditEntry[] {
	const select = 'SELECT DISTINCT date FROM nyc_cleaning UNION SELECT date FROM nyc_run_ends';
	const dates = db.prepare<[], number>(select).pluck().all();
	const wanted = dates.filter(date => isWanted(dayFromNumber(date)));
	const isChosen = wanted.length < dates.length ? `date IN (${wanted})` : 'true';
	return db
		.prepare<[Counter | null], AuditEntry>(
			`SELECT reason, stop_id AS stopId, turnstile,
				total(intervals) AS intervals, total(riders) AS riders, total(left_out) AS leftOut
			FROM nyc_audit
			WHERE ${isChosen} AND counter = coalesce(?, counter)
			GROUP BY stop_id, turnstile, reason`,
		)
		.all(counter ?? null);
}

/** The days on which cleaning gave one counter more riders than a turnstile passes, ascending. */
export function doubtfulDays(db: Database): Array<{day: Day; stopId: number}> {
	const query =
		'SELECT date, stop_id FROM nyc_cleaning INDEXED BY nyc_doubtful_days WHERE riders >= 10000 ORDER BY date';
	const rows = db.prepare<[], [number, number]>(query).raw().all();
	return rows.map(([date, stopId]) => ({day: dayFromNumber(date), stopId}));
}
