import {mkdirSync} from 'node:fs';
import {dirname} from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import type Sqlite from 'better-sqlite3';
import {codeOf} from '../model/errors.ts';
import {explainDatabaseError} from './database-errors.ts';
import {openSqlite} from './sqlite.ts';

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
