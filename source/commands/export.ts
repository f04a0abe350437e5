import {appendFileSync, writeFileSync} from 'node:fs';
import {msg, say, t} from '../language/messages.ts';
import {UsageError} from '../model/errors.ts';
import {parseChoice} from '../model/filter-values.ts';
import {type Column, type Row, sampleNotice} from '../model/panel.ts';
import {formatCsv} from '../render/format-csv.ts';
import type {PublicColumn} from '../store/public-tables.ts';
import type {Value} from '../store/public-tables-reader.ts';
import {type DeltaMonth, type DeltaReport, exportDelta} from '../sync/export/export-delta.ts';
import {type ExportReport, exportTables} from '../sync/export/export-tables.ts';
import type {ExportOptions} from '../sync/export/staging.ts';
import {writeParquet} from '../sync/export/write-parquet.ts';
import type {Command} from './command.ts';
import {ProgressBar} from './importing/progress-bar.ts';
import {output, themeOf} from './output.ts';
import {untilStopped} from './stop-signal.ts';
import {
	countParts,
	countRows,
	describeByStatus,
	formatByTable,
	nameMonths,
	scopeFlags,
	scopeOf,
} from './syncing/months.ts';

/** Writes the CSV that a saved panel has, which is safe in a spreadsheet. Returns the number of rows. */
async function writeCsv(path: string, fields: PublicColumn[], batches: AsyncIterable<Value[][]>): Promise<number> {
	const columns = fields.map(({name}): Column => ({key: name, label: name, type: 'text'}));
	const format = (rows: Row[]): string => formatCsv([{columns, rows}], true);
	const toRow = (values: Value[]): Row => {
		const row: Row = {};
		for (const [index, {name, kind}] of fields.entries())
			row[name] = kind === 'boolean' && values[index] !== null ? Boolean(values[index]) : values[index];
		return row;
	};
	const header = format([]);
	writeFileSync(path, header);
	let rows = 0;
	for await (const batch of batches) {
		appendFileSync(path, format(batch.map(toRow)).slice(header.length));
		rows += batch.length;
	}
	return rows;
}

const formats = ['parquet', 'csv', 'delta'] as const;

function tellFiles({files, removed, strangers}: ExportReport, folder: string): void {
	const headline = t('Exported {count, plural, one {# file} other {# files}} ({rows}) to {folder}.', {
		count: files.length,
		rows: countRows(files),
		folder,
	});
	const describe = (some: typeof files): string => `${nameMonths(some)} (${say(countRows(some))})`;
	output.result(formatByTable(headline, files, describe, themeOf(process.stdout)));
	if (removed > 0)
		output.note(
			t('Removed {removed, plural, one {# file} other {# files}} that only the earlier export had.', {removed}),
		);
	if (strangers.length > 0) {
		output.warning(
			t("The tables' folders also hold what export did not write: {strangers, list, 3}.", {strangers}),
			t('Move that away, or Spark and DuckDB may read it as part of the table.'),
		);
	}
}

function tellCommits({months, versions}: DeltaReport, folder: string): void {
	const headline =
		versions.size > 0
			? t('Committed to {count, plural, one {# Delta table} other {# Delta tables}} in {folder}.', {
					count: versions.size,
					folder,
				})
			: t('Nothing to commit: {folder} is up to date.', {folder});
	const describe = (ofTable: DeltaMonth[]): string => {
		const changes = describeByStatus(ofTable, {
			written: some => t('wrote {months} ({rows})', {months: nameMonths(some), rows: countRows(some)}),
			removed: some => t('{parts} removed', {parts: nameMonths(some)}),
			unchanged: some =>
				some.length === ofTable.length ? t('unchanged##a table') : t('{parts} unchanged', {parts: countParts(some)}),
			kept: some => t('{parts} from another writer, left alone', {parts: nameMonths(some)}),
		});
		const version = versions.get(ofTable[0].table);
		return version === undefined ? changes : t('version {version}: {changes}', {version, changes});
	};
	output.result(formatByTable(headline, months, describe, themeOf(process.stdout)));
}

export const command: Command = {
	usage: 'DIR',
	operands: [1, 1],
	details: [
		msg(
			'Writes the public tables for Spark and DuckDB, as DIR/TABLE/month=YYYYMM/part-0.parquet. A table without dates is one file.',
		),
		msg(
			'A folder holds one export: a new one replaces the last, once all its files are written. Files that export did not write are never changed.',
		),
		msg(
			'With --format delta, the folder keeps Delta Lake tables. Each export is one commit to a table, which replaces only the months that changed, and earlier versions stay readable.',
		),
	],
	flags: {
		format: {takes: 'FORMAT', choices: formats, summary: msg('The kind of file. Default: parquet')},
		...scopeFlags,
	},
	examples: [
		'subway-tui export lake',
		'subway-tui export delta --format delta --table ridership_days',
		'subway-tui export 2024 --period 2024 --format csv',
	],
	// Its --format is that of the files.
	prints: 'prose',
	run(invocation) {
		const [folder] = invocation.operands;
		if (/^(-?|\w[\w+]+:\/\/.*)$/s.test(folder))
			throw new UsageError(
				t('export writes to a folder on this machine.'),
				t('Name one, then copy it where it should go.'),
			);
		const format = parseChoice('format', invocation.value('format') ?? 'parquet', formats);
		const bar = new ProgressBar();
		return untilStopped(t('{folder} is as it was.', {folder}), async signal => {
			const options: ExportOptions = {
				database: invocation.database,
				folder,
				...scopeOf(invocation),
				signal,
				onWait: () => output.note(t('Waiting for another export to {folder} to finish.', {folder})),
				onProgress: ({name, ...progress}) => bar.update({...progress, path: name}),
			};
			const exporting: Promise<DeltaReport | ExportReport> =
				format === 'delta'
					? exportDelta(options)
					: exportTables({...options, extension: format, write: format === 'csv' ? writeCsv : writeParquet});
			const report = await exporting.finally(() => bar.clear());
			if ('versions' in report) tellCommits(report, folder);
			else tellFiles(report, folder);
			if (report.isSample) output.warning(sampleNotice, t('Importing a real file removes the sample.'));
			return 0;
		});
	},
};
