import fc from 'fast-check';
import {beforeAll, describe, expect, test} from 'vitest';
import {views} from '../../source/views/index.ts';
import {type App, freshApp} from '../support/app.ts';
import {expectReversible} from '../support/reversibility.ts';
import {dailyFile} from '../support/seoul-files.ts';
import {portalCsv, record} from './hourly-files.ts';
import {changingFile, dayHourFile, padded, portalFares, tmoneyFares} from './side-files.ts';

const shares = async (app: App, ...flags: string[]) =>
	(await app.rows('report', '--categories', ...flags)).map(row => [row.category, row.boardings, row.alightings]);

describe('paid and free riders', () => {
	const expected = [
		['paid', 900, 800],
		['free', 100, 70],
	];

	test.each([
		['the portal', portalFares('202311,2호선,강남,900,100,800,70,20231203')],
		['T-money', tmoneyFares('2023-11,2호선,0222,강남,900,800,100,70,2023-12-03 09:30:40')],
	])('are read in the column order of %s, with no warning', async (_, text) => {
		const app = freshApp();
		expect((await app.import(app.write('fares.csv', text))).stderr).toBe('');
		expect(await shares(app)).toEqual(expected);
	});

	test('are refused with a blank count, which would pass for none', async () => {
		const app = freshApp();
		const {code, stderr} = await app.import(
			app.write('fares.csv', portalFares('202311,2호선,강남,900,,800,70,20231203')),
		);
		expect([code, stderr]).toEqual([1, expect.stringContaining('a count is blank on line 2')]);
	});

	test('count once where the portal repeats a month, and T-money has it too', async () => {
		const app = freshApp();
		const [november, october] = ['202311,2호선,강남,900,100,800,70,20231203', '202310,2호선,강남,9,1,8,7,20231103'];
		await app.ok('import', app.write('portal.csv', portalFares(november, october, november)));
		expect(await shares(app, '--period', '2023-11')).toEqual(expected);
		await app.ok('import', app.write('tmoney.csv', tmoneyFares('2023-11,2호선,0222,강남,900,800,100,70,2023-12-03')));
		expect(await shares(app, '--period', '2023-11')).toEqual(expected);
		expect(await app.ok('report', '--categories', '--by', 'station', '--period', '2023-11')).toMatch(
			/^강남 +free +30 +100 /m,
		);
	});
});

describe('one month in every kind of file', () => {
	const stops = ['2호선 강남', '2호선 잠실', '8호선 잠실', '2호선 사당', '4호선 사당'];
	const dates = Array.from({length: 30}, (_, index) => `2023-11-${padded(index + 1)}`);
	const cells = (stop: string): string => stop.replace(' ', ',');
	const texts = {
		'days.csv': dailyFile(...dates.flatMap(date => stops.map(stop => `${date},${cells(stop)},1000,900,`))),
		'months.csv': portalCsv(...stops.map(stop => record(`202311 ${stop}`, {8: [18_000, 6000], 18: [12_000, 21_000]}))),
		'hours.csv': dayHourFile(
			dates.flatMap(date => stops.map(stop => [`${date} ${stop}`, {8: [600, 200], 18: [400, 700]}])),
		),
		'fares.csv': portalFares(...stops.map(stop => `202311,${cells(stop)},24000,6000,22000,5000,20231203`)),
		'transfers-20231231.csv': changingFile('잠실,7777,5555,3333', '사당,8888,6666,4444'),
	};
	const boardings = stops.length * 30_000;
	const [all, alone] = [
		freshApp(),
		Object.keys(texts)
			.slice(0, 4)
			.map(() => freshApp()),
	];

	beforeAll(async () => {
		const paths = Object.entries(texts).map(([name, text]) => all.write(name, text));
		await all.ok('import', ...paths, '--strict');
		for (const [index, app] of alone.entries()) await app.ok('import', paths[index]);
	});

	/** Every number in a view's rows, but for those who change trains. Undefined where the view has none. */
	async function numbersOf(app: App, flags: string[]): Promise<number[] | undefined> {
		const {code, stdout} = await app.run('report', ...flags, '--format', 'json');
		const rows: object[] = code === 0 ? JSON.parse(stdout).panels.flatMap(panel => panel.rows) : [];
		const cells = rows.flatMap(row => Object.entries(row).filter(([key]) => key !== 'changing_riders'));
		return rows.length > 0 ? cells.map(([, cell]) => cell).filter(cell => typeof cell === 'number') : undefined;
	}

	test('every view gives the numbers that one of the files gives alone', async () => {
		// The coverage sets the sources side by side, on purpose.
		const ofRidership = views.filter(({accepts, name}) => accepts.includes('category') && name !== 'coverage');
		const asked = ofRidership.flatMap(({name, groupings = []}) => {
			const own = {compare: ['--compare', '2023-11'], site: ['--site', '--station', '강남']}[name] ?? [`--${name}`];
			const further = [[], ['--days', 'workday'], ['--hours', '7-9'], ['--category', 'free']];
			return [...further, ...groupings.slice(1).map(by => ['--by', by])].map(flags => [...own, ...flags]);
		});
		const answered = new Set<string>();
		const strays: string[] = [];
		for (const flags of asked) {
			const together = await numbersOf(all, flags);
			if (!together) continue;
			answered.add(flags[0]);
			const single = new Set<number>();
			for (const app of alone) {
				if (together.every(number => single.has(number))) break;
				for (const number of (await numbersOf(app, flags)) ?? []) single.add(number);
			}
			const own = together.filter(number => !single.has(number));
			if (own.length > 0) strays.push(`${flags.join(' ')}: ${own}`);
		}
		expect(strays).toEqual([]);
		const names =
			'overview trend lines ranking categories weekday hourly heatmap rush transfers netflow contribution compare';
		expect([...answered]).toEqual(expect.arrayContaining(names.split(' ').map(name => `--${name}`)));
	}, 180_000);

	test.each(['trend', 'lines', 'ranking', 'categories', 'weekday', 'hourly', 'rush', 'contribution'])(
		'--%s adds up to the riders that there were',
		async name => {
			const rows = await all.rows('report', `--${name}`);
			expect(rows.reduce((total, row) => total + row.boardings, 0)).toBe(boardings);
		},
	);

	test.each([
		['ridership_days', 'boardings'],
		['ridership_hours', 'boardings'],
		['ridership_months', 'boardings'],
		['subway_passengers', 'pass_in'],
		['subway_passengers_time', 'pass_in'],
	])('so does the SQL view %s', async (view, column) => {
		expect(await all.rows('sql', `SELECT sum(${column}) AS riders FROM ${view}`)).toEqual([{riders: boardings}]);
	});

	test('people who change trains stand beside the taps, for the chosen kind of day', async () => {
		const beside = async (...flags: string[]) =>
			(await all.rows('report', '--transfers', '--station', '잠실', ...flags)).map(row => [
				row.daily_average,
				row.changing_riders,
			]);
		expect(await beside()).toEqual([[3800, 7777]]);
		expect(await beside('--days', 'sat')).toEqual([[3800, 5555]]);
		expect(await beside('--days', 'weekend')).toEqual([[3800, 4444]]);
		expect(await beside('--hours', '7-9')).toEqual([[1600, undefined]]);
		const [{rows, notes}] = await all.panels('report', '--changing');
		expect(rows).toMatchObject([
			{station: '사당', survey: '2023', workday: 8888, saturday: 6666, sunday: 4444, workday_taps: 3800},
			{station: '잠실', workday: 7777, workday_taps: 3800},
		]);
		expect(notes).toContain('The gate taps are of the imported workdays of 2023-11.');
	});
});

test('a count of people who change trains needs its year', async () => {
	const app = freshApp();
	const path = app.write('환승인원.csv', changingFile('잠실,7,5,3', '사당,8,6,4'));
	expect(await app.run('import', path)).toMatchObject({
		code: expect.toBeOneOf([1, 2]),
		stderr: expect.stringContaining('--year'),
	});
	await app.ok('import', path, '--year', '2022');
	expect((await app.rows('report', '--changing'))[0]).toMatchObject({station: '사당', survey: '2022'});
});

describe('imports, removals and undos leave what the remaining files say', () => {
	const some = fc.uniqueArray(fc.tuple(fc.constantFrom('강남', '잠실', '사당'), fc.integer({min: 1, max: 3})), {
		minLength: 2,
		selector: ([station]) => station,
	});
	const kinds: Record<string, [(rows: Array<[string, number]>) => string, string]> = {
		'hours by day': [
			rows =>
				dayHourFile(rows.map(([station, n]) => [`2023-11-0${1 + (n % 2)} 2호선 ${station}`, {8: [n, 1], 0: [2, n]}])),
			'SELECT * FROM ridership_hours WHERE boardings > 0 ORDER BY date, hour, station',
		],
		fares: [
			rows => portalFares(...rows.map(([station, n]) => `20231${n % 2},2호선,${station},${n},1,2,${n},20231203`)),
			'SELECT * FROM ridership_months ORDER BY month, station, category',
		],
		'people who change trains': [
			rows => changingFile(...rows.map(([station, n]) => `${station},${n},2,1`)),
			'SELECT month, station, workday FROM changing_riders ORDER BY month, station',
		],
	};

	test.each(Object.entries(kinds))(
		'of %s',
		async (name, [write, query]) => {
			await expectReversible({
				files: fc.array(some.map(write), {minLength: 2, maxLength: 3}),
				facts: app => app.rows('sql', query),
				always: name.startsWith('people') ? ['--year', '2023'] : [],
				seed: 17,
				numRuns: 8,
			});
		},
		120_000,
	);
});
