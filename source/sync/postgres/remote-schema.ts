import {createHash} from 'node:crypto';
import pg from 'pg';
import definitions from '../../../db/postgres/tables.sql';
import {msg, t} from '../../language/messages.ts';
import {Failure} from '../../model/errors.ts';
import type {PublicTable} from '../../store/public-tables.ts';
import {
	hasEveryNetwork,
	type Part,
	type PublicTablesReader,
	type Value,
	wholeTable,
} from '../../store/public-tables-reader.ts';
import {type ColumnFit, type Digest, digestOf, digestSql, type FoundColumn, fitColumn} from './column-fit.ts';
import type {Connection} from './connection.ts';

/** A month as Postgres had it when the sync began. */
interface RemoteMonth {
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

	/** Of a shared table. */
	async networksIn(month: string): Promise<string[]> {
		const [from, values] = this.#rowsOf(month);
		const column = this.columns.find(({name}) => name === 'network')?.sql;
		const rows = await this.connection.query<{id: string}>(`SELECT DISTINCT ${column}::text AS id ${from}`, values);
		return rows.map(({id}) => id);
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

interface Relation {
	id: number;
	kind: string;
	isReadable: boolean;
}

/** The schema that a sync writes to. */
export class RemoteSchema {
	constructor(
		readonly connection: Connection,
		readonly name: string,
		private readonly log: (line: string) => void,
	) {}

	qualified(table: string): string {
		return `${pg.escapeIdentifier(this.name)}.${pg.escapeIdentifier(table)}`;
	}

	async find(table: string): Promise<Relation | undefined> {
		const [found] = await this.connection.query<Relation>(
			`SELECT pg_class.oid AS id, relkind AS kind, has_table_privilege(pg_class.oid, 'SELECT') AS "isReadable"
			FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace
			WHERE nspname = $1 AND relname = $2`,
			[this.name, table],
		);
		return found;
	}

	/** Creates the schema and whichever of these tables it lacks. A user who may not create any does without `spare` ones. */
	async createMissing(needed: string[], spare: string[]): Promise<void> {
		const {connection} = this;
		const schema = pg.escapeIdentifier(this.name);
		const [found] = await connection.query<{allowed: boolean}>(
			`SELECT has_schema_privilege(oid, 'CREATE') AS allowed FROM pg_namespace WHERE nspname = $1`,
			[this.name],
		);
		if (!found) await connection.query(`CREATE SCHEMA ${schema}`);
		const wanted = found?.allowed === false ? needed : [...needed, ...spare];
		for (const definition of definitions.split(/\r?\n\r?\n/)) {
			const table = /^CREATE TABLE (\w+)/m.exec(definition)?.[1];
			if (!table || !wanted.includes(table) || (await this.find(table))) continue;
			await connection.query(definition.replace(/(?<=^CREATE (TABLE|INDEX ON) )\w+/gm, name => this.qualified(name)));
		}
	}

	/** Undefined if it does not exist. Fails if it cannot take our rows. */
	async open(table: PublicTable): Promise<RemoteTable | undefined> {
		const relation = await this.find(table.name);
		if (!relation) return undefined;
		const fullName = `${this.name}.${table.name}`;
		if (!'rp'.includes(relation.kind))
			throw new Failure(
				msg('{table} in Postgres is a view or the like, not a table.', {table: fullName}),
				msg('Rename it, or choose another --schema.'),
			);
		const found = await this.connection.query<FoundColumn>(
			`SELECT attname AS name, attnum, base.typname AS type,
				CASE WHEN base.typname = 'numeric' AND modifier >= 4 THEN least((modifier - 4) & 65535, 100) END AS scale
			FROM pg_attribute JOIN pg_type AS own ON own.oid = atttypid
			JOIN pg_type AS base ON base.oid = coalesce(nullif(own.typbasetype, 0), own.oid),
				greatest(atttypmod, own.typtypmod) AS modifier
			WHERE attrelid = $1 AND attnum > 0 AND NOT attisdropped ORDER BY attnum`,
			[relation.id],
		);
		const used: FoundColumn[] = [];
		const columns = table.columns.map((column): ColumnFit => {
			// Spark quotes the names that it is given, so they may be in capitals.
			const match =
				found.find(({name}) => name === column.name) ?? found.find(({name}) => name.toLowerCase() === column.name);
			if (!match)
				throw new Failure(
					msg('{table} in Postgres has no column {column}.', {table: fullName, column: column.name}),
					msg('Add it with ALTER TABLE, or choose another --schema.'),
				);
			used.push(match);
			const fit = fitColumn(column, match);
			if (fit) return fit;
			throw new Failure(
				msg('{table} in Postgres has {column} as {type}, which cannot hold its values.', {
					table: fullName,
					column: column.name,
					type: match.type,
				}),
				msg('Change its type to text, or choose another --schema.'),
			);
		});
		const dated = columns.find(column => column.name === table.datedBy);
		const remote = new RemoteTable(this.connection, this.qualified(table.name), columns, dated, [relation.id, used]);
		await remote.survey();
		if (remote.undatedRows > 0) {
			this.log(
				t(
					'{table} has {rows, plural, one {# row} other {# rows}} with no {column} that sync can read. Such rows are left alone, so any that repeat ours count twice.',
					{table: fullName, rows: remote.undatedRows, column: table.datedBy ?? ''},
				),
			);
		}
		return remote;
	}
}

export const ledgerTable = 'subway_tui_sync';

interface Entry {
	table_name: string;
	month: string;
	version: string;
	stamp: string;
	is_sample: boolean;
	/** The signature of the database that sent these very rows. Empty if they were found there. */
	sender: string;
}

/**
 * What each month was on both sides when it last agreed, and who sent it. A user who may not create its table syncs
 * without it: every month is then compared, and none is taken away.
 */
export class Ledger {
	private constructor(
		private readonly schema: RemoteSchema,
		private readonly entries: Entry[] | undefined,
	) {}

	static async read(schema: RemoteSchema, {isOptional = false} = {}): Promise<Ledger> {
		const found = await schema.find(ledgerTable);
		if (!found || (isOptional && !found.isReadable)) return new Ledger(schema, undefined);
		const rows = await schema.connection.query<Entry>(`SELECT * FROM ${schema.qualified(ledgerTable)}`);
		// The sender shares a column with the version, because only its owner may alter a table. Format 5 wrote none,
		// and its version serves as one.
		const entries = rows.map(row => {
			const [version, sender = version] = row.version.split(' ');
			return {...row, version, sender};
		});
		return new Ledger(schema, entries);
	}

	get exists(): boolean {
		return this.entries !== undefined;
	}

	entry(table: string, month: string): Entry | undefined {
		return this.entries?.find(entry => entry.table_name === table && entry.month === month);
	}

	/** A month's entry, unless someone has written to its rows since. */
	untouched(table: string, month: string, remote: RemoteTable | undefined): Entry | undefined {
		const entry = this.entry(table, month);
		return entry?.stamp === remote?.months.get(month)?.stamp ? entry : undefined;
	}

	/** Whether a table may hold rows that are ours to take away. */
	concerns(table: string, reader: PublicTablesReader): boolean {
		return !!this.entries?.some(
			entry => entry.table_name === table && (entry.is_sample || reader.hasSigned(entry.sender)),
		);
	}

	/** Whether a shared table was sent with every network. Given the table, only the months that it still has count. */
	hadEveryNetwork(table: string, remote?: RemoteTable): boolean {
		return !!this.entries?.some(
			({table_name, month, version}) =>
				table_name === table && hasEveryNetwork(version) && (!remote || remote.months.has(month)),
		);
	}

	async forget(table: string, month: string): Promise<void> {
		if (!this.entry(table, month)) return;
		const remove = `DELETE FROM ${this.schema.qualified(ledgerTable)} WHERE table_name = $1 AND month = $2`;
		await this.schema.connection.query(remove, [table, month]);
	}

	async record({table, month, version}: Part, stamp: string, isSample: boolean, sender = ''): Promise<void> {
		if (!this.entries) return;
		await this.forget(table.name, month);
		const insert = `INSERT INTO ${this.schema.qualified(ledgerTable)} VALUES ($1, $2, $3, $4, $5)`;
		await this.schema.connection.query(insert, [table.name, month, `${version} ${sender}`, stamp, isSample]);
	}
}
