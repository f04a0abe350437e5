import {msg, t} from '../language/messages.ts';
import {Failure} from '../model/errors.ts';
import type {Cell, Column, Panel} from '../model/panel.ts';
import {formatCsv} from '../render/format-csv.ts';
import {publicTables} from '../store/public-tables-reader.ts';
import {type QueryResult, runQuery} from '../store/query.ts';
import type {Command} from './command.ts';
import {printerFor, printingFlags, tableFormats} from './printing.ts';
import {withData} from './with-data.ts';

const namesDates = /year|month|date|datum|(^|_)(y|yr|ym)$/i;

/** 2019, 201905 or 20190501, which thousands separators would disguise. */
const isDateLike = (number: number): boolean => /^(18|19|20)\d\d((0[1-9]|1[0-2])([0-3]\d)?)?$/.test(String(number));

function typeOf(name: string, cells: Cell[]): Pick<Column, 'type' | 'digits'> {
	const present = cells.filter(cell => cell !== null);
	if (present.length === 0 || present.some(cell => typeof cell !== 'number')) return {type: 'text'};
	const numbers = present as number[];
	if (numbers.every(Number.isInteger))
		return {type: namesDates.test(name) && numbers.every(isDateLike) ? 'text' : 'count'};
	const least = numbers.reduce((size, number) => Math.min(size, Math.abs(number) || size), 1);
	// Enough places for two figures of the smallest value, which must not print as zero.
	return {type: 'decimal', digits: Math.min(20, Math.max(4, Math.ceil(-Math.log10(least)) + 1))};
}

/** A batch of a user's query as a panel: what `sql` prints. */
function queryPanel({names, rows}: QueryResult, isSample: boolean): Panel {
	// Two columns of one name must both survive as keys.
	const keys: string[] = [];
	for (const name of names) {
		let key = name;
		for (let copy = 2; keys.includes(key); copy++) key = `${name}_${copy}`;
		keys.push(key);
	}
	return {
		view: 'sql',
		title: t('Query result'),
		// Only its author knows what a query finds.
		headline: '',
		subtitle: '',
		filters: {},
		columns: keys.map((key, index) => ({
			key,
			label: key,
			...typeOf(
				key,
				rows.map(row => row[index]),
			),
		})),
		rows: rows.map(row => Object.fromEntries(keys.map((key, index) => [key, row[index]]))),
		notes: rows.length > 0 ? [] : [t('The query gave no rows.')],
		isSample,
	};
}

/** The formats other than CSV are laid out in memory. */
const mostRows = 500_000;

/** Waits until the reader has taken the text. False if it has gone. */
const written = (text: string): Promise<boolean> =>
	new Promise(resolve => process.stdout.write(text, error => resolve(!error)));

export const command: Command = {
	usage: 'QUERY',
	operands: [1, 1],
	details: [
		msg('The query cannot write, attach or load anything. The public views and their columns are:'),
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
						t('The query gives over {mostRows, number} rows.', {mostRows}),
						t('Add a LIMIT, or use --format csv, which has none.'),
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
