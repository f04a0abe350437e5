import {join, resolve} from 'node:path';
import type Sqlite from 'better-sqlite3';
import envPaths from 'env-paths';
import {Failure} from '../model/errors.ts';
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
		`Nothing has been imported into ${path} yet.`,
		'Run `subway-tui import FOLDER` first; `subway-tui import --help` says where to get files.',
	);
}
