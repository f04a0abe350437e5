import {appendFileSync, writeFileSync} from 'node:fs';
import {listed} from '../language/messages.ts';
import {UsageError} from '../model/errors.ts';
import {parseChoice} from '../model/filter-values.ts';
import {type Column, type Row, sampleNotice} from '../model/panel.ts';
import {counted} from '../model/wording.ts';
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
	const format = (rows: Row[]): string =>
		formatCsv([{view: '', title: '', headline: '', subtitle: '', filters: {}, notes: [], columns, rows}], true);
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
	const headline = `Exported ${counted(files.length, 'file')} (${countRows(files)}) to ${folder}.`;
	const describe = (some: typeof files): string => `${nameMonths(some)} (${countRows(some)})`;
	output.result(formatByTable(headline, files, describe, themeOf(process.stdout)));
	if (removed > 0) output.note(`Removed ${counted(removed, 'file')} that only the earlier export had.`);
	if (strangers.length > 0) {
		output.warning(
			`The tables' folders also hold what export did not write: ${listed(strangers, 3)}.`,
			'Move that away, or Spark and DuckDB may read it as part of the table.',
		);
	}
	if (isSample) output.warning(sampleNotice, 'Importing a real file removes the sample.');
}

export const command: Command = {
	usage: 'DIR',
	operands: [1, 1],
	details: [
		'Writes the public tables for Spark, Delta Lake and DuckDB, as DIR/TABLE/month=YYYYMM/part-0.parquet. A table without dates is one file.',
		'A folder holds one export: a new one replaces the last, once all its files are written. Files that export did not write are never changed.',
	],
	flags: {
		format: {takes: 'FORMAT', choices: formats, summary: 'The kind of file. Default: parquet'},
		period: {takes: 'PERIOD', summary: 'Only these months: 2019, 2019-05 or 2019-03..2020-02'},
	},
	examples: ['subway-tui export lake', 'subway-tui export 2024 --period 2024 --format csv'],
	run(invocation) {
		const [folder] = invocation.operands;
		if (/^(-?|\w[\w+]+:\/\/.*)$/s.test(folder))
			throw new UsageError('export writes to a folder on this machine.', 'Name one, then copy it where it should go.');
		const extension = parseChoice('format', invocation.value('format') ?? 'parquet', formats);
		const bar = new ProgressBar();
		return untilStopped(`${folder} is as it was.`, async signal => {
			const report = await exportTables({
				database: invocation.database,
				folder,
				period: wholeMonths(invocation),
				extension,
				write: extension === 'csv' ? writeCsv : writeParquet,
				signal,
				onWait: () => output.note(`Waiting for another export to ${folder} to finish.`),
				onProgress: ({name, ...progress}) => bar.update({...progress, path: name}),
			}).finally(() => bar.clear());
			tell(report, folder);
			return 0;
		});
	},
};
