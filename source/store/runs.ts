import {mkdirSync} from 'node:fs';
import {dirname} from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import type Sqlite from 'better-sqlite3';
import type {Wording} from '../language/messages.ts';
import {msg} from '../language/messages.ts';
import {codeOf, Failure, messageOf} from '../model/errors.ts';
import {databaseExists, openForWriting, openTemporary} from './connection.ts';
import {type Database, explainDatabaseError} from './database.ts';
import {openSqlite} from './sqlite.ts';
import {placeStops} from './stop-places.ts';
import {toColumns} from './stored-wording.ts';

export type Outcome = 'running' | 'ok' | 'failed' | 'interrupted';

/** One command's turn at writing to a database. */
export interface Run {
	db: Database;
	id: number;
	isDryRun?: boolean;
	/** What the history will say. The work may change both. */
	outcome: Outcome;
	message?: Wording;
}

export interface RunOptions extends Waiting {
	/** For the history: "import", or "fetch" and its source. It must hold no secret. */
	command: string;
	/** Does all the work, then takes it back. */
	isDryRun?: boolean;
}

const wordingOf = (error: unknown): Wording => (error instanceof Failure ? error.text : messageOf(error));

function startRun(db: Database, command: string): Run {
	// With the turn taken, a run still marked as running was killed.
	db.exec(`UPDATE runs SET outcome = 'interrupted' WHERE outcome = 'running'`);
	const {lastInsertRowid} = db
		.prepare(`INSERT INTO runs (command, started_at, outcome) VALUES (?, ?, 'running')`)
		.run(command, new Date().toISOString());
	return {db, id: Number(lastInsertRowid), outcome: 'ok'};
}

function finishRun({db, id, outcome, message}: Run): void {
	db.prepare(
		'UPDATE runs SET finished_at = @now, outcome = @outcome, message = @message, wording = @wording WHERE id = @id',
	).run({id, now: new Date().toISOString(), outcome, ...toColumns(message)});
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
		if (!options.isDryRun) placeStops(db);
		finishRun(run);
		return result;
	} catch (error) {
		const explained = explainDatabaseError(error, path);
		try {
			if (run && !options.isDryRun) {
				if (run.db.inTransaction) run.db.exec('ROLLBACK');
				finishRun({...run, outcome: options.signal?.aborted ? 'interrupted' : 'failed', message: wordingOf(explained)});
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

export interface Waiting {
	signal?: AbortSignal;
	/** Called once, if another run has the database. */
	onWait?(): void;
}

/**
 * Waits for the turn to write to a database, and returns the function that ends it. The lock is SQLite's
 * own, on an empty file beside the database, so the system frees it even when a process is killed.
 */
export async function takeTurn(path: string, {signal, onWait}: Waiting = {}): Promise<() => void> {
	for (let attempt = 0; ; attempt++) {
		let lock: Sqlite.Database | undefined;
		try {
			mkdirSync(dirname(path), {recursive: true});
			lock = openSqlite(`${path}.lock`, {timeout: 0});
			lock.exec('PRAGMA journal_mode = MEMORY; BEGIN IMMEDIATE');
			return () => lock?.close();
		} catch (error) {
			lock?.close();
			if (codeOf(error) !== 'SQLITE_BUSY') throw explainDatabaseError(error, path);
		}
		if (attempt === 0) onWait?.();
		await sleep(100, undefined, {signal});
	}
}

async function finish(path: string, id: number, outcome: Outcome, message: Wording, waiting: Waiting): Promise<void> {
	const endTurn = await takeTurn(path, waiting);
	try {
		const db = openForWriting(path);
		try {
			finishRun({db, id, outcome, message});
		} finally {
			db.close();
		}
	} catch (error) {
		throw explainDatabaseError(error, path);
	} finally {
		endTurn();
	}
}

/**
 * Records `work` as a run in the history, but has the database to itself only to write that record. It is for
 * work that only reads the database and waits on a network, which must not hold up imports.
 */
export async function withUnlockedRun<Result>(
	path: string,
	options: RunOptions & {describe(result: Result): Wording},
	work: () => Promise<Result>,
): Promise<Result> {
	const id = await withRun(path, options, async run => {
		run.outcome = 'running';
		return run.id;
	});
	let result: Result;
	try {
		result = await work();
	} catch (error) {
		const outcome = options.signal?.aborted ? 'interrupted' : 'failed';
		// If this fails too, the next run marks this one as interrupted.
		await finish(path, id, outcome, outcome === 'failed' ? wordingOf(error) : msg('Stopped.'), options).catch(() => {});
		throw error;
	}
	await finish(path, id, 'ok', options.describe(result), options);
	return result;
}
