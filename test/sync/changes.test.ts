import {existsSync, readFileSync} from 'node:fs';
import {dirname} from 'node:path';
import {describe, expect, test} from 'vitest';
import {openSqlite} from '../../source/store/sqlite.ts';
import {freshApp} from '../support/app.ts';
import {hasPostgres} from '../support/postgres.ts';
import {importDays, june, localSums, may, sent, shortSample, sumsByMonth, withServer} from './synced-app.ts';

const writers = 'SELECT xmin::text FROM subway_passengers ORDER BY use_date';
const tables = `SELECT count(*)::int FROM pg_tables WHERE schemaname NOT IN ('pg_catalog', 'information_schema')`;

describe.skipIf(!hasPostgres)('what a sync sends (needs PostgreSQL)', () => {
	const {setUp} = withServer();

	test('everything at first, then nothing, then only a revised month', async () => {
		const {app, postgres} = await setUp(...may, ...june);
		expect(await app.ok('sync')).toMatch(/Sent 2 months \(3 rows\).*\n.*sent 2019-05 to 2019-06/);
		const before = await postgres.query(writers);
		expect(await sent(app)).toEqual([]);
		expect(await postgres.query(writers)).toEqual(before);

		await importDays(app, '20190601,2호선,강남,401,390,20190701');
		expect(await sent(app)).toEqual(['subway_passengers 2019-06']);
		expect((await postgres.query(writers)).slice(0, 2)).toEqual(before.slice(0, 2));
		expect(await postgres.query(sumsByMonth)).toEqual([
			['201905', '2', '300', '280'],
			['201906', '1', '401', '390'],
		]);
	});

	test('a database rebuilt from the same files sends nothing, and one from other files sends what differs', async () => {
		const {app, postgres} = await setUp(...may, ...june);
		await app.ok('sync');
		const [rebuilt, other] = [freshApp(), freshApp()];
		await importDays(rebuilt, ...june, ...may.toReversed());
		expect(await sent(rebuilt, postgres.url)).toEqual([]);
		await importDays(other, ...may, '20190601,2호선,역삼,400,390,20190604');
		expect(await sent(other, postgres.url)).toEqual(['subway_passengers 2019-06']);
		expect(await sent(app)).toEqual(['subway_passengers 2019-06']);
	});

	test.each([
		[`UPDATE subway_passengers SET pass_in = 101 WHERE pass_in = 100`, 'pass_in adds up to 300 here and 301 in'],
		[`UPDATE subway_passengers SET pass_in = 300 - pass_in WHERE use_date < '201906'`, 'some values do not'],
		[`UPDATE subway_passengers SET station_name = '서울' WHERE line_no = '1호선'`, 'some values do not'],
		[`DELETE FROM subway_passengers WHERE use_date = '20190531'`, 'rows number 2 here and 1 in'],
		[`DELETE FROM subway_passengers WHERE use_date < '201906'`, '2019-05 missing'],
		[`INSERT INTO subway_passengers VALUES ('20190515', 'x', 'y', 0, 0)`, 'rows number 2 here and 3 in'],
	])('--verify notices, and sync undoes: %s', async (change, said) => {
		const {app, postgres} = await setUp(...may, ...june);
		await app.ok('sync');
		await postgres.query(change);
		expect(await app.run('sync', '--verify')).toMatchObject({code: 1, stdout: expect.stringContaining(said)});
		expect(await sent(app)).toEqual(['subway_passengers 2019-05']);
		expect(await app.ok('sync', '--verify')).toContain('agree in 2 months');
		expect(await postgres.query(sumsByMonth)).toEqual(await localSums(app));
	});

	test.each([
		['DROP TABLE subway_passengers', 2],
		['TRUNCATE subway_passengers', 2],
		['ALTER TABLE subway_passengers DROP reg_date, ADD reg_date text', 2],
		['DROP TABLE subway_tui_sync', 0],
		['VACUUM FULL FREEZE', 0],
		[`ALTER TABLE subway_passengers ADD note text; UPDATE subway_passengers SET note = 'mine'`, 0],
	])('after %s, it sends %i months', async (change, months) => {
		const {app, postgres} = await setUp(...may, ...june);
		await app.ok('sync');
		await postgres.query(change);
		expect(await sent(app)).toHaveLength(months);
		await app.ok('sync', '--verify');
	});

	test('--recheck finds a row that was edited in SQLite by other means', async () => {
		const {app} = await setUp(...may, ...june);
		await app.ok('sync');
		openSqlite(app.database).exec('UPDATE counts SET in_0 = 1 WHERE month = 201906').close();
		expect(await app.run('sync', '--verify')).toMatchObject({code: 1, stderr: expect.stringContaining('--recheck')});
		expect(await sent(app, '--recheck')).toEqual(['subway_passengers 2019-06']);
	});

	test('months outside --period, and those that only Postgres has, are left alone', async () => {
		const {app, postgres} = await setUp(...may, ...june);
		expect(await sent(app, '--period', '2019-05-01')).toEqual(['subway_passengers 2019-05']);
		await postgres.query(`INSERT INTO subway_passengers VALUES ('20180101', 'x', 'y', 7, 7)`);
		await app.ok('sync', '--verify', '--period', '..2019-05');
		expect(await app.ok('sync')).toContain('1 month only in Postgres, left alone');
		expect(await postgres.query(sumsByMonth)).toEqual([['201801', '1', '7', '7'], ...(await localSums(app))]);
	});

	test('--dry-run and --verify change nothing on either side', async () => {
		const {app, postgres} = await setUp(...may);
		const before = readFileSync(app.database);
		expect(await app.ok('sync', '--dry-run', '--schema', 'new')).toContain('Would send 1 month (2 rows)');
		expect((await app.run('sync', '--verify', '--schema', 'new')).code).toBe(1);
		expect(await postgres.query(tables)).toEqual([[0]]);
		expect(await postgres.query(`SELECT 1 FROM pg_namespace WHERE nspname = 'new'`)).toEqual([]);
		expect(readFileSync(app.database).equals(before)).toBe(true);
	});

	test('with nothing imported, it creates nothing', async () => {
		const {app, postgres} = await setUp();
		expect(await app.run('sync')).toMatchObject({
			code: 1,
			stderr: expect.stringContaining('Nothing has been imported'),
		});
		expect(existsSync(dirname(app.database))).toBe(false);
		expect(await postgres.query(tables)).toEqual([[0]]);
	});

	test('odd names of stations and schemas stay text', async () => {
		const name = String.raw`O'Hare \N \. $1; --`;
		const {app, postgres} = await setUp(`20190501,2호선,${name},1,2,20190504`);
		await app.ok('sync', '--schema', `My "$& schema'`);
		expect(await postgres.query(`SELECT station_name FROM "My ""$& schema'".subway_passengers`)).toEqual([[name]]);
		await app.ok('sync', '--verify', '--schema', `My "$& schema'`);
	});

	test('a NUL in a name becomes its symbol, and other control characters go as they are', async () => {
		const {app, postgres} = await setUp('20190501,2호선,강\0남\x01\x1f역,1,2,20190504');
		await app.ok('sync');
		expect(await postgres.query('SELECT station_name FROM subway_passengers')).toEqual([['강␀남\x01\x1f역']]);
		await app.ok('sync', '--verify');
		expect(await sent(app, '--recheck')).toEqual([]);
	});

	test('the sample goes only when asked for, never among real rows, and leaves when real rows come', async () => {
		const {app, postgres} = await setUp();
		await app.ok('import', shortSample());
		expect(await app.run('sync')).toMatchObject({code: 1, stderr: expect.stringContaining('--sample')});
		expect(await postgres.query(tables)).toEqual([[0]]);
		expect(await app.run('sync', '--sample')).toMatchObject({code: 0, stderr: expect.stringMatching(/generated/i)});
		expect(await sent(app, '--sample')).toEqual([]);

		const real = freshApp();
		await importDays(real, ...may);
		expect(await real.ok('sync', postgres.url)).toContain('of sample data removed');
		expect(await postgres.query(sumsByMonth)).toEqual([['201905', '2', '300', '280']]);
		expect(await postgres.query('SELECT count(*)::int FROM subway_passengers_time')).toEqual([[0]]);
		expect(await app.run('sync', '--sample')).toMatchObject({code: 1, stderr: expect.stringContaining('never mixes')});
		expect(await postgres.query(sumsByMonth)).toEqual([['201905', '2', '300', '280']]);
	});
});
