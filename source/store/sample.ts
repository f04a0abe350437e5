import {type Database, prepared} from './database.ts';
import {migrations} from './migrations.ts';

const keptTables = ['runs', 'files', 'rejected_rows', 'database_id'];

/** What a database holds. Generated and real data never mix, so its latest file speaks for all. */
export function contentsOf(db: Database): 'nothing' | 'sample' | 'real' {
	const isSample = prepared(db, `SELECT is_sample FROM files WHERE state = 'current' ORDER BY id DESC LIMIT 1`)
		.pluck()
		.get();
	if (isSample === undefined) return 'nothing';
	return isSample ? 'sample' : 'real';
}

/** Empties a database that holds the sample. The history stays, and so does any table that a user added. */
export function removeSample(db: Database): void {
	const ours = [...migrations.join('\n').matchAll(/^CREATE TABLE (\w+)/gm)].map(match => match[1]);
	const tables = prepared<[], string>(db, `SELECT name FROM sqlite_schema WHERE type = 'table'`).pluck().all();
	db.pragma('defer_foreign_keys = ON');
	for (const table of tables) if (ours.includes(table) && !keptTables.includes(table)) db.exec(`DELETE FROM ${table}`);
	db.exec(`UPDATE files SET state = 'removed' WHERE state = 'current'`);
}
