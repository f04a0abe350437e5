import * as fs from 'node:fs';
import {dirname, join} from 'node:path';
import {msg} from '../../language/messages.ts';
import {codeOf, Failure} from '../../model/errors.ts';
import {
	isInPeriod,
	type Part,
	type PublicTablesReader,
	publicTables,
	tablesIn,
	wholeTable,
} from '../../store/public-tables-reader.ts';
import {logFolder} from './delta-log.ts';
import {
	type ExportOptions,
	filesIn,
	flushToDisk,
	folderOf,
	hashOf,
	hasRowsFor,
	nothingToExport,
	ownFolder,
	type Staging,
	type WriteFile,
	withoutMonthColumn,
	withStaging,
} from './staging.ts';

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

/**
 * A folder that holds one export. New files wait aside until all are written, then take the place of the last
 * export's. A manifest of hashes tells those from anybody else's, which are never changed.
 */
class ExportFolder {
	/** By the paths that they will have. */
	readonly #staged = new Map<string, string>();

	constructor(
		readonly path: string,
		private readonly staging: Staging,
	) {}

	#writeManifest(files: Written[], sender: string): void {
		const draft = this.staging.newPath();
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

	add(path: string, staged: string): void {
		this.#staged.set(path, staged);
	}

	/**
	 * Returns how many earlier files have no successor. All the old files go before any new one comes, and the mark
	 * goes first and comes last, so even a crash here mixes nothing and does not pass for a whole export.
	 */
	publish(sender: string): number {
		const earlier = this.claim([...this.#staged.keys()]);
		this.add(completeMark, this.staging.newPath());
		fs.writeFileSync(this.#staged.get(completeMark) as string, '');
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
		return filesIn(this.path, table).filter(path => !this.#staged.has(path));
	}
}

interface FilesOptions extends ExportOptions {
	extension: 'parquet' | 'csv';
	write: WriteFile;
}

export interface ExportReport {
	files: Array<{table: string; month: string; rows: number}>;
	/** Files of the earlier export that this one has no successor for. */
	removed: number;
	/** Files in the tables' folders that no export wrote. */
	strangers: string[];
	isSample: boolean;
}

function partsToExport(reader: PublicTablesReader, options: ExportOptions): Part[] {
	const {folder, period} = options;
	const delta = ['', ...publicTables.map(({name}) => name)].find(name => fs.existsSync(join(folder, name, logFolder)));
	if (delta !== undefined)
		throw new Failure(
			msg('{path} is a Delta table, which plain files would not be part of.', {path: join(folder, delta)}),
			msg('Use --format delta, or export to another folder. Nothing was changed.'),
		);
	const parts = tablesIn(options).flatMap(table => reader.parts(table, options));
	if (hasRowsFor(parts, options)) return parts;
	// With no rows, an export can only take away this database's own export of those very tables and months.
	const {files, sender} = readManifest(folder);
	const isChosen = ([path]: Written): boolean =>
		path === completeMark ||
		(tablesIn(options).some(({name}) => path.startsWith(`${name}/`)) &&
			isInPeriod(/month=(\d+)/.exec(path)?.[1] ?? wholeTable, period));
	const isOwn = sender ? reader.hasSigned(sender) : reader.hasRemoved;
	if (files.length > 0 && isOwn && files.every(isChosen)) return parts;
	throw nothingToExport(options);
}

/** Replaces the export in a folder with one moment of the public tables, a file for each month. */
export function exportTables(options: FilesOptions): Promise<ExportReport> {
	const pathOf = (part: Part): string => `${part.table.name}/${folderOf(part.month)}part-0.${options.extension}`;
	return withStaging(options, partsToExport, async (reader, parts, staging) => {
		const folder = new ExportFolder(options.folder, staging);
		// Publishing checks this again, but nobody should wait for every file only to hear it then.
		folder.claim(parts.map(pathOf));
		const files: ExportReport['files'] = [];
		for (const [index, part] of parts.entries()) {
			// A CSV file is also opened alone, so it keeps every column.
			const written = options.extension === 'csv' ? part : withoutMonthColumn(part);
			const {path, rows} = await staging.write(written, options.write, index / parts.length);
			folder.add(pathOf(part), path);
			files.push({table: part.table.name, month: part.month, rows});
		}
		options.signal?.throwIfAborted();
		const removed = folder.publish(reader.signature);
		const strangers = publicTables.flatMap(({name}) => folder.strangersIn(name));
		return {files, removed, strangers, isSample: reader.isSample};
	});
}
