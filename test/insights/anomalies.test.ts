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
	expect(quiet.notes[0]).toBe('Nothing was unusual in 31 days.');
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
