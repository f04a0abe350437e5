import {expect, test} from 'vitest';
import {freshApp} from '../support/app.ts';
import {hasShared, realFile} from '../support/shared.ts';
import {countsOf, table} from './feeds.ts';

async function imported(counts: string, list: string, ...flags: string[]) {
	const app = freshApp();
	await app.ok('import', app.write('counts.csv', counts), '--network', 'town');
	const {stderr} = await app.import(app.write('list.csv', list), '--network', 'town', ...flags);
	const report = (...args: string[]) => app.rows('report', '--network', 'town', ...args);
	const map = (await report('--map')).map(row => [row.station, row.lines, row.latitude, row.longitude]);
	return {app, stderr, report, map: map.reverse()};
}

const two = countsOf('station', ['Émile Zola', 'Main St']);
const rows = ['EMILE-ZOLA,A,-34.6,-58.4', 'Main Street Station,B,-34.7,-58.5'];
const placed = [
	['Émile Zola', 'A', -34.6, -58.4],
	['Main St', 'B', -34.7, -58.5],
];

test.each([
	'stationName,route,lat,lng',
	'역명,호선,위도,경도',
	'Estación,Línea,Latitud,Longitud',
	'nom_gare,ligne,Y,X',
	'Haltestelle,Linie,Breitengrad,Längengrad',
	'Nome,Linha,Latitude,Longitude',
	'站名,线路,纬度,经度',
	'駅名,路線名,緯度,経度',
])('reads the header %s', async header => {
	expect((await imported(two, table(header, ...rows))).map).toEqual(placed);
});

test.each([
	['swapped columns', table('name,line,lon,lat', ...rows)],
	['one cell', table('name,line,where', 'Emile Zola,A,"(-34.6, -58.4)"', 'Main St,B,"-34.7, -58.5"')],
	['well-known text', table('name,line,geom', 'Emile Zola,A,POINT (-58.4 -34.6)', 'Main St,B,POINT(-58.5 -34.7)')],
	[
		'decimal commas and compass points',
		table('name;line;lat;lon', 'Emile Zola;A;-34,6;-58,4', "Main St;B;34°42'S;58.5 W"),
	],
	[
		'JSON',
		'[{"name":"Emile Zola","line":"A","lat":-34.6,"lon":-58.4},{"name":"Main St","line":"B","lat":-34.7,"lon":-58.5}]',
	],
])('reads positions in %s', async (_, list) => {
	expect((await imported(two, list)).map).toEqual(placed);
});

test('--columns names what a header does not, or stands for one', async () => {
	expect(
		(await imported(two, table('a,b,c,d', ...rows), '--columns', 'station=a,line=b,latitude=c,longitude=d')).map,
	).toEqual(placed);
	expect((await imported(two, table(...rows), '--columns', 'station=1,line=2,latitude=3,longitude=4')).map).toEqual(
		placed,
	);
});

test('a line is one however it is spelled, and a row without a position still gives its line', async () => {
	const {report, stderr} = await imported(
		two,
		table('name,line,lat,lon', 'Emile Zola,Red,50.1,8', 'Main St,RED line,n/a,'),
	);
	expect(await report('--lines')).toMatchObject([{line: 'Red', boardings: 300}]);
	expect(stderr).toContain('no usable position for Main St');
});

test('metres on a grid are refused', async () => {
	const {map, stderr} = await imported(two, table('name,x,y', 'Main St,651234.5,6862345.1'));
	expect([map, stderr]).toEqual([[], expect.stringMatching(/not degrees.*EPSG:4326/s)]);
});

test('joins on the column of ids that matches, and takes lines from true-or-false columns', async () => {
	const {map, report, stderr} = await imported(
		countsOf('station_id,station', ['1,Western-North', '2,Western-South', '3,Hub']),
		table(
			'PLATFORM_ID,STATION_NAME,LONG_NAME,MAP_ID,ADA,RED,Brn,Bexp,Shop,district,lat,lon',
			'3,Western,Western (Red Line),1,true,true,false,false,true,Hills,41.9,-87.6',
			'1,Western,Western (Brown Line),2,false,false,true,true,false,Shore,41.7,-87.6',
			'2,Hub,Hub (Red & Brown Lines),3,true,true,false,false,false,Shore,41.8,-87.601',
			'4,Hub,Hub (Red & Brown Lines),3,true,false,true,false,true,Shore,41.8,-87.603',
		),
	);
	expect(stderr).toContain('3 of 3 stations');
	expect(map).toEqual([
		['Western-North', 'Red', 41.9, -87.6],
		['Western-South', 'Brown', 41.7, -87.6],
		['Hub', 'Brown, Red', 41.8, -87.602],
	]);
	expect(await report('--ranking', '--by', 'area')).toMatchObject([
		{area: 'Shore', boardings: 500},
		{area: 'Hills', boardings: 100},
	]);
});

test('ids that agree by chance, a name that two stations have and a likeness off the line place nothing', async () => {
	const {map, stderr} = await imported(
		countsOf('station_id,station', ['1,Park', '2,Harbour', '3,Hill 1', '4,Mill']),
		table(
			'id,name,lat,lon',
			'1,Mill,50.1,8',
			'2,Park,50.2,8',
			'3,Park,50.3,8',
			'4,Hill 2,50.4,8',
			'5,Harbour North,50.5,8',
		),
	);
	expect(map).toEqual([['Mill', '', 50.1, 8]]);
	expect(stderr).toMatch(/1 of 4 stations.*Not found: Harbour, Hill 1 and Park\./);
});

test('within a line, namesakes are told apart and a shortened name is found', async () => {
	const {map} = await imported(
		countsOf('line,station', ['1,Park', '1,Mill', '1,Zócalo/Tenochtitlan', '2,Park', '2,Dock']),
		table('name,line,lat,lon', 'Park,1,50.1,8', 'Mill,1,50.2,8', 'Zocalo,1,50.3,8', 'Park,2,50.4,8', 'Dock,2,50.5,8'),
	);
	expect(map.map(([station, , latitude]: unknown[]) => [station, latitude])).toEqual([
		['Park (1)', 50.1],
		['Mill', 50.2],
		['Zócalo/Tenochtitlan', 50.3],
		['Park (2)', 50.4],
		['Dock', 50.5],
	]);
});

test.each([
	['Ricardo Flores Magón', 'R. Flores Magon', true],
	['Mixiuhca', 'Mixhuca', true],
	['Park East', 'Park West', false],
	['Hill 1', 'Hill 2', false],
	['Ecatepec', 'Tecnológico', false],
])('on its line, %s is %s: %s', async (name, listed, isSame) => {
	const {map} = await imported(
		countsOf('line,station', ['1,Mill', '1,Dock', `1,${name}`]),
		table('name,line,lat,lon', 'Mill,1,50.1,8', 'Dock,1,50.2,8', `${listed},1,50.3,8`),
	);
	expect(map).toHaveLength(isSame ? 3 : 2);
});

test('counts with only ids get their names from the list', async () => {
	const {map} = await imported(
		countsOf('station', ['S1', 'S2']),
		table('code,name,lat,lon', 'S1,Park,50.1,8', 'S2,Mill,50.2,8'),
	);
	expect(map.map(([station]: string[]) => station)).toEqual(['Park', 'Mill']);
});

test('a station on no line is named beside the lines, and is in no row', async () => {
	const {app} = await imported(
		countsOf('station', ['Émile Zola', 'Main St', 'Lost']),
		table('name,line,lat,lon', ...rows),
	);
	const panel = async (...flags: string[]) => (await app.panels('report', '--network', 'town', ...flags))[0];
	const remark = 'On no known line, and so in no row: Lost.';
	for (const view of ['--lines', '--contribution']) {
		expect(await panel(view)).toMatchObject({caveat: remark, rows: [{line: 'B'}, {line: 'A'}]});
		expect((await panel(view, '--station', 'Lost')).headline).toBe(remark);
	}
	expect((await panel('--ranking', '--by', 'stop')).headline).toMatch(/^Lost ranked first/);
});

test("a name that begins with its line is the other line's station", async () => {
	const app = freshApp();
	await app.ok(
		'import',
		app.write('counts.csv', countsOf('line,station', ['1,시장', '7,7호선 시장'])),
		'--network',
		'town',
	);
	expect(await app.rows('report', '--network', 'town', '--transfers')).toMatchObject([
		{station: '시장', boardings: 300},
	]);
});

test('two stations of one name and no line stay two, and can each be chosen', async () => {
	const app = freshApp();
	await app.ok(
		'import',
		app.write('counts.csv', countsOf('station_id,station', ['7,Park', '8,Park'])),
		'--network',
		'town',
	);
	const ranking = ['report', '--network', 'town', '--ranking'];
	expect(await app.rows(...ranking)).toMatchObject([{station: 'Park (8)'}, {station: 'Park (7)'}]);
	expect(await app.rows(...ranking, '--station', 'Park (7)')).toMatchObject([{boardings: 100}]);
	expect(await app.ok(...ranking)).not.toMatch(/Lines|\(\)/);
	expect((await app.run(...ranking, '--line', '1')).stderr).toMatch(/needs a list of stations with their lines/);
});

test.skipIf(!hasShared)("Chicago's list gives eight lines, in their colours", async () => {
	const app = freshApp();
	await app.ok('import', realFile('cities/chicago'), '--network', 'chicago');
	const lines = ['report', '--network', 'chicago', '--lines'];
	expect(
		(await app.rows(...lines))
			.map(row => row.line)
			.sort()
			.join(),
	).toBe('Blue,Brown,Green,Orange,Pink,Purple,Red,Yellow');
	expect(await app.rows('report', '--network', 'chicago', '--ranking', '--route', 'yellow')).toHaveLength(3);
	expect(await app.ok(...lines, '--format', 'svg')).toContain('#f5731a');
});

test.skipIf(!hasShared)('a list of every Korean metro gives Daegu its own stations and districts', async () => {
	const app = freshApp();
	const list = realFile('seoul/network/national-stations.xlsx');
	await app.ok('import', list, realFile('cities/daegu'), '--network', 'daegu', '--year', '2025');
	// The same file then serves another city as well.
	await app.ok('import', realFile('cities/busan'), list, '--network', 'busan', '--repeats', 'last');
	expect(await app.rows('report', '--network', 'busan', '--ranking', '--by', 'area')).toMatchObject([
		{area: '부산진구'},
		{area: '사상구'},
	]);
	const report = (...flags: string[]) => app.rows('report', '--network', 'daegu', ...flags);
	const map = await report('--map');
	expect(map.length).toBeGreaterThan(85);
	for (const {latitude} of map) expect(latitude).toBeCloseTo(35.87, 0.6);
	expect((await report('--transfers')).map(row => row.station).sort()).toEqual(['명덕', '반월당', '청라언덕']);
	expect(await report('--ranking', '--area', '중구', '--top', '1')).toMatchObject([
		{station: '반월당', lines: '1호선, 2호선'},
	]);
});
