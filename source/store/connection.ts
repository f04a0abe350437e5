import {closeSync, mkdirSync, openSync, readFileSync, readSync, statSync} from 'node:fs';
import {dirname} from 'node:path';
import {msg} from '../language/messages.ts';
import {codeOf, Failure} from '../model/errors.ts';
import {type Database, explainDatabaseError} from './database.ts';
import {applicationId, loadDatasets, migrate, migrations, versionOf} from './migrations.ts';
import {openSqlite} from './sqlite.ts';
import {loadUsersNetworks} from './users-networks.ts';

function checkVersion(path: string, version: number): void {
	if (version <= migrations.length) return;
	throw new Failure(
		msg('{path}: a newer subway-tui wrote this database (format {version}; this one reads up to {latest}).', {
			path,
			version,
			latest: migrations.length,
		}),
		msg('Update subway-tui, or choose another file with --db. Nothing was changed.'),
	);
}

/**
 * Whether there is a database at `path`; anything there that is not ours is refused. It reads the header
 * itself, because SQLite may write to a file that it merely opens. Call it only while this process has the
 * database closed: closing any handle on a file drops the process's locks on it.
 */
export const databaseExists = (path: string): boolean => formatAt(path) !== undefined;

function formatAt(path: string): number | undefined {
	const header = Buffer.alloc(100);
	try {
		const file = openSync(path, 'r');
		try {
			if (readSync(file, header) === 0) return undefined;
		} finally {
			closeSync(file);
		}
	} catch (error) {
		if (codeOf(error) === 'ENOENT') return undefined;
		throw explainDatabaseError(error, path);
	}
	if (header.toString('latin1', 0, 16) !== 'SQLite format 3\0' || header.readUInt32BE(68) !== applicationId) {
		throw new Failure(
			msg('{path}: this is not a subway-tui database, or its start is damaged.', {path}),
			msg('Choose another file with --db. Nothing was changed.'),
		);
	}
	checkVersion(path, header.readUInt32BE(60));
	return header.readUInt32BE(60);
}

/** Call it before opening a database that may be of an older format. Whatever else is wrong shows on opening. */
export async function prepareToOpen(path: string): Promise<void> {
	try {
		if ((formatAt(path) ?? migrations.length) === migrations.length) return;
	} catch {
		return;
	}
	await loadDatasets();
}

function connect(path: string, prepare: (db: Database) => void): Database {
	let db: Database | undefined;
	try {
		db = openSqlite(path, {timeout: 10_000});
		db.pragma('page_size = 16384');
		checkVersion(path, versionOf(db));
		migrate(db);
		loadUsersNetworks(db);
		prepare(db);
		return db;
	} catch (error) {
		db?.close();
		throw explainDatabaseError(error, path);
	}
}

/** Opens the database, or creates it. */
export function openForWriting(path: string): Database {
	try {
		if (!databaseExists(path)) mkdirSync(dirname(path), {recursive: true});
	} catch (error) {
		throw explainDatabaseError(error, path);
	}
	return connect(path, db => {
		// Readers go on while an import writes. A crash can lose the last commit, but never half of one.
		db.pragma('journal_mode = WAL');
		db.pragma('synchronous = NORMAL');
	});
}

/** Opens the database without changing it, other than to migrate it. Undefined if there is none. */
export function openForReading(path: string): Database | undefined {
	if (!databaseExists(path)) return undefined;
	try {
		return connect(path, db => db.pragma('query_only = ON'));
	} catch (error) {
		// Even a reader needs a -shm file beside the database. Where it may not make one, it reads a copy.
		const isBarred = error instanceof Failure && /^SQLITE_(READONLY|CANTOPEN)/.test(codeOf(error.cause) ?? '');
		if (!isBarred || ['-wal', '-journal'].some(suffix => statSync(path + suffix, {throwIfNoEntry: false})?.size))
			throw error;
		return openCopy(readFileSync(path));
	}
}

/** An empty database that is gone when closed. */
export function openTemporary(): Database {
	return connect('', () => {});
}

/** A copy in memory of a database's bytes. */
export function openCopy(bytes: Buffer): Database {
	// A copy has no write-ahead log, so its header must not ask for one.
	bytes.fill(1, 18, 20);
	const db = openSqlite(bytes);
	migrate(db);
	loadUsersNetworks(db);
	db.pragma('query_only = ON');
	return db;
}
