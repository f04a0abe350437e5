// What every format of export shares: its turn at a folder, and files that are written aside until all are whole.
import {createHash} from 'node:crypto';
import * as fs from 'node:fs';
import {join} from 'node:path';
import {periodForLater} from '../../language/dates.ts';
import {msg} from '../../language/messages.ts';
import {codeOf, Failure, messageOf} from '../../model/errors.ts';
import type {PublicColumn} from '../../store/public-tables.ts';
import {
	type Part,
	PublicTablesReader,
	partName,
	type Scope,
	type Value,
	wholeTable,
} from '../../store/public-tables-reader.ts';
import {takeTurn, type Waiting} from '../../store/runs.ts';

/** Spark and Hive pass over names that begin with a dot or an underscore. */
export const ownFolder = '.subway-tui';

export interface ExportOptions extends Scope, Waiting {
	/** The SQLite database's path. */
	database: string;
	folder: string;
	onProgress?(progress: {name: string; fraction: number; rows: number}): void;
}

/** Writes one file, and returns its number of rows. */
export type WriteFile = (path: string, columns: PublicColumn[], batches: AsyncIterable<Value[][]>) => Promise<number>;

/** Where a month's file is in its table's folder. */
export const folderOf = (month: string): string => (month === wholeTable ? '' : `month=${month}/`);

/** Readers take `month` from the folder's name, and some refuse a file that has it too. */
export function withoutMonthColumn(part: Part): Part {
	return {...part, table: {...part.table, columns: part.table.columns.filter(({name}) => name !== 'month')}};
}

/** Tables without months are in every period, so they do not show that it has rows. */
export const hasRowsFor = (parts: Part[], {period}: Scope): boolean =>
	parts.some(({month}) => !period || month !== wholeTable);

export function nothingToExport({database, period, tables}: ExportOptions): Failure {
	const source = tables ? msg('{database} ({tables, list})', {database, tables}) : database;
	return new Failure(
		period
			? msg('{database} has no rows to export for {dates}. Nothing was changed.', {
					database: source,
					dates: periodForLater(period),
				})
			: msg('{database} has no rows to export. Nothing was changed.', {database: source}),
		msg('`subway-tui report --coverage` says what it holds.'),
	);
}

/** The files below `root`/`folder` that a reader would see, by their paths from `root`. */
export function filesIn(root: string, folder: string): string[] {
	if (!fs.statSync(join(root, folder), {throwIfNoEntry: false})?.isDirectory()) return [];
	return fs
		.readdirSync(join(root, folder), {withFileTypes: true})
		.filter(({name}) => !/^[._]/.test(name))
		.flatMap(entry => (entry.isDirectory() ? filesIn(root, `${folder}/${entry.name}`) : `${folder}/${entry.name}`));
}

export function hashOf(path: string): string {
	const hash = createHash('sha256');
	const buffer = Buffer.allocUnsafe(1 << 18);
	const file = fs.openSync(path, 'r');
	try {
		for (let size = fs.readSync(file, buffer); size > 0; size = fs.readSync(file, buffer))
			hash.update(buffer.subarray(0, size));
		return hash.digest('hex');
	} finally {
		fs.closeSync(file);
	}
}

export function flushToDisk(path: string): void {
	const file = fs.openSync(path, 'r+');
	try {
		fs.fsyncSync(file);
	} finally {
		fs.closeSync(file);
	}
}

export interface StagedFile {
	path: string;
	rows: number;
}

export class Staging {
	readonly #path: string;
	#files = 0;
	#rows = 0;

	constructor(
		private readonly reader: PublicTablesReader,
		private readonly options: ExportOptions,
	) {
		this.#path = join(options.folder, ownFolder, 'staging');
		this.discard();
		fs.mkdirSync(this.#path);
	}

	/** The name has no extension, so no reader's pattern finds it. */
	newPath(): string {
		return join(this.#path, String(this.#files++));
	}

	/** `fraction` is how much of the export is done. */
	async write(part: Part, write: WriteFile, fraction: number): Promise<StagedFile> {
		const {onProgress, signal} = this.options;
		onProgress?.({name: partName(part.table.name, part.month), fraction, rows: this.#rows});
		const path = this.newPath();
		const rows = await write(path, part.table.columns, this.reader.batches(part, signal));
		flushToDisk(path);
		this.#rows += rows;
		return {path, rows};
	}

	discard(): void {
		fs.rmSync(this.#path, {recursive: true, force: true});
	}
}

function explainDiskError(error: unknown, folder: string): unknown {
	const code = codeOf(error) ?? '';
	if (!/^E[A-Z]+$/.test(code)) return error;
	return new Failure(
		msg('{folder}: the export cannot be written there ({detail}).', {folder, detail: messageOf(error)}),
		/ENOSPC|EDQUOT|EFBIG/.test(code)
			? msg('Free some space, or choose another folder.')
			: msg('Choose a folder that you may write to.'),
	);
}

/** Does `work` with the folder to itself and one moment of the database. `plan` may refuse, and changes nothing. */
export async function withStaging<Plan, Result>(
	options: ExportOptions,
	plan: (reader: PublicTablesReader, options: ExportOptions) => Plan | Promise<Plan>,
	work: (reader: PublicTablesReader, plan: Plan, staging: Staging) => Promise<Result>,
): Promise<Result> {
	const explain = (error: unknown): Promise<never> => Promise.reject(explainDiskError(error, options.folder));
	// Explained inside, or the reader would take the folder's faults for the database's.
	const read = <Value>(task: (reader: PublicTablesReader) => Promise<Value>): Promise<Value> =>
		PublicTablesReader.read(options.database, reader => task(reader).catch(explain));
	let endTurn: (() => void) | undefined;
	let staging: Staging | undefined;
	try {
		// A refusal must not leave a folder behind.
		await read(async reader => plan(reader, options));
		const own = join(options.folder, ownFolder);
		fs.mkdirSync(own, {recursive: true});
		fs.accessSync(own, fs.constants.W_OK);
		endTurn = await takeTurn(join(own, 'export'), options);
		return await read(async reader => {
			staging = new Staging(reader, options);
			return work(reader, await plan(reader, options), staging);
		});
	} catch (error) {
		return explain(error);
	} finally {
		staging?.discard();
		endTurn?.();
	}
}
