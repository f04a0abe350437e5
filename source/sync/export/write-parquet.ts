import {type BasicType, fileWriter, ParquetWriter, schemaFromColumnData} from 'hyparquet-writer';
import type {PublicColumn, ValueKind} from '../../store/public-tables.ts';
import type {Value} from '../../store/public-tables-reader.ts';

/** A group is held in memory until it is written. A Seoul month fits in one. */
const rowsInGroup = 24_000;

const text = {type: 'STRING', convert: String} as const;
const parquetKinds: Record<ValueKind, {type: BasicType; convert(value: string | number): unknown}> = {
	text,
	day: text,
	month: text,
	time: {type: 'TIMESTAMP', convert: value => BigInt(Date.parse(String(value)))},
	integer: {type: 'INT64', convert: BigInt},
	decimal: {type: 'DOUBLE', convert: Number},
	boolean: {type: 'BOOLEAN', convert: Boolean},
};

/** Returns the number of rows. Types come from the table, never from the values, so that every month's agree. */
export async function writeParquet(
	path: string,
	columns: PublicColumn[],
	batches: AsyncIterable<Value[][]>,
): Promise<number> {
	const kinds = columns.map(({kind}) => parquetKinds[kind]);
	const schema = schemaFromColumnData({
		columnData: columns.map(({name}, index) => ({name, type: kinds[index].type, nullable: true, data: []})),
	});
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
