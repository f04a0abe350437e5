import {Failure} from '../../model/errors.ts';
import {type PublicTable, publicTables} from '../../store/public-tables.ts';
import {isInPeriod, type Part} from '../../store/public-tables-reader.ts';
import {partName} from '../part-name.ts';
import {isSameDigest} from './digest.ts';
import {Ledger, ledgerTable} from './ledger.ts';
import type {RemoteTable} from './remote-table.ts';
import {type Session, type SessionOptions, withSession} from './session.ts';

export interface SyncOptions extends SessionOptions {
	isDryRun?: boolean;
	allowsSample?: boolean;
	/** Compares every month's rows, whatever the ledger says. */
	shouldRecheck?: boolean;
	onProgress?(progress: {name: string; fraction: number; rows: number}): void;
}

/** What became of a month. `kept` is one that only Postgres has; `removed` is sample data that real data displaced. */
export interface MonthResult {
	table: string;
	month: string;
	status: 'sent' | 'unchanged' | 'kept' | 'removed';
	/** In Postgres afterwards. */
	rows: number;
	/** In Postgres before. */
	rowsBefore: number;
}

interface Target {
	table: PublicTable;
	parts: Part[];
	remote?: RemoteTable;
}

export function refuseSample(database: string): never {
	throw new Failure(
		`${database} holds the generated sample, whose figures are made up. Nothing was sent.`,
		'Import real files first, or run `subway-tui sync --sample` to send it all the same.',
	);
}

class Sync {
	readonly results: MonthResult[] = [];

	constructor(
		private readonly session: Session,
		private readonly ledger: Ledger,
		private readonly options: SyncOptions,
	) {}

	async run(targets: Target[]): Promise<void> {
		if (this.session.reader.isSample) for (const target of targets) this.#protectRealRows(target);
		const total = targets.flatMap(target => target.parts).length;
		let [done, rows] = [0, 0];
		for (const target of targets) {
			await this.#leaveOthers(target);
			for (const part of target.parts) {
				const name = partName(part.table.name, part.month);
				this.options.onProgress?.({name, fraction: done++ / total, rows});
				this.session.doing = `while sending ${name}`;
				const result = await this.#update(part, target.remote);
				this.results.push(result);
				rows += result.rows;
			}
		}
	}

	#isUntouchedSample({table, remote}: Target, month: string): boolean {
		const entry = this.ledger.entry(table.name, month);
		return entry?.is_sample === true && entry.stamp === remote?.months.get(month)?.stamp;
	}

	#protectRealRows(target: Target): void {
		const months = [...(target.remote?.months.keys() ?? [])];
		if (!target.remote?.undatedRows && months.every(month => this.#isUntouchedSample(target, month))) return;
		throw new Failure(
			`${this.options.schema}.${target.table.name} in Postgres has other rows, and the sample never mixes with real data.`,
			'Send the sample to a schema of its own, such as --schema sample. Nothing was sent.',
		);
	}

	async #write(work: () => Promise<void>): Promise<void> {
		if (this.options.isDryRun) return;
		await this.session.schema.connection.query('BEGIN');
		await work();
		await this.session.schema.connection.query('COMMIT');
	}

	/** Months that only Postgres has stay, unless they are the sample as we sent it and real data is now coming. */
	async #leaveOthers(target: Target): Promise<void> {
		const {table, parts, remote} = target;
		for (const [month, {rows}] of remote?.months ?? []) {
			if (parts.some(part => part.month === month)) continue;
			const result = {table: table.name, month, rowsBefore: rows};
			if (!this.session.reader.isSample && this.#isUntouchedSample(target, month)) {
				this.session.doing = `while removing the sample from ${table.name}`;
				await this.#write(async () => {
					await remote?.empty(month);
					await this.ledger.forget(table.name, month);
				});
				this.results.push({...result, status: 'removed', rows: 0});
			} else if (isInPeriod(month, this.options.period)) this.results.push({...result, status: 'kept', rows});
		}
	}

	async #update(part: Part, remote: RemoteTable | undefined): Promise<MonthResult> {
		const {reader} = this.session;
		const {signal, shouldRecheck, isDryRun} = this.options;
		const there = remote?.months.get(part.month);
		const before = {table: part.table.name, month: part.month, rowsBefore: there?.rows ?? 0};
		if (remote && there) {
			const unchanged: MonthResult = {...before, status: 'unchanged', rows: there.rows};
			const entry = this.ledger.entry(part.table.name, part.month);
			if (!shouldRecheck && entry?.version === part.version && entry.stamp === there.stamp) return unchanged;
			// One side has been written to, which need not mean that they differ: the database may have been rebuilt.
			if (reader.count(part) === there.rows) {
				if (isSameDigest(...(await remote.compare(part.month, reader.batches(part, signal))))) {
					await this.#write(() => this.ledger.record(part, there.stamp, reader.isSample));
					return unchanged;
				}
			}
		}
		const result: MonthResult = {...before, status: 'sent', rows: isDryRun ? reader.count(part) : 0};
		await this.#write(async () => {
			const {rows, stamp} = await (remote as RemoteTable).replace(part.month, reader.batches(part, signal));
			await this.ledger.record(part, stamp, reader.isSample);
			result.rows = rows;
		});
		return result;
	}
}

/** Makes Postgres agree with SQLite, each month in one transaction. */
export function syncTables(options: SyncOptions): Promise<MonthResult[]> {
	return withSession(options, options.isDryRun ? 'read' : 'write', async session => {
		const {reader, schema} = session;
		if (reader.isSample && !options.allowsSample) refuseSample(options.database);
		const targets: Target[] = publicTables.map(table => ({table, parts: reader.parts(table, options.period)}));
		const needed = targets.flatMap(({table, parts}) => (parts.length > 0 ? [table.name] : []));
		session.doing = `while creating the tables in ${schema.name}`;
		// Only the ledger can tell sample rows from real ones later.
		if (!options.isDryRun) await schema.createMissing(reader.isSample ? [...needed, ledgerTable] : needed);
		session.doing = `while reading ${schema.name}`;
		const ledger = await Ledger.read(schema);
		// Every table is checked before a row is sent. One that we have nothing for is none of our business.
		for (const target of targets) {
			const {name} = target.table;
			if (needed.includes(name) || ledger.sampleMonths(name).length > 0)
				target.remote = await schema.open(target.table);
		}
		const sync = new Sync(session, ledger, options);
		await sync.run(targets);
		return sync.results;
	});
}
