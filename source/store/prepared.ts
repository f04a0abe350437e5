import type Sqlite from 'better-sqlite3';
import type {Database} from './database.ts';

const statements = new WeakMap<Database, Map<string, unknown>>();

/** `db.prepare`, once for each text. For statements that run for every file, and are never left iterating. */
export function prepared<Parameters extends unknown[] = unknown[], Row = unknown>(
	db: Database,
	sql: string,
): Sqlite.Statement<Parameters, Row> {
	const known = statements.get(db) ?? new Map<string, unknown>();
	statements.set(db, known);
	if (!known.has(sql)) known.set(sql, db.prepare(sql));
	return known.get(sql) as Sqlite.Statement<Parameters, Row>;
}
