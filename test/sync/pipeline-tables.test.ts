import {describe, expect, test} from 'vitest';
import {hasPostgres} from '../support/postgres.ts';
import {june, may, sent, withServer} from './synced-app.ts';

describe.skipIf(!hasPostgres)('tables that a pipeline made (needs PostgreSQL)', () => {
	const {setUp} = withServer();

	test.each([
		['text', 'text', `'2019-05-02'`, `'20190430'`],
		['varchar(10)', 'integer', `'20190502'`, `'20190430'`],
		['char(10)', 'numeric(12, 2)', `'20190502'`, `'20190430'`],
		['integer', 'bigint', '20190502', '20190430'],
		['double precision', 'double precision', '20190502', '20190430'],
		['date', 'real', `'2019-05-02'`, `'2019-04-30'`],
		['timestamp', 'numeric', `'2019-05-31 23:59'`, `'2019-04-30 23:59'`],
		['timestamptz', 'integer', `'2019-05-02'`, `'2019-04-15'`],
	])('with %s dates and %s counts, another order, more columns and duplicates', async (date, count, inMay, inApril) => {
		const {app, postgres} = await setUp(...may, ...june);
		await postgres.query(`
			CREATE TABLE subway_passengers (id serial, pass_out ${count}, "STATION_NAME" varchar(50), reg_date ${date},
				pass_in ${count}, line_no text, use_date ${date}, loaded_at timestamp DEFAULT now());
			INSERT INTO subway_passengers (use_date, pass_in) VALUES (${inMay}, 1), (${inMay}, 1), (${inMay}, 1),
				(${inApril}, 7), (${inApril}, 7), (NULL, 9)`);
		const {code, stderr} = await app.run('sync');
		expect({code, stderr}).toEqual({code: 0, stderr: expect.stringContaining('subway_passengers 2019-05 (3 to 2)')});
		expect(await postgres.query('SELECT pass_in::float8, "STATION_NAME" FROM subway_passengers ORDER BY 1')).toEqual([
			[7, null],
			[7, null],
			[9, null],
			[100, '강남'],
			[200, '시청'],
			[400, '강남'],
		]);
		expect(await app.ok('sync', '--verify')).toContain('agree in 2 months');
		expect(await sent(app, '--recheck')).toEqual([]);
	});

	test('rows with a date that cannot be read stay, and are told of', async () => {
		const {app, postgres} = await setUp('20191101,2호선,강남,100,90,20191104');
		await postgres.query(`
			CREATE TABLE subway_passengers (use_date text, line_no text, station_name text, pass_in int, pass_out int, reg_date text);
			INSERT INTO subway_passengers (use_date) VALUES ('2019.1.1'), ('11/01/2019'), ('사용일자'), (NULL)`);
		const {stdout, stderr} = await app.run('sync', '--format', 'json');
		expect(stderr).toContain('has 4 rows with no use_date that sync can read');
		expect(JSON.parse(stdout).months).toEqual([
			{table: 'subway_passengers', month: '2019-11', status: 'sent', rows: 1, rows_before: 0},
		]);
		expect(await postgres.query('SELECT count(*)::int FROM subway_passengers')).toEqual([[5]]);
	});

	test('a partitioned table takes its months', async () => {
		const {app, postgres} = await setUp(...may, ...june);
		await postgres.query(`
			CREATE TABLE subway_passengers (use_date date, line_no text, station_name text, pass_in int, pass_out int,
				reg_date date) PARTITION BY RANGE (use_date);
			CREATE TABLE rest PARTITION OF subway_passengers DEFAULT`);
		expect(await sent(app)).toHaveLength(2);
		expect(await sent(app)).toEqual([]);
		expect(await postgres.query('SELECT sum(pass_in)::int FROM rest')).toEqual([[700]]);
	});

	test('a table that we have no rows for stays as it is, whatever it looks like', async () => {
		const {app, postgres} = await setUp(...may);
		await postgres.query(`CREATE TABLE subway_info AS SELECT 'theirs' AS anything`);
		await app.ok('sync');
		expect(await postgres.query('TABLE subway_info')).toEqual([['theirs']]);
	});

	const rest = 'line_no text, station_name text, pass_in int, pass_out int';
	test.each([
		[`TABLE subway_passengers (use_date text, ${rest})`, 'has no column reg_date'],
		[`TABLE subway_passengers (use_date real, ${rest}, reg_date text)`, 'has use_date as float4'],
		[`TABLE subway_passengers (use_date text, ${rest}, reg_date jsonb)`, 'has reg_date as jsonb'],
		['VIEW subway_passengers AS SELECT 1', 'is a view'],
	])('%s is refused, saying why', async (definition, said) => {
		const {app, postgres} = await setUp(...may);
		await postgres.query(`CREATE ${definition}`);
		expect(await app.run('sync')).toMatchObject({code: 1, stderr: expect.stringContaining(said)});
	});

	test('a month that the table will not take keeps its old rows', async () => {
		const {app, postgres} = await setUp('20190501,2호선,강남,100000,90,20190504');
		await postgres.query(`
			CREATE TABLE subway_passengers (use_date text, line_no text, station_name text, pass_in smallint, pass_out int, reg_date text);
			INSERT INTO subway_passengers (use_date, pass_in) VALUES ('20190501', 5)`);
		const {code, stderr} = await app.run('sync');
		expect(code).toBe(1);
		expect(stderr).toMatch(/does not accept the rows \(column pass_in: .* while sending subway_passengers 2019-05/);
		expect(await postgres.query('SELECT pass_in FROM subway_passengers')).toEqual([[5]]);
	});
});
