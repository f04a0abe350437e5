import {beforeAll, expect, test} from 'vitest';
import {freshApp} from '../support/app.ts';
import {portalCsv, record} from './hourly-files.ts';

const app = freshApp();
const report = async (args: string) => (await app.panels('report', ...args.split(' ')))[0];

// November has 30 days, and 신림 has no October.
beforeAll(async () => {
	const office = {6: [60, 90], 8: [300, 6000], 12: [900, 900], 18: [6600, 600], 22: [300, 30]};
	const file = portalCsv(
		record('202411 2호선 강남', office),
		record('202410 2호선 강남', {12: [610, 0]}),
		record('202411 2호선 신림', {7: [3000, 300], 19: [300, 3000]}),
		record('202411 1호선 시청', {8: [600, 600], 12: [600, 600]}),
	);
	await app.ok('import', app.write('hours.csv', file));
});

test('an hour is averaged over the calendar days of its months', async () => {
	const {rows} = await report('--hourly --station 강남');
	expect(rows).toHaveLength(24);
	expect(rows[12]).toMatchObject({hour: 12, days: 61, boardings: 1510, daily_boardings: 1510 / 61});
	expect((await report('--hourly --station 신림')).rows[7]).toMatchObject({days: 30, daily_average: 110, share: 0.5});
});

test('the peak follows the measure', async () => {
	expect((await report('--hourly --station 강남 --measure alightings')).headline).toContain('was 08:00–09:00');
	expect((await report('--hourly --station 강남 --measure boardings')).headline).toContain('was 18:00–19:00');
});

test('--split gives each station its own hours', async () => {
	const {rows} = await report('--hourly --station 강남,신림 --split station --hours 7-8 --period 2024-11');
	expect(rows.map(row => [row.station, row.total])).toEqual([
		['강남', 0],
		['신림', 3300],
	]);
});

test('--top and --sort on the heatmap count stations, not cells', async () => {
	const stations = async (args: string) => (await report(`--heatmap ${args}`)).rows.map(row => row.station);
	expect(await stations('--top 2')).toEqual([...Array(24).fill('강남'), ...Array(24).fill('신림')]);
	expect(await stations('--top 1 --sort daily_average:asc')).toEqual(Array(24).fill('시청'));
	expect(await stations('--top 1 --sort hour')).toEqual(Array(24).fill('신림'));
	expect((await report('--heatmap --scale row --station 신림')).rows[7]).toEqual({
		station: '신림',
		hour: 7,
		daily_average: 110,
	});
});

test('--where on the heatmap keeps cells, and --top then counts the stations that have any', async () => {
	expect((await report('--heatmap --where daily_average>=110 --where hour>12')).rows).toEqual([
		{station: '강남', hour: 18, daily_average: 7200 / 61},
		{station: '신림', hour: 19, daily_average: 110},
	]);
	expect((await report('--heatmap --where hour=7 --top 1')).rows).toEqual([
		{station: '신림', hour: 7, daily_average: 110},
	]);
});

test('the rush hours are 07 to 09 and 18 to 20', async () => {
	const {rows} = await report('--rush --period 2024-11');
	expect(rows.map(row => [row.band, row.total])).toEqual([
		['morning', 10_800],
		['evening', 10_500],
		['other', 3480],
	]);
	expect((await report('--rush --by station --sort rush_share')).rows).toMatchObject([
		{station: '신림', rush_share: 1, morning_share: 0.5},
		{station: '강남'},
		{station: '시청', rush_share: 0.5, evening_share: 0},
	]);
});

test('the net flow tells a destination from a residential station', async () => {
	const {rows, notes} = await report('--netflow --station 강남,신림,시청 --period 2024-11');
	expect([rows[7].net, rows[8].net]).toEqual([-90, 190]);
	expect(
		notes
			.filter(note => note.includes('07:00–09:00 has'))
			.map(note => note.split(':')[0])
			.sort(),
	).toEqual(['강남 is a destination', '시청 is balanced', '신림 is residential']);
});

test.each([
	['--hourly --days weekend', /one total for each month/],
	['--heatmap --period 2024-11-05', /single days of 2024-11 cannot be told apart/],
	['--netflow --measure boardings', /cannot honour --measure/],
])('report %s is an error that says why', async (args, why) => {
	expect(await app.run('report', ...args.split(' '))).toMatchObject({code: 2, stderr: expect.stringMatching(why)});
});

test('a period with no data gives empty panels that say what is covered', async () => {
	const views = ['--hourly', '--heatmap', '--rush', '--transfers', '--netflow', '--contribution'];
	const empty = {rows: [], notes: [expect.stringContaining('hourly data for 2024-10 to 2024-11')]};
	expect(await app.panels('report', ...views, '--period', '2019')).toMatchObject(views.map(() => empty));
});
