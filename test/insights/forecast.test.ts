import {beforeAll, expect, test} from 'vitest';
import {monthOf, monthOfYear} from '../../source/model/calendar.ts';
import {History} from '../../source/views/insights/forecast/history.ts';
import {backtest, predict} from '../../source/views/insights/forecast/predict.ts';
import type {App} from '../support/app.ts';
import {chance, dayOf, daysOf, madeUpCity, noise, weekShape} from './made-up-city.ts';

const stops = ['2호선,강남', '5호선,광화문'];
const truth = (day, stop) => [30_000, 10_000][stop] * weekShape(day) * (monthOfYear(monthOf(day)) === 8 ? 0.7 : 1);
const riders = (day, stop) => truth(day, stop) * noise(day, stop);
const forecast = (app, ...args) => app.panels('report', '--forecast', ...args).then(([panel]) => panel);
let app: App;

beforeAll(async () => {
	app = await madeUpCity('2016..2018', stops, riders);
});

test('it knows the week, a holiday and the summer lull before any of them shows', async () => {
	const {rows, notes} = await forecast(app, '--station', '강남', '--period', '..2018-07');
	expect([rows.length, rows[0].period]).toEqual([28, '2018-08-01']);
	expect(rows[14].holiday).toBe('Liberation Day');
	for (const row of rows.slice(7, 21)) {
		expect(Math.abs(row.forecast / truth(dayOf(row.period), 0) - 1), row.period).toBeLessThan(0.05);
		expect(row.low).toBeLessThan(row.forecast);
		expect(row.high).toBeGreaterThan(row.forecast);
	}
	const [ours, naive] = (/off by ([\d.]+)%, against ([\d.]+)%/.exec(notes.join()) ?? []).slice(1).map(Number);
	expect(ours).toBeLessThan(naive / 2);
});

test('later data cannot leak in: absent, true or absurd, it changes no row and no note', async () => {
	const end = dayOf('2018-05-17');
	const args = ['--period', '..2018-05-17', '--horizon', '366', '--scenario', '광화문=+10%'];
	const absent = await madeUpCity('2016..2018-05-17', stops, riders);
	const absurd = await madeUpCity('2016..2018', stops, (day, stop) =>
		day > end ? 1e6 * chance(day) : riders(day, stop),
	);
	const honest = await forecast(absent, ...args);
	expect(honest.rows).toHaveLength(366);
	expect(await forecast(app, ...args)).toEqual(honest);
	expect(await forecast(absurd, ...args)).toEqual(honest);
});

test("each of the backtest's forecasts reads nothing after its own origin", () => {
	const days = daysOf('2016..2018');
	const counts = Float64Array.from(days, day => riders(day, 0));
	const whole = new History('seoul', days[0], counts);
	for (let known = 20; known < days.length; known += 11) {
		const then = new History('seoul', days[0], counts.slice(0, known + 1));
		expect(predict(whole, days[known], 28)).toEqual(predict(then, days[known], 28));
	}
	expect(backtest(whole, days[days.length - 1]).forecasts).toBe(26);
});

test("last year's opening is not taken for a season", async () => {
	const opened = await madeUpCity('2017..2018-06', stops, (day, stop) =>
		day < dayOf('2017-07-10') ? 2 : riders(day, stop),
	);
	const {rows} = await forecast(opened, '--station', '강남');
	expect(Math.max(...rows.map(row => row.forecast))).toBeLessThan(32_000);
});

test('a what-if is arithmetic beside an unchanged forecast', async () => {
	const plain = await forecast(app, '--period', '2018-10');
	const {rows, notes} = await forecast(
		app,
		'--period',
		'2018-10',
		'--scenario',
		'weekend=+10%',
		'--scenario',
		'5=-100%',
	);
	expect(rows).toMatchObject(plain.rows);
	// Line 5 carries a quarter of the riders. 1 November is a Thursday.
	expect(rows[0].scenario / rows[0].forecast).toBeCloseTo(0.75, 2);
	expect(rows[2].scenario / rows[2].forecast).toBeCloseTo(0.75 * 1.1, 2);
	expect(notes.join()).toContain('arithmetic');
});

test('a what-if that names nothing in the forecast is a mistake', async () => {
	const typo = await app.run('report', '--forecast', '--scenario', 'weeknd=+10%');
	expect(typo).toMatchObject({code: 2, stderr: expect.stringContaining('weekend')});
	const outside = await app.run('report', '--forecast', '--line', '2', '--scenario', '광화문=+10%');
	expect(outside).toMatchObject({code: 2, stderr: expect.stringContaining('would change nothing')});
});

test('it starts after the period, or after the data where that ended long before', async () => {
	expect((await forecast(app, '--period', '..2019-01-10')).rows[0].period).toBe('2019-01-11');
	const {rows, notes} = await forecast(app, '--period', '..2020', '--days', 'sat');
	expect(rows.map(row => row.period)).toEqual(['2019-01-05', '2019-01-12', '2019-01-19', '2019-01-26']);
	expect(notes.join()).toContain('2018-12-31, where it ends');
});

test('with too little data it gives no interval, or no forecast', async () => {
	const fortnight = await forecast(app, '--period', '..2016-01-17');
	expect(fortnight.rows[0]).toMatchObject({low: null, high: null});
	expect(fortnight.caveat).toContain('no interval');
	expect(fortnight.headline).toMatch(
		/^A rough forecast for 18 January–14 February 2016 .* too little data to give a range/,
	);
	expect(await forecast(app, '--period', '..2016-01-06')).toMatchObject({
		rows: [],
		notes: [expect.stringMatching(/^Too little data/)],
	});
});
