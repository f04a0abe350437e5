import {sum} from 'd3-array';
import {beforeAll, expect, test} from 'vitest';
import type {App} from '../support/app.ts';
import {dayOf, madeUpCity, weekShape} from './made-up-city.ts';

const stops = ['2호선,강남', '2호선,역삼', '5호선,광화문', '5호선,미사', '7호선,상동', '3호선,충무로', '5호선,강일'];
const before = [10_000, 5000, 4000, undefined, 3000, 1, 2];
const after = [12_000, 5000, 3000, 9000, undefined, 2, 8000];
// March 2019 has 20 workdays and one holiday; May has 21 and four, and fewer weekends.
const periods = ['--compare', '2019-03', '--period', '2019-05'];
const mayMix = (21 + 4 * 0.8 + 6 * 0.5) / 31;
let app: App;

beforeAll(async () => {
	app = await madeUpCity('2019-03..2019-05', stops, (day, stop) => {
		const level = (day < dayOf('2019-05') ? before : after)[stop];
		return level && level * weekShape(day);
	});
});

test('a different mix of days is no change, and the largest mover comes first', async () => {
	const rows = await app.rows('report', ...periods);
	expect(rows.map(row => row.station)).toEqual(['강남', '광화문', '충무로', '역삼']);
	expect(rows[0].before).toBeCloseTo(10_000 * mayMix);
	expect(rows[0].after).toBeCloseTo(12_000 * mayMix);
	expect(rows[0].change_pct).toBeCloseTo(20);
	expect(rows[3].change).toBeCloseTo(0);
});

test('a stop with one or two riders has no percentage to top a list with', async () => {
	const rows = await app.rows('report', ...periods, '--sort', 'change_pct');
	expect(rows.at(-1)).toMatchObject({station: '충무로', change_pct: null});
});

test.each(['station', 'line', 'weekday'])('contributions by %s add up to the whole change', async by => {
	const [{rows, headline}] = await app.panels('report', ...periods, '--by', by);
	expect(rows[0]).toHaveProperty(by);
	expect(sum(rows, (row: {contribution: number}) => row.contribution)).toBeCloseTo((100 * 1000) / 19_000, 1);
	expect(headline).toBe('Ridership in May 2019 stood 5.3% above March 2019, but the seasons differ.');
});

test('opened and closed stations are listed apart, even if staff used the gates before', async () => {
	const [{notes}] = await app.panels('report', ...periods);
	expect(notes).toEqual(
		expect.arrayContaining([
			'Opened or new to the files, and left out: 미사 and 강일.',
			'Closed or gone from the files, and left out: 상동.',
		]),
	);
	expect(await app.rows('report', ...periods, '--by', 'opened-closed')).toMatchObject([
		{station: '미사', status: 'opened', before: null},
		{station: '강일', status: 'opened'},
		{station: '상동', status: 'closed', after: null},
	]);
});

test('the recovery index is 100 until something changes, whatever opens', async () => {
	const rows = await app.rows('report', '--compare', '2019-03', '--by', 'month');
	expect(rows.map(row => [row.period, row.index.toFixed(1), row.stations, row.partial])).toEqual([
		['2019-03', '100.0', 6, null],
		['2019-04', '100.0', 6, 'other season'],
		['2019-05', '105.3', 4, 'other season'],
	]);
});

test('periods that cannot be compared say why', async () => {
	const [empty] = await app.panels('report', '--compare', '2017', '--period', '2019');
	expect(empty).toMatchObject({
		rows: [],
		notes: [/no data to compare in 2017/, /2019-03 to 2019-05/].map(pattern => expect.stringMatching(pattern)),
	});
	const [unlike] = await app.panels('report', '--compare', '2019-03-09', '--period', '2019-03-11');
	expect(unlike).toMatchObject({rows: [], notes: [expect.stringContaining('no kind of day')]});
});
