import {createHash} from 'node:crypto';
import type {Value} from '../../store/public-tables-reader.ts';
import type {ColumnFit} from './column-fit.ts';

/** What a month holds, in a form that both sides can work out and that the order of rows does not affect. */
export interface Digest {
	rows: number;
	/** Of each column of whole numbers. */
	sums: Record<string, number>;
	/** The sum of a hash of each row, so it also notices a changed name or a count that moved. */
	checksum: string;
}

const separator = '\x1f';
const missing = '\x1e';

const summed = (columns: ColumnFit[]): ColumnFit[] => columns.filter(column => column.kind === 'integer');

/** The select list that makes a `Digest` in Postgres. */
export function digestSql(columns: ColumnFit[]): string {
	const row = columns.map(column => `coalesce(${column.comparableSql}, chr(30))`).join(' || chr(31) || ');
	// A pipeline's text column may hold anything.
	const sums = summed(columns).map(
		({name, sql}) =>
			`'${name}', coalesce(sum(CASE WHEN ${sql}::text ~ '^-?[0-9]+([.][0-9]+)?$' THEN ${sql}::text::numeric END), 0)`,
	);
	return `count(*)::float8 AS rows, json_build_object(${sums}) AS sums,
		coalesce(sum(('x' || left(md5(convert_to(${row}, 'UTF8')), 12))::bit(48)::int8), 0)::text AS checksum`;
}

export async function digestOf(columns: ColumnFit[], batches: AsyncIterable<Value[][]>): Promise<Digest> {
	const sums = Object.fromEntries(summed(columns).map(({name}) => [name, 0]));
	let rows = 0;
	let checksum = 0n;
	for await (const batch of batches) {
		rows += batch.length;
		for (const row of batch) {
			const fields = columns.map(({name, kind, encode, comparable}, index) => {
				const value = row[index];
				if (value === null) return missing;
				if (kind === 'integer') sums[name] += Number(value);
				return comparable(encode(value));
			});
			checksum += BigInt(`0x${createHash('md5').update(fields.join(separator)).digest('hex').slice(0, 12)}`);
		}
	}
	return {rows, sums, checksum: String(checksum)};
}

export function isSameDigest(a: Digest, b: Digest): boolean {
	return a.rows === b.rows && a.checksum === b.checksum;
}
