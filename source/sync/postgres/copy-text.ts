import type {Value} from '../../store/public-tables-reader.ts';
import type {ColumnFit} from './column-fit.ts';

const escapes: Record<string, string> = {'\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r'};
const special = /[\\\t\n\r]/g;

function field(value: Value, column: ColumnFit): string | number {
	if (value === null) return '\\N';
	const encoded = column.encode(value);
	return typeof encoded === 'number' ? encoded : encoded.replace(special, character => escapes[character]);
}

/** Rows in COPY's text format. */
export async function* copyText(columns: ColumnFit[], batches: AsyncIterable<Value[][]>): AsyncGenerator<string> {
	for await (const batch of batches) {
		let text = '';
		for (const row of batch) {
			for (let index = 0; index < row.length; index++)
				text += field(row[index], columns[index]) + (index === row.length - 1 ? '\n' : '\t');
		}
		yield text;
	}
}
