import {createHash} from 'node:crypto';
import {readdirSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {parquetWriteBuffer} from 'hyparquet-writer';
import {expect, test} from 'vitest';
import {freshApp} from '../support/app.ts';
import {duckdb} from './duckdb.ts';
import {contents, exported} from './exported-app.ts';
import {importDays, importTrains, may, shortSample, train} from './synced-app.ts';

const mayFile = 'subway_passengers/month=201905/part-0.parquet';
const juneFile = 'subway_passengers/month=201906/part-0.parquet';

test('each month is a Hive partition, with whole numbers and text', async () => {
	const app = await exported();
	expect(Object.keys(contents(app))).toEqual(['_SUCCESS', mayFile, juneFile]);
	const files = `'${app.folder}/lake/**/*.parquet'`;
	expect(await duckdb(`SELECT *, typeof(use_date), typeof(pass_in) FROM ${files} WHERE month = 201906`)).toEqual([
		['20190601', '2호선', '강남', '400', '390', '20190604', '201906', 'VARCHAR', 'BIGINT'],
	]);
});

test('text and times have their logical types, so a time is the same instant in any zone', async () => {
	const app = freshApp();
	await importTrains(app, train(1, '2024-01-15T02:03:00+01:00', 0), train(2, '2024-07-15T02:03:00+02:00', 0));
	await app.ok('export', 'lake');
	const files = (table: string) => `'${app.folder}/lake/${table}/*/*.parquet'`;
	expect(
		await duckdb(
			`SET TimeZone = 'Europe/Amsterdam'; SELECT planned_departure::text FROM ${files('ns_departures')} ORDER BY 1`,
		),
	).toEqual([['2024-01-15 02:03:00+01'], ['2024-07-15 02:03:00+02']]);
	const types = `SELECT DISTINCT name, converted_type, logical_type FROM parquet_schema(${files('ns_departures')})
		WHERE name IN ('station', 'actual_departure') ORDER BY 1`;
	expect(await duckdb(types)).toEqual([
		[
			'actual_departure',
			'TIMESTAMP_MILLIS',
			expect.stringMatching(/^TimestampType\(isAdjustedToUTC=1, .*MILLIS=Milli/),
		],
		['station', 'UTF8', 'StringType()'],
	]);
});

test('a file that an earlier version wrote is replaced, though its rows have not changed', async () => {
	const app = await exported();
	const wanted = contents(app);
	const old = Buffer.from(parquetWriteBuffer({columnData: [{name: 'use_date', type: 'STRING', data: ['20190501']}]}));
	app.write(`lake/${mayFile}`, old);
	const manifest = 'lake/.subway-tui/manifest.json';
	const {files} = JSON.parse(readFileSync(join(app.folder, manifest), 'utf8'));
	const hashes = new Map(files).set(mayFile, createHash('sha256').update(old).digest('hex'));
	app.write(manifest, JSON.stringify({files: [...hashes]}));
	await app.ok('export', 'lake');
	expect(contents(app)).toEqual(wanted);
});

test('a new export leaves nothing of the last, in another period or format', async () => {
	const app = await exported();
	const {stderr} = await app.run('export', 'lake', '--period', '2019-06');
	expect(stderr).toContain('Removed 1 file');
	expect(readdirSync(join(app.folder, 'lake', 'subway_passengers'))).toEqual(['month=201906']);
	await app.ok('export', 'lake', '--format', 'csv', '--period', '2019-05');
	expect(Object.keys(contents(app))).toEqual(['_SUCCESS', mayFile.replace('parquet', 'csv')]);
});

test('after a removal, its files go, down to the last, and only from a folder that this database wrote', async () => {
	const app = await exported();
	const other = await exported();
	app.write('lake/notes.txt', 'mine');
	const remove = (period: string) => app.ok('remove', '--network', 'seoul', '--period', period, '--yes');
	await remove('2019-06');
	expect((await app.run('export', 'lake', '--period', '2019-06')).code).toBe(1);
	await app.ok('export', 'lake');
	expect(Object.keys(contents(app))).toEqual(['_SUCCESS', 'notes.txt', mayFile]);

	await remove('2019-05');
	await importDays(other, '20190701,2호선,강남,1,1,20190704');
	await other.ok('export', 'lake');
	const theirs = contents(other);
	expect((await app.run('export', join(other.folder, 'lake'))).stderr).toContain('no rows to export');
	expect(contents(other)).toEqual(theirs);
	expect(await app.run('export', 'lake')).toMatchObject({code: 0, stderr: expect.stringContaining('Removed 1 file')});
	expect(Object.keys(contents(app))).toEqual(['_SUCCESS', 'notes.txt']);
	await app.ok('export', 'lake');
});

test("other people's files stay, with a warning for one that would be read as part of a table", async () => {
	const app = await exported();
	const theirs = 'subway_passengers/month=201905/theirs.parquet';
	for (const path of ['notes.txt', theirs]) app.write(`lake/${path}`, 'theirs');
	const {code, stderr} = await app.run('export', 'lake', '--period', '2019-06');
	expect({code, stderr}).toEqual({code: 0, stderr: expect.stringContaining(`did not write: ${theirs}.`)});
	expect(contents(app)).toMatchObject({'notes.txt': 'theirs', [theirs]: 'theirs'});
});

test.each([
	['edited since', mayFile, '2019-06'],
	['never ours', 'subway_passengers/month=201907/part-0.parquet', '2019'],
])('a file that was %s stops the export, and nothing changes', async (_, path, period) => {
	const app = await exported();
	await importDays(app, '20190701,2호선,강남,1,1,20190704');
	app.write(`lake/${path}`, 'theirs');
	const before = contents(app);
	const {code, stderr} = await app.run('export', 'lake', '--period', period);
	expect({code, stderr}).toEqual({code: 1, stderr: expect.stringContaining(`${path} is in the way`)});
	expect(contents(app)).toEqual(before);
});

test('a formula stays text in CSV, and is untouched in Parquet', async () => {
	const app = freshApp();
	await importDays(app, '20190501,2호선,"=POW(1,2)",100,90,20190504');
	await app.ok('export', 'sheets', '--format', 'csv');
	expect(readFileSync(join(app.folder, 'sheets', mayFile.replace('parquet', 'csv')), 'utf8')).toBe(
		`\ufeffuse_date,line_no,station_name,pass_in,pass_out,reg_date\r\n20190501,2호선,"'=POW(1,2)",100,90,20190504\r\n`,
	);
	await app.ok('export', 'lake');
	expect(await duckdb(`SELECT station_name FROM '${app.folder}/lake/${mayFile}'`)).toEqual([['=POW(1,2)']]);
});

test('the sample is exported with a warning', async () => {
	const app = freshApp();
	await app.ok('import', join(shortSample(), 'seoul-hourly.csv'));
	expect(await app.run('export', 'lake')).toMatchObject({code: 0, stderr: expect.stringMatching(/generated/i)});
});

test('no data, an empty period, a file or a bucket in place of a folder: each is refused and makes nothing', async () => {
	const app = freshApp();
	const refusal = (code: number, said: string) => ({code, stderr: expect.stringContaining(said)});
	expect(await app.run('export', 'lake')).toMatchObject(refusal(1, 'subway-tui import'));
	expect(readdirSync(app.folder)).toEqual([]);
	await importDays(app, ...may);
	app.write('file', 'mine');
	const before = readdirSync(app.folder);
	expect(await app.run('export', 'lake', '--period', '2030')).toMatchObject(refusal(1, 'no rows to export for 2030'));
	expect(await app.run('export', 'file')).toMatchObject(refusal(1, 'file: the export cannot be written'));
	expect(await app.run('export', 's3://bucket/lake')).toMatchObject(refusal(2, 'a folder on this machine'));
	expect(readdirSync(app.folder)).toEqual(before);
});
