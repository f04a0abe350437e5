import {createHash, randomUUID} from 'node:crypto';
import * as fs from 'node:fs';
import {dirname, join} from 'node:path';
import {msg} from '../../language/messages.ts';
import {Failure} from '../../model/errors.ts';
import type {PublicTable} from '../../store/public-tables.ts';
import {
	hasEveryNetwork,
	isInPeriod,
	type Part,
	type PublicTablesReader,
	publicTables,
	tablesIn,
} from '../../store/public-tables-reader.ts';
import {refuseOtherNetworks} from '../other-networks.ts';
import {type AddedFile, DeltaLog, logFolder} from './delta-log.ts';
import {
	type ExportOptions,
	filesIn,
	folderOf,
	hashOf,
	hasRowsFor,
	nothingToExport,
	ownFolder,
	type StagedFile,
	type Staging,
	withoutMonthColumn,
	withStaging,
} from './staging.ts';
import {writeDeltaParquet} from './write-parquet.ts';

/** What became of a month. `kept` is one that only the Delta table has. */
export interface DeltaMonth {
	table: string;
	month: string;
	status: 'written' | 'unchanged' | 'kept' | 'removed';
	/** Those written. */
	rows: number;
}

export interface DeltaReport {
	months: DeltaMonth[];
	/** The new version of each table that got a commit. */
	versions: Map<string, number>;
	isSample: boolean;
}

interface Plan {
	log: DeltaLog;
	parts: Part[];
	/** Those of `parts` that may differ from what the table has. */
	stale: Part[];
	removed: string[];
	kept: string[];
}

interface MonthFile extends StagedFile {
	hash: string;
	name: string;
}

const mostAttempts = 10;

const newFileName = (): string => `subway-tui-${randomUUID()}.parquet`;
/** An export that was killed just before a table's first commit leaves these. */
const isOwnFile = (path: string): boolean => /\/subway-tui-[\da-f-]{36}\.parquet$/.test(path);

/**
 * A new version need not mean other rows: the database may have been rebuilt. Finding that out commits nothing, so an
 * empty file at this path remembers it.
 */
function samenessMark({folder}: ExportOptions, {table, month, version}: Part, hash?: string): string {
	return join(
		folder,
		ownFolder,
		'same',
		createHash('sha256').update(`${table.name} ${month} ${version} ${hash}`).digest('hex'),
	);
}

/** As in a sync, a month that only the table has stays, unless this database wrote it or real data displaces a sample. */
async function planTable(reader: PublicTablesReader, table: PublicTable, options: ExportOptions): Promise<Plan> {
	const log = await DeltaLog.read(join(options.folder, table.name), table);
	const parts = reader.parts(
		table,
		options,
		log.months.some(month => hasEveryNetwork(log.originOf(month)?.version)),
	);
	if (reader.isSample && log.months.some(month => !log.originOf(month)?.isSample))
		throw new Failure(
			msg('{path} has other rows, and the sample never mixes with real data.', {path: log.path}),
			msg('Export to another folder. Nothing was changed.'),
		);
	for (const part of parts) {
		const {networks = [], sender, isSample} = log.originOf(part.month) ?? {};
		if (!isSample && !reader.hasSigned(sender))
			refuseOtherNetworks(part, networks, msg('Export to another folder. Nothing was changed.'));
	}
	const isDisplaced = (month: string): boolean => !reader.isSample && log.originOf(month)?.isSample === true;
	const others = log.months.filter(
		month => !parts.some(part => part.month === month) && (isDisplaced(month) || isInPeriod(month, options.period)),
	);
	const removed = others.filter(month => isDisplaced(month) || reader.hasSigned(log.originOf(month)?.sender));
	const stale = parts.filter(part => {
		const {version, hash} = log.originOf(part.month) ?? {};
		const isSame = version === part.version || fs.existsSync(samenessMark(options, part, hash));
		return !isSame || !log.isIntact(part.month);
	});
	return {log, parts, stale, removed, kept: others.filter(month => !removed.includes(month))};
}

async function planAll(reader: PublicTablesReader, options: ExportOptions): Promise<Plan[]> {
	const {folder} = options;
	if (fs.existsSync(join(folder, logFolder)))
		throw new Failure(
			msg('{folder} is itself a Delta table, and export makes a table in a folder for each.', {folder}),
			msg('Name the folder above it, or another. Nothing was changed.'),
		);
	const isBare = (name: string): boolean => filesIn(folder, `${name}/${logFolder}`).length === 0;
	const plain = publicTables
		.flatMap(({name}) => (isBare(name) ? filesIn(folder, name) : []))
		.find(path => !isOwnFile(path));
	if (plain)
		throw new Failure(
			msg('{folder} holds a plain export or other files, such as {path}, which are not a Delta table.', {
				folder,
				path: plain,
			}),
			msg('Export to another folder, or empty this one. Nothing was changed.'),
		);
	const plans: Plan[] = [];
	for (const table of tablesIn(options)) plans.push(await planTable(reader, table, options));
	if (plans.some(({parts, removed}) => hasRowsFor(parts, options) || removed.length > 0)) return plans;
	throw nothingToExport(options);
}

class DeltaExport {
	readonly report: DeltaReport;
	/** By table, month and version. A file is written once, however often a commit is tried. */
	readonly #files = new Map<string, MonthFile>();

	constructor(
		private readonly reader: PublicTablesReader,
		private readonly staging: Staging,
		private readonly options: ExportOptions,
	) {
		this.report = {months: [], versions: new Map(), isSample: reader.isSample};
	}

	async stage(part: Part, fraction = 1): Promise<MonthFile> {
		const key = `${part.table.name} ${part.month} ${part.version}`;
		const known = this.#files.get(key);
		if (known) return known;
		const staged = await this.staging.write(withoutMonthColumn(part), writeDeltaParquet, fraction);
		const file = {...staged, hash: hashOf(staged.path), name: newFileName()};
		this.#files.set(key, file);
		return file;
	}

	/** If another writer takes the version first, the table is planned again on top of that. */
	async commit(first: Plan): Promise<void> {
		let plan = first;
		for (let attempt = 1; !(await this.#tryCommit(plan)); attempt++) {
			if (attempt === mostAttempts)
				throw new Failure(
					msg('{path}: another program keeps committing to this Delta table.', {path: plan.log.path}),
					msg('Close it or let it finish, then try again.'),
				);
			plan = await planTable(this.reader, plan.log.table, this.options);
		}
	}

	async #tryCommit({log, parts, stale, removed, kept}: Plan): Promise<boolean> {
		const {signature: sender, isSample} = this.reader;
		const added: Array<AddedFile & {rows: number}> = [];
		for (const part of stale) {
			const {month, version, networks} = part;
			const file = await this.stage(part);
			if (file.hash === log.originOf(month)?.hash && log.isIntact(month)) {
				const mark = samenessMark(this.options, part, file.hash);
				fs.mkdirSync(dirname(mark), {recursive: true});
				fs.writeFileSync(mark, '');
				continue;
			}
			const path = folderOf(month) + file.name;
			const target = join(log.path, path);
			fs.mkdirSync(dirname(target), {recursive: true});
			fs.renameSync(file.path, target);
			file.path = target;
			added.push({
				month,
				path,
				rows: file.rows,
				origin: {file: file.name, version, hash: file.hash, sender, isSample, networks},
			});
		}
		const table = log.table.name;
		if (added.length + removed.length > 0) {
			if (!log.commit(added, removed, this.staging.newPath())) return false;
			this.report.versions.set(table, log.version + 1);
		}
		const note = (month: string, status: DeltaMonth['status'], rows = 0): void =>
			void this.report.months.push({table, month, status, rows});
		for (const {month} of parts) {
			const file = added.find(each => each.month === month);
			note(month, file ? 'written' : 'unchanged', file?.rows);
		}
		for (const month of removed) note(month, 'removed');
		for (const month of kept) note(month, 'kept');
		return true;
	}
}

/** Brings a folder of Delta tables up to one moment of the public tables, with at most one commit for each. */
export function exportDelta(options: ExportOptions): Promise<DeltaReport> {
	return withStaging(options, planAll, async (reader, plans, staging) => {
		const run = new DeltaExport(reader, staging, options);
		// All the slow work comes before the first commit, so that a stop or a full disk changes no table.
		const stale = plans.flatMap(plan => plan.stale);
		for (const [index, part] of stale.entries()) await run.stage(part, index / stale.length);
		options.signal?.throwIfAborted();
		for (const plan of plans) await run.commit(plan);
		return run.report;
	});
}
