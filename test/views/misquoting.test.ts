import {beforeAll, describe, expect, test} from 'vitest';
import {portalCsv, record} from '../seoul/hourly-files.ts';
import {freshApp} from '../support/app.ts';
import {dailyFile} from '../support/seoul-files.ts';

const dayLength = 86_400_000;

/** Each stop's rows from one date to another, with `taps` a day in all. */
function rows(from: string, to: string, stops: string[], taps: number): string[] {
	const length = (Date.parse(to) - Date.parse(from)) / dayLength + 1;
	return Array.from({length}, (_, index) => new Date(Date.parse(from) + index * dayLength))
		.map(date => date.toISOString().slice(0, 10).replaceAll('-', ''))
		.flatMap(date => stops.map(stop => `${date},${stop},${taps / 2},${taps / 2},`));
}

const reporter = (app: ReturnType<typeof freshApp>) => (args: string) => app.panels('report', ...args.split(' '));

describe('a file of one line that ends within a month', () => {
	const app = freshApp();
	const report = reporter(app);
	const lineTwo = ['2호선,잠실', '2호선,강남'];
	const all = [...lineTwo, '8호선,잠실', ...['장지', '문정', '송파', '석촌', '암사'].map(name => `8호선,${name}`)];
	beforeAll(async () => {
		const file = dailyFile(
			...rows('2025-04-01', '2025-04-30', all, 1000),
			...rows('2026-03-01', '2026-04-20', lineTwo, 1100),
			...rows('2026-04-21', '2026-06-30', all, 1100),
		);
		await app.ok('import', app.write('days.csv', file));
	});

	test('its days are marked, and none is called the quietest', async () => {
		const [panel] = await report('--trend --by day --period 2026-04');
		expect(panel.rows.map(row => row.partial)).toEqual([...Array(20).fill('few stops'), ...Array(10).fill(null)]);
		expect(panel.headline).toMatch(/the quietest was .*, with 8,800\.$/);
	});

	test.each([
		'--summary --period 2026-03',
		'--ranking --period 2026-03 --station 잠실',
		'--site --station 잠실 --period 2026-03',
	])('%s warns, though no whole month is in sight', async args => {
		const [panel] = await report(args);
		expect(panel.caveat).toBe('Only some of the stops have data in 2026-03, which lowers totals and averages.');
	});

	test.each(['--line 2', '--station 강남'])('it is all of %s', async filter => {
		const [panel] = await report(`--trend --by day --period 2026-04 ${filter}`);
		expect(panel.rows.map(row => row.partial)).toEqual(Array(30).fill(null));
	});

	test('a comparison uses the days with every stop', async () => {
		const [panel] = await report('--compare last-year --period 2026-04');
		expect(panel.headline).toBe('Ridership in 21–30 April 2026 stood 10.0% above 21–30 April 2025, like for like.');
		expect(panel.rows).toHaveLength(7);
	});

	test('a ranking marks the station that it has a part of, and a headline on that says so', async () => {
		const [panel] = await report('--ranking --period 2026-04');
		expect(panel.headline).toMatch(
			/with 1,467 taps a day\. On 20 of 30 days, only some of the stops of 잠실 have data\.$/,
		);
		expect(panel.notes).toContain('Too low, since some days have only some of their stops: 잠실 (20 days).');
		const stdout = await app.ok('report', '--ranking', '--period', '2026-04');
		expect(stdout).toContain('잠실*');
		expect(stdout).not.toContain('강남*');
	});

	test.each(['--shortlist', '--weekday --by station', '--lines --station 잠실,장지 --by route'])(
		'%s names such a row only where there is one',
		async args => {
			const isNamed = async (period: string) =>
				(await report(`${args} --period ${period}`))[0].notes.some(note => note.startsWith('Too low'));
			expect([await isNamed('2026-04'), await isNamed('2026-05')]).toEqual([!args.includes('--lines'), false]);
		},
	);

	test.each(['--shortlist', '--site --station 잠실', '--site --station 잠실,강남,장지,문정'])(
		'%s leaves its days out',
		async args => {
			const [panel] = await report(args);
			expect(panel.rows.find(row => row.station === '잠실')?.daily_average).toBe(2200);
			expect(panel.headline).toContain('21 April');
			expect(panel.notes).toContain('Left out, since only some of the stops have data: 2026-03-01 to 2026-04-20.');
		},
	);

	test('the checks name its days, also in a month that has no others', async () => {
		const found = (await app.rows('check')).find(row => row.check === 'missing-stops');
		expect(found?.finding).toBe('Over a tenth of the stops have no row on 2026-03-01 to 2026-04-20.');
	});

	test('periods with no date of the year in common are not said to be cut to those', async () => {
		const [panel] = await report('--compare 2026-04 --period 2026-06');
		expect(panel.notes.filter(note => note.includes('dates of the year'))).toEqual([
			'The periods share no dates of the year, so part of the change may be the season.',
		]);
	});

	test('its days are no anomalies', async () => {
		const [panel] = await report('--anomalies --period 2026-04');
		expect(panel.rows).toEqual([]);
		expect(panel.notes).toContain('Not judged, since only some of the stops have data: 2026-04-01 to 2026-04-20.');
	});

	test('the trend by year does not lead with it', async () => {
		expect((await report('--trend --by year'))[0].headline).toBe('The gates counted 8,000 taps a day in April 2025.');
	});
});

describe('years with gaps', () => {
	const app = freshApp();
	const report = reporter(app);
	const stops = ['2호선,강남', '2호선,성수'];
	// 2024 has month totals only, and no Chuseok in October; 2025 has.
	beforeAll(async () => {
		const days = dailyFile(
			...rows('2019-01-01', '2019-12-31', stops, 2000),
			...rows('2023-10-01', '2023-10-31', stops, 1000),
			...rows('2025-09-29', '2025-10-31', stops.slice(0, 1), 1200),
			...rows('2025-09-29', '2025-10-31', stops.slice(1), 1000),
			...rows('2025-10-15', '2025-10-16', ['7호선,상동'], 2),
			...rows('2019-10-01', '2019-10-31', ['7호선,상동'], 500),
		);
		const hours = portalCsv(record('202410 2호선 강남', {8: [31_000, 31_000], 12: [3100, 3100]}));
		await app.ok('import', app.write('days.csv', days), app.write('hours.csv', hours));
	});

	test.each([
		[
			'--summary --period 2025-10 --line 2',
			'2,200 taps a day in October 2025: 10.0% above October 2023, like for like',
		],
		['--summary --period 2025-10-20..2025-10-26', '10.0% above 20–26 October 2023, like for like'],
		['--trend --period 2025-10 --days sun', '10.0% above October 2023, like for like'],
	])('%s passes over month totals that cannot answer fairly', async (args, finding) => {
		expect((await report(args))[0].headline).toContain(finding);
	});

	test.each([
		['--trend --by year --line 2', 'The gates counted 2,200 taps a day in 29 September–31 October 2025.'],
		[
			'--trend --by year --station 강남 --station 성수 --split station',
			'In 29 September–31 October 2025, 강남 had the most',
		],
		[
			'--trend --by day --station 강남 --station 성수 --split station',
			'In October 2025, 강남 had the most taps a day (1,200)',
		],
		['--compare previous --period 2025-10', 'but the seasons differ. Only workdays are compared.'],
		[
			'--shortlist --period 2025-10 --where daily_average>100 --sort change_pct:asc',
			'2 of 3 stations met the conditions in October 2025; the busiest was 강남, with 1,200 taps a day.',
		],
		[
			'--compare 2019-10 --period 2025-10 --station 상동',
			'No gates are counted in both periods, so there is nothing to compare.',
		],
		['--rush --hours 7-9', 'The chosen rush hours had 2,000 taps a day in October 2024 (07:00–09:00).'],
	])('%s', async (args, finding) => {
		expect((await report(args))[0].headline).toContain(finding);
	});

	test('a mover is named with the size that it had to have', async () => {
		const panels = await report('--summary --period 2025-10');
		expect(panels.find(({view}) => view === 'summary-rising')?.headline).toBe(
			'Of stations with 200+ taps a day, 강남 rose most from October 2023 to October 2025, by 20.0%.',
		);
		expect(panels[0].notes).toContain('A holiday on a weekend counts in both rows.');
	});

	test('a site that has left the files says how few days it has', async () => {
		const [panel] = await report('--site --station 상동');
		expect(panel.caveat).toBe('Averaged over only some of the 31 days: 상동 (2 days).');
	});
});
