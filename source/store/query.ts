import {codeOf, messageOf, UsageError} from '../model/errors.ts';
import type {Cell} from '../model/panel.ts';
import type {Database} from './database.ts';

export interface QueryResult {
	names: string[];
	rows: Cell[][];
}

const readOnly = (): UsageError =>
	new UsageError('`sql` runs one query that only reads.', 'Start it with SELECT or WITH. Nothing was changed.');

function toCell(value: unknown): Cell {
	if (Buffer.isBuffer(value)) return `x'${value.toString('hex')}'`;
	// A number that a double cannot hold exactly stays exact, as text.
	if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
	return value as Cell;
}

/** Runs a user's query. It cannot write, attach or load anything. */
export function runQuery(db: Database, sql: string): QueryResult {
	// Some pragmas act as soon as they are prepared, so the first word is checked before SQLite sees it.
	const words = sql.replace(/^(\s|--[^\n]*|\/\*[^*]*\*+([^/*][^*]*\*+)*\/)*/, '');
	if (!/^((explain\s+(query\s+plan\s+)?)?(select|with|values)\b|pragma\s+table_x?info\s*\()/i.test(words))
		throw readOnly();
	try {
		const statement = db.prepare<[], unknown[]>(sql);
		if (!statement.reader || !statement.readonly) throw readOnly();
		const rows = statement.safeIntegers().raw().all();
		return {names: statement.columns().map(column => column.name), rows: rows.map(row => row.map(toCell))};
	} catch (error) {
		if (!(error instanceof RangeError || error instanceof TypeError || codeOf(error) === 'SQLITE_ERROR')) throw error;
		const views = db.prepare(`SELECT name FROM sqlite_schema WHERE type = 'view' ORDER BY name`).pluck().all();
		throw new UsageError(`The query cannot be run: ${messageOf(error)}.`, `The public views are ${views.join(', ')}.`);
	}
}
