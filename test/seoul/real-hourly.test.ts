import {readFileSync} from 'node:fs';
import {parse} from 'csv-parse/sync';
import iconv from 'iconv-lite';
import {beforeAll, describe, expect, test} from 'vitest';
import {freshApp} from '../support/app.ts';
import {expectRows} from '../support/expected.ts';
import {expectedAnswers, hasShared, realFile} from '../support/shared.ts';
import {olderJson, portalJson, recordsOf} from './hourly-files.ts';

const expected = expectedAnswers('seoul-hourly');
const daily = realFile('seoul/daily/CARD_SUBWAY_MONTH_202011.csv');
const hourly = realFile('seoul/hourly/subwaytime-202011.csv');

describe.skipIf(!hasShared)('the real hourly files (needs ../shared)', () => {
	const app = freshApp();
	beforeAll(() => app.ok('import', '--strict', realFile(expected.import)));

	test.each(Object.keys(expected.reports))('report %s', async args => {
		expectRows(await app.rows('report', ...args.split(' ')), expected.reports[args]);
	});

	test("Excel's months 44348 and 24-Oct land in 2021-06 and 2024-10", async () => {
		const months = await app.rows('sql', 'SELECT DISTINCT use_ym FROM subway_passengers_time ORDER BY 1');
		expect(months.map(row => row.use_ym)).toEqual(['202011', '202106', '202410', '202411', '202602']);
	});

	test('both JSON layouts give the same database as the CSV that they are made from', async () => {
		const csv = iconv.decode(readFileSync(realFile('seoul/hourly/hourly-202411.csv')), 'cp949');
		const records = recordsOf(parse(csv, {from: 2}));
		const query = `SELECT * FROM subway_passengers_time WHERE use_ym = '202411' ORDER BY 2, 3, 4`;
		const answers = async (of: typeof app) => [
			await of.ok('sql', query, '--format', 'csv'),
			await of.ok('report', '--heatmap', '--period', '2024-11', '--format', 'csv'),
		];
		const fromCsv = await answers(app);
		expect(fromCsv[0].trim().split('\n')).toHaveLength(records.length * 24 + 1);
		for (const json of [portalJson(records), olderJson(records, String)]) {
			const other = freshApp();
			await other.ok('import', '--strict', other.write('download.json', json));
			expect(await answers(other)).toEqual(fromCsv);
		}
	});

	test('with daily and hourly data both imported, no view counts a rider twice', async () => {
		const both = freshApp();
		await both.ok('import', daily, hourly);
		const views = ['trend', 'lines', 'ranking', 'weekday', 'hourly', 'rush', 'contribution'];
		const panels = await both.panels('report', ...views.map(view => `--${view}`));
		const boardings = panels.map(({rows}) => rows.reduce((sum, row) => sum + row.boardings, 0));
		expect(boardings).toEqual(views.map(() => 172_429_012));
		const transfer = ['report', '--transfers', '--period', '2020-11', '--station', '고속터미널'];
		const [{total}] = await app.rows(...transfer);
		expect(await both.rows(...transfer)).toMatchObject([{total}]);
	});

	test('check finds 2020-11 in agreement, and fails once one hourly count is changed', async () => {
		const outcome = async (hours: Buffer) => {
			const both = freshApp();
			await both.ok('import', daily, both.write('hours.csv', hours));
			const {code, stdout} = await both.run('check', '--format', 'json');
			return {code, ...JSON.parse(stdout).panels[0].rows.find(row => row.check === 'hours-against-days')};
		};
		const bytes = readFileSync(hourly);
		expect(await outcome(bytes)).toMatchObject({code: 0, status: 'pass', finding: expect.stringContaining('2020-11')});
		// The first count of the first row, which follows its station's name.
		const changed = bytes.toString('latin1').replace(/([\x80-\xff],)(\d+)(?=,\d+,\d)/, (_, name, n) => name + (+n + 1));
		expect(await outcome(Buffer.from(changed, 'latin1'))).toMatchObject({
			code: 1,
			status: 'fail',
			finding: expect.stringMatching(/2020-11.* at 1 stop: 1호선 서울역/),
		});
	});
});
