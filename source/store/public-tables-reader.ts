import {createHash} from 'node:crypto';
import {setImmediate as breathe} from 'node:timers/promises';
import {groups} from 'd3-array';
import {monthFromNumber} from '../model/calendar.ts';
import type {Grain} from '../model/grain.ts';
import {allBrought} from '../model/network.ts';
import {overlapsMonth, type Period} from '../model/period.ts';
import {openForReading} from './connection.ts';
import {type Database, explainDatabaseError, nothingImported} from './database.ts';
import {versionOf} from './migrations.ts';
import {type PublicTable, sharedTables} from './public-tables.ts';
import {contentsOf} from './sample.ts';

declare module '../model/network.ts' {
	interface Parts {
		tables: PublicTable[];
	}
}

export const publicTables = [...(await allBrought('tables')), ...sharedTables];

/** What to copy. */
export interface Scope {
	period?: Period;
	/** The tables that were asked for by name. Default: all. */
	tables?: string[];
}

export const tablesIn = ({tables}: Scope): PublicTable[] =>
	publicTables.filter(({name}) => tables?.includes(name) ?? true);

export type Value = string | number | null;

/** Stands in place of a month for a table that has none. */
export const wholeTable = 'all';

/** What is copied at once: a month of a table, or the whole of a snapshot. */
export interface Part {
	table: PublicTable;
	/** YYYYMM, or `wholeTable`. */
	month: string;
	version: string;
	/** Of a shared table: whose rows it has. */
	networks?: string[];
}

const everyNetworkMark = '*';

/** Whether this is the version of a part of a shared table that leaves no network out. */
export const hasEveryNetwork = (version = ''): boolean => version.startsWith(everyNetworkMark);

const rowsInBatch = 2000;

/** A signature names a run in the history, so a copy of a database owns only what was sent before it was made. */
const signatures = `SELECT runs.id || '/' || started_at || '/' || database_id.id FROM runs, database_id`;

const shortened = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 32);

/** A shared table is read a network at a time, because that leads the key of the counts. */
const parametersOf = ({month, networks}: Part): object[] =>
	(networks ?? ['']).map(network => ({network, month: month === wholeTable ? null : BigInt(month)}));

/** "subway_passengers 2019-05", or a snapshot's name alone. */
export function partName(table: string, month: string): string {
	return month === wholeTable ? table : `${table} ${month.slice(0, 4)}-${month.slice(4)}`;
}

export function isInPeriod(month: string, period: Period | undefined): boolean {
	return month === wholeTable || overlapsMonth(period, monthFromNumber(Number(month)));
}

/** The public tables at one moment, whatever is imported while they are read. It holds up no import. */
export class PublicTablesReader {
	readonly isSample: boolean;
	/** Names this database at this moment, for a copy of its rows to be signed with. */
	readonly signature: string;
	readonly hasRemoved: boolean;
	#earlierSignatures?: string[];

	private constructor(private readonly db: Database) {
		this.isSample = contentsOf(db) === 'sample';
		[this.signature] = this.#texts(`${signatures} ORDER BY runs.id DESC LIMIT 1`);
		this.hasRemoved = this.#texts(`SELECT 1 FROM runs WHERE command IN ('remove', 'undo') LIMIT 1`).length > 0;
	}

	#texts(query: string, ...values: string[]): string[] {
		return this.db
			.prepare<string[], string>(query)
			.pluck()
			.all(...values);
	}

	/** It reads a database that removals have emptied, too: what that had sent is still to be taken away. */
	static async read<Result>(
		path: string,
		work: (reader: PublicTablesReader) => Result | Promise<Result>,
		ifNeverFilled = (): Result => {
			throw nothingImported(path);
		},
	): Promise<Result> {
		const db = openForReading(path);
		try {
			db?.exec('BEGIN');
			const isFilled = db?.prepare(`SELECT 1 FROM files WHERE status = 'imported'`).get();
			return db && isFilled ? await work(new PublicTablesReader(db)) : ifNeverFilled();
		} catch (error) {
			throw explainDatabaseError(error, path);
		} finally {
			db?.close();
		}
	}

	hasSigned(signature = ''): boolean {
		this.#earlierSignatures ??= this.#texts(`SELECT '5 ' || version FROM earlier_versions WHERE version NOT NULL`).map(
			shortened,
		);
		const own = this.#texts(`${signatures} WHERE runs.id = ?`, signature.split('/')[0]);
		return own.includes(signature) || this.#earlierSignatures.includes(signature);
	}

	/** The networks whose own tables make this shared one needless. */
	#covered({sharedFor = []}: PublicTable): string[] {
		if (sharedFor.length === 0) return [];
		const covers = publicTables.flatMap(table => table.covers ?? []);
		const isCovered = (network: string, grain: Grain): boolean =>
			covers.some(each => each.network === network && each.grain === grain) ||
			this.#texts('SELECT 1 FROM packed_months WHERE network = ? AND grain = ? LIMIT 1', network, grain).length === 0;
		return covers.map(({network}) => network).filter(network => sharedFor.every(grain => isCovered(network, grain)));
	}

	/**
	 * The parts that have rows, oldest first. A snapshot belongs to every period. A shared table has every network if
	 * it is named, or if the copy that it goes to `hadEveryNetwork`, which would otherwise lose some.
	 */
	parts(table: PublicTable, {period, tables}: Scope = {}, hadEveryNetwork = false): Part[] {
		// A migration may redefine a view, so the format is part of every version.
		const format = versionOf(this.db);
		const isForAll = table.sharedFor && (tables || hadEveryNetwork);
		const leftOut = isForAll ? [] : this.#covered(table);
		const versions = this.db
			.prepare<[], [month: number | null, version: string, network: string]>(
				`SELECT * FROM (${table.versions}) ORDER BY 1`,
			)
			.raw()
			.all()
			.filter(([, , network]) => !leftOut.includes(network));
		return groups(versions, ([month]) => String(month ?? wholeTable))
			.filter(([month]) => isInPeriod(month, period))
			.map(([month, own]) => ({
				table,
				month,
				version: (isForAll ? everyNetworkMark : '') + shortened(`${format} ${own.map(([, ...rest]) => rest)}`),
				networks: table.sharedFor && own.map(([, , network]) => network),
			}));
	}

	count(part: Part): number {
		const count = this.db.prepare<[object], number>(`SELECT count(*) FROM (${this.#query(part.table)})`).pluck();
		return parametersOf(part).reduce((sum: number, parameters) => sum + (count.get(parameters) as number), 0);
	}

	/** A part's rows, in the order of its table's columns. Read one part at a time. */
	async *batches(part: Part, signal?: AbortSignal): AsyncGenerator<Value[][]> {
		const query = this.db.prepare<[object], Value[]>(this.#query(part.table)).raw();
		let batch: Value[][] = [];
		for (const parameters of parametersOf(part)) {
			for (const row of query.iterate(parameters)) {
				if (batch.push(row) < rowsInBatch) continue;
				yield batch;
				batch = [];
				await breathe();
				signal?.throwIfAborted();
			}
		}
		if (batch.length > 0) yield batch;
	}

	/**
	 * A condition on a view's text dates cannot use an index. So the view's own definition is run with the tables
	 * behind it narrowed to the month, which also keeps it the only definition.
	 */
	#query({name, columns, narrowed = {}}: PublicTable): string {
		const view = this.db.prepare<[string], string>('SELECT sql FROM sqlite_schema WHERE name = ?').pluck().get(name);
		const tables = Object.entries(narrowed).map(
			([stored, condition]) => `${stored} AS NOT MATERIALIZED (SELECT * FROM main.${stored} WHERE ${condition})`,
		);
		const definition = String(view).replace(/^CREATE VIEW (.*?)\bAS\b(.*)$/s, '$1 AS ($2\n)');
		return `WITH ${[...tables, definition].join(', ')} SELECT ${columns.map(column => column.name)} FROM ${name}`;
	}
}
