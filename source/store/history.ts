import type {Row} from '../model/panel.ts';
import type {Database} from './database.ts';

/** Newest first. */
export function pastRuns(db: Database, run?: number): Row[] {
	return db
		.prepare<[{run?: number}], Row>(
			`SELECT runs.id AS run, started_at, command, outcome,
				round(unixepoch(finished_at, 'subsec') - unixepoch(started_at, 'subsec'), 3) AS seconds,
				count(files.id) AS files, total(read) AS read, total(stored) AS stored,
				total(duplicates) AS duplicates, total(rejected) AS rejected, runs.message
			FROM runs LEFT JOIN files ON files.run_id = runs.id
			WHERE @run IS NULL OR runs.id = @run GROUP BY runs.id ORDER BY runs.id DESC`,
		)
		.all({run});
}

export function pastFiles(db: Database, run?: number): Row[] {
	return db
		.prepare<[{run?: number}], Row>(
			`SELECT run_id AS run, path, kind, encoding, status, read, stored, duplicates, rejected, message
			FROM files WHERE @run IS NULL OR run_id = @run ORDER BY run_id DESC, id`,
		)
		.all({run});
}

export function rejectedRows(db: Database, run?: number): Row[] {
	return db
		.prepare<[{run?: number}], Row>(
			`SELECT run_id AS run, path, line, reason, text
			FROM rejected_rows JOIN files ON files.id = file_id
			WHERE @run IS NULL OR run_id = @run ORDER BY run_id DESC, file_id, rejected_rows.rowid`,
		)
		.all({run});
}
