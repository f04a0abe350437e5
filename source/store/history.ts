import type {Row} from '../model/panel.ts';
import type {Database} from './database.ts';

export interface HistoryPart {
	run?: number;
	/** Only this many rows. A year of polling is half a million runs. */
	top?: number;
}

/** Newest first. */
export function pastRuns(db: Database, {run, top = -1}: HistoryPart): Row[] {
	return db
		.prepare<[HistoryPart], Row>(
			`SELECT runs.id AS run, started_at, command, outcome,
				round(unixepoch(finished_at, 'subsec') - unixepoch(started_at, 'subsec'), 3) AS seconds,
				count(files.id) AS files, total(read) AS read, total(stored) AS stored,
				total(duplicates) AS duplicates, total(rejected) AS rejected, runs.message
			FROM (SELECT * FROM runs WHERE @run IS NULL OR id = @run ORDER BY id DESC LIMIT @top) AS runs
			LEFT JOIN files ON files.run_id = runs.id GROUP BY runs.id ORDER BY runs.id DESC`,
		)
		.all({run, top});
}

export function pastFiles(db: Database, {run, top = -1}: HistoryPart): Row[] {
	return db
		.prepare<[HistoryPart], Row>(
			`SELECT run_id AS run, path, kind, encoding, status, read, stored, duplicates, rejected, message
			FROM files WHERE @run IS NULL OR run_id = @run ORDER BY run_id DESC, id LIMIT @top`,
		)
		.all({run, top});
}

export function rejectedRows(db: Database, {run, top = -1}: HistoryPart): Row[] {
	return db
		.prepare<[HistoryPart], Row>(
			`SELECT run_id AS run, path, line, reason, text
			FROM rejected_rows JOIN files ON files.id = file_id
			WHERE @run IS NULL OR run_id = @run ORDER BY run_id DESC, file_id, rejected_rows.rowid LIMIT @top`,
		)
		.all({run, top});
}
