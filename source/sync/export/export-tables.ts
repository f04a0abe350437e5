import {createHash} from 'node:crypto';
import * as fs from 'node:fs';
import {dirname, join} from 'node:path';
import {periodForLater} from '../../language/dates.ts';
import {msg} from '../../language/messages.ts';
import {codeOf, Failure, messageOf} from '../../model/errors.ts';
import type {Period} from '../../model/period.ts';
import type {PublicColumn} from '../../store/public-tables.ts';
import {
	isInPeriod,
	type Part,
	PublicTablesReader,
	partName,
	publicTables,
	type Value,
	wholeTable,
} from '../../store/public-tables-reader.ts';
import {takeTurn, type Waiting} from '../../store/runs.ts';

/** Spark and Hive pass over names that begin with a dot or an underscore. */
const ownFolder = '.subway-tui';
const manifestPath = join(ownFolder, 'manifest.json');
const completeMark = '_SUCCESS';
const exportedPath = /^(_SUCCESS|\w+\/(month=\d{6}\/)?part-0\.(parquet|csv))$/;

/** A file that an export wrote, by its path in the folder. */
type Written = [path: string, sha256: string];

/** The last export to a folder: its files, and the signature of its database. Format 5 wrote no signature. */
function readManifest(folder: string): {files: Written[]; sender?: string} {
	const manifest = join(folder, manifestPath);
	try {
		const {files, sender} = JSON.parse(fs.readFileSync(manifest, 'utf8'));
		return {files: (files as Written[]).filter(([path]) => exportedPath.test(path)), sender};
	} catch (error) {
		if (codeOf(error) === 'ENOENT') return {files: []};
		if (codeOf(error)) throw error;
		throw new Failure(
			msg('{path} is damaged, so the earlier export cannot be told from other files.', {path: manifest}),
			msg('Export to another folder, or empty this one. Nothing was changed.'),
		);
	}
}

function hashOf(path: string): string {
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

function flushToDisk(path: string): void {
	const file = fs.openSync(path, 'r+');
	try {
		fs.fsyncSync(file);
	} finally {
		fs.closeSync(file);
	}
}

/**
 * A folder that holds one export. New files wait aside until all are written, then take the place of the last
 * export's. A manifest of hashes tells those from anybody else's, which are never changed.
 */
class ExportFolder {
	readonly #staging: string;
	readonly #staged = new Map<string, string>();

	constructor(readonly path: string) {
		this.#staging = join(path, ownFolder, 'staging');
		this.discardStaged();
		fs.mkdirSync(this.#staging);
	}

	#writeManifest(files: Written[], sender: string): void {
		const draft = join(this.#staging, 'manifest');
		fs.writeFileSync(draft, JSON.stringify({files, sender}));
		flushToDisk(draft);
		fs.renameSync(draft, join(this.path, manifestPath));
	}

	/** The earlier export's files that are still as it wrote them. Fails if any other file is at one of `paths`. */
	claim(paths: string[]): Written[] {
		const found = (path: string): fs.Stats | undefined => fs.lstatSync(join(this.path, path), {throwIfNoEntry: false});
		const listed = readManifest(this.path).files;
		const ours = listed.filter(([path, hash]) => found(path)?.isFile() && hashOf(join(this.path, path)) === hash);
		// An edited file may not be deleted, and may not stay either: it would be read with the new ones.
		const inTheWay = [...paths, completeMark, ...listed.map(([path]) => path)].find(
			path => found(path) && !ours.some(([own]) => own === path),
		);
		if (inTheWay === undefined) return ours;
		throw new Failure(
			msg('{path} is in the way: export did not write it, or it has been changed since.', {
				path: join(this.path, inTheWay),
			}),
			msg('Move it, or export to another folder. Nothing was changed.'),
		);
	}

	/** Where to write the file that will be `path`. The name has no extension, so no reader's pattern finds it. */
	stage(path: string): string {
		const staged = join(this.#staging, String(this.#staged.size));
		this.#staged.set(path, staged);
		return staged;
	}

	/**
	 * Returns how many earlier files have no successor. All the old files go before any new one comes, and the mark
	 * goes first and comes last, so even a crash here mixes nothing and does not pass for a whole export.
	 */
	publish(sender: string): number {
		const earlier = this.claim([...this.#staged.keys()]);
		fs.writeFileSync(this.stage(completeMark), '');
		for (const staged of this.#staged.values()) flushToDisk(staged);
		const fresh = [...this.#staged].map(([path, staged]): Written => [path, hashOf(staged)]);
		for (const [path] of fresh) {
			const folder = dirname(join(this.path, path));
			fs.mkdirSync(folder, {recursive: true});
			fs.accessSync(folder, fs.constants.W_OK);
		}
		this.#writeManifest([...earlier, ...fresh], sender);
		for (const path of [completeMark, ...earlier.map(([path]) => path)])
			fs.rmSync(join(this.path, path), {force: true});
		for (const [path, staged] of this.#staged) fs.renameSync(staged, join(this.path, path));
		this.#writeManifest(fresh, sender);
		const gone = earlier.map(([path]) => path).filter(path => !this.#staged.has(path));
		for (const path of gone) {
			for (let folder = dirname(path); folder !== '.'; folder = dirname(folder)) {
				const full = join(this.path, folder);
				if (fs.lstatSync(full, {throwIfNoEntry: false})?.isDirectory() && fs.readdirSync(full).length === 0)
					fs.rmdirSync(full);
			}
		}
		return gone.length;
	}

	/** Other people's files inside a table's folder, which a reader would take for part of the table. */
	strangersIn(table: string): string[] {
		if (!fs.statSync(join(this.path, table), {throwIfNoEntry: false})?.isDirectory()) return [];
		return fs
			.readdirSync(join(this.path, table), {withFileTypes: true})
			.filter(entry => !/^[._]/.test(entry.name))
			.flatMap(entry => {
				const path = `${table}/${entry.name}`;
				if (entry.isDirectory()) return this.strangersIn(path);
				return this.#staged.has(path) ? [] : [path];
			});
	}

	discardStaged(): void {
		fs.rmSync(this.#staging, {recursive: true, force: true});
	}
}

interface ExportOptions extends Waiting {
	/** The SQLite database's path. */
	database: string;
	folder: string;
	period?: Period;
	extension: 'parquet' | 'csv';
	/** Writes one file, and returns its number of rows. */
	write(path: string, columns: PublicColumn[], batches: AsyncIterable<Value[][]>): Promise<number>;
	onProgress?(progress: {name: string; fraction: number; rows: number}): void;
}

export interface ExportReport {
	files: Array<{table: string; month: string; rows: number}>;
	/** Files of the earlier export that this one has no successor for. */
	removed: number;
	/** Files in the tables' folders that no export wrote. */
	strangers: string[];
	isSample: boolean;
}

function partsToExport(reader: PublicTablesReader, {database, folder, period}: ExportOptions): Part[] {
	const parts = publicTables.flatMap(table => reader.parts(table, period));
	if (period ? parts.some(part => part.month !== wholeTable) : parts.length > 0) return parts;
	// With no rows, an export can only take away this database's own export of those very months.
	const {files, sender} = readManifest(folder);
	const months = files.map(([path]) => /month=(\d+)/.exec(path)?.[1] ?? wholeTable);
	const isOwn = sender ? reader.hasSigned(sender) : reader.hasRemoved;
	if (files.length > 0 && isOwn && months.every(month => isInPeriod(month, period))) return parts;
	throw new Failure(
		period
			? msg('{database} has no rows to export for {dates}. Nothing was changed.', {
					database,
					dates: periodForLater(period),
				})
			: msg('{database} has no rows to export. Nothing was changed.', {database}),
		msg('`subway-tui report --coverage` says what it holds.'),
	);
}

async function writeAll(
	reader: PublicTablesReader,
	folder: ExportFolder,
	options: ExportOptions,
): Promise<ExportReport> {
	const {extension, signal, write, onProgress} = options;
	const parts = partsToExport(reader, options);
	const pathOf = ({table, month}: Part): string =>
		`${table.name}/${month === wholeTable ? '' : `month=${month}/`}part-0.${extension}`;
	// Publishing checks this again, but nobody should wait for every file only to hear it then.
	folder.claim(parts.map(pathOf));
	const files: ExportReport['files'] = [];
	let total = 0;
	for (const part of parts) {
		const {table, month} = part;
		onProgress?.({name: partName(table.name, month), fraction: files.length / parts.length, rows: total});
		const rows = await write(folder.stage(pathOf(part)), table.columns, reader.batches(part, signal));
		files.push({table: table.name, month, rows});
		total += rows;
	}
	signal?.throwIfAborted();
	const removed = folder.publish(reader.signature);
	const strangers = publicTables.flatMap(({name}) => folder.strangersIn(name));
	return {files, removed, strangers, isSample: reader.isSample};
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

/** Replaces the export in a folder with one moment of the public tables, a file for each month. */
export async function exportTables(options: ExportOptions): Promise<ExportReport> {
	let endTurn: (() => void) | undefined;
	let folder: ExportFolder | undefined;
	try {
		// An export of nothing must not leave a folder behind.
		await PublicTablesReader.read(options.database, reader => partsToExport(reader, options));
		const own = join(options.folder, ownFolder);
		fs.mkdirSync(own, {recursive: true});
		fs.accessSync(own, fs.constants.W_OK);
		endTurn = await takeTurn(join(own, 'export'), options);
		const target = new ExportFolder(options.folder);
		folder = target;
		return await PublicTablesReader.read(options.database, reader =>
			// Explained here, or the reader would take a full disk for the database's.
			writeAll(reader, target, options).catch(error => Promise.reject(explainDiskError(error, options.folder))),
		);
	} catch (error) {
		throw explainDiskError(error, options.folder);
	} finally {
		folder?.discardStaged();
		endTurn?.();
	}
}
