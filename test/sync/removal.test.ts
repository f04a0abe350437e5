import {createHash} from 'node:crypto';
import {cpSync, readFileSync} from 'node:fs';
import {dirname, join} from 'node:path';
import {gunzipSync} from 'node:zlib';
import {describe, expect, test} from 'vitest';
import {openSqlite} from '../../source/store/sqlite.ts';
import {type App, freshApp} from '../support/app.ts';
import {hasPostgres} from '../support/postgres.ts';
import {projectRoot} from '../support/shared.ts';
import {importDays, june, may, shortSample, withServer} from './synced-app.ts';

const july = '20190701,2호선,강남,7,7,20190704';
const monthsThere = 'SELECT DISTINCT left(use_date, 6) FROM subway_passengers ORDER BY 1';

const remove = (app: App, period: string) => app.ok('remove', '--network', 'seoul', '--period', period, '--yes');

async function statuses(app: App, ...args: string[]) {
	const {months} = JSON.parse((await app.run('sync', ...args, '--format', 'json')).stdout);
	return Object.fromEntries(months.map(({month, status}) => [month, status]));
}

describe.skipIf(!hasPostgres)('sync after a removal (needs PostgreSQL)', () => {
	const {setUp} = withServer();

	test('a removed month is shown by --dry-run and --verify, and then deleted, down to the last', async () => {
		const {app, postgres} = await setUp(...may);
		await importDays(app, ...june);
		await app.ok('sync');
		await app.ok('undo', '--yes');
		expect(await app.ok('sync', '--dry-run')).toMatch(/Would remove 1 month from .*\n.*2019-06 to remove/);
		expect(await app.run('sync', '--verify')).toMatchObject({
			code: 1,
			stdout: expect.stringContaining('2019-06 removed here, but still in Postgres'),
		});
		expect(await statuses(app, '--period', '2019-05')).toEqual({'2019-05': 'unchanged'});
		expect(await postgres.query(monthsThere)).toEqual([['201905'], ['201906']]);
		expect(await statuses(app)).toEqual({'2019-05': 'unchanged', '2019-06': 'removed'});
		await app.ok('sync', '--verify');

		await app.ok('undo', '--yes');
		expect(await statuses(app, '--verify')).toEqual({'2019-05': 'removed'});
		expect(await app.ok('sync')).toContain('Removed 1 month');
		expect(await postgres.query(monthsThere)).toEqual([]);
		expect(await postgres.query('SELECT * FROM subway_tui_sync')).toEqual([]);
		await app.ok('sync', '--verify');
	});

	test('every table is emptied when all that filled it is undone', async () => {
		const {app, postgres} = await setUp();
		await app.ok('import', shortSample());
		await app.ok('sync', '--sample');
		const tables = (await postgres.query('SELECT DISTINCT table_name FROM subway_tui_sync')).flat();
		expect(tables).toHaveLength(12);
		// As real data, which only its sender takes away.
		await postgres.query('UPDATE subway_tui_sync SET is_sample = false');
		await app.ok('undo', '--yes');
		await app.ok('sync');
		for (const table of tables)
			expect([table, await postgres.query(`SELECT 1 FROM ${table} LIMIT 1`)]).toEqual([table, []]);
	});

	test('what someone has changed since stays', async () => {
		const {app, postgres} = await setUp(...may, ...june);
		await app.ok('sync');
		await postgres.query(`UPDATE subway_passengers SET pass_in = 1 WHERE use_date = '20190601'`);
		await remove(app, '2019-06');
		expect((await app.run('sync')).stderr).toContain('2019-06 was removed here, but stays');
		expect(await statuses(app, '--verify')).toEqual({'2019-05': 'same', '2019-06': 'kept'});
	});

	test('what another database sent stays, even if this one had the same rows', async () => {
		const {app, postgres} = await setUp(...may, ...june);
		const other = freshApp({DATABASE_URL: postgres.url});
		await importDays(other, ...june, july);
		await other.ok('sync');
		await app.ok('sync');
		await remove(app, '2019');
		expect(await statuses(app)).toEqual({'2019-05': 'removed', '2019-06': 'kept', '2019-07': 'kept'});
		await remove(other, '2019-06');
		expect(await statuses(other)).toEqual({'2019-06': 'removed', '2019-07': 'unchanged'});
	});

	test('what a copy of this database sent stays', async () => {
		const {app, postgres} = await setUp(...may);
		const copy = freshApp({DATABASE_URL: postgres.url});
		cpSync(dirname(app.database), dirname(copy.database), {recursive: true});
		await importDays(copy, july);
		await copy.ok('sync', '--period', '2019-07');
		await importDays(app, july);
		await app.ok('undo', '--yes');
		expect(await statuses(app)).toEqual({'2019-05': 'sent', '2019-07': 'kept'});
	});

	test("rows that the ledger does not account for are a pipeline's, and stay", async () => {
		const {app, postgres} = await setUp(...may, ...june);
		await app.ok('sync');
		await postgres.query('DROP TABLE subway_tui_sync');
		await app.ok('sync');
		await remove(app, '2019-06');
		expect(await statuses(app)).toEqual({'2019-05': 'unchanged', '2019-06': 'kept'});
	});

	test('a user with no ledger to read can still verify, and one with none at all is told what stays', async () => {
		const {app, postgres} = await setUp(...may, ...june);
		await app.ok('sync');
		await postgres.query(`CREATE ROLE guest LOGIN PASSWORD 'guest'; GRANT ALL ON subway_passengers TO guest`);
		const url = postgres.url.replace(/\/\/.*@/, '//guest:guest@');
		await remove(app, '2019-06');
		expect(await statuses(app, url, '--verify')).toEqual({'2019-05': 'same', '2019-06': 'kept'});
		await postgres.query('DROP TABLE subway_tui_sync');
		expect(await app.run('sync', url)).toMatchObject({code: 0, stderr: expect.stringContaining('cannot tell what it')});
		expect(await postgres.query(monthsThere)).toEqual([['201905'], ['201906']]);
	});

	test("format 5's ledger says by a month's version whether this database sent it", async () => {
		const {app, postgres} = await setUp();
		app.write('db/subway.db', gunzipSync(readFileSync(join(projectRoot, 'test', 'fixtures', 'format-5.db.gz'))));
		const db = openSqlite(app.database);
		db.exec(`INSERT INTO runs (command, started_at, outcome) VALUES ('sync', '2026-01-01T00:00:00.000Z', 'ok')`);
		db.exec('UPDATE files SET is_sample = 0');
		const query = `SELECT month, version FROM packed_months WHERE network = 'seoul' AND resolution = 'daily'`;
		const {month, version} = db.prepare<[], {month: number; version: string}>(query).get();
		db.close();
		await app.ok('sync');
		await app.ok('remove', '--network', 'seoul', '--yes');
		const hash = createHash('sha256').update(`5 ${version}`).digest('hex').slice(0, 32);
		await postgres.query(`UPDATE subway_tui_sync SET version = CASE
			WHEN (table_name, month) = ('subway_passengers', '${month}') THEN '${hash}' ELSE md5(version) END`);
		const {months} = JSON.parse(await app.ok('sync', '--format', 'json'));
		expect(months.filter(({status}) => status === 'removed')).toMatchObject([{table: 'subway_passengers'}]);
		expect(await postgres.query('SELECT 1 FROM subway_passengers_time LIMIT 1')).toEqual([[1]]);
		expect(await postgres.query(monthsThere)).not.toContainEqual([String(month)]);
	});
});
