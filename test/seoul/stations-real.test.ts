import {beforeAll, describe, expect, test} from 'vitest';
import {parsePeriod} from '../../source/model/period.ts';
import {Data} from '../../source/store/data.ts';
import {freshApp} from '../support/app.ts';
import {expectRows} from '../support/expected.ts';
import {copyRealMonths} from '../support/real-months.ts';
import {expectedAnswers, hasShared, realFile} from '../support/shared.ts';

const expected = expectedAnswers('seoul-daily');

describe.skipIf(!hasShared)('every real month with the real station files (needs ../shared)', () => {
	const app = freshApp();
	let data: Data;
	beforeAll(async () => {
		await copyRealMonths(app);
		await app.ok('import', '--strict', ...['hourly', 'stations'].map(name => realFile(`seoul/${name}`)));
		data = Data.open(app.database) as Data;
		return () => data.close();
	});

	test('all 622 stops of 2025-10, and every older spelling, have an English name and a position', () => {
		const ridership = data.ridership('seoul');
		expect(ridership.daily({period: parsePeriod('2025-10')}).totals({group: stop => stop})).toHaveLength(622);
		const {stops} = ridership.stations;
		expect(stops.length).toBeGreaterThanOrEqual(720);
		expect(stops.filter(({place}) => !place.translations?.en || !place.position)).toEqual([]);
	});

	test('each stop is on a route that the station list has at its place', async () => {
		const listedAs = {경의중앙선: '경의선', 우이신설선: '우이신설경전철'};
		const rows = await app.rows(
			'sql',
			'SELECT stop_id, line FROM seoul_stop_stations JOIN seoul_stations ON id = station_id',
		);
		const listed = new Map(rows.map(row => [row.stop_id, row.line.replace(/^0/, '')]));
		const strays = data
			.ridership('seoul')
			.stations.stops.filter(({id, routes: [route]}) => listed.get(id) !== (listedAs[route] ?? route));
		expect(strays.map(stop => `${stop.line} ${stop.name}`)).toEqual([]);
	});

	test('a join on subway_info neither loses nor repeats a row', async () => {
		for (const view of ['subway_passengers', 'subway_passengers_time']) {
			const joined = `${view} JOIN subway_info USING (line_no, station_name)`;
			const [row] = await app.rows(
				'sql',
				`SELECT (SELECT count(*) FROM ${view}) a, (SELECT count(*) FROM ${joined}) b`,
			);
			expect(row.b).toBe(row.a);
		}
	});

	test('each name that is shown, in any language, is whole and finds its own station', () => {
		const {stations} = data.ridership('seoul');
		for (const language of ['ko', 'en', 'zh', 'ja'] as const) {
			const names = stations.places.map(place => stations.nameOf(place, language));
			expect(names.filter(name => name.includes('?'))).toEqual([]);
			expect(names.filter((name, index) => stations.findPlace(name) !== stations.places[index])).toEqual([]);
		}
	});

	test('no station has stops that lie far apart, and no two stations lie on one spot', async () => {
		const findings = await app.rows('check');
		expect(findings.filter(row => row.check === 'coordinates')).toMatchObject([{status: 'pass'}]);
		const spots = data.ridership('seoul').stations.places.map(({name, position}) => ({name, ...position}));
		const metres = (a, b) => Math.hypot((a.latitude - b.latitude) * 111_000, (a.longitude - b.longitude) * 88_000);
		expect(spots.filter(a => spots.some(b => a !== b && metres(a, b) < 300))).toEqual([]);
	});

	test('지축 is no transfer station, 이수 is, and the two 양평 are two places', async () => {
		const transfers = await app.rows('report', '--transfers', '--period', '2025-10');
		const names = transfers.map(row => row.station);
		expect(names.filter(name => /^(지축|양평|신촌|총신대입구)/.test(name))).toEqual([]);
		expect(transfers[names.indexOf('이수')]).toMatchObject({lines: '4호선, 7호선'});
		expect(transfers[names.indexOf('강남')]).toMatchObject({lines: '2호선', routes: '2호선, 신분당선'});
		const ranking = await app.rows('report', '--ranking', '--period', '2025-10');
		expect(ranking.filter(row => row.station.startsWith('양평')).map(row => row.lines)).toEqual(['5호선', '중앙선']);
	});

	test.each(Object.keys(expected.reports))('the station files change nothing in report %s', async args => {
		expectRows(await app.rows('report', ...args.split(' ')), expected.reports[args]);
	});
});
