import type {Database} from '../../../store/database.ts';

/** An unbroken run of polls of one station that were all answered, or all not. Times are milliseconds since 1970. */
export interface PollSpan {
	station: string;
	firstAt: number;
	lastAt: number;
	polls: number;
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
			`SELECT station, first_at AS firstAt, last_at AS lastAt, polls, is_answered AS isAnswered
			FROM poll_spans ORDER BY station, first_at, rowid`,
		)
		.all()
		.map(span => ({...span, isAnswered: span.isAnswered === 1}));
}
