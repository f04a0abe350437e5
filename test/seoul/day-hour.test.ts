import iconv from 'iconv-lite';
import {describe, expect, test} from 'vitest';
import {type App, freshApp} from '../support/app.ts';
import {dailyFile} from '../support/seoul-files.ts';
import {hasShared, realFile} from '../support/shared.ts';
import {dayHourFile, fullHours, padded} from './side-files.ts';

const ranges = (name: (from: string, to: string) => string, hours = fullHours): string[] =>
	hours.map(hour => name(padded(hour), padded(hour + 1)));
const usual = [5, ...fullHours, 0];
const keys = '날짜,호선,역번호,역명,구분';
const until23 = ['06시 이전', ...ranges((a, b) => `${a}시-${b}시`, fullHours.slice(0, -1)), '23시 이후'];
const allNight = [5, ...fullHours, 0, 1];
const allNightNames = ranges((a, b) => `${a}~${b}`, allNight);

/** Each count is 100 more than its hour, and 200 more for alightings. */
async function importHours(front: string, names: string[], hours: number[]): Promise<App> {
	const app = freshApp();
	const rows = ['승차', '하차'].map((direction, side) => [
		...(front.startsWith('연번') ? [side + 1] : []),
		...['2021-07-02', 2, 222, '강남', direction],
		...hours.map(hour => 100 * (side + 1) + hour),
	]);
	const text = [[front, ...names], ...rows].map(row => `${row.join(',')}\r\n`).join('');
	const {files, stderr} = await app.import(app.write('hours.csv', iconv.encode(text, 'cp949')));
	expect([files[0].kind, files[0].status, stderr]).toEqual(['seoul-day-hour', 'imported', '']);
	return app;
}

test.each([
	[
		'06-07시간대',
		'연번,수송일자,호선,역번호,역명,승하차구분',
		['06시이전', ...ranges((a, b) => `${a}-${b}시간대`), '24시이후'],
		usual,
	],
	['06시-07시', `연번,${keys}`, ['06시 이전', ...ranges((a, b) => `${a}시-${b}시`), '24시 이후'], usual],
	['06:00 ~ 07:00', keys, ['06:00 이전', ...ranges((a, b) => `${a}:00 ~ ${b}:00`), '24:00 이후'], usual],
	['05~06', keys, allNightNames, allNight],
	['23시 이후', keys, until23, [5, ...fullHours]],
])('a header with %s puts each count in its hour', async (_, front, names, hours) => {
	const app = await importHours(front, names, hours);
	const rows = await app.rows('report', '--hourly', '--line', '2호선', '--days', 'fri');
	expect(rows.filter(row => row.total > 0).map(row => [row.hour, row.boardings, row.alightings])).toEqual(
		hours.toSorted((a, b) => a - b).map(hour => [hour, 100 + hour, 200 + hour]),
	);
});

describe('open hours', () => {
	test('are called what they are, wherever they are shown or chosen', async () => {
		const app = await importHours(keys, ['06시 이전', ...ranges((a, b) => `${a} ~ ${b}`), '24시 이후'], usual);
		const text = await app.ok('report', '--hourly');
		expect(text).toMatch(/^before 06:00 +1 +105 /m);
		expect(text).toMatch(/^after 24:00 +1 +100 /m);
		const legend = '00:00 for all after 24:00';
		expect(await app.ok('report', '--heatmap', '--by', 'weekday')).toContain(legend);
		expect(await app.ok('report', '--ranking', '--hours', '1-3')).toContain(legend);
		expect(await app.ok('report', '--ranking', '--hours', '7-9')).not.toContain(legend);
		expect(await app.ok('report', '--rush')).not.toContain(legend);
	});

	test('end at 23:00 in a year whose file does', async () => {
		const text = await (await importHours(keys, until23, [5, ...fullHours])).ok('report', '--hourly');
		expect(text).toMatch(/^after 23:00 +1 +123 /m);
		expect(text).not.toContain('after 24:00');
	});

	test('are not claimed of a file with a column for each hour of the night', async () => {
		const text = await (await importHours(keys, allNightNames, allNight)).ok('report', '--hourly');
		expect(text).toMatch(/^00:00 +1 +100 /m);
		expect(text).not.toContain('after 24:00');
	});
});

test('a day that loses one direction to a bad cell refuses the file, and names the line', async () => {
	const app = freshApp();
	const file = dayHourFile([['2023-07-03 2호선 강남', {8: [5, -3]}]]);
	const {code, stderr} = await app.import(app.write('hours.csv', file));
	expect([code, stderr]).toEqual([1, expect.stringMatching(/강남 on 2023-07-03 lacks.*line 3: .*-3/)]);
});

test("Busan's stations under Seoul Metro's very header are not Seoul's", async () => {
	const app = freshApp();
	const file = dayHourFile(
		['다대포해수욕장', '서면', '시청', '자갈치'].map(name => [`2023-07-03 1호선 ${name}`, {8: [5, 5]}]),
	);
	const {code, stderr} = await app.import(app.write('hours.csv', file));
	expect([code, stderr]).toEqual([1, expect.stringContaining('--network')]);
});

test
	.skipIf(!hasShared)
	.each(['busan/busan-20240701-excerpt.csv', 'daegu/daegu-20250430.csv', 'incheon/incheon-20230630.csv'])(
	"%s is not taken for Seoul's",
	async path => {
		const {code, stderr, files} = await freshApp().import(realFile(`cities/${path}`));
		expect([code, stderr]).toEqual([1, expect.stringContaining('--network')]);
		expect(files.filter(({status}) => status === 'imported')).toEqual([]);
	},
);

const stations = '강남 역삼 선릉 삼성 잠실 사당 신림 봉천 낙성대 방배 서초 합정'.split(' ');
const april = Array.from({length: 30}, (_, index) => `2024-04-${padded(index + 1)}`);
const daysOf = (dates: string[]): string =>
	dailyFile(...dates.flatMap(date => stations.map(name => `${date},2호선,${name},1000,1000,`)));
const hoursOf = (countOn: (date: string) => number, names = stations): string =>
	dayHourFile(april.flatMap(date => names.map(name => [`${date} 2호선 ${name}`, {8: [countOn(date), countOn(date)]}])));

describe('check', () => {
	async function findings(app: App) {
		const {code, stdout} = await app.run('check', '--format', 'json');
		return {code, rows: JSON.parse(stdout).panels[0].rows.filter(({check}) => check.endsWith('-against-totals'))};
	}

	test.each([
		['a month 43% too high', () => 1430, 1, 'fail', /2024-04.*\+43\.0%/],
		['one day half as high again', (date: string) => (date === '2024-04-09' ? 1500 : 1000), 1, 'fail', /2024-04-09/],
		['the usual gap', () => 1006, 0, 'pass', /\+0\.6%/],
	])('on %s', async (_, countOn, code, status, finding) => {
		const app = freshApp();
		await app.ok('import', app.write('days.csv', daysOf(april)), app.write('hours.csv', hoursOf(countOn)));
		expect(await findings(app)).toMatchObject({code, rows: [{status, finding: expect.stringMatching(finding)}]});
	});

	test.skipIf(!hasShared)(
		'passes the real hours by day and fares',
		async () => {
			const app = freshApp();
			const files = ['day-hour/day-hour-202307.xlsx', 'daily-more/portal-20230607-20230715.csv', 'paid-free'];
			await app.ok('import', ...files.map(file => realFile(`seoul/${file}`)));
			expect(await findings(app)).toMatchObject({
				code: 0,
				rows: [
					{check: 'hours-by-day-against-totals', status: 'pass', finding: expect.stringContaining('+0.6%')},
					{check: 'months-against-totals', status: 'pass'},
				],
			});
		},
		120_000,
	);
});

test('stations that hours by day leave out have not closed', async () => {
	const app = freshApp();
	const before = daysOf(april.map(date => date.replace('2024', '2019')));
	await app.ok(
		'import',
		app.write('days.csv', before),
		app.write(
			'hours.csv',
			hoursOf(() => 900, stations.slice(0, 4)),
		),
	);
	const rows = await app.rows('report', '--compare', '2019', '--period', '2024-04', '--by', 'opened-closed');
	expect(rows.map(row => row.status)).toEqual(new Array(8).fill('incomplete'));
});

test.skipIf(!hasShared)(
	'an area is marked where hours by day cannot see the line that took its riders',
	async () => {
		const app = freshApp();
		const files = [
			'day-hour/day-hour-202308.xlsx',
			'daily/CARD_SUBWAY_MONTH_201908.csv',
			'daily/CARD_SUBWAY_MONTH_202505.csv',
			'network/national-stations.xlsx',
		];
		await app.ok('import', ...files.map(file => realFile(`seoul/${file}`)));
		const rows = await app.rows('report', '--compare', '2019', '--period', '2023-08', '--by', 'area');
		const gatesIn = (name: string) => rows.find(({area}) => area === name).gates;
		// 신림선 opened in 관악구 in 2022, and is not Seoul Metro's.
		expect([gatesIn('관악구'), gatesIn('광진구')]).toEqual(['line not counted', null]);
	},
	120_000,
);
