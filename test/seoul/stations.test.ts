import {utimesSync} from 'node:fs';
import {beforeAll, describe, expect, test} from 'vitest';
import {openSqlite} from '../../source/store/sqlite.ts';
import {type App, freshApp} from '../support/app.ts';
import {dailyFile} from '../support/seoul-files.ts';
import {coordinates, stationList} from './station-files.ts';

const riders = dailyFile(
	'20150501,2호선,신천,10,10,',
	'20190501,2호선,잠실새내,20,20,',
	'20190501,서해선,신천,3,3,',
	'20190501,경부선,서울역,500,500,',
	'20190501,1호선,종로3가,400,400,',
	'20190501,경원선,옥수,70,70,',
	'20190501,경원선,도봉,60,60,',
	'20190501,우이신설선,4.19민주묘지,5,5,',
);
const list = stationList(
	'217,잠실새내,Jamsilsaenae,02호선,217,蚕室新川,チャムシルセネ',
	'4807,신천,Sincheon,서해선,S19,新川,',
	'0150,서울역,Seoul Station,01호선,133,首?站,ソウルヨク',
	'9005,서울,Seoul,GTX-A,X106,,',
	'0153,종로3가,Jongno 3(sam)-ga,01호선,130,쒧路三街,',
	'0325,옥수,Oksu,03호선,335,玉水,オクス',
	'1011,옥수,Oksu,경의선,K114,玉水,オクス',
	'4703,4?19민주묘지,April 19th  Nat`l Cemetery,우이신설경전철,943,,',
);
const info = (app: App) => app.rows('sql', 'SELECT * FROM subway_info ORDER BY line_no, station_name');
const stations = async (app: App, ...args: string[]) =>
	(await app.rows('report', '--ranking', ...args)).map(row => row.station);

describe('with ridership and the station list', () => {
	const app = freshApp();
	beforeAll(() => app.ok('import', app.write('riders.csv', riders), app.write('list.csv', list)));

	test("subway_info has one row for each spelling that it can match, with its own route's code", async () => {
		expect((await info(app)).map(row => `${row.line_no} ${row.station_name} ${row.station_cd}`)).toEqual([
			'1호선 종로3가 0153',
			'2호선 신천 0217',
			'2호선 잠실새내 0217',
			'경부선 서울역 0150',
			'경원선 옥수 1011',
			'서해선 신천 4807',
			'우이신설선 4.19민주묘지 4703',
		]);
	});

	test('the order of the files makes no difference', async () => {
		const other = freshApp();
		await other.ok('import', other.write('list.csv', `Seoul's stations\n${list}`));
		await other.ok('import', other.write('riders.csv', riders));
		expect(await info(other)).toEqual(await info(app));
		expect(await stations(other, '--names', 'en')).toEqual(await stations(app, '--names', 'en'));
	});

	test('a name that is missing or lost characters is shown in Korean', async () => {
		expect(await stations(app, '--names', 'zh', '--top', '5')).toEqual([
			'서울역',
			'종로3가',
			'玉水',
			'도봉',
			'蚕室新川',
		]);
		expect(await stations(app, '--names', 'en', '--line', 'Ui')).toEqual(["April 19th Nat'l Cemetery"]);
	});

	test.each([
		['Jongno 3(sam)-ga', '종로3가'],
		['jongno 3-ga', '종로3가'],
		['Seoul', '서울역'],
		['서울', '서울역'],
		['玉水', '옥수'],
		['オクス', '옥수'],
		['옥수역', '옥수'],
	])('--station %s finds %s', async (typed, name) => {
		expect(await stations(app, '--station', typed)).toEqual([name]);
	});

	test('a rename holds on its own line only', async () => {
		expect(await app.rows('report', '--ranking', '--station', '신천', '--line', '2')).toMatchObject([
			{station: '잠실새내', boardings: 30},
		]);
		expect(await app.rows('report', '--ranking', '--station', 'Sincheon')).toMatchObject([{boardings: 3}]);
		expect(await app.run('report', '--ranking', '--station', '신천')).toMatchObject({code: 2});
	});

	test('a route takes in the railways that it runs on, and lines go by English names too', async () => {
		expect(await stations(app, '--route', 'Line 1')).toEqual(['서울역', '종로3가', '도봉']);
		expect(await stations(app, '--route', 'Gyeongui-Jungang Line')).toEqual(['옥수']);
		expect(await stations(app, '--line', 'gyeongwon')).toEqual(['옥수', '도봉']);
	});

	test('places that were stored under other rules are worked out again', async () => {
		const before = await stations(app);
		const db = openSqlite(app.database);
		db.exec(`UPDATE seoul_places SET places = '[]', inputs = replace(inputs, '신천', 'other')`);
		db.close();
		expect(await stations(app)).toEqual(before);
	});
});

test('routes and former names need no station list', async () => {
	const app = freshApp();
	await app.ok('import', app.write('a.csv', `${riders}20190501,4호선,불암산,1,1,\n`));
	const routes = await app.rows('report', '--lines', '--by', 'route', '--period', '2019');
	expect(routes.slice(0, 2).map(row => [row.line, row.boardings])).toEqual([
		['1호선', 960],
		['경의중앙선', 70],
	]);
	expect(await stations(app, '--station', '당고개')).toEqual(['불암산']);
});

test('a new station list replaces the last, and a folder does not bring the old one back', async () => {
	const app = freshApp();
	const old = app.write('in/a.csv', list);
	await app.ok('import', app.write('in/riders.csv', riders), old);
	const {files} = await app.import(app.write('in/b.csv', stationList('1903,도봉,Dobong,01호선,114,,')));
	expect(files[0].message).toContain('It has 1 station and replaces a file of 8');
	utimesSync(old, 1, 1);
	await app.ok('import', 'in');
	expect(await info(app)).toMatchObject([{station_name: '도봉', station_ename: 'Dobong'}]);
	expect(await stations(app, '--names', 'en', '--route', '1')).toEqual(['서울역', '종로3가', 'Dobong']);
});

test('a refused station list leaves the stored one', async () => {
	const app = freshApp();
	await app.ok('import', app.write('riders.csv', riders), app.write('list.csv', list));
	const before = await info(app);
	const {files} = await app.import(app.write('bad.csv', stationList('0150,,Seoul,01호선,133,,')));
	expect(files).toMatchObject([{status: 'refused', message: expect.stringContaining('the station is empty')}]);
	expect(await info(app)).toEqual(before);
});

test('a station lies in the middle of its platforms, and a position outside Korea is rejected', async () => {
	const app = freshApp();
	const positions = coordinates(
		'0217,잠실새내,2호선,37.5,127.1',
		'217,잠실새내,2호선,37.5,127.1',
		'0150,서울역,1호선,37.552,126.97',
		'1001,서울역,경부선,37.554,126.972',
		'1903,도봉,경원선,127.04,37.67',
	);
	const {files} = await app.import(app.write('a.csv', positions), app.write('riders.csv', riders));
	expect(files[0]).toMatchObject({kind: 'seoul-coordinates', stored: 3, duplicates: 1, rejected: 1});
	expect(files[0].message).toContain('the latitude "127.04" is outside Korea');
	expect(await app.rows('report', '--map')).toMatchObject([
		{station: '서울역', latitude: 37.553, longitude: 126.971},
		{station: '잠실새내', latitude: 37.5, longitude: 127.1},
	]);
});
