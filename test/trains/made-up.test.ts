// Invented figures on a short stretch of 8호선, so that each rule can be seen in the answer.
import fc from 'fast-check';
import {expect, test} from 'vitest';
import {freshApp} from '../support/app.ts';
import {expectReversible} from '../support/reversibility.ts';

const names = ['암사', '천호', '강동구청', '몽촌토성'];
const list = [
	'전철역코드,전철역명,호선,외부코드',
	...names.map((name, at) => `${2811 + at},${name},08호선,${810 + at}`),
	'',
].join('\n');
const header = '요일구분,호선,역번호,출발역,상하구분,7시30분,8시00분,8시30분,00시00분';
const survey = (rows: string[], head = header) => [head, ...rows, ''].join('\n');
const down = ['평일,8호선,2811,암사,하선,50,110,60,9', '평일,8호선,2812,천호,하선,70,140,99,0'];
const times = (...clocks: string[]) =>
	['호선,역명,소요시간', ...clocks.map((clock, at) => `8,${names[at]},${clock}`), ''].join('\n');
const cells =
	'SELECT survey, day_type, line, station, direction, time, crowding_pct FROM train_crowding ORDER BY 1, 2, 4, 5, 6';

async function appWith(files: Record<string, string>) {
	const app = freshApp();
	await app.ok('import', ...Object.entries(files).map(([name, text]) => app.write(name, text)), '--strict');
	return app;
}

test.each([
	['조사일자,호선,역번호,역명,구분,7시30분,8시00분,8시30분,24시00분', (row: string) => row],
	[
		'연번,요일구분,호선,역번호,출발역,상하구분,07시30분,08시00분,08시30분,00시00분',
		(row: string) => `1,${row.replace('8호선', '8')}`,
	],
	[
		'요일구분,호선,역번호,역명,상하구분,7:30~ (%),8:00~ (%),8:30~ (%),24:00~ (%)',
		(row: string) => row.replace(/,(\d+)(?=,|$)/g, ', $1 '),
	],
])('reads the header %s, and a repeated row once', async (head, rewrite) => {
	const app = await appWith({'c_20211231.csv': survey([...down, down[0]].map(rewrite), head)});
	const rows = await app.rows('sql', cells);
	expect(rows).toHaveLength(7);
	expect(Object.values(rows[0])).toEqual(['2021', 'workday', '8호선', '암사', '하선', '00:00', 9]);
	expect(rows.at(-2)).toMatchObject({station: '천호', time: '08:00', crowding_pct: 140});
});

test('a survey with no year asks for one, and a name that has one outweighs --year', async () => {
	const app = freshApp();
	const paths = [app.write('c.csv', survey(down)), app.write('c-2019.csv', survey(down.slice(1)))];
	const {code, stderr} = await app.run('import', paths[0]);
	expect([code, stderr]).toEqual([1, expect.stringContaining('--year')]);
	await app.ok('import', ...paths, '--year', '2022');
	expect(await app.rows('sql', 'SELECT DISTINCT survey FROM train_crowding ORDER BY 1')).toEqual([
		{survey: '2019'},
		{survey: '2022'},
	]);
});

test('surveys of one year lie side by side, and compare by their peaks', async () => {
	const app = await appWith({'c_20240331.csv': survey([down[0].replace('60', '125')]), 'c_20241231.csv': survey(down)});
	const top = async (...flags: string[]) => (await app.rows('report', '--crowding', ...flags))[0];
	expect(await top()).toMatchObject({station: '천호', crowding_pct: 140, towards: null});
	expect(await top('--period', '2024-03')).toMatchObject({crowding_pct: 125});
	expect(await top('--period', 'latest')).toMatchObject({crowding_pct: 140});
	expect(await app.rows('report', '--crowding', '--compare', 'previous')).toMatchObject([
		{station: '암사', time: '08:00', baseline_time: '08:30', change_points: -15},
	]);
	for (const more of [[], ['--compare', 'previous']])
		expect(await app.ok('report', '--crowding', '--station', '암사', ...more)).toMatch(/^For 암사, /);
	expect(await app.ok('report', '--crowding', '--period', '2020')).toContain('surveys of March 2024 and 2024');
});

test('bad rows are rejected with their reason, and an unknown column of times refuses the file', async () => {
	const app = freshApp();
	const bad = [
		down[0].replace('110', '111'),
		down[1].replace('140', '-3'),
		down[1].replace('하선', '동쪽'),
		down[1].replace('평일', '월'),
	];
	await app.import(app.write('c-2023.csv', survey([down[0], ...bad])));
	expect((await app.rows('history', '--rejected')).map(row => row.reason).sort()).toEqual(
		['other figures', 'not a percentage', 'the direction', 'the kind of day'].map(text =>
			expect.stringContaining(text),
		),
	);
	const {stderr} = await app.run('import', app.write('d-2023.csv', survey(down, header.replace('8시30분', '8시15분'))));
	expect(stderr).toContain('"8시15분" is not one half hour');
});

test('each hop is read when the rider gets there, and one with no figure is unknown', async () => {
	const app = await appWith({
		'c-2025.csv': survey(down),
		'list.csv': list,
		'times.csv': times('00:00', '29:30', '01:30'),
	});
	const [halves, legs] = await app.panels('report', '--journey', '암사,몽촌토성');
	const at = (time: string) => halves.rows.find(row => row.time === time);
	expect(at('07:30')).toMatchObject({minutes: 34, worst_pct: 140, worst_at: '천호', unknown_hops: 1});
	expect(at('07:30').mean_pct).toBeCloseTo((50 * 30 + 140 * 2) / 32);
	expect(at('00:00')).toMatchObject({worst_pct: 9, mean_pct: 9, unknown_hops: 2});
	expect(at('12:00')).toMatchObject({worst_pct: null, mean_pct: null});
	// 08:30 is under 100% only because a surveyed hop has no figure then.
	expect(halves.headline).toContain('No half hour is known to stay under 100%');
	expect(halves.caveat).toContain('강동구청 to 몽촌토성 on 8호선');
	expect(legs.caveat).toContain('1 of 3 hops are rough guesses');
});

test.each([
	[['0:00', '2:00', '0:40']],
	[['00:00:00', '02:00:00', '00:40:00']],
	[['00:00:00', '00:02:00', '00:00:40']],
	[['0초', '2분', '40초']],
])('reads the times %s as minutes and seconds', async clocks => {
	const app = await appWith({'times.csv': times(...clocks)});
	expect((await app.rows('sql', 'SELECT seconds FROM running_times')).map(row => row.seconds)).toEqual([0, 120, 40]);
});

test('a terminus whose trains lead off the end turns the directions round', async () => {
	const app = await appWith({'c-2025.csv': survey(down.map(row => row.replace('하선', '상선'))), 'list.csv': list});
	const [{rows, caveat}] = await app.panels('report', '--crowding');
	expect(rows[0]).toMatchObject({station: '천호', direction: '상선', towards: '강동구청'});
	expect(caveat).toContain('other way round');
});

test('without a survey a journey has its path and names the file; without a way, it fails', async () => {
	const app = await appWith({'list.csv': `${list}0222,강남,02호선,222\n0221,역삼,02호선,221\n`});
	const [halves, legs] = await app.panels('report', '--journey', '몽촌토성,암사');
	expect(halves.headline).toContain('OA-12928');
	expect(legs.rows).toMatchObject([{line: '8호선', hops: 3, minutes: 6}]);
	expect(await app.run('report', '--journey', '암사,강남')).toMatchObject({
		code: 2,
		stderr: expect.stringContaining('No trains that are known lead from 암사 to 강남'),
	});
});

test('running times are reversible', () =>
	expectReversible({
		files: fc
			.uniqueArray(fc.integer({min: 10, max: 59}), {minLength: 3, maxLength: 3})
			.map(all => all.map(each => times('00:00', `01:${each}`))),
		facts: app => app.rows('sql', 'SELECT * FROM running_times'),
		seed: 17,
		numRuns: 6,
	}));

test('removing a file brings back what it covered, and leaves other surveys', async () => {
	const app = await appWith({'a-2025.csv': survey(down), 'a-2019.csv': survey(down.slice(1))});
	const before = await app.rows('sql', cells);
	await app.ok('import', app.write('b-2025.csv', survey([down[0].replace('110', '120')])), '--replace');
	expect(await app.rows('sql', 'SELECT survey, max(crowding_pct) AS most FROM train_crowding GROUP BY 1')).toEqual([
		{survey: '2019', most: 140},
		{survey: '2025', most: 120},
	]);
	await app.ok('undo');
	expect(await app.rows('sql', cells)).toEqual(before);
});
