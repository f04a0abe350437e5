import {execSync} from 'node:child_process';
import {existsSync, readFileSync} from 'node:fs';
import stringWidth from 'string-width';
import {beforeAll, describe, expect, test} from 'vitest';
import {say} from '../../source/language/messages.ts';
import {views} from '../../source/views/index.ts';
import {questions} from '../../source/views/view.ts';
import {bin, freshApp} from '../support/app.ts';
import {dailyFile} from '../support/seoul-files.ts';

const app = freshApp();
const report = (args: string) => app.rows('report', ...args.split(' '));

// 2019-05-03 and 05-10 are Fridays, 05-04 is a Saturday, and 05-06 a substitute holiday.
beforeAll(() =>
	app.ok(
		'import',
		app.write(
			'a.csv',
			dailyFile(
				...[
					'20190503,2호선,강남,60,40,',
					'20190510,2호선,강남,200,100,',
					'20190504,2호선,강남,50,50,',
					'20190506,2호선,강남,10,10,',
				],
				...['20190503,2호선,잠실(송파구청),10,10,', '20190503,8호선,잠실,500,1,'],
				...['20190701,5호선,양평,1,2,', '20190701,중앙선,양평,3,4,', '20190701,2호선,"=1+1\x1b[31m",1,1,'],
			),
		),
	),
);

describe.concurrent('numbers', () => {
	test('weekday shares are of daily averages, so two Fridays do not outweigh one Saturday', async () => {
		expect(await report('--weekday --station 강남')).toMatchObject([
			{weekday: 'Mon', share: 20 / 320},
			{weekday: 'Fri', days: 2, total: 400, daily_average: 200, share: 200 / 320},
			{weekday: 'Sat', share: 100 / 320},
		]);
		expect((await report('--weekday --by station --sort sat'))[0]).toMatchObject({
			station: '강남',
			sat: 100 / 320,
			sun: null,
		});
	});

	test('a month with no data has no row, and averages divide by the days that have data', async () => {
		expect(await report('--trend')).toMatchObject([
			{period: '2019-05', days: 4, daily_average: 1041 / 4},
			{period: '2019-07', days: 1},
		]);
		expect(await report('--trend --by week --period 2019-05')).toMatchObject([
			{period: '2019-04-29'},
			{period: '2019-05-06'},
		]);
	});

	test('a ranking adds up a place across lines and spellings, unless it is by stop', async () => {
		expect(await report('--ranking --top 1')).toMatchObject([
			{station: '잠실', lines: '2호선, 8호선', days: 1, total: 521},
		]);
		expect(await report('--ranking --by stop --station 잠실역')).toMatchObject([{lines: '8호선'}, {lines: '2호선'}]);
		expect(await report('--ranking --measure alightings --top 1')).toMatchObject([
			{station: '강남', daily_average: 50},
		]);
		expect(await report('--ranking --sort total:asc --top 1 --period 2019-05')).toMatchObject([{station: '강남'}]);
	});

	test('--top keeps the largest rows of a view that comes in order of time, unless --sort says otherwise', async () => {
		const days = async (args: string) => (await report(`--trend --by day ${args}`)).map(row => row.period);
		expect(await days('--top 2')).toEqual(['2019-05-03', '2019-05-10']);
		expect(await days('--top 2 --sort period')).toEqual(['2019-05-03', '2019-05-04']);
		expect(await days('--top 1 --sort day:desc')).toEqual(['2019-07-01']);
		expect(await report('--weekday --top 1')).toMatchObject([{weekday: 'Fri'}]);
		expect(await app.ok('report', '--trend', '--by', 'day', '--top', '2')).toMatch(/2019-05-10 .*█.*top 2 of 5 rows/s);
	});

	test('--days tells workdays from holidays', async () => {
		const days = async (type: string) => (await report(`--trend --station 강남 --days ${type}`))[0].days;
		expect(await Promise.all(['weekday', 'workday', 'holiday', 'weekend', 'fri'].map(days))).toEqual([3, 2, 1, 1, 2]);
	});

	test.each([
		[['--line', '2', '--period', '201905']],
		[['--line', '02호선', '--period', '2019.5']],
		[['--line', 'Line 2', '--from', '2019-05-01', '--to', '2019-06']],
		[['--line', '2,5', '--line', '중앙선', '--period', '..2019-06']],
	])('%j means line 2 in May', async args => {
		expect(await app.rows('report', '--lines', ...args)).toMatchObject([{line: '2호선', total: 540, share: 1}]);
	});

	test('coverage names the gaps', async () => {
		const [panel] = await app.panels('report', '--coverage');
		expect(panel.rows[0]).toEqual({dataset: 'seoul-daily', period: '2019-05', days: 4, expected_days: 31, stops: 3});
		expect(panel.caveat).toMatch(/^The daily data lacks \d+ months?: 2019-06/);
		expect(panel.headline).toMatch(/^There is daily data for .*2019/);
	});

	test('the month-of-year index sets each month against its own year', async () => {
		const years = freshApp();
		const months = [2018, 2019].flatMap(year => Array.from({length: 12}, (_, index) => [year, index + 1]));
		const rows = months.map(
			([year, month]) => `${year * 10_000 + month * 100 + 1},2호선,강남,${(month === 8 ? 130 : 10) * (year - 2017)},0,`,
		);
		await years.ok('import', years.write('a.csv', dailyFile(...rows, '20200101,2호선,강남,9000,0,')));
		const found = await years.rows('report', '--trend', '--by', 'month-of-year');
		expect([found[0], found[7]]).toMatchObject([
			{period: 'Jan', days: 3, index: 50},
			{period: 'Aug', daily_average: 195, index: 650},
		]);
		expect(await years.ok('report', '--trend', '--by', 'year')).toContain(
			'only some days or stops have data: 2018, 2019 and 2020.',
		);
	});
});

describe.concurrent('mistakes', () => {
	test.each([
		['--weekdya', 'Did you mean --weekday?'],
		['--trend --station 강넘', 'Did you mean 강남?'],
		['--trend --line 중앙션', 'Did you mean 중앙선?'],
		['--trend --station 양평', '"양평 (5호선)", "양평 (중앙선)"'],
		['--ranking --names en', 'station list'],
		['--trend --period 2019-13', 'not a year, month or date'],
		['--trend --period 2020..2019', 'ends before it starts'],
		['--trend --period 2019 --year 2019', 'given twice'],
		['--trend --by station', 'It takes month, day'],
		['--ranking --top -1', 'whole number'],
		['--ranking --top', 'needs a value'],
		['--top --ranking', 'needs a value'],
		['--trend --line 2 --line', '--line needs a value'],
		['--trend --station --lines', '--station needs a value'],
		['--trend=no', '--trend takes no value'],
		['--no-trend', 'has no flag --no-trend'],
		['-trend', 'Did you mean --trend?'],
		['--top 2 --top=3', 'given twice'],
		['--ranking --sort totl', 'Did you mean total?'],
		['--weekday --hours 7-9', 'cannot honour --hours'],
		['--coverage --days weekend', 'cannot honour --days'],
		['--trend --format xml', 'It takes text, csv'],
		['--trend --network nl', 'not a view of'],
		['2019', 'does not expect "2019"'],
	])('report %s exits 2 and says why', async (args, message) => {
		expect(await app.run('report', ...args.split(' '))).toEqual({
			code: 2,
			stdout: '',
			stderr: expect.stringContaining(message),
		});
	});

	test('filters that match nothing give an empty panel that says what there is', async () => {
		const [panel] = await app.panels('report', '--trend', '--year', '2030');
		expect(panel).toMatchObject({rows: [], notes: [expect.stringContaining('2019-05 and 2019-07')]});
	});

	test('with no data, a report fails, says how to import, and creates nothing', async () => {
		const empty = freshApp();
		expect(await empty.run('report')).toEqual({
			code: 1,
			stdout: '',
			stderr: expect.stringContaining('subway-tui import'),
		});
		await empty.ok('history');
		expect(existsSync(empty.database)).toBe(false);
	});

	test('a stack trace comes only with --debug', async () => {
		expect((await app.run('ranking')).stderr).toContain('write `subway-tui report --ranking`');
		expect((await app.run('reprot')).stderr).toBe('✖ There is no command "reprot".\n  Did you mean report?\n');
		expect((await app.run('reprot', '--debug')).stderr).toMatch(/\n\s+at /);
	});
});

describe('output', () => {
	test('JSON has the promised keys, and one panel for each view', async () => {
		const panels = await app.panels('report', '--weekday', '--trend', '--by', 'year');
		expect(panels.map(panel => panel.view)).toEqual(['trend', 'weekday']);
		expect(Object.keys(panels[0])).toEqual([
			'view',
			'title',
			'headline',
			'dates',
			'caveat',
			'publisher',
			'filters',
			'columns',
			'rows',
			'notes',
		]);
	});

	test("the overview fits its width, and a file's control characters and formulas stay harmless", async () => {
		const text = await app.ok('report', '--width', '60');
		expect(text).toContain('Busiest stations');
		expect(text).not.toContain('\x1b');
		expect(Math.max(...text.split('\n').map(line => stringWidth(line)))).toBeLessThanOrEqual(60);
		expect(await app.ok('report', '--ranking', '--format', 'csv')).toContain("'=1+1");
		expect(await app.ok('report', '--lines', '--format', 'markdown')).toMatch(/^\| 2호선 +\|/m);
	});

	test('a closed pipe is success', () => {
		const query = 'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n';
		const command = `set -o pipefail; "${process.execPath}" "${bin}" sql "${query}" --format csv 2>&1 | head -1`;
		expect(execSync(command, {env: app.env, shell: 'bash', encoding: 'utf8'})).toBe('i\n');
	});

	test.each([
		'DELETE FROM counts',
		'WITH x AS (SELECT 1) DELETE FROM counts RETURNING 1',
		'SELECT 1; DROP TABLE stops',
		"ATTACH 'other.db' AS other",
		"VACUUM INTO 'other.db'",
		'/* a comment */ PRAGMA journal_mode = DELETE',
		'EXPLAIN PRAGMA query_only = OFF',
		"SELECT load_extension('other')",
		'CREATE TEMP TABLE t (a)',
	])('sql refuses %s', async query => {
		const before = readFileSync(app.database);
		expect((await app.run('sql', query)).code).toBe(2);
		expect(readFileSync(app.database).equals(before)).toBe(true);
		expect(existsSync(`${app.folder}/other.db`)).toBe(false);
	});

	test('sql streams CSV of any length, and other formats say where they end', async () => {
		const upTo = (last: number) =>
			`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT ${last}) SELECT i FROM n`;
		const numbers = Array.from({length: 12_000}, (_, index) => index + 1);
		expect(await app.ok('sql', upTo(12_000), '--format', 'csv')).toBe(`i\n${numbers.join('\n')}\n`);
		expect(await app.run('sql', upTo(-1))).toMatchObject({
			code: 1,
			stdout: '',
			stderr: expect.stringContaining('over 500,000 rows'),
		});
	});

	test('sql keeps both of two columns with one name, and large numbers exact', async () => {
		expect(await app.rows('sql', '-- a note\nSELECT 1 AS a, 9007199254740993 AS a')).toEqual([
			{a: 1, a_2: '9007199254740993'},
		]);
	});
});

test('a month that holds only an excerpt of the network is named', async () => {
	const own = freshApp();
	const rows = Array.from({length: 100}, (_, stop) => `20190501,2호선,역${stop},10,10,`);
	await own.ok('import', own.write('two.csv', dailyFile(...rows, '20190601,2호선,역0,10,10,')));
	const notes = async (...args: string[]) => (await own.panels('report', '--weekday', ...args))[0].notes.join(' ');
	expect(await notes()).toContain('Only some of the stops have data in 2019-06');
	expect(await notes('--station', '역0')).not.toContain('Only some');
});

test('a view named without its dashes gets the flag as a suggestion', async () => {
	expect(await freshApp().run('report', 'weekday')).toMatchObject({
		code: 2,
		stderr: expect.stringContaining('--weekday?'),
	});
});

test('the help lists every view once, under its question', async () => {
	const listed = (await freshApp().ok('report', '--help')).split('\nViews\n')[1].split('\n\n')[0];
	const groups = listed.split(/^ {2}(?=\S)/m).slice(1);
	const found = groups.flatMap(text =>
		[...text.matchAll(/^ {4}--(\w+)/gm)].map(([, name]) => `${text.split('\n')[0]} ${name}`),
	);
	expect(found.sort()).toEqual(views.map(({question, name}) => `${say(questions[question])} ${name}`).sort());
});

test.each([
	['--recovery', 'Did you mean --compare?'],
	['--district x', 'Did you mean --area?'],
	['--csv', 'Did you mean --format csv?'],
	['--weekend', 'Did you mean --days weekend?'],
	['--from 신림 --to 역삼', '--journey 신림,역삼'],
])('the guess %s is led to its flag', async (words, step) => {
	const {code, stderr} = await freshApp().run('report', ...words.split(' '));
	expect(code).toBe(2);
	expect(stderr).toContain(step);
});
