import {fileWriter, ParquetWriter, type SchemaElement} from 'hyparquet-writer';
import type {PublicColumn, ValueKind} from '../../store/public-tables.ts';
import type {Value} from '../../store/public-tables-reader.ts';
import type {WriteFile} from './staging.ts';

/** A group is held in memory until it is written. A large city's month fits in one. */
const rowsInGroup = 24_000;

interface ParquetKind {
	/** Newer readers go by the logical type and older ones by the converted type, so a column says both. */
	element: Pick<SchemaElement, 'type' | 'converted_type' | 'logical_type'>;
	convert(value: string | number): unknown;
}

const text: ParquetKind = {
	element: {type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: {type: 'STRING'}},
	convert: String,
};
const instant = (unit: 'MILLIS' | 'MICROS', inMillisecond: bigint): ParquetKind => ({
	element: {
		type: 'INT64',
		converted_type: `TIMESTAMP_${unit}`,
		// Without it, DuckDB takes the instant for a clock's reading.
		logical_type: {type: 'TIMESTAMP', isAdjustedToUTC: true, unit},
	},
	convert: value => BigInt(Date.parse(String(value))) * inMillisecond,
});
const parquetKinds: Record<ValueKind, ParquetKind> = {
	text,
	day: text,
	month: text,
	time: instant('MILLIS', 1n),
	integer: {element: {type: 'INT64'}, convert: BigInt},
	decimal: {element: {type: 'DOUBLE'}, convert: Number},
	boolean: {element: {type: 'BOOLEAN'}, convert: Boolean},
};

/** Returns the number of rows. Types come from the table, never from the values, so that every month's agree. */
async function write(
	allKinds: Record<ValueKind, ParquetKind>,
	path: string,
	columns: PublicColumn[],
	batches: AsyncIterable<Value[][]>,
): Promise<number> {
	const kinds = columns.map(({kind}) => allKinds[kind]);
	const schema: SchemaElement[] = [
		{name: 'root', num_children: columns.length},
		...columns.map(({name}, index): SchemaElement => ({name, repetition_type: 'OPTIONAL', ...kinds[index].element})),
	];
	const file = new ParquetWriter({writer: fileWriter(path), schema});
	let group: Value[][] = [];
	let rows = 0;
	const flush = async (): Promise<void> => {
		const columnData = columns.map(({name}, index) => ({
			name,
			data: group.map(row => (row[index] === null ? null : kinds[index].convert(row[index]))),
		}));
		await file.write({columnData, rowGroupSize: group.length});
		rows += group.length;
		group = [];
	};
	for await (const batch of batches) if (group.push(...batch) >= rowsInGroup) await flush();
	if (group.length > 0) await flush();
	await file.finish();
	return rows;
}

export const writeParquet: WriteFile = (...file) => write(parquetKinds, ...file);

/** Delta's times are in microseconds. */
export const writeDeltaParquet: WriteFile = (...file) =>
	write({...parquetKinds, time: instant('MICROS', 1000n)}, ...file);
