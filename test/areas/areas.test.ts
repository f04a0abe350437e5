import {beforeAll, expect, test} from 'vitest';
import {Stations} from '../../source/model/stations.ts';
import {Data} from '../../source/store/data.ts';
import {type App, freshApp} from '../support/app.ts';
import {hasShared, realFile} from '../support/shared.ts';
import {openExplorer} from '../tui/open-explorer.ts';

/** Each stop's boardings a day in May 2019 and May 2024. As many alight. */
const stops: Array<[string, string, number, number]> = [
	['2호선', '강남', 1000, 900],
	['2호선', '역삼', 500, 450],
	['2호선', '신림', 800, 400],
	['신림선', '서원', 0, 300],
	['2호선', '시청', 200, 220],
	['5호선', '양평', 100, 100],
	['중앙선', '양평', 50, 50],
	['2호선', '잠실', 5000, 5000],
];

function counts(app: App) {
	const rows = [2019, 2024].flatMap((year, side) =>
		Array.from({length: 31}, (_, day) =>
			stops.flatMap(([line, name, ...riders]) =>
				riders[side] ? `${year * 10000 + 501 + day},${line},${name},${riders[side]},${riders[side]}` : [],
			),
		).flat(),
	);
	return app.write('counts.csv', ['사용일자,노선명,역명,승차총승객수,하차총승객수', ...rows, ''].join('\n'));
}

async function withCounts() {
	const app = freshApp();
	await app.ok('import', counts(app));
	return app;
}

const teams = 'station,team\n강남역,South\n역삼,ｓouth.\n신림,West\n서원,West\n시청,Centre\n';
const byArea = async (app: App, ...flags: string[]) =>
	(await app.rows('report', '--ranking', '--by', 'area', '--period', '2024', ...flags)).map(row => [
		row.area,
		row.boardings / 31,
	]);
const teamTotals = [
	['South', 1350],
	['West', 700],
	['Centre', 220],
	[null, 5150],
];

const app = freshApp();
const report = async (flags: string) => (await app.panels('report', ...flags.split(' ')))[0];

beforeAll(async () => {
	// The list comes before the counts.
	await app.ok('import', app.write('teams.csv', teams), '--network', 'seoul');
	await app.ok('import', counts(app));
	await app.ok('import', app.write('banks.csv', 'Left,강남\nLeft,신림\nLeft,잠실\nRight,시청\n'));
});

test('the stations in no area are one row, last, and never lead', async () => {
	expect(await byArea(app)).toEqual(teamTotals);
	const {headline, caveat} = await report('--ranking --by area --period 2024');
	expect(headline).toBe('South ranked first of 3 areas in May 2024, with 2,700 taps a day.');
	expect(caveat).toContain('69.4%');
	const trend = await report('--trend --by area --period 2024');
	expect(trend.headline).toContain('South had the most');
	expect(trend.rows.find(row => row.area === null).daily_average).toBe(10_300);
});

test('--area finds its set, and another set can divide it', async () => {
	expect(await byArea(app, '--area', 'left,RIGHT')).toEqual([
		['Left', 6300],
		['Right', 220],
	]);
	expect(await byArea(app, '--area', 'left', '--areas', 'teams')).toEqual([
		['South', 900],
		['West', 400],
		[null, 5000],
	]);
	expect((await report('--trend --area west --period 2024')).headline).toMatch(/1,400 .*\(West\)\.$/);
	const shortlist = await report('--shortlist --period 2024 --where area=south');
	expect(shortlist.rows.map(row => row.station)).toEqual(['강남', '역삼']);
});

test.each([
	['--area Sooth', 'Did you mean South?'],
	['--area South,Left', 'different sets'],
	['--areas tean', 'Did you mean team?'],
])('%s is an error', async (flags, text) => {
	expect(await app.run('report', '--ranking', ...flags.split(' '))).toMatchObject({
		code: 2,
		stderr: expect.stringContaining(text),
	});
});

test('a comparison leaves out a new station, and does not lead with the area that has it', async () => {
	const {rows, headline, caveat} = await report('--compare 2019 --period 2024 --by area');
	expect(rows.map(row => [row.area, Math.round(row.change_pct), row.gates])).toEqual([
		['West', -50, 'stations changed'],
		['South', -10, null],
		['Centre', 10, null],
		[null, 0, null],
	]);
	expect(headline).toMatch(/below May 2019 in 2 of 3 areas, like for like.* South fell most, by 10.0%/);
	expect(caveat).toContain('West');
});

test('the explorer groups by area, drills into one, and picks another', () => {
	const explorer = openExplorer(Data.open(app.database) as Data, {width: 140, height: 40});
	expect(explorer.press('w', 'b', 'b').text()).toContain('South ranked first of 3 areas');
	expect(explorer.press('enter').text()).toContain('강남 ranked first of 2 stations');
	expect(explorer.press('y').text()).toContain('--area South');
	expect(explorer.press('escape', 'A', ...'wes', 'enter').text()).toContain('신림 ranked first of 2 stations');
});

test('a newer list of the same name replaces the older, until it is removed', async () => {
	const own = await withCounts();
	expect((await own.run('report', '--ranking', '--by', 'area')).stderr).toContain('전국도시철도역사정보');
	await own.ok('import', own.write('old.csv', teams));
	const newer = own.write(
		'new.csv',
		'Team;역명\nAll;강남\nAll;양평 (5호선)\nAll;양평\nAll;Atlantis\nAll;시청\nOdd;시청역\n',
	);
	const {stderr} = await own.run('import', newer);
	expect(stderr.replace(/\s+/g, ' ')).toMatch(/left in none: 시청.*with counts: Atlantis.*left out: 양평\./);
	expect(await byArea(own)).toEqual([
		['All', 1000],
		[null, 6420],
	]);
	expect((await own.panels('report', '--weekday', '--area', 'all'))[0].caveat).toContain('시청');
	await own.ok('remove', newer, '--yes');
	expect(await byArea(own)).toEqual(teamTotals);
});

test('a station in two groups refuses the file, and other tables of two columns are not taken for lists', async () => {
	const own = await withCounts();
	const twice = await own.import(own.write('twice.csv', `${teams}신림,South\n`));
	expect(twice.files[0].message).toContain('West on line 4, and South on line 7');
	const strangers = {
		riders: 'station,riders\n강남,1200\n역삼,900\n신림,800\n시청,800\n',
		english: '강남,Gangnam\n역삼,Yeoksam\n신림,Sillim\n',
		opened: 'station,opened\n강남,1982-12-23\n역삼,1982-12-23\n선릉,1982-12-23\n',
		floor: 'station,area\n강남,1200.5\n역삼,900\n신림,812\n',
		fruit: 'name,colour\napple,red\ncherry,red\nlime,green\npea,green\n',
		weather: 'date,sky\n2024-05-01,clear\n2024-05-02,clear\n2024-05-03,clear\n',
	};
	for (const [name, text] of Object.entries(strangers)) own.write(`folder/${name}.csv`, text);
	own.write('folder/zones.csv', '강남,1\n역삼,1\n신림,2\n시청,2\n');
	const {files} = await own.import('folder', '--network', 'seoul');
	expect(files.filter(file => file.kind === 'seoul:areas').map(file => file.path)).toEqual(['folder/zones.csv']);
	expect(await byArea(own, '--areas', 'zones')).toContainEqual(['2', 620]);
});

test('the default set does not depend on which place comes first', () => {
	const places = [{zone: 'in'}, {zone: 'out'}, {boroughs: 'A', zone: 'in'}].map((areas, id) => ({
		name: `S${id}`,
		areas,
		stops: [{id, line: '', name: `S${id}`, code: `0${id}`, lines: [], routes: []}],
	}));
	for (const own of [places, places.toReversed()]) {
		const stations = new Stations(own).withAreaLists([{name: 'mine', station: '1', area: 'X'}]);
		expect(stations.areaSets.map(({name}) => name)).toEqual(['boroughs', 'zone', 'mine']);
		expect(stations.select({area: ['x']}).map(stop => stop.name)).toEqual(['S1']);
	}
});

test.skipIf(!hasShared)("the national list gives every station of Seoul its own city's district", async () => {
	const own = freshApp();
	const files = ['daily/CARD_SUBWAY_MONTH_202505.csv', 'network/national-stations.xlsx'];
	await own.ok('import', ...files.map(file => realFile(`seoul/${file}`)));
	const rows = await own.rows('report', '--ranking');
	const areas = Object.fromEntries(rows.map(row => [row.station, row.area]));
	expect(areas).toMatchObject({
		시청: '중구',
		교대: '서초구',
		송정: '강서구',
		동인천: '인천시',
		'양평 (5호선)': '영등포구',
		'양평 (중앙선)': '양평군',
		신길온천: '안산시',
	});
	const names = [...new Set(Object.values<string>(areas))];
	expect(names.filter(name => name.endsWith('구'))).toHaveLength(25);
	expect(names).toHaveLength(57);
	// Another city can have the list too.
	await own.ok('import', realFile(`seoul/${files[1]}`), '--network', 'daegu');
	const again = await own.import(realFile(`seoul/${files[1]}`), '--network', 'seoul');
	expect(again.files).toMatchObject([{kind: 'seoul-districts', status: 'unchanged'}]);
	const [first] = await own.rows('report', '--map', '--area', 'Anyang', '--names', 'en');
	expect(first).toMatchObject({station: 'Beomgye', latitude: expect.closeTo(37.39, 1)});
});
