import {msg, t} from '../../language/messages.ts';
import {Failure} from '../../model/errors.ts';
import type {PublicTable} from '../../store/public-tables.ts';
import {isInPeriod, type Part, partName, type Scope, tablesIn} from '../../store/public-tables-reader.ts';
import {refuseOtherNetworks} from '../other-networks.ts';
import {type Digest, isSameDigest} from './column-fit.ts';
import {Ledger, ledgerTable, type RemoteTable} from './remote-schema.ts';
import {type Session, type SessionOptions, withSession} from './session.ts';

export interface SyncOptions extends SessionOptions {
	isDryRun?: boolean;
	allowsSample?: boolean;
	/** Compares every month's rows, whatever the ledger says. */
	shouldRecheck?: boolean;
	onProgress?(progress: {name: string; fraction: number; rows: number}): void;
}

/** What became of a month. `kept` is one that only Postgres has; `removed` is one taken away there. */
export interface MonthResult {
	table: string;
	month: string;
	status: 'sent' | 'unchanged' | 'kept' | 'removed';
	/** In Postgres afterwards. */
	rows: number;
	/** In Postgres before. */
	rowsBefore: number;
	/** It was removed as sample data that real data displaced. */
	isSample?: boolean;
}

interface Target {
	table: PublicTable;
	parts: Part[];
	remote?: RemoteTable;
}

export function refuseSample(database: string): never {
	throw new Failure(
		msg('{database} holds the generated sample, whose figures are made up. Nothing was sent.', {database}),
		msg('Import real files first, or run `subway-tui sync --sample` to send it all the same.'),
	);
}

class Sync {
	constructor(
		private readonly session: Session,
		private readonly ledger: Ledger,
		private readonly targets: Target[],
		private readonly options: SyncOptions,
		/** By `partName`. It has what was done before another sync got in between. */
		private readonly results: Map<string, MonthResult>,
	) {}

	async run(): Promise<void> {
		const {targets, results} = this;
		if (this.session.reader.isSample) for (const target of targets) this.#protectRealRows(target);
		for (const target of targets) await this.#protectOtherNetworks(target);
		const total = targets.flatMap(target => target.parts).length;
		let [done, rows] = [0, 0];
		for (const target of targets) {
			await this.#removeOwn(target);
			for (const part of target.parts) {
				const name = partName(part.table.name, part.month);
				this.options.onProgress?.({name, fraction: done++ / total, rows});
				this.session.doing = msg('It happened while sending {name}.', {name});
				// No month goes twice, or two syncs of different databases could undo each other for ever.
				if (results.get(name)?.status !== 'sent') await this.#update(part, target.remote);
				rows += results.get(name)?.rows ?? 0;
			}
		}
	}

	#isUntouchedSample({table, remote}: Target, month: string): boolean {
		return this.ledger.untouched(table.name, month, remote)?.is_sample === true;
	}

	#protectRealRows(target: Target): void {
		const months = [...(target.remote?.months.keys() ?? [])];
		if (!target.remote?.undatedRows && months.every(month => this.#isUntouchedSample(target, month))) return;
		throw new Failure(
			msg('{table} in Postgres has other rows, and the sample never mixes with real data.', {
				table: `${this.options.schema}.${target.table.name}`,
			}),
			msg('Send the sample to a schema of its own, such as --schema sample. Nothing was sent.'),
		);
	}

	async #protectOtherNetworks({table, parts, remote}: Target): Promise<void> {
		for (const part of table.sharedFor ? parts : []) {
			const entry = this.ledger.entry(table.name, part.month);
			const isOwn = entry?.is_sample || entry?.version === part.version || this.session.reader.hasSigned(entry?.sender);
			if (isOwn || !remote?.months.has(part.month)) continue;
			const nextStep = msg('Give each database a --schema of its own, or delete those rows there. Nothing was sent.');
			refuseOtherNetworks(part, await remote.networksIn(part.month), nextStep);
		}
	}

	#note(result: MonthResult): void {
		this.results.set(partName(result.table, result.month), result);
	}

	async #commit(): Promise<void> {
		// Every sync writes to the ledger, if there is one, and it is far quicker to look through.
		const witnesses = this.ledger.exists
			? [this.session.schema.qualified(ledgerTable)]
			: this.targets.flatMap(({remote}) => remote?.sql ?? []);
		await this.session.turn.commit(witnesses);
	}

	/** Months that only Postgres has stay, unless they are as this database sent them, or a sample that real data displaces. */
	async #removeOwn(target: Target): Promise<void> {
		const {table, parts, remote} = target;
		const {reader} = this.session;
		for (const [month, {rows}] of remote?.months ?? []) {
			const isSample = !reader.isSample && this.#isUntouchedSample(target, month);
			if (parts.some(part => part.month === month) || !(isSample || isInPeriod(month, this.options.period))) continue;
			const result = {table: table.name, month, rowsBefore: rows};
			if (!isSample && !reader.hasSigned(this.ledger.untouched(table.name, month, remote)?.sender)) {
				this.#note({...result, status: 'kept', rows});
				if (reader.hasSigned(this.ledger.entry(table.name, month)?.sender))
					this.options.log(
						t('{name} was removed here, but stays in Postgres: it has been changed there.', {
							name: partName(table.name, month),
						}),
					);
				continue;
			}
			this.session.doing = msg('It happened while removing {name}.', {name: partName(table.name, month)});
			this.#note({...result, status: 'removed', rows: 0, isSample});
			if (this.options.isDryRun) continue;
			await remote?.empty(month);
			await this.ledger.forget(table.name, month);
			await this.#commit();
		}
	}

	async #update(part: Part, remote: RemoteTable | undefined): Promise<void> {
		const {reader} = this.session;
		const {signal, shouldRecheck, isDryRun} = this.options;
		const there = remote?.months.get(part.month);
		const before = {table: part.table.name, month: part.month, rowsBefore: there?.rows ?? 0};
		if (remote && there) {
			const unchanged: MonthResult = {...before, status: 'unchanged', rows: there.rows};
			const entry = this.ledger.untouched(part.table.name, part.month, remote);
			if (!shouldRecheck && entry?.version === part.version) return this.#note(unchanged);
			// One side has been written to, which need not mean that they differ: the database may have been rebuilt.
			const isAsMany = reader.count(part) === there.rows;
			if (isAsMany && isSameDigest(...(await remote.compare(part.month, reader.batches(part, signal))))) {
				this.#note(unchanged);
				if (isDryRun || !this.ledger.exists) return;
				await this.ledger.record(part, there.stamp, reader.isSample, entry?.sender);
				return this.#commit();
			}
		}
		if (isDryRun) return this.#note({...before, status: 'sent', rows: reader.count(part)});
		const {rows, stamp} = await (remote as RemoteTable).replace(part.month, reader.batches(part, signal));
		await this.ledger.record(part, stamp, reader.isSample, reader.signature);
		this.#note({...before, status: 'sent', rows});
		await this.#commit();
	}
}

/** Every table is checked before a row is sent. One that we have nothing for is none of our business. */
async function targetsOf(session: Session, ledger: Ledger, scope: Scope): Promise<Target[]> {
	const {reader, schema} = session;
	const targets: Target[] = [];
	for (const table of tablesIn(scope)) {
		const {name} = table;
		const parts = reader.parts(table, scope);
		session.doing = msg('It happened while reading {name}.', {name});
		const isOurs = parts.length > 0 || ledger.concerns(name, reader) || ledger.hadEveryNetwork(name);
		const remote = isOurs ? await schema.open(table) : undefined;
		const hadEveryNetwork = remote && ledger.hadEveryNetwork(name, remote);
		targets.push({table, remote, parts: hadEveryNetwork ? reader.parts(table, scope, true) : parts});
	}
	return targets;
}

/** Makes Postgres agree with SQLite, each month in one transaction. */
export function syncTables(options: SyncOptions): Promise<MonthResult[]> {
	const results = new Map<string, MonthResult>();
	return withSession(options, options.isDryRun ? 'read' : 'write', async session => {
		const {reader, schema} = session;
		if (reader.isSample && !options.allowsSample) refuseSample(options.database);
		const tables = tablesIn(options);
		const needed = tables.filter(table => reader.parts(table, options).length > 0).map(({name}) => name);
		// A shared table comes with its first rows, so those who have none never see it.
		const spare = [...tables.filter(table => !table.sharedFor).map(({name}) => name), ledgerTable];
		session.doing = msg('It happened while creating the tables in {schema}.', {schema: schema.name});
		// Only the ledger can tell sample rows from real ones later.
		if (!options.isDryRun) await schema.createMissing(reader.isSample ? [...needed, ledgerTable] : needed, spare);
		session.doing = msg('It happened while reading {name}.', {name: schema.name});
		const ledger = await Ledger.read(schema);
		if (reader.hasRemoved && !ledger.exists && !options.isDryRun)
			options.log(
				t(
					'Without the table {table}, sync cannot tell what it sent, so months that were removed here stay in Postgres.',
					{table: ledgerTable},
				),
			);
		await new Sync(session, ledger, await targetsOf(session, ledger, options), options, results).run();
		return [...results.values()];
	});
}

/**
 * One month on both sides. `kept` is one that only Postgres has, which is no difference, unless
 * this database sent it and has since `removed` it.
 */
export interface Comparison {
	table: string;
	month: string;
	status: 'same' | 'different' | 'missing' | 'kept' | 'removed';
	sqlite: Pick<Digest, 'rows'> & Partial<Digest>;
	postgres: Pick<Digest, 'rows'> & Partial<Digest>;
}

/** Compares the rows themselves, and asks the ledger only who sent them. It changes nothing. */
export function verifyTables(options: SessionOptions): Promise<Comparison[]> {
	return withSession(options, 'read', async session => {
		const {reader, schema} = session;
		const comparisons: Comparison[] = [];
		const ledger = await Ledger.read(schema, {isOptional: true});
		for (const {table, parts, remote} of await targetsOf(session, ledger, options)) {
			for (const part of parts) {
				const key = {table: table.name, month: part.month};
				session.doing = msg('It happened while reading {name}.', {name: partName(table.name, part.month)});
				if (remote?.months.has(part.month)) {
					const [sqlite, postgres] = await remote.compare(part.month, reader.batches(part, options.signal));
					comparisons.push({...key, status: isSameDigest(sqlite, postgres) ? 'same' : 'different', sqlite, postgres});
				} else comparisons.push({...key, status: 'missing', sqlite: {rows: reader.count(part)}, postgres: {rows: 0}});
			}
			for (const [month, {rows}] of remote?.months ?? []) {
				if (!isInPeriod(month, options.period) || parts.some(part => part.month === month)) continue;
				const status = reader.hasSigned(ledger.untouched(table.name, month, remote)?.sender) ? 'removed' : 'kept';
				comparisons.push({table: table.name, month, status, sqlite: {rows: 0}, postgres: {rows}});
			}
		}
		return comparisons;
	});
}
