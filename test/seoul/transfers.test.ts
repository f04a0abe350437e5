import {beforeAll, expect, test} from 'vitest';
import {freshApp} from '../support/app.ts';
import {dailyFile} from '../support/seoul-files.ts';
import {portalCsv, record} from './hourly-files.ts';
import {stationList} from './station-files.ts';

const app = freshApp();
const report = async (args: string) => (await app.panels('report', ...args.split(' ')))[0];
const stations = async (args: string) => (await report(args)).rows.map(row => row.station);

const days = dailyFile(
	...[
		'3호선,지축,900,900',
		'일산선,지축,1,1',
		'4호선,총신대입구(이수),300,300',
		'7호선,이수,100,100',
		'5호선,양평,800,800',
		'중앙선,양평,700,700',
		'2호선,강남,2000,2000',
		'1호선,서울역,600,600',
		'경부선,서울역,200,200',
		'4호선,서울역,200,200',
		'공항철도 1호선,검암,50,50',
		'경의선,검암,1,0',
	].map(row => `20241101,${row},`),
);

beforeAll(async () => {
	const hours = portalCsv(
		record('202411 7호선 이수', {8: [30, 900]}),
		record('202411 1호선 서울역', {8: [9000, 300], 9: [0, 9000]}),
	);
	await app.ok('import', app.write('days.csv', days), app.write('hours.csv', hours));
});

test('a transfer station is on two routes, not on two lines of one route nor two places of one name', async () => {
	const {rows, notes} = await report('--transfers');
	expect(rows).toMatchObject([
		{station: '서울역', lines: '1호선, 4호선, 경부선', routes: '1호선, 4호선', total: 2000},
		{station: '이수', lines: '4호선, 7호선', total: 800},
	]);
	expect(notes.join(' ')).toMatch(/gate taps.*station list/);
});

test('the station list adds routes that have no gates in the ridership files', async () => {
	const other = freshApp();
	const list = stationList('0222,강남,Gangnam,02호선,222,,', '4307,강남,Gangnam,신분당선,D7,,');
	await other.ok('import', other.write('days.csv', days), other.write('list.csv', list));
	expect((await other.rows('report', '--transfers'))[0]).toMatchObject({station: '강남', routes: '2호선, 신분당선'});
	expect(await other.ok('report', '--transfers', '--station', '강남')).toContain('no gates of 신분당선 at 강남');
	expect((await other.run('report', '--trend', '--route', '신분당선')).stderr).toContain('no counts for 신분당선');
});

test('morning arrivals come from the hourly data', async () => {
	expect((await report('--transfers --hours 7-9 --measure alightings')).rows).toMatchObject([
		{station: '이수', daily_average: 30},
		{station: '서울역', daily_average: 10},
	]);
});

test('under a line filter a transfer station stays one, and counts that line only', async () => {
	expect((await report('--transfers --line 7')).rows).toMatchObject([{station: '이수', total: 200}]);
});

test('a chosen station that is no transfer station is named', async () => {
	expect(await stations('--transfers --station 지축,총신대입구')).toEqual(['이수']);
	expect((await report('--transfers --station 지축')).notes[0]).toContain('no transfer station: 지축');
});

test("each line's part of the chosen stations adds up to the whole", async () => {
	const shares = async (args: string) => (await report(`--contribution ${args}`)).rows.map(r => [r.line, r.share]);
	expect(await shares('--station 이수')).toEqual([
		['4호선', 0.75],
		['7호선', 0.25],
	]);
	expect(await shares('--station 서울역,이수 --by route')).toEqual([
		['1호선', 1600 / 2800],
		['4호선', 1000 / 2800],
		['7호선', 200 / 2800],
	]);
});

test('the first few lines are not drawn as if they were the whole station', async () => {
	const text = await app.ok('report', '--contribution', '--station', '서울역', '--top', '1');
	expect(text).toContain('60.0%');
	expect(text).not.toContain('100%');
});

test('the top hours are the busiest, and the top net flows the largest either way', async () => {
	expect((await report('--hourly --top 2')).rows).toMatchObject([{hour: 8}, {hour: 9}]);
	expect((await report('--netflow --top 2')).rows).toMatchObject([
		{hour: 9, net: 300},
		{hour: 8, net: -261},
	]);
});
