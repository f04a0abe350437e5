import {beforeAll, describe, expect, test} from 'vitest';
import {freshApp} from '../support/app.ts';
import {addMadeUp, datesFrom, table} from '../support/made-up-networks.ts';

const app = freshApp();
const argsOf = (network: string, flags: string) => ['report', '--network', network, ...flags.split(' ')];

function reportsOf(network: string, content?: string, ...importFlags: string[]) {
	beforeAll(() => addMadeUp(app, network, content, ...importFlags));
	return {
		panel: async (flags: string) => (await app.panels(...argsOf(network, flags)))[0],
		rows: (flags: string) => app.rows(...argsOf(network, flags)),
		run: (flags: string) => app.run(...argsOf(network, flags)),
	};
}

describe('with entries only, by hour and fare', () => {
	const {panel, rows, run} = reportsOf('entries-only');
	// A day of all three stations, and April's days that are no Sunday.
	const [adults, students, schoolDays] = [6 * 30 * 25, 6 * 10 * 25, 26];

	test('programs get null for the exits, and people neither them nor the total', async () => {
		const boardings = 30 * adults + schoolDays * students;
		expect(await rows('--trend --period 2024-04')).toMatchObject([{boardings, alightings: null, total: boardings}]);
		expect((await rows('--hourly'))[8]).toMatchObject({alightings: null, daily_alightings: null});
		const {stdout} = await run(
			'--overview --summary --hourly --heatmap --rush --seasons --shortlist --site --categories --anomalies --forecast --station Zoo --width 200',
		);
		expect(stdout).toContain('Boardings');
		expect(stdout).not.toMatch(/\btaps?\b|Alightings|Total|Out\/day|Lines|Holiday {2}/);
	});

	test.each([
		['--netflow', 1, 'the other direction'],
		['--character', 1, 'the other direction'],
		['--lines', 1, 'with their lines'],
		['--ranking --measure alightings', 2, 'has only boardings'],
		['--weekday --by line', 2, 'with their lines'],
		['--trend --line 2', 2, 'with their lines'],
		['--trend --category child', 2, 'Adult and Élève'],
	])('%s exits %i', async (flags, code, says) => {
		expect(await run(flags)).toMatchObject({code, stderr: expect.stringContaining(says)});
	});

	test('a category is found without its accents, and a day without its row is zero', async () => {
		const found = await panel('--trend --period 2024-04 --category ELEVE');
		expect(found.rows).toMatchObject([{days: 30, daily_average: (schoolDays * students) / 30}]);
		expect([found.title, found.headline]).toEqual([expect.stringContaining('Élève'), expect.stringContaining('Élève')]);
	});

	test.each(['--ranking', '--weekday', '--hourly --days sat', '--rush'])('all categories add up to %s', async view => {
		expect(await rows(`${view} --category adult,eleve --category Adult`)).toEqual(await rows(view));
	});

	test('shares are of all the categories, in every grouping', async () => {
		const share = (schoolDays * students) / (30 * adults + schoolDays * students);
		const april = '--categories --period 2024-04';
		expect(await rows(april)).toMatchObject([
			{category: 'Adult', boardings: 30 * adults},
			{category: 'Élève', share},
		]);
		expect(await rows(`${april} --by month --category eleve`)).toMatchObject([{period: '2024-04', share}]);
		expect(await rows(`${april} --by station --top 1 --days mon`)).toMatchObject([
			{station: 'Harbour', category: 'Adult', share: 0.75},
			{station: 'Harbour', category: 'Élève', share: 0.25},
		]);
	});

	test('the week by hour averages each weekday over its own dates', async () => {
		const found = await rows('--heatmap --by weekday --station Zoo');
		expect(found).toHaveLength(7 * 24);
		expect(found[8]).toEqual({weekday: 'Mon', hour: 8, daily_average: 80});
		expect(found.at(-1)).toEqual({weekday: 'Sun', hour: 23, daily_average: 30});
	});

	test.each(['--ranking --days workday', '--trend --days holiday', '--compare previous', '--forecast'])(
		'%s says that there are no holidays',
		async flags => expect((await panel(flags)).notes.join()).toContain('has no holidays'),
	);
});

describe('with month totals only', () => {
	const {panel, rows, run} = reportsOf('month-only');

	test('the latest month is set against a year before, and not called like for like', async () => {
		const found = await panel('--summary');
		expect(found.rows).toMatchObject([{days: 31, boardings: 6 * 33_000, change_pct: expect.closeTo(10)}]);
		expect(found.headline).toMatch(/December 2019.*days cannot be matched/);
		expect((await rows('--site --station Market'))[0]).toMatchObject({rank: 2});
		expect(await rows('--coverage')).toHaveLength(24);
	});

	test('a withheld month is left out of an average', async () => {
		expect(await rows('--ranking --station Zoo --period 2019-03..2019-04')).toMatchObject([
			{days: 30, daily_average: 2200},
		]);
	});

	test.each([
		['--weekday', 1],
		['--trend --by day', 2],
		['--ranking --days sun', 2],
		['--ranking --period 2019-05-03', 2],
	])('%s exits %i, and names the file', async (flags, code) => {
		expect(await run(flags)).toMatchObject({code, stderr: expect.stringContaining('by station and day')});
	});

	test('seasons are northern, and say so, until a southern country is known', async () => {
		const summer = '--trend --season summer --period 2019';
		expect(await panel(summer)).toMatchObject({
			dates: expect.stringContaining('June'),
			caveat: expect.stringContaining('northern'),
		});
		await addMadeUp(
			app,
			'south',
			table('month,station,entries', ['2019-01', '2019-07'], () => [[900]]),
			'--country',
			'AU',
		);
		expect(await app.rows(...argsOf('south', summer))).toMatchObject([{period: '2019-01'}]);
	});
});

describe('with exits in one month of two', () => {
	const {panel, rows} = reportsOf(
		'mixed',
		table('date,station,entries', datesFrom('2023-04-01', 30), () => [[100]]),
	);
	beforeAll(() =>
		addMadeUp(
			app,
			'mixed',
			table('date,station,entries,exits', datesFrom('2024-04-01', 30), () => [[100, 90]]),
		),
	);

	test('a series counts the entries throughout, and says why', async () => {
		const found = await panel('--trend');
		expect(found.rows).toMatchObject([{daily_average: 300}, {daily_average: 300, alightings: null}]);
		expect(found.caveat).toContain('only boardings');
		expect(await rows('--compare last-year --period 2024-04 --top 1')).toMatchObject([{change: 0}]);
	});

	test('the month with both counts both, and is not set against the other', async () => {
		expect(await rows('--summary --period 2024-04 --top 1')).toMatchObject([{daily_average: 570, change_pct: null}]);
	});

	test('the exits leave the other month out', async () => {
		const found = await panel('--trend --measure exits');
		expect(found).toMatchObject({rows: [{period: '2024-04'}], caveat: expect.stringContaining('2023-04')});
	});
});

describe('with a station that is closed but for one day', () => {
	const rowsOf = (date: string, _: number, name: string) => [[name !== 'Zoo' || date === '2024-04-10' ? 1000 : 0]];
	const {panel} = reportsOf('closed', table('date,station,entries', datesFrom('2024-03-01', 81), rowsOf));

	test('that day is no multiple of nothing', async () => {
		expect((await panel('--anomalies')).headline).toContain('Zoo had 1,000 boardings on Wed 10 April 2024 where none');
	});
});

describe('with a last day that has only some stops', () => {
	const rowsOf = (date: string, _: number, name: string) => (date === '2024-05-20' && name !== 'Zoo' ? [] : [[1000]]);
	const {panel, rows} = reportsOf('cut', table('date,station,entries', datesFrom('2024-03-01', 81), rowsOf));

	test('it is marked, and is no anomaly, no change and no part of a forecast', async () => {
		const days = await panel('--trend --by day --period 2024-05');
		expect(days.rows.at(-1)).toMatchObject({boardings: 1000, partial: 'part of a day'});
		expect(days.caveat).toContain('2024-05-20');
		expect(await rows('--anomalies')).toEqual([]);
		expect(await rows('--compare 2024-04 --period 2024-05 --top 1')).toMatchObject([{change: 0}]);
		expect((await rows('--forecast'))[6].forecast).toBeCloseTo(3000, -1);
	});
});

test('a few later hours do not move the latest month off a whole one', async () => {
	const own = freshApp();
	const days = table('date,station,entries', datesFrom('2024-02-01', 40), (_, size) => [[size * 100]]);
	await addMadeUp(own, 'town', days);
	const hours = table('date,station,hour,entries', ['2024-12-28'], (_, size) => [7, 8].map(hour => [hour, size]));
	await own.ok('import', own.write('hours.csv', hours), '--network', 'town');
	expect(await own.rows('report', '--trend', '--period', 'latest')).toMatchObject([{period: '2024-02', days: 29}]);
});

test('the headline of stations that came and went cannot be read as a total that changed', async () => {
	const own = freshApp();
	const isCounted = (month: string, name: string) => name !== (month < '2019' ? 'Zoo' : 'Market');
	const rowsOf = (month: string, size: number, name: string) => (isCounted(month, name) ? [[size * 30_000]] : []);
	await addMadeUp(own, 'town', table('month,station,entries', ['2018-05', '2019-05'], rowsOf));
	const [{headline}] = await own.panels('report', '--compare', '2018', '--by', 'opened-closed');
	expect(headline).toBe('From May 2018 to May 2019, 1 station came to be counted, and 1 ceased to be (Town).');
});
