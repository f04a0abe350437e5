import {createHash} from 'node:crypto';
import {type Value, wholeTable} from '../../store/public-tables-reader.ts';
import type {ColumnFit} from './column-fit.ts';
import type {Connection} from './connection.ts';
import {type Digest, digestOf, digestSql} from './digest.ts';

/** A month as Postgres had it when the sync began. */
export interface RemoteMonth {
	rows: number;
	/** Changes when anyone adds, changes or deletes one of its rows, or alters the table. */
	stamp: string;
	/** Its least and greatest date, as the column spells them, so that an index can find its rows. */
	first: string;
	last: string;
}

/** A public table in Postgres. */
export class RemoteTable {
	readonly months = new Map<string, RemoteMonth>();
	/** Rows whose date is missing or cannot be read, which belong to no month. */
	undatedRows = 0;
	readonly #layout: string;

	constructor(
		private readonly connection: Connection,
		readonly sql: string,
		readonly columns: ColumnFit[],
		private readonly dated: ColumnFit | undefined,
		layout: unknown,
	) {
		this.#layout = createHash('sha256').update(JSON.stringify(layout)).digest('hex').slice(0, 8);
	}

	/**
	 * Each row carries the number of the transaction that wrote it. Their sum shows any write without reading
	 * the values, and after our own COPY it is known without reading anything.
	 */
	#stamp(rows: number, writers: string | bigint): string {
		return `${this.#layout} ${rows} ${writers}`;
	}

	async survey(): Promise<void> {
		const date = this.dated?.sql ?? 'date';
		const found = await this.connection.query<RemoteMonth & {month: string | null; writers: string}>(
			`SELECT ${this.dated?.monthSql ?? `'${wholeTable}'`} AS month, sum(rows)::float8 AS rows,
				sum(writers)::text AS writers, min(${date})::text AS first, max(${date})::text AS last
			FROM (
				SELECT ${this.dated?.sql ?? '0'} AS ${date}, count(*) AS rows, sum(xmin::text::int8) AS writers
				FROM ${this.sql} GROUP BY 1
			) AS dates GROUP BY 1`,
		);
		for (const {month, writers, ...rest} of found) {
			if (month === null || (this.dated && !/^[12]\d{3}(0[1-9]|1[0-2])$/.test(month))) this.undatedRows += rest.rows;
			else this.months.set(month, {...rest, stamp: this.#stamp(rest.rows, writers)});
		}
	}

	#rowsOf(month: string): [from: string, values: unknown[]] {
		const {dated} = this;
		if (!dated) return [`FROM ${this.sql}`, []];
		const {first, last} = this.months.get(month) ?? {};
		return [`FROM ${this.sql} WHERE ${dated.sql} BETWEEN $1 AND $2 AND ${dated.monthSql} = $3`, [first, last, month]];
	}

	/** Both sides work at once. */
	async compare(month: string, batches: AsyncIterable<Value[][]>): Promise<[ours: Digest, theirs: Digest]> {
		const [from, values] = this.#rowsOf(month);
		const theirs = this.connection.query<Digest>(`SELECT ${digestSql(this.columns)} ${from}`, values);
		// Its failure is thrown below, once our side has stopped reading SQLite.
		theirs.catch(() => {});
		return [await digestOf(this.columns, batches), (await theirs)[0]];
	}

	/** Not TRUNCATE, even for a snapshot: that would block dashboards, or show them an empty table. */
	async empty(month: string): Promise<void> {
		const [from, values] = this.#rowsOf(month);
		if (this.months.has(month)) await this.connection.query(`DELETE ${from}`, values);
	}

	async replace(month: string, batches: AsyncIterable<Value[][]>): Promise<{rows: number; stamp: string}> {
		await this.empty(month);
		const copy = `COPY ${this.sql} (${this.columns.map(column => column.sql)}) FROM STDIN`;
		const rows = await this.connection.copy(copy, copyText(this.columns, batches));
		const [{id}] = await this.connection.query<{id: string}>('SELECT txid_current() % 4294967296 AS id');
		return {rows, stamp: this.#stamp(rows, BigInt(id) * BigInt(rows))};
	}
}

const escapes: Record<string, string> = {'\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r'};
const special = /[\\\t\n\r]/g;

function field(value: Value, column: ColumnFit): string | number {
	if (value === null) return '\\N';
	const encoded = column.encode(value);
	return typeof encoded === 'number' ? encoded : encoded.replace(special, character => escapes[character]);
}

/** Rows in COPY's text format. */
async function* copyText(columns: ColumnFit[], batches: AsyncIterable<Value[][]>): AsyncGenerator<string> {
	for await (const batch of batches) {
		let text = '';
		for (const row of batch) {
			for (let index = 0; index < row.length; index++)
				text += field(row[index], columns[index]) + (index === row.length - 1 ? '\n' : '\t');
		}
		yield text;
	}
}
