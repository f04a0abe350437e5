import {expect, test} from 'vitest';
import {freshApp} from '../support/app.ts';
import {dailyFile} from '../support/seoul-files.ts';
import {portalCsv, record, tmoneySheet} from './hourly-files.ts';
import {coordinates, stationList} from './station-files.ts';

const official = '20190501,1호선,시청,100,90,20190504';
const generic = (...stops: string[]) =>
	`날짜,호선,역명,승차,하차\n${stops.map(stop => `2019-05-01,${stop},7,7\n`).join('')}`;
const boardings = async app => (await app.rows('report', '--trend')).map(row => row.boardings);

test.each([
	["another city's counts", generic('1호선,시청', '1호선,서면'), 'another network'],
	['a station that other cities have too', generic('1호선,시청'), 'another network'],
	[
		'another city, with dates that need a flag',
		generic('1호선,서면').replace('2019-05-01', '01/02/2019'),
		'another network',
	],
	[
		'numbered lines abroad',
		'date,line,station,boardings,alightings\n2019-05-01,Line 2,Kipling,5,6\n',
		'another network',
	],
	['intercity trains', generic('경부선,대전', '경부선,부산', '경부선,수원'), 'another network'],
	[
		"buses, under the publisher's headers",
		dailyFile('20190501,100번(하계동~용산구청),시청(00014),1,1,20190504'),
		'buses',
	],
	[
		'buses, from the API',
		'[{"USE_YMD":"20190501","RTE_NM":"1","SBWY_STNS_NM":"시청","GTON_TNOPE":1,"GTOFF_TNOPE":1}]',
		'bus riders',
	],
	["another city's coordinates", '역사명,호선,위도,경도\n서면,1호선,35.15,129.05\n', 'another network'],
	['a timetable', `전철역코드,전철역명,호선,열차번호\n${'0150,서울역,01호선,K1\n'.repeat(200)}`, 'timetable'],
])('%s: skipped in a folder, and refused when named', async (_, text, seems) => {
	const app = freshApp();
	app.write('in/a.csv', dailyFile(official));
	const stranger = app.write('in/b.csv', text);
	expect(await app.import('in')).toMatchObject({code: 0, files: [{status: 'imported'}, {status: 'skipped'}]});
	const {code, files} = await app.import(stranger);
	expect([code, files[0].status]).toEqual([1, 'refused']);
	expect(files[0].message).toContain(seems);
	expect(files[0].message).not.toContain('Download it again');
	expect(await boardings(app)).toEqual([100]);
});

test.each([
	['with the headers of its files', generic('1호선,시청', '1호선,서면')],
	['with others', '날짜,역명,승차,하차\n2019-05-01,서면,1,2\n'],
])("another Korean city's counts, %s, ask for a network and keep out of Seoul", async (_, text) => {
	const app = freshApp();
	await app.ok('import', app.write('a.csv', dailyFile(official)));
	expect(await app.run('import', app.write('b.csv', text))).toMatchObject({
		code: 1,
		stderr: expect.stringContaining('--network'),
	});
	expect(await boardings(app)).toEqual([100]);
});

test.each([
	["Seoul's stops under generic headers", generic('2,강남역', '1호선,시청'), 14],
	["a new line under the publisher's headers", dailyFile('20190501,위례선,위례중앙,3,3,20190504'), 3],
])('%s are stored', async (_, text, riders) => {
	const app = freshApp();
	await app.ok('import', '--strict', app.write('a.csv', text));
	expect(await boardings(app)).toEqual([riders]);
});

test('rows that merge, sum or average stops, or that cannot have been counted yet, are rejected', async () => {
	const stops = {
		merges: [
			'2호선/8호선,잠실',
			'"2,8호선",잠실',
			'2호선 8호선,잠실',
			'2호선(8호선),잠실',
			'1~8호선,잠실',
			'2호선,강남/역삼',
			'2호선,강남 외 3개역',
		],
		'total or an average': [
			'전체,잠실',
			'2호선,2호선 합계',
			'2호선,평균',
			'2호선,강남(일평균)',
			'2호선,2호선',
			'All lines,잠실',
		],
	};
	const bad = [
		...Object.entries(stops).flatMap(([why, own]) => own.map(stop => [`20190501,${stop},1,1,20190504`, why])),
		['21900501,2호선,강남,1,1,', 'date "21900501" is in the future'],
		['20190505,2호선,강남,1,1,20190504', 'after its registration'],
		['20190501,2호선,강남,1,1,21900504', 'registration date "21900504" is in the future'],
	];
	const app = freshApp();
	await app.ok('import', app.write('a.csv', dailyFile(official, ...bad.map(([row]) => row))));
	expect(await app.rows('history', '--rejected')).toMatchObject(
		bad.map(([text, why]) => ({text, reason: expect.stringContaining(why)})),
	);
	expect(await boardings(app)).toEqual([100]);
});

test('a month may be registered while it runs, but not before', async () => {
	const app = freshApp();
	const months = ['202411', '202412'].map(month => record(`${month} 2호선 강남`, {8: [1, 1]}, '20241115'));
	expect((await app.import(app.write('a.csv', portalCsv(...months)))).files).toMatchObject([{stored: 1, rejected: 1}]);
});

test("a dash is zero among an hourly sheet's counts", async () => {
	const app = freshApp();
	const sheet = tmoneySheet(record('202411 2호선 강남', {8: [5, 6]})).replaceAll(',0,', ', - ,');
	await app.ok('import', '--strict', app.write('a.csv', sheet));
	expect(await app.rows('sql', 'SELECT sum(pass_in) AS n FROM subway_passengers_time')).toEqual([{n: 5}]);
});

test('a station list may have line codes, no English, and single quotes inside its cells', async () => {
	const app = freshApp();
	const rows = ['0222|강남|2|', '4307|강남|S|once "Gangnam" too', '0221|역삼|2|'].map(
		row => `"${row.replaceAll('|', '","')}"`,
	);
	const list = app.write('list.csv', `전철역코드,전철역명,호선,유래\n${rows.join('\n')}\n`);
	await app.ok('import', '--strict', list, app.write('a.csv', generic('2호선,강남', '2호선,역삼')));
	expect((await app.rows('report', '--transfers')).map(row => row.station)).toEqual(['강남']);
});

test('the CSV export imports again to the same facts', async () => {
	const [app, copy] = [freshApp(), freshApp()];
	app.write('in/a.csv', dailyFile(official, '20190601,경부선,서울역,5,6,', '20190601,2호선,=새역,1,2,'));
	app.write('in/b.csv', portalCsv(record('202411 2호선 강남', {0: [1, 2], 23: [3, 4]})));
	app.write(
		'in/c.csv',
		stationList('0150,서울역,Seoul Station,01호선,133,,ソウル', '0222,강남,-Gangnam,02호선,222,江南,'),
	);
	app.write('in/d.csv', coordinates('0222,강남,2호선,37.5,127'));
	await app.ok('import', 'in');
	await app.ok('export', 'out', '--format', 'csv');
	await copy.ok('import', '--strict', `${app.folder}/out`);
	for (const view of ['subway_passengers', 'subway_passengers_time', 'subway_info']) {
		const query = `SELECT * FROM ${view} ORDER BY 1, 2, 3, 4`;
		const rows = await app.rows('sql', query);
		expect(rows.length).toBeGreaterThan(1);
		expect(await copy.rows('sql', query)).toEqual(rows);
	}
});
