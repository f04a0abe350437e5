import {readdirSync} from 'node:fs';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {type App, freshApp} from '../support/app.ts';
import {hasPostgres} from '../support/postgres.ts';
import {duckdb} from './duckdb.ts';
import {appWith, importLines, june, may, sent, withServer} from './synced-app.ts';

let files = 0;
const importInto = (app: App, network: string, ...lines: string[]) =>
	app.ok('import', app.write(`table-${++files}.csv`, `${lines.join('\n')}\n`), '--network', network);

const query = async (app: App, sql: string) => (await app.rows('sql', sql)).map(Object.values);

const stations = ['Alder', 'Birch', 'Cedar', 'Elm'];
const dates = (days: number) => Array.from({length: days}, (_, day) => `2019-06-${String(day + 1).padStart(2, '0')}`);
const hours = Array.from({length: 24}, (_, hour) => hour);

// Each grain counts another number a day, which shows where a sum came from.
const daily = (days: number) => [
	'date,station,entries',
	...dates(days).flatMap(date => stations.map(name => `${date},${name},100`)),
];
const hourly = (names: string[]) => [
	'date,hour,station,entries',
	...dates(30).flatMap(date => names.flatMap(name => hours.map(hour => `${date},${hour},${name},1`))),
];
const fares = [
	'month,station,fare type,entries',
	...stations.flatMap(name => [`2019-06,${name},full,2000`, `2019-06,${name},free,10`]),
];

test.each([
	['whole days beside hours', [daily(30), hourly(stations)], 12_000, 12_000],
	['half the days beside hours', [daily(15), hourly(stations)], 2880, 2880],
	['half the days beside the hours of one stop', [daily(15), hourly(['Elm'])], 6000, 6000],
	['whole days beside fares', [daily(30), fares], 12_000, 8040],
	['half the days beside fares', [daily(15), fares], 6000, 8040],
])('with %s, each view takes one grain, and the days are those of a report', async (_, tables, inDays, inMonth) => {
	const app = freshApp();
	for (const lines of tables) await importInto(app, 'town', ...lines);
	const sums = 'SELECT sum(boardings) AS b, sum(alightings) AS a, max(line) AS l FROM';
	expect(await query(app, `${sums} ridership_days UNION ALL ${sums} ridership_months`)).toEqual([
		[inDays, null, null],
		[inMonth, null, null],
	]);
	expect(await app.rows('report', '--trend', '--by', 'month', '--period', '2019-06')).toMatchObject([
		{boardings: inDays},
	]);
});

test('days by fare are added up', async () => {
	const app = freshApp();
	await importInto(
		app,
		'town',
		'date,station,fare type,entries,exits',
		'2019-06-15,Elm,full,5,4',
		'2019-06-15,Elm,free,2,1',
	);
	expect(await query(app, 'SELECT * FROM ridership_days')).toEqual([['town', '20190615', null, 'Elm', 7, 5]]);
});

test('namesakes keep their own rows, and join to their own stations', async () => {
	const app = freshApp();
	const header = 'date,station_id,station,entries';
	await importInto(app, 'town', header, '2019-05-14,401,Western,5', '2019-05-14,403,Elm,1');
	await app.ok('export', 'lake', '--format', 'delta');
	await importInto(app, 'town', header, '2019-06-15,401,Western,10', '2019-06-15,402,Western,20');
	const joined = `SELECT station, sum(boardings) AS riders FROM ridership_days JOIN network_stations USING (network, station)
		GROUP BY place ORDER BY 1`;
	expect(await query(app, joined)).toEqual([
		['Elm', 1],
		['Western (401)', 15],
		['Western (402)', 20],
	]);
	expect(await app.ok('export', 'lake', '--format', 'delta')).toMatch(
		/ridership_days +version 1: wrote 2019-05 to 2019-06/,
	);
});

test('network_stations follows a station list as it comes and goes', async () => {
	const app = freshApp();
	const elm = () => query(app, `SELECT place, area, latitude, longitude FROM network_stations WHERE station = 'Elm'`);
	await importInto(app, 'town', ...daily(1));
	await importInto(
		app,
		'town',
		'station,district,latitude,longitude',
		...stations.map((name, at) => `${name},North,41.${at}1,-87.6`),
	);
	expect(await elm()).toEqual([['Elm', 'North', 41.31, -87.6]]);
	await app.ok('undo', '--yes');
	expect(await elm()).toEqual([['Elm', null, null, null]]);
	await app.ok('undo', '--yes');
	await importInto(app, 'village', 'date,station,entries', '2019-06-15,Oak,1');
	expect(await query(app, 'SELECT network, place FROM network_stations')).toEqual([['village', 'Oak']]);
});

test('an export has the shared tables for the networks without their own, or those that --table names', async () => {
	const app = await appWith([...may, ...june]);
	const tables = () => readdirSync(join(app.folder, 'lake')).filter(name => /^[a-z]/.test(name));
	const months = () =>
		duckdb(
			`SELECT network, month::int, sum(boardings)::int FROM '${app.folder}/lake/ridership_months/*/*.parquet' GROUP BY ALL ORDER BY ALL`,
		);
	await app.ok('export', 'lake');
	expect(tables()).toEqual(['subway_passengers']);
	await importInto(app, 'town', ...daily(1));
	await app.ok('export', 'lake');
	expect(tables()).toEqual(['network_stations', 'ridership_days', 'ridership_months', 'subway_passengers']);
	expect(await months()).toEqual([['town', 201906, 400]]);
	await app.ok('export', 'lake', '--table', 'ridership_months');
	expect(tables()).toEqual(['ridership_months']);
	expect(await months()).toEqual([
		['seoul', 201905, 300],
		['seoul', 201906, 400],
		['town', 201906, 400],
	]);
	expect(await app.run('export', 'lake', '--table', 'ridership_day')).toMatchObject({
		code: 2,
		stderr: expect.stringContaining('ridership_days'),
	});
});

test('Seoul joins a shared table only with counts that its own tables lack', async () => {
	const app = await appWith(june);
	async function exportedTables() {
		await app.ok('export', 'lake');
		return readdirSync(join(app.folder, 'lake')).filter(name => /^[a-z]/.test(name));
	}
	const columns = hours.slice(6).map(hour => `${String(hour).padStart(2, '0')} ~ ${String(hour + 1).padStart(2, '0')}`);
	const row = (direction: string) => `2019-06-01,2호선,222,강남,${direction},${Array(20).fill(20)}`;
	await importLines(app, `날짜,호선,역번호,역명,구분,06시 이전,${columns},24시 이후`, row('승차'), row('하차'));
	expect(await exportedTables()).toEqual(['network_stations', 'ridership_hours', 'subway_passengers']);
	await importLines(
		app,
		'사용월,호선명,지하철역,유임승차인원,무임승차인원,유임하차인원,무임하차인원',
		'201906,2호선,강남,9000,3000,8000,2000',
	);
	expect(await exportedTables()).toEqual([
		'network_stations',
		'ridership_hours',
		'ridership_months',
		'subway_passengers',
	]);
	expect(await query(app, 'SELECT category, boardings FROM ridership_months ORDER BY 1')).toEqual([
		['free', 3000],
		['paid', 9000],
	]);
});

test("a Delta table keeps the networks that it was asked for, and never loses another database's", async () => {
	const app = await appWith(june);
	await app.ok('export', 'lake', '--format', 'delta', '--table', 'ridership_days');
	expect(await app.ok('export', 'lake', '--format', 'delta')).toMatch(/ridership_days +unchanged/);
	const other = freshApp();
	await importInto(other, 'town', ...daily(1));
	expect(await app.run('export', 'lake', '--format', 'delta', '--db', other.database)).toMatchObject({
		code: 1,
		stderr: expect.stringContaining('ridership_days 2019-06 has rows of seoul'),
	});
});

describe.skipIf(!hasPostgres)('in Postgres (needs PostgreSQL)', () => {
	const {setUp} = withServer();
	const byNetwork =
		'SELECT network, sum(boardings)::int, count(alightings)::int FROM ridership_days GROUP BY 1 ORDER BY 1';

	test('a schema gains the shared tables with their first rows, and a removed network leaves them', async () => {
		const {app, postgres} = await setUp(...june);
		await app.ok('sync');
		expect(await postgres.query(`SELECT count(*)::int FROM pg_tables WHERE schemaname = 'public'`)).toEqual([[9]]);
		await importInto(app, 'town', ...daily(2));
		await importInto(app, 'village', 'date,station,entries', '2019-05-14,Oak,1', '2019-06-15,Oak,2');
		await app.ok('sync');
		expect(await postgres.query(byNetwork)).toEqual([
			['town', 800, 0],
			['village', 3, 0],
		]);
		await importInto(app, 'town', ...daily(3));
		expect(await sent(app)).toEqual(['ridership_days 2019-06', 'ridership_months 2019-06']);
		await app.ok('remove', '--network', 'village', '--yes');
		await app.ok('sync');
		expect(await postgres.query(byNetwork)).toEqual([['town', 1200, 0]]);
		expect(await postgres.query('SELECT DISTINCT network FROM network_stations')).toEqual([['town']]);
		await app.ok('sync', '--verify');
	});

	test("a named table has every network from then on, and another database's are never replaced", async () => {
		const {app, postgres} = await setUp(...june);
		expect(await sent(app, '--table', 'ridership_days')).toEqual(['ridership_days 2019-06']);
		expect(await sent(app)).toEqual(['subway_passengers 2019-06']);
		const other = freshApp();
		await importInto(other, 'town', ...daily(1));
		expect(await other.run('sync', postgres.url)).toMatchObject({
			code: 1,
			stderr: expect.stringContaining('has rows of seoul'),
		});
		expect(await postgres.query(byNetwork)).toEqual([['seoul', 400, 1]]);
		await postgres.query('TRUNCATE ridership_days');
		expect(await sent(app)).toEqual([]);
	});
});
