import {range} from 'd3-array';
import {type Day, dayFromNumber, dayToNumber} from '../../../model/calendar.ts';
import type {Database} from '../../../store/database.ts';
import type {AuditReason, Counter} from './counter-rule.ts';

/** What one step of the rule did to one turnstile at one stop. A silence is an entry of its own. */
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
	// Every reading lies between the ends of a run.
	const span = 'SELECT min(date), max(date) FROM nyc_run_ends HAVING count(*) > 0';
	const [first = 0, last = -1] = db.prepare<[], number[]>(span).raw().get()?.map(dayFromNumber) ?? [];
	const wanted = range(first, last + 1).filter(isWanted);
	const isChosen = wanted.length > last - first ? 'true' : `date IN (${wanted.map(dayToNumber)})`;
	// Sorting is most of the cost, and the view nyc_audit has nearly twice the rows.
	return ['nyc_cleaning', 'nyc_silences'].flatMap(table =>
		db
			.prepare<[], AuditEntry>(
				`SELECT reason, stop_id AS stopId, turnstile, total(riders) AS riders, total(left_out) AS leftOut,
					total(intervals * ${counter ? 1 : `iif(counter = 'both', 2, 1)`}) AS intervals
				FROM ${table}
				WHERE ${isChosen} AND ${counter ? `counter IN ('${counter}', 'both')` : 'true'}
				GROUP BY stop_id, turnstile, reason`,
			)
			.all(),
	);
}

/** The days on which cleaning gave one counter more riders than a turnstile passes, ascending. */
export function doubtfulDays(db: Database): Array<{day: Day; stopId: number}> {
	const query =
		'SELECT date, stop_id FROM nyc_cleaning INDEXED BY nyc_doubtful_days WHERE riders >= 10000 ORDER BY date';
	const rows = db.prepare<[], [number, number]>(query).raw().all();
	return rows.map(([date, stopId]) => ({day: dayFromNumber(date), stopId}));
}
