// Reads what `runs.ts` and `file-log.ts` have recorded.
import type {Row} from '../model/panel.ts';
import type {Database} from './database.ts';
import {fromColumns} from './stored-wording.ts';

export interface HistoryPart {
	run?: number;
	/** Only this many rows. A year of polling is half a million runs. */
	top?: number;
}

/** The query's rows, with the message in `column` in the reader's language. */
function select(db: Database, query: string, {run, top = -1}: HistoryPart, column = 'message'): Row[] {
	return db
		.prepare<[HistoryPart], Row>(query)
		.all({run, top})
		.map(({wording, ...row}) => Object.assign(row, {[column]: fromColumns(row[column], wording)}));
}

/** Newest first. */
export function pastRuns(db: Database, part: HistoryPart): Row[] {
	const query = `SELECT runs.id AS run, started_at, command, outcome,
			round(unixepoch(finished_at, 'subsec') - unixepoch(started_at, 'subsec'), 3) AS seconds,
			count(files.id) AS files, total(read) AS read, total(stored) AS stored,
			total(duplicates) AS duplicates, total(rejected) AS rejected, runs.message, runs.wording
		FROM (SELECT * FROM runs WHERE @run IS NULL OR id = @run ORDER BY id DESC LIMIT @top) AS runs
		LEFT JOIN files ON files.run_id = runs.id GROUP BY runs.id ORDER BY runs.id DESC`;
	return select(db, query, part);
}

export function pastFiles(db: Database, part: HistoryPart): Row[] {
	const query = `SELECT run_id AS run, path, kind, encoding, status, read, stored, duplicates, rejected, message, wording,
			iif(status = 'imported' AND state = 'removed', state, NULL) AS since
		FROM files WHERE @run IS NULL OR run_id = @run ORDER BY run_id DESC, id LIMIT @top`;
	return select(db, query, part);
}

/** Where the file that a run met was, as `remove` takes it. Undefined if nothing of that file stands. */
export function standingLocation(db: Database, run: number, path: string): string | undefined {
	const query = `SELECT coalesce(met.location, met.path) FROM files AS met WHERE run_id = ? AND path = ? AND EXISTS (
		SELECT 1 FROM files WHERE state = 'current' AND hash = met.hash AND location IS met.location)`;
	return db.prepare<[number, string], string>(query).pluck().get(run, path);
}

export function rejectedRows(db: Database, part: HistoryPart): Row[] {
	const query = `SELECT run_id AS run, path, line, reason, text, rejected_rows.wording
		FROM rejected_rows JOIN files ON files.id = file_id
		WHERE @run IS NULL OR run_id = @run ORDER BY run_id DESC, file_id, rejected_rows.rowid LIMIT @top`;
	return select(db, query, part, 'reason');
}

export function startOfRun(db: Database, run: number): string {
	return db.prepare<[number], string>('SELECT started_at FROM runs WHERE id = ?').pluck().get(run) as string;
}

/** How many of a run's files have each status. */
export function fileStatuses(db: Database, run: number): Record<string, number | undefined> {
	const query = 'SELECT status, count(*) FROM files WHERE run_id = ? GROUP BY status';
	return Object.fromEntries(db.prepare<[number], [string, number]>(query).raw().all(run));
}

interface Rejections {
	count: number;
	files: number;
	firstRun: number;
}

/** The rejected rows that are kept: those of a refused file are not. */
export function countRejections(db: Database, run?: number): Rejections {
	const query = `SELECT sum(count) AS count, count(*) AS files, min(run_id) AS firstRun
		FROM (SELECT file_id, count(*) AS count FROM rejected_rows GROUP BY file_id) JOIN files ON id = file_id
		WHERE @run IS NULL OR run_id = @run`;
	return db.prepare<[HistoryPart], Rejections>(query).get({run}) as Rejections;
}
