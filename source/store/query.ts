import {msg} from '../language/messages.ts';
import {codeOf, messageOf, UsageError} from '../model/errors.ts';
import type {Cell} from '../model/panel.ts';
import {type Database, explainDatabaseError} from './database.ts';

export interface QueryResult {
	names: string[];
	rows: Cell[][];
	isLast: boolean;
}

const readOnly = (): UsageError =>
	new UsageError(
		msg('`sql` runs one query that only reads.'),
		msg('Start it with SELECT or WITH. Nothing was changed.'),
	);

function toCell(value: unknown): Cell {
	if (Buffer.isBuffer(value)) return `x'${value.toString('hex')}'`;
	// A number that a double cannot hold exactly stays exact, as text.
	if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
	return value as Cell;
}

/** Runs a user's query, and gives its rows in at least one batch. It cannot write, attach or load anything. */
export function* runQuery(db: Database, sql: string, batchRows: number): Generator<QueryResult> {
	// Some pragmas act as soon as they are prepared, so the first word is checked before SQLite sees it.
	const words = sql.replace(/^(\s|--[^\n]*|\/\*[^*]*\*+([^/*][^*]*\*+)*\/)*/, '');
	if (!/^((explain\s+(query\s+plan\s+)?)?(select|with|values)\b|pragma\s+table_x?info\s*\()/i.test(words))
		throw readOnly();
	try {
		const statement = db.prepare<[], unknown[]>(sql);
		if (!statement.reader || !statement.readonly) throw readOnly();
		const names = statement.columns().map(column => column.name);
		let rows: Cell[][] = [];
		for (const row of statement.safeIntegers().raw().iterate()) {
			if (rows.length === batchRows) {
				yield {names, rows, isLast: false};
				rows = [];
			}
			rows.push(row.map(toCell));
		}
		yield {names, rows, isLast: true};
	} catch (error) {
		const isMistake =
			error instanceof RangeError ||
			error instanceof TypeError ||
			/^SQLITE_(ERROR|TOOBIG|MISMATCH)/.test(codeOf(error) ?? '');
		if (!isMistake) throw explainDatabaseError(error, db.name);
		throw new UsageError(
			msg('The query cannot be run: {detail}.', {detail: messageOf(error)}),
			msg('`subway-tui sql --help` lists the public views.'),
		);
	}
}
