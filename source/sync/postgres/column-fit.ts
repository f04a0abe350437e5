import {createHash} from 'node:crypto';
import pg from 'pg';
import type {PublicColumn} from '../../store/public-tables.ts';
import type {Value} from '../../store/public-tables-reader.ts';

/** A column as Postgres has it, which may not be as sync would have made it. */
export interface FoundColumn {
	name: string;
	/** pg_type's name for it: `int4`, `varchar`. */
	type: string;
	/** The decimals that a `numeric(p, s)` keeps. */
	scale: number | null;
}

type Present = string | number;

/** How our values go into a column, and how to tell whether it already holds them. */
export interface ColumnFit extends PublicColumn {
	/** Its quoted name in Postgres. */
	sql: string;
	/** The value as the column will keep it. */
	encode(value: Present): Present;
	/** An encoded value as the text that `comparableSql` makes of the stored one. */
	comparable(encoded: Present): Present;
	comparableSql: string;
	/** For a date or time: the SQL for its YYYYMM. */
	monthSql: string;
}

const textTypes = ['text', 'varchar', 'bpchar', 'citext'];
const wholeTypes = ['int2', 'int4', 'int8'];
const numberTypes = [...wholeTypes, 'numeric', 'float4', 'float8'];
const dateTypes = ['date', 'timestamp', 'timestamptz'];

const same = (value: Present): Present => value;

/** It is the one character that Postgres cannot keep, so its symbol stands for it. */
const withoutNul = (value: Present): Present =>
	typeof value === 'string' && value.includes('\0') ? value.replaceAll('\0', '␀') : value;

/** Numbers are compared in millionths, by arithmetic that gives the same double on both sides. */
function asNumber(sql: string, {type, scale}: FoundColumn): Partial<ColumnFit> {
	const digits = wholeTypes.includes(type) ? 0 : scale;
	return {
		encode: value => (typeof value === 'number' && digits !== null ? Number(value.toFixed(digits)) : value),
		comparable: value => Math.floor((type === 'float4' ? Math.fround(Number(value)) : Number(value)) * 1e6 + 0.5),
		comparableSql: `to_char(floor(${sql}::float8 * 1e6 + 0.5)::numeric, 'FM${'9'.repeat(30)}0')`,
	};
}

function asTime(sql: string, {type}: FoundColumn): Partial<ColumnFit> | undefined {
	if (!type.startsWith('timestamp')) return undefined;
	// A column without a zone keeps the clock's reading and drops the offset.
	const instant = (text: string): string => (type === 'timestamp' ? text.replace(/(Z|[+-]\d\d:\d\d)?$/, 'Z') : text);
	return {
		comparable: value => Math.floor(Date.parse(instant(String(value))) / 1000),
		comparableSql: `floor(extract(epoch FROM ${sql}))::numeric::text`,
		monthSql: `to_char(${sql}, 'YYYYMM')`,
	};
}

function differences({kind}: PublicColumn, found: FoundColumn, sql: string): Partial<ColumnFit> | undefined {
	const {type} = found;
	if (textTypes.includes(type)) return {encode: withoutNul};
	if (kind === 'time') return asTime(sql, found);
	if (kind === 'boolean' && type === 'bool') return {comparableSql: `${sql}::int::text`};
	if ((kind === 'day' || kind === 'month') && dateTypes.includes(type)) {
		return {
			encode: value => (kind === 'month' ? `${value}01` : value),
			comparableSql: `to_char(${sql}, 'YYYYMMDD')`,
			monthSql: `to_char(${sql}, 'YYYYMM')`,
		};
	}
	// A `real` has too few digits for YYYYMMDD: it would move rows to other days.
	if (!numberTypes.includes(type) || (kind === 'day' && type === 'float4')) return undefined;
	return kind === 'integer' && wholeTypes.includes(type) ? {} : asNumber(sql, found);
}

/** Undefined where the column's type cannot hold this kind of value. */
export function fitColumn(column: PublicColumn, found: FoundColumn): ColumnFit | undefined {
	const sql = pg.escapeIdentifier(found.name);
	const own = differences(column, found, sql);
	const monthSql = `array_to_string(regexp_match(${sql}::text, '^([0-9]{4})[-./]?([0-9]{2})'), '')`;
	return own && {...column, sql, encode: same, comparable: same, comparableSql: `${sql}::text`, monthSql, ...own};
}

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
