import {beforeAll, describe, expect, test} from 'vitest';
import type {PublicTable} from '../../source/store/public-tables.ts';
import {publicTables} from '../../source/store/public-tables-reader.ts';
import {openSqlite} from '../../source/store/sqlite.ts';
import {type App, freshApp} from '../support/app.ts';
import {hasPostgres} from '../support/postgres.ts';
import {deltalake, hasDeltalake} from './deltalake.ts';
import {duckdb} from './duckdb.ts';
import {withServer} from './synced-app.ts';

const namesOf = (table: PublicTable) => table.columns.map(({name}) => name).join();

/** Named, the shared tables have every network. */
const all = ['--table', publicTables.map(({name}) => name).join()];

const duckdbTypes = {time: 'TIMESTAMP WITH TIME ZONE', integer: 'BIGINT', decimal: 'DOUBLE', boolean: 'BOOLEAN'};

/** Rows from any engine, in one form and order. */
function plain(table: PublicTable, rows) {
	const read = {text: String, day: String, month: String, integer: Number, decimal: Number, boolean: Number};
	const time = (value: string | Date) => new Date(value).getTime();
	return rows
		.map(row => table.columns.map(({kind}, at) => (row[at] === null ? null : {...read, time}[kind](row[at]))))
		.map(row => JSON.stringify(row))
		.sort();
}

function inView(app: App, table: PublicTable) {
	const db = openSqlite(app.database, {readonly: true});
	const rows = db
		.prepare(`SELECT ${namesOf(table)} FROM ${table.name}`)
		.raw()
		.all();
	db.close();
	expect(rows.length).toBeGreaterThan(0);
	return plain(table, rows);
}

/** Tests that every value imported from `paths` reaches Parquet, Delta and Postgres. */
export function testAllTables(paths: string[], lacking: string[] = []) {
	const tables = publicTables.filter(({name}) => !lacking.includes(name));
	const app = freshApp({TZ: 'America/Los_Angeles'});
	beforeAll(() => app.ok('import', ...paths));

	test('DuckDB reads every value of the views from the Parquet', async () => {
		await app.ok('export', 'lake', ...all);
		for (const table of tables) {
			const columns = table.columns.map(({name, kind}) => (kind === 'time' ? `epoch_ms(${name})::double` : name));
			const files = `read_parquet('${app.folder}/lake/${table.name}/**/*.parquet', hive_types_autocast = false)`;
			const types = await duckdb(`SELECT column_type FROM (DESCRIBE SELECT ${namesOf(table)} FROM ${files})`);
			expect(types.flat(), table.name).toEqual(table.columns.map(({kind}) => duckdbTypes[kind] ?? 'VARCHAR'));
			const rows = await duckdb(`SELECT ${columns} FROM ${files}`);
			expect(plain(table, rows), table.name).toEqual(inView(app, table));
		}
	});

	test.skipIf(!hasDeltalake)('delta-rs reads every value of the views from the Delta tables', async () => {
		await app.ok('export', 'delta', '--format', 'delta', ...all);
		const reads = tables.map(table => `rows('delta/${table.name}', 'SELECT ${namesOf(table)} FROM t')`);
		const found = deltalake(app.folder, `answer([${reads}])`);
		for (const [at, table] of tables.entries()) expect(plain(table, found[at]), table.name).toEqual(inView(app, table));
	});

	describe.skipIf(!hasPostgres)('in Postgres (needs PostgreSQL)', () => {
		const {server} = withServer();

		test('every value of the views arrives, and a comparison finds no difference', async () => {
			const postgres = await server().freshDatabase();
			await app.ok('sync', postgres.url, '--sample', ...all);
			for (const table of tables) {
				const rows = await postgres.query(`SELECT * FROM ${table.name}`);
				expect(plain(table, rows), table.name).toEqual(inView(app, table));
			}
			expect(await app.ok('sync', postgres.url, '--sample', '--recheck')).toContain('Nothing to send');
		});
	});
}
