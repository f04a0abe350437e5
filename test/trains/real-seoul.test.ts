import {beforeAll, describe, expect, test} from 'vitest';
import {metresBetween} from '../../source/model/distance.ts';
import {Data} from '../../source/store/data.ts';
import {surveysOf, trainsOf} from '../../source/store/trains.ts';
import {freshApp} from '../support/app.ts';
import {hasShared, realFile} from '../support/shared.ts';

describe.skipIf(!hasShared)("Seoul's real network, with no ridership", () => {
	const app = freshApp();
	const files = [
		'crowding',
		'network/distances-240810.csv',
		'network/transfer-walks-20250331.csv',
		'stations/line-stations-2026.csv',
		'stations/station-master-2026.csv',
	];
	const journey = (ends: string, ...flags: string[]) => app.panels('report', '--journey', ends, ...flags);
	let data: Data;

	beforeAll(async () => {
		await app.ok('import', ...files.map(file => realFile(`seoul/${file}`)), '--strict');
		data = Data.open(app.database) as Data;
		return () => data.close();
	});

	test('every station is on its route once, every route is connected, and 2호선 closes', () => {
		const {hops, counted} = trainsOf(data, 'seoul');
		const orders = counted.runningOrders;
		expect(new Set(orders.flatMap(({branches}) => branches.flatMap(({calls}) => calls))).size).toBe(799);
		const parted = orders.filter(({route, branches}) => {
			const reached = new Set([branches[0].calls[0]]);
			for (const call of reached)
				for (const hop of hops) if (hop.route === route && hop.from === call) reached.add(hop.to);
			return branches.some(({calls}) => calls.some(call => !reached.has(call)));
		});
		// Its middle has not opened.
		expect(parted.map(({route}) => route)).toEqual(['GTX-A']);
		const [loop] = orders.find(({route}) => route === '2호선').branches;
		expect([loop.calls.length, loop.calls.at(-1).name, loop.to.name]).toEqual([43, '충정로', '시청']);
	});

	test('no hop leaps, and no train doubles back past its next station', () => {
		const placed = trainsOf(data, 'seoul').hops.filter(({from, to}) => from.position && to.position);
		expect(placed.length).toBeGreaterThan(1500);
		const longest = (route: string) => (/^[2-9]/.test(route) ? 8000 : route === 'GTX-A' ? 12_000 : 11_000);
		const leaps = placed.filter(({route, from, to}) => metresBetween(from.position, to.position) > longest(route));
		expect(leaps.map(({from, to}) => `${from.name} ${to.name}`)).toEqual([]);
	});

	test('every surveyed platform and published time finds its hop', () => {
		const trains = trainsOf(data, 'seoul');
		for (const {month} of surveysOf(data, 'seoul')) {
			const {readings, reversed} = trains.survey(month, 'workday');
			expect([readings.filter(({hop}) => !hop).map(({station}) => station), reversed]).toEqual([[], []]);
		}
		// 279 rows, less the first of each of the eight lines.
		expect(trains.hops.filter(({from, to, isForward}) => isForward && trains.times.run(from, to))).toHaveLength(271);
	});

	test("the SQL view has the files' figures", async () => {
		expect(
			await app.rows('sql', 'SELECT survey, round(sum(crowding_pct), 1) AS sum FROM train_crowding GROUP BY 1'),
		).toEqual([
			{survey: '2019', sum: 1_724_878.4},
			{survey: '2025', sum: 1_831_988.5},
		]);
	});

	test.each([
		['성수', '2025', {건대입구: 74.8, 뚝섬: 62, 용답: 72.2}],
		['신도림', '2025', {문래: 128.7, 대림: 76.7, 도림천: 97.3}],
		['강동', '2025', {천호: 83.8, 길동: 68.5, 둔촌동: 66.8}],
		['응암', '2025', {새절: 65.1, 역촌: 46}],
		['응암', '2019', {새절: 67.2, 역촌: 44.2}],
		['용답', '2019', {성수: 67.4, 신답: 48}],
	])('the platforms of %s in %s lead the right way', async (station, year, peaks) => {
		const rows = await app.rows('report', '--crowding', '--station', station, '--period', year);
		expect(Object.fromEntries(rows.toReversed().map(row => [row.towards, row.crowding_pct]))).toEqual(peaks);
	});

	test("a route's heatmaps are in running order, and named by where they head", async () => {
		const [, ...maps] = await app.panels('report', '--crowding', '--route', '5', '--hours', '8');
		expect(maps.map(({title, rows}) => [title, rows[0].station, rows.at(-1).towards])).toEqual([
			['Crowding towards 하남검단산 and 마천 (하선)', '방화', '마천'],
			['Crowding towards 방화 (상선)', '하남검단산', '강동'],
		]);
	});

	test.each([
		['신설동,잠실', ['2호선 신설동 성수 4', '2호선 성수 잠실 5']],
		['방화,마천', ['5호선 방화 마천 45']],
		['상일동,마천', ['5호선 상일동 강동 5', '5호선 강동 마천 7']],
		['새절,독바위', ['6호선 새절 독바위 4']],
		['역촌,새절', ['6호선 역촌 새절 6']],
		['구산,역촌', ['6호선 구산 응암 1', '6호선 응암 역촌 1']],
		['아현,을지로입구', ['2호선 아현 을지로입구 3']],
		['Sanggye,마천역', ['4호선 상계 노원 1', '7호선 노원 군자 12', '5호선 군자 마천 11']],
		['광운대,춘천', ['경춘선 광운대 춘천 21']],
	])('the legs of %s', async (ends, legs) => {
		expect((await journey(ends))[1].rows.map(({line, from, to, hops}) => `${line} ${from} ${to} ${hops}`)).toEqual(
			legs,
		);
	});

	test('the headline is advice, which looks past the chosen hours', async () => {
		const [{headline, rows}] = await journey('신림,역삼', '--hours', '8-9');
		expect(headline).toMatch(
			/^About \d+ min\. Fullest at 08:30, 150% leaving 사당\. Leave by 07:00 or from 09:30 to stay under 100%/,
		);
		expect(rows.map(({time, minutes}) => [time, minutes])).toEqual([
			['08:00', 18.5],
			['08:30', 18.5],
		]);
	});

	test('after midnight, the hops that come too late are unknown', async () => {
		const [{rows}] = await journey('방화,마천', '--hours', '23-1');
		expect(rows.map(({time}) => time)).toEqual(['23:00', '23:30', '00:00', '00:30']);
		expect(rows[3].unknown_hops).toBeGreaterThan(25);
		expect(rows.some(row => row.worst_pct === 0)).toBe(false);
	});

	test.each([
		['강남,강남역', 'starts and ends at 강남'],
		['강남,없는곳', 'No station is called "없는곳"'],
		['양평,강남', '"양평 (5호선)"'],
		['강남', 'needs two stations'],
	])('%s is a mistake', async (ends, text) => {
		expect(await app.run('report', '--journey', ends)).toMatchObject({code: 2, stderr: expect.stringContaining(text)});
	});
});

test.skipIf(!hasShared)("without a survey, a journey has its stations' own curves", async () => {
	const app = freshApp();
	await app.ok('import', realFile('seoul/hourly/hourly-202411.csv'), realFile('seoul/stations/line-stations-2026.csv'));
	const [{rows, caveat}] = await app.panels('report', '--journey', '신림,역삼', '--hours', '8');
	const [gates] = await app.rows('report', '--hourly', '--station', '역삼', '--hours', '8');
	expect(rows).toMatchObject([{time: '08:00', worst_pct: null, daily_alightings: gates.daily_alightings}]);
	expect(caveat).toContain('OA-12928');
	// Both have gates in the file, but of other lines.
	expect(await app.rows('report', '--journey', '강남,판교')).toEqual([]);
});
