import {Failure} from '../model/errors.ts';
import {grouped} from '../model/wording.ts';
import {formatCsv} from '../render/format-csv.ts';
import {publicTables} from '../store/public-tables-reader.ts';
import {runQuery} from '../store/query.ts';
import {queryPanel} from '../views/query.ts';
import type {Command} from './command.ts';
import {printerFor, printingFlags, tableFormats} from './printing.ts';
import {withData} from './with-data.ts';

/** The formats other than CSV are laid out in memory. */
const mostRows = 500_000;

/** Waits until the reader has taken the text. False if it has gone. */
const written = (text: string): Promise<boolean> =>
	new Promise(resolve => process.stdout.write(text, error => resolve(!error)));

export const command: Command = {
	usage: 'QUERY',
	operands: [1, 1],
	details: [
		'The query cannot write, attach or load anything. The public views and their columns are:',
		...publicTables.map(({name, columns}) => `${name}: ${columns.map(column => column.name).join(', ')}`),
	],
	flags: printingFlags(tableFormats),
	examples: [
		`subway-tui sql "SELECT line_no, sum(pass_in) AS boardings FROM subway_passengers GROUP BY 1"`,
		`subway-tui sql "SELECT * FROM subway_passengers WHERE station_name = '강남'" --format csv`,
	],
	async run(invocation) {
		const print = printerFor(invocation, tableFormats);
		const isCsv = print.format === 'csv';
		await withData(invocation.database, async ({db, isSample}) => {
			let header: string | undefined;
			for (const batch of runQuery(db, invocation.operands[0], isCsv ? 5000 : mostRows)) {
				if (!isCsv && !batch.isLast) {
					throw new Failure(
						`The query gives over ${grouped(mostRows)} rows.`,
						'Add a LIMIT, or use --format csv, which has none.',
					);
				}
				const panel = queryPanel(batch, isSample);
				if (header === undefined) print([panel]);
				else if (!(await written(formatCsv([panel]).slice(header.length)))) break;
				header ??= formatCsv([{...panel, rows: []}]);
			}
		});
		return 0;
	},
};
