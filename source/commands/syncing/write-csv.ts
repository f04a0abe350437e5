import {appendFileSync, writeFileSync} from 'node:fs';
import type {Column, Row} from '../../model/panel.ts';
import {formatCsv} from '../../render/format-csv.ts';
import type {PublicColumn} from '../../store/public-tables.ts';
import type {Value} from '../../store/public-tables-reader.ts';

/** Writes the CSV that a saved panel has, which is safe in a spreadsheet. Returns the number of rows. */
export async function writeCsv(
	path: string,
	fields: PublicColumn[],
	batches: AsyncIterable<Value[][]>,
): Promise<number> {
	const columns = fields.map(({name}): Column => ({key: name, label: name, type: 'text'}));
	const format = (rows: Row[]): string =>
		formatCsv([{view: '', title: '', subtitle: '', filters: {}, notes: [], columns, rows}], true);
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
