import {expect, test} from 'vitest';
import {seeded} from '../../scripts/sample/random.ts';
import {locate} from '../../source/networks/seoul/files/locate.ts';
import {lineAliases, renamedStations, stationsOfLine, twinNames} from '../../source/networks/seoul/files/rules.ts';
import {type App, freshApp} from '../support/app.ts';
import {dailyFile} from '../support/seoul-files.ts';
import {stationList} from './station-files.ts';

const stops = Object.entries(stationsOfLine).flatMap(([line, names]) =>
	names.split(/\s+/).map(name => ({...locate({line, name}), line, name})),
);
const places = [...new Set(stops.map(stop => stop.name))];
const translations = (name: string) => ['Stop ', '站台', 'ホーム'].map(word => word + places.indexOf(name));
const list = stationList(
	...stops.map(({route, name}, code) => {
		const [en, zh, ja] = translations(name);
		return [code, name, en, route, code, zh, ja].join();
	}),
);
const file = (spell: (stop: (typeof stops)[number]) => string[]) =>
	dailyFile(...stops.map((stop, index) => `20190501,${spell(stop)},${1000 + index * 7},${index},20190504`));
const official = file(({line, name}) => [line, name]);

function respelled(seed: number) {
	const random = seeded(seed);
	const pick = (options: string[]) => options[Math.floor(random.next() * options.length)];
	return file(({line, route, name, place}) => {
		// Where a route has two stops at one place, only their own lines tell them apart.
		const isAlone = stops.filter(stop => stop.place === place && stop.route === route).length === 1;
		const lines = (isAlone ? [line, route] : [line]).flatMap(each => [
			each,
			...(lineAliases[each] ?? []).map(alias => (/\w$/.test(alias) ? `${alias} Line` : alias)),
			...(/^\d호선$/.test(each) ? [each[0], `0${each}`, `Line ${each[0]}`] : []),
		]);
		const former = [...renamedStations, ...twinNames].filter(rule => rule[0] === route && rule[2] === name);
		const korean = pick([name, ...former.map(rule => rule[1])]);
		const [en, zh, ja] = translations(name);
		return [
			pick(lines),
			pick([
				korean,
				`${korean}역`,
				`${korean}(동쪽)`,
				`${korean}역 (동쪽)`,
				[...korean].join(' '),
				en.toUpperCase(),
				`${en} Station`,
				zh,
				`${ja}駅`,
			]),
		];
	});
}

/** Rows with equal totals come in no promised order. */
const reports = (app: App) =>
	Promise.all(
		[['--lines'], ['--lines', '--by', 'route'], ['--ranking', '--top', '1000']].map(async args =>
			(await app.rows('report', ...args)).map(row => JSON.stringify(row)).sort(),
		),
	);
const boardings = async (app: App) => (await app.rows('report', '--trend'))[0].boardings;

async function imported(...texts: string[]) {
	const app = freshApp();
	const {files} = await app.import(...texts.map((text, index) => app.write(`${index}.csv`, text)));
	return {app, message: files.at(-1).message};
}

test('no two of the known stops are the same', () => {
	expect(new Set(stops.map(stop => stop.identity)).size).toBe(stops.length);
});

test.each([1, 2])('every spelling is the same stop, alone, across files and in one file (seed %i)', async seed => {
	const expected = await reports((await imported(list, official)).app);
	const copy = respelled(seed);
	for (const texts of [
		[copy, list],
		[official, copy, respelled(seed + 10), list],
		[list, copy, official],
		[list, official + copy.slice(copy.indexOf('\n') + 1)],
	]) {
		expect(await reports((await imported(...texts)).app)).toEqual(expected);
	}
});

test('a copy that names routes, and so merges two stops of a place, adds nothing', async () => {
	const expected = await reports((await imported(official)).app);
	const copy = file(({route, name}) => [route, name]);
	expect(await reports((await imported(official, copy)).app)).toEqual(expected);
	expect(await reports((await imported(copy, official)).app)).toEqual(expected);
});

test('names in another language wait for the station list, and go with it', async () => {
	const {app, message} = await imported(
		dailyFile('20190501,2호선,강남,100,1,20190504'),
		dailyFile('20190501,Line 2,Gangnam,111,1,20190601', '20190501,Line 2,Yeoksam,20,1,20190601'),
	);
	expect(message).toContain('2 stops are not known (first: Line 2 Gangnam), and left out');
	expect(await boardings(app)).toBe(100);
	const names = stationList('0222,강남,Gangnam,02호선,222,,', '0221,역삼,Yeoksam,02호선,221,,');
	expect((await app.import(app.write('list.csv', names))).files[0].message).toContain('2019-05 from 100 to 131');
	const info = 'SELECT station_name, station_cd FROM subway_info ORDER BY 1';
	expect((await app.rows('sql', info)).map(Object.values)).toEqual([
		['Gangnam', '0222'],
		['Yeoksam', '0221'],
	]);
	await app.ok('remove', '1.csv');
	expect(await app.rows('sql', info)).toEqual([{station_name: '강남', station_cd: '0222'}]);
	expect((await app.run('report', '--ranking', '--station', '역삼')).code).toBe(2);
	await app.ok('import', '1.csv');
	await app.ok('remove', 'list.csv');
	expect([await boardings(app), await app.rows('sql', info)]).toEqual([100, []]);
});

test('an unknown Korean name is a new stop, and is pointed out once, or whenever it may be a twin', async () => {
	const opened = (date: string) => dailyFile(`${date},2호선,새마을,5,5,`);
	expect((await imported(opened('20190501'))).message).toContain('1 stop is not known (first: 2호선 새마을)');
	expect((await imported(opened('20190501'), opened('20190601'))).message).toBeNull();
	const {app, message} = await imported(opened('20190501'), dailyFile('20190501,2호선,강남,5,5,'));
	expect([await boardings(app), message]).toEqual([10, expect.stringContaining('may count twice')]);
});
