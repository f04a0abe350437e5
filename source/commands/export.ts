import {appendFileSync, writeFileSync} from 'node:fs';
import {msg, say, t} from '../language/messages.ts';
import {UsageError} from '../model/errors.ts';
import {parseChoice} from '../model/filter-values.ts';
import {type Column, type Row, sampleNotice} from '../model/panel.ts';
import {formatCsv} from '../render/format-csv.ts';
import type {PublicColumn} from '../store/public-tables.ts';
import type {Value} from '../store/public-tables-reader.ts';
import {type ExportReport, exportTables} from '../sync/export/export-tables.ts';
import {writeParquet} from '../sync/export/write-parquet.ts';
import type {Command} from './command.ts';
import {ProgressBar} from './importing/progress-bar.ts';
import {output, themeOf} from './output.ts';
import {untilStopped} from './stop-signal.ts';
import {countRows, formatByTable, nameMonths, wholeMonths} from './syncing/months.ts';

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

const formats = ['parquet', 'csv'] as const;

function tell({files, removed, strangers, isSample}: ExportReport, folder: string): void {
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
	if (isSample) output.warning(sampleNotice, t('Importing a real file removes the sample.'));
}

export const command: Command = {
	usage: 'DIR',
	operands: [1, 1],
	details: [
		msg(
			'Writes the public tables for Spark, Delta Lake and DuckDB, as DIR/TABLE/month=YYYYMM/part-0.parquet. A table without dates is one file.',
		),
		msg(
			'A folder holds one export: a new one replaces the last, once all its files are written. Files that export did not write are never changed.',
		),
	],
	flags: {
		format: {takes: 'FORMAT', choices: formats, summary: msg('The kind of file. Default: parquet')},
		period: {takes: 'PERIOD', summary: msg('Only these months: 2019, 2019-05 or 2019-03..2020-02')},
	},
	examples: ['subway-tui export lake', 'subway-tui export 2024 --period 2024 --format csv'],
	// Its --format is that of the files.
	prints: 'prose',
	run(invocation) {
		const [folder] = invocation.operands;
		if (/^(-?|\w[\w+]+:\/\/.*)$/s.test(folder))
			throw new UsageError(
				t('export writes to a folder on this machine.'),
				t('Name one, then copy it where it should go.'),
			);
		const extension = parseChoice('format', invocation.value('format') ?? 'parquet', formats);
		const bar = new ProgressBar();
		return untilStopped(t('{folder} is as it was.', {folder}), async signal => {
			const report = await exportTables({
				database: invocation.database,
				folder,
				period: wholeMonths(invocation),
				extension,
				write: extension === 'csv' ? writeCsv : writeParquet,
				signal,
				onWait: () => output.note(t('Waiting for another export to {folder} to finish.', {folder})),
				onProgress: ({name, ...progress}) => bar.update({...progress, path: name}),
			}).finally(() => bar.clear());
			tell(report, folder);
			return 0;
		});
	},
};
