import {join, resolve} from 'node:path';
import type Sqlite from 'better-sqlite3';
import envPaths from 'env-paths';
import type {Wording} from '../language/messages.ts';
import {msg} from '../language/messages.ts';
import {codeOf, Failure, messageOf} from '../model/errors.ts';
import {shellWord} from '../model/wording.ts';

export type Database = Sqlite.Database;

/** `--db`, else SUBWAY_TUI_DB, else a file in the user's data folder. */
export function databasePath(flag: string | undefined): string {
	return resolve(flag || process.env.SUBWAY_TUI_DB || join(envPaths('subway-tui', {suffix: ''}).data, 'subway.db'));
}

/** What a suggested command needs to find this database: " --db my.db", or nothing. */
export function databaseFlag(path: string): string {
	return path === databasePath(undefined) ? '' : ` --db ${shellWord(path)}`;
}

export function nothingImported(path: string): Failure {
	return new Failure(
		msg('Nothing has been imported into {path} yet.', {path}),
		msg('Run `subway-tui import FOLDER` first; `subway-tui import --help` says where to get files.'),
	);
}

export function damaged(path: string, sign: Wording): Failure {
	return new Failure(
		msg('{path}: the database is damaged ({sign}).', {path, sign}),
		msg('Restore it from a backup, or move it aside and import your files again.'),
	);
}

/** Says what a fault of the disk or of SQLite means for the database at `path`. Other errors pass through. */
export function explainDatabaseError(error: unknown, path: string): unknown {
	const code = codeOf(error) ?? '';
	const failure = (problem: Wording, nextStep: Wording): Failure => new Failure(problem, nextStep, {cause: error});
	if (/^(SQLITE_FULL|SQLITE_IOERR|ENOSPC|EDQUOT|EFBIG)/.test(code)) {
		return failure(
			msg('{path}: the disk is full or failing ({detail}).', {path, detail: messageOf(error)}),
			msg('Free some space and run the command again. What was stored before is whole.'),
		);
	}
	if (/^SQLITE_(CORRUPT|NOTADB)/.test(code)) return damaged(path, messageOf(error));
	if (/^(SQLITE_(READONLY|CANTOPEN|PERM)|EACCES|EPERM|EROFS|ENOTDIR|EEXIST|EISDIR)/.test(code)) {
		return failure(
			msg('{path}: the database cannot be opened or written there ({detail}).', {path, detail: messageOf(error)}),
			msg('Check the permissions of the file and its folder, or choose another with --db.'),
		);
	}
	if (/^SQLITE_(BUSY|LOCKED)/.test(code)) {
		return failure(
			msg('{path}: another program has locked the database.', {path}),
			msg('Close it or let it finish, then try again.'),
		);
	}
	return error;
}

const statements = new WeakMap<Database, Map<string, Sqlite.Statement>>();

/** `db.prepare`, once for each text. For statements that run for every file, and are never left iterating. */
export function prepared<Parameters extends unknown[] = unknown[], Row = unknown>(
	db: Database,
	sql: string,
): Sqlite.Statement<Parameters, Row> {
	const known = statements.get(db) ?? new Map<string, Sqlite.Statement>();
	statements.set(db, known);
	// The `db` of a FollowedFile outlives its connections.
	if (!known.get(sql)?.database.open) known.set(sql, db.prepare(sql));
	return known.get(sql) as Sqlite.Statement<Parameters, Row>;
}
