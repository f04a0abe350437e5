import {messageOf} from '../model/errors.ts';
import {databaseExists, openForWriting, openTemporary} from './connection.ts';
import type {Database} from './database.ts';
import {explainDatabaseError} from './database-errors.ts';
import {takeTurn, type Waiting} from './lock.ts';

export type Outcome = 'running' | 'ok' | 'failed' | 'interrupted';

/** One command's turn at writing to a database. */
export interface Run {
	db: Database;
	id: number;
	isDryRun?: boolean;
	/** What the history will say. The work may change both. */
	outcome: Outcome;
	message?: string;
}

export interface RunOptions extends Waiting {
	/** For the history: "import", or "fetch" and its source. It must hold no secret. */
	command: string;
	/** Does all the work, then takes it back. */
	isDryRun?: boolean;
}

function startRun(db: Database, command: string): Run {
	// With the turn taken, a run still marked as running was killed.
	db.exec(`UPDATE runs SET outcome = 'interrupted' WHERE outcome = 'running'`);
	const {lastInsertRowid} = db
		.prepare(`INSERT INTO runs (command, started_at, outcome) VALUES (?, ?, 'running')`)
		.run(command, new Date().toISOString());
	return {db, id: Number(lastInsertRowid), outcome: 'ok'};
}

function finishRun({db, id, outcome, message}: Run): void {
	db.prepare('UPDATE runs SET finished_at = ?, outcome = ?, message = ? WHERE id = ?').run(
		new Date().toISOString(),
		outcome,
		message ?? null,
		id,
	);
}

/** Does `work` with the database to itself, as one run in the history. */
export async function withRun<Result>(
	path: string,
	options: RunOptions,
	work: (run: Run) => Promise<Result>,
): Promise<Result> {
	const exists = databaseExists(path);
	const isPretend = options.isDryRun && !exists;
	const endTurn = isPretend ? undefined : await takeTurn(path, options);
	let db: Database | undefined;
	let run: Run | undefined;
	try {
		db = isPretend ? openTemporary() : openForWriting(path);
		// Closing the database takes this transaction back.
		if (options.isDryRun) db.exec('BEGIN IMMEDIATE');
		run = {...startRun(db, options.command), isDryRun: options.isDryRun};
		const result = await work(run);
		finishRun(run);
		return result;
	} catch (error) {
		const explained = explainDatabaseError(error, path);
		try {
			if (run && !options.isDryRun) {
				if (run.db.inTransaction) run.db.exec('ROLLBACK');
				finishRun({...run, outcome: options.signal?.aborted ? 'interrupted' : 'failed', message: messageOf(explained)});
			}
		} catch {
			// On a full disk this fails too. The next run marks this one as interrupted.
		}
		throw explained;
	} finally {
		db?.close();
		endTurn?.();
	}
}
