import {describe, expect, test} from 'vitest';
import {freshApp} from '../support/app.ts';
import {olderJson, portalCsv, portalJson, record, tmoneySheet} from './hourly-files.ts';

const everyHour = Object.fromEntries(Array.from({length: 24}, (_, hour) => [hour, [hour * 10 + 1, hour * 10 + 2]]));
const gangnam = record('202411 2호선 강남', everyHour);
const sillim = record('202411 2호선 신림', {8: [900, 30]});
const countRows = 'SELECT count(*) AS rows, sum(pass_in) AS boardings FROM subway_passengers_time';

describe('importing hourly files', () => {
	test.each([
		['the portal CSV', portalCsv(gangnam)],
		['the T-money sheet', tmoneySheet(gangnam)],
		['the portal JSON', portalJson([gangnam])],
		['the older JSON, with counts as strings', olderJson([gangnam], count => `${count}.0`)],
		['JSON with keys in capitals', portalJson([gangnam], String).toUpperCase()],
	])('%s becomes 24 rows, each under its own hour', async (_, content) => {
		const app = freshApp();
		const {files} = await app.import(app.write('download', content));
		expect(files).toMatchObject([{kind: 'seoul-hourly', read: 1, stored: 1, message: null}]);
		const rows = await app.rows('sql', 'SELECT * FROM subway_passengers_time ORDER BY time_term');
		expect(rows.map(row => [row.pass_in, row.pass_out])).toEqual(gangnam.counts);
		expect(rows[7]).toMatchObject({use_ym: '202411', line_no: '2호선', station_name: '강남', time_term: '07시-08시'});
		expect([rows[0].time_term, rows[23].time_term]).toEqual(['00시-01시', '23시-24시']);
	});

	test('a month that repeats every row is counted once', async () => {
		const app = freshApp();
		const {files} = await app.import(app.write('twice.csv', portalCsv(sillim, gangnam, sillim, gangnam)));
		expect(files).toMatchObject([{read: 4, stored: 2, duplicates: 2}]);
		expect(await app.rows('sql', `${countRows} WHERE station_name = '신림'`)).toEqual([{rows: 24, boardings: 900}]);
	});

	test('a later registration replaces an earlier one, whichever is imported first', async () => {
		const revised = record('202411 2호선 신림', {8: [950, 30]}, '20250103');
		for (const order of [(a, b) => [a, b], (a, b) => [b, a]]) {
			const app = freshApp();
			await app.ok(
				'import',
				...order(app.write('a.csv', portalCsv(sillim)), app.write('b.json', portalJson([revised]))),
			);
			expect(await app.rows('sql', countRows)).toEqual([{rows: 24, boardings: 950}]);
		}
	});

	test.each([
		[
			'a CSV that lacks hour columns',
			portalCsv(gangnam).replace(/08시-09시/g, 'x'),
			/lacks 08시-09시 승차인원 and 08시-09시 하차인원/,
		],
		['a T-money sheet that lacks an hour', tmoneySheet(gangnam).replace('23:00:00~23:59:59', 'x'), /lacks 23시-24시/],
		['JSON that lacks an hour', portalJson([gangnam]).replaceAll('hr_9_', 'x'), /lack 09시-10시 승차인원/],
		[
			'JSON cut off in the middle',
			portalJson([gangnam, sillim, gangnam]).slice(0, -700),
			/cut off.*after 2 whole records/,
		],
	])('%s is refused whole, with the cause', async (_, content, cause) => {
		const app = freshApp();
		await app.ok('import', app.write('good.csv', portalCsv(record('202410 2호선 강남', {8: [5, 5]}))));
		const {code, files} = await app.import(app.write('bad', content));
		expect(code).toBe(1);
		expect(files).toMatchObject([{status: 'refused', stored: 0, message: expect.stringMatching(cause)}]);
		expect(await app.rows('sql', countRows)).toEqual([{rows: 24, boardings: 5}]);
	});

	test('a record with a bad count is rejected whole, and its neighbours are stored', async () => {
		const app = freshApp();
		const bad = record('202411 2호선 강남', {7: [1, 1], 8: [-4, 1]});
		const {files} = await app.import(app.write('a.json', portalJson([bad, sillim])));
		expect(files).toMatchObject([{stored: 1, rejected: 1, message: expect.stringContaining('"-4" is negative')}]);
		expect(await app.rows('sql', countRows)).toEqual([{rows: 24, boardings: 900}]);
	});
});
