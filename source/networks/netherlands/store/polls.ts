import {range} from 'd3-array';
import {firstDayOf, type Month, monthFromNumber, monthOf, monthToNumber} from '../../../model/calendar.ts';
import type {Database} from '../../../store/database.ts';
import {dutchDay, dutchOffset, secondsInDay} from '../dutch-time.ts';

/** An unbroken run of polls of one station that were all answered, or all not. Times are milliseconds since 1970. */
export interface PollSpan {
	station: string;
	firstAt: number;
	lastAt: number;
	isAnswered: boolean;
}

/** Answered polls further apart than this may have missed trains between them. */
export const longestPause = 30 * 60_000;

/** Records that `watch` polled a station, by its code, and whether NS answered. A board with no trains is an answer. */
export function notePoll(db: Database, station: string, isAnswered: boolean, at: number = Date.now()): void {
	const poll = {station: station.trim().toUpperCase(), isAnswered: Number(isAnswered), at};
	const {changes} = db
		.prepare(
			`UPDATE poll_spans SET last_at = @at, polls = polls + 1
			WHERE rowid = (SELECT rowid FROM poll_spans WHERE station = @station ORDER BY first_at DESC, rowid DESC LIMIT 1)
				AND is_answered = @isAnswered AND @at >= last_at AND (NOT is_answered OR @at - last_at <= ${longestPause})`,
		)
		.run(poll);
	if (changes === 0) db.prepare('INSERT INTO poll_spans VALUES (@station, @at, @at, 1, @isAnswered)').run(poll);
}

/** By station, and then in order of time. */
export function pollSpans(db: Database): PollSpan[] {
	return db
		.prepare<[], Omit<PollSpan, 'isAnswered'> & {isAnswered: number}>(
			`SELECT station, first_at AS firstAt, last_at AS lastAt, is_answered AS isAnswered
			FROM poll_spans ORDER BY station, first_at, rowid`,
		)
		.all()
		.map(span => ({...span, isAnswered: span.isAnswered === 1}));
}

const monthAt = (time: number): Month => monthOf(dutchDay(time / 1000));

function startOf(month: Month): number {
	const midnight = firstDayOf(month) * secondsInDay;
	return (midnight - dutchOffset(midnight) * 3600) * 1000;
}

/** The months that have live polls, answered or not. */
export function polledMonths(db: Database): Month[] {
	const query = 'SELECT DISTINCT date / 100 FROM boards WHERE contribution_id = 0';
	const watched = pollSpans(db).flatMap(({firstAt, lastAt}) => range(monthAt(firstAt), monthAt(lastAt) + 1));
	return [...new Set([...db.prepare<[], number>(query).pluck().all().map(monthFromNumber), ...watched])];
}

export function removePolls(db: Database, months: Month[]): void {
	const ofMonth = 'date BETWEEN @month * 100 AND @month * 100 + 99';
	const statements = [
		`DELETE FROM polled_departures WHERE ${ofMonth}`,
		`DELETE FROM boards WHERE ${ofMonth} AND contribution_id = 0`,
		// A span keeps what lies on either side of the month.
		`INSERT INTO poll_spans SELECT station, @until, last_at, max(1, polls * (last_at - @until) / (last_at - first_at)), is_answered
		FROM poll_spans WHERE first_at < @until AND last_at >= @until`,
		`UPDATE poll_spans SET last_at = @from - 1, polls = max(1, polls * (@from - first_at) / (last_at - first_at))
		WHERE first_at < @from AND last_at >= @from`,
		'DELETE FROM poll_spans WHERE first_at >= @from AND first_at < @until',
	];
	for (const month of months) {
		const bounds = {month: monthToNumber(month), from: BigInt(startOf(month)), until: BigInt(startOf(month + 1))};
		for (const statement of statements) db.prepare(statement).run(bounds);
	}
	db.prepare(
		`UPDATE files SET state = 'removed' WHERE kind = 'ns-departures' AND state = 'current' AND evidence_id IS NULL
			AND id NOT IN (SELECT file_id FROM polled_departures)
			AND (SELECT strftime('%Y%m', started_at) + 0 FROM runs WHERE id = run_id) NOT IN (SELECT value FROM json_each(?))`,
	).run(JSON.stringify(polledMonths(db).map(monthToNumber)));
}
