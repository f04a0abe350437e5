import {accessSync, constants, mkdirSync} from 'node:fs';
import {join} from 'node:path';
import {codeOf, Failure, messageOf} from '../../model/errors.ts';
import {describePeriod, type Period} from '../../model/period.ts';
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
import {ExportFolder, ownFolder, readManifest} from './export-folder.ts';

export interface ExportOptions extends Waiting {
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
		`${database} has no rows to export${period ? ` for ${describePeriod(period)}` : ''}. Nothing was changed.`,
		'`subway-tui report --coverage` says what it holds.',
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
	return {
		files,
		removed,
		strangers: publicTables.flatMap(({name}) => folder.strangersIn(name)),
		isSample: reader.isSample,
	};
}

function explainDiskError(error: unknown, folder: string): unknown {
	const code = codeOf(error) ?? '';
	if (!/^E[A-Z]+$/.test(code)) return error;
	return new Failure(
		`${folder}: the export cannot be written there (${messageOf(error)}).`,
		/ENOSPC|EDQUOT|EFBIG/.test(code)
			? 'Free some space, or choose another folder.'
			: 'Choose a folder that you may write to.',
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
		mkdirSync(own, {recursive: true});
		accessSync(own, constants.W_OK);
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
