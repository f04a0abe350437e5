import {stringify} from 'csv-stringify/sync';
import type {Cell, Panel} from '../model/panel.ts';
import {printable} from '../model/wording.ts';
import {dataCell} from './format-cell.ts';

function field(cell: Cell | undefined): string {
	if (typeof cell === 'number') return Number.isFinite(cell) ? String(cell) : '';
	if (typeof cell !== 'string') return String(cell ?? '');
	// Tabs and line breaks are data; any other control character could drive the terminal that shows the CSV.
	const text = cell.replace(/[^\t\n\r]+/g, printable);
	// An apostrophe stops a spreadsheet from running the text as a formula.
	return /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
}

/** Korean Excel reads a file as CP949 unless it begins with a byte order mark. */
export function formatCsv(
	panels: ReadonlyArray<Pick<Panel, 'columns' | 'rows'> & Partial<Panel>>,
	forSpreadsheet = false,
): string {
	const newline = forSpreadsheet ? '\r\n' : '\n';
	const tables = panels.map(({columns, rows, filters}) =>
		stringify(
			[
				columns.map(({key}) => field(key)),
				...rows.map(row => columns.map(column => field(dataCell(row, column, filters)))),
			],
			{
				record_delimiter: newline,
				quoted_match: /[\r\n]/,
				quoted_empty: columns.length === 1,
			},
		),
	);
	return (forSpreadsheet ? '\ufeff' : '') + tables.join(newline);
}
