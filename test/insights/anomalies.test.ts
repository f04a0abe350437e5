import {beforeAll, expect, test} from 'vitest';
import {formatDay, weekdayOf} from '../../source/model/calendar.ts';
import {holidayName} from '../../source/model/holidays.ts';
import type {App} from '../support/app.ts';
import {dayOf, fiveStops, madeUpCity, noise, weekShape} from './made-up-city.ts';

const [rally, closure, storm] = ['2019-04-13', '2019-05-21', '2019-06-18'].map(dayOf);
let app: App;

beforeAll(async () => {
	app = await madeUpCity('2019-03..2019-07', [...fiveStops, '3호선,충무로'], (day, stop) => {
		if (stop === 5) return day === rally ? 90 : 1;
		// This one is as busy on a holiday as on any other weekday.
		const shape = stop === 2 && holidayName('seoul', day) && weekdayOf(day) < 5 ? 1 : weekShape(day);
		const event = (day === rally && stop === 3 ? 4 : 1) * (day === closure && stop === 1 ? 0.1 : 1);
		return 10_000 * shape * noise(day, stop) * event * (day === storm ? 0.6 : 1);
	});
});

test('a rally, a storm and a closure are found, largest first; holidays and a near-empty stop are not', async () => {
	const rows = await app.rows('report', '--anomalies');
	expect(rows.map(row => [row.date, row.station, Math.sign(row.score)])).toEqual([
		['2019-04-13', '광화문', 1],
		['2019-06-18', null, -1],
		['2019-05-21', '역삼', -1],
	]);
	expect(rows[0].expected / 8000).toBeCloseTo(1, 1);
	expect(rows[0].excess).toBe(rows[0].actual - rows[0].expected);
});

test('one day or one station is judged by the same weeks and the same network', async () => {
	const [rallyRow] = await app.rows('report', '--anomalies');
	expect(await app.rows('report', '--anomalies', '--period', '2019-04-13')).toEqual([rallyRow]);
	expect(await app.rows('report', '--anomalies', '--station', '광화문')).toEqual([rallyRow]);
	expect(await app.rows('report', '--anomalies', '--days', 'weekend')).toEqual([rallyRow]);
});

test('nothing unusual is told apart from too little data', async () => {
	const [quiet] = await app.panels('report', '--anomalies', '--period', '2019-07');
	expect(quiet.notes[0]).toBe('Nothing was unusual in July 2019.');
	const short = await madeUpCity('2019-03-04..2019-03-24', fiveStops, () => 1000);
	expect((await short.panels('report', '--anomalies'))[0].notes[0]).toMatch(/^Too little data/);
});

test('a crowd that a holiday draws every year is ordinary; one that it drew once is not', async () => {
	const crowds = {'2018-06-06': [0], '2019-06-06': [0, 3]};
	const twoYears = await madeUpCity('2018-05..2019-07', fiveStops, (day, stop) => {
		return 10_000 * weekShape(day) * noise(day, stop) * (crowds[formatDay(day)]?.includes(stop) ? 5 : 1);
	});
	expect(await twoYears.rows('report', '--anomalies')).toMatchObject([
		{date: '2019-06-06', station: '광화문', holiday: 'Memorial Day'},
	]);
});

test('the headline sets the largest anomaly against what was expected, with the dates that were searched', async () => {
	const [whole] = await app.panels('report', '--anomalies');
	expect(whole.headline).toMatch(
		/^광화문 had (3\.9|4\.[01]) times the expected taps on Sat 13 April 2019, by volume the largest of 3 anomalies in March–July 2019\.$/,
	);
	expect(whole.caveat).toBeNull();
	const [june] = await app.panels('report', '--anomalies', '--period', '2019-06');
	expect(june.headline).toBe(
		'The whole network had 40% fewer taps than expected on Tue 18 June 2019, the only anomaly in June 2019.',
	);
});

test('days that cannot be judged are named, and are the caveat where they are many', async () => {
	const hasData = day => day < dayOf('2019-05-01') || day >= dayOf('2019-07-22');
	const gappy = await madeUpCity('2019-03..2019-07', fiveStops, (day, stop) =>
		hasData(day) ? 10_000 * weekShape(day) * (day === rally && stop === 3 ? 4 : 1) : undefined,
	);
	const [{caveat, dates}] = await gappy.panels('report', '--anomalies');
	expect(caveat).toBe('10 of 71 days could not be judged, for lack of weeks around them: 2019-07-22 to 2019-07-31.');
	expect(dates).toBe('March–April 2019');
});

test('the edge of a lasting change is not passed off as an event', async () => {
	const halved = await madeUpCity(
		'2019-06..2019-08',
		fiveStops,
		(day, stop) => 10_000 * weekShape(day) * (stop === 0 && day >= dayOf('2019-07-15') ? 0.5 : 1),
	);
	const [{caveat}] = await halved.panels('report', '--anomalies');
	expect(caveat).toMatch(/^Counts fell 50% from the four weeks before 2019-07-\d\d .* a lasting change/);
});

test('a season of match days at a stadium is no lasting change', async () => {
	const isMatch = day => day >= dayOf('2019-07-12') && weekdayOf(day) >= 4;
	const stadium = await madeUpCity('2019-06..2019-08', fiveStops, (day, stop) =>
		stop === 0 ? (isMatch(day) ? 17_000 : 2000) : 10_000 * weekShape(day),
	);
	const [{rows, notes}] = await stadium.panels('report', '--anomalies', '--station', '강남');
	expect(rows).not.toEqual([]);
	expect(notes.join()).not.toContain('lasting');
});

test('a racecourse that is as quiet on a holiday as on any Monday is no anomaly, in a lone month too', async () => {
	const lone = await madeUpCity('2025-05', fiveStops, (day, stop) =>
		stop === 0 ? (weekdayOf(day) === 6 ? 30_000 : 2000) : 10_000 * weekShape(day),
	);
	expect(await lone.rows('report', '--anomalies')).toEqual([]);
});

test('a festival in the last fortnight of the data is not called a lasting change', async () => {
	const festive = await madeUpCity(
		'2019-06..2019-07',
		fiveStops,
		(day, stop) => 10_000 * weekShape(day) * (stop === 0 && day >= dayOf('2019-07-20') ? 2 : 1),
	);
	const [{headline, notes}] = await festive.panels('report', '--anomalies');
	expect(headline).toMatch(/^강남 had 2\.0 times/);
	expect(notes.join()).not.toContain('lasting');
});
