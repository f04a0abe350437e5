import {sum} from 'd3-array';
import {beforeAll, expect, test} from 'vitest';
import {weekdayOf} from '../../source/model/calendar.ts';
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
			'Left out, with too few counts in the earlier period (not yet open, not in the files or withheld): 미사 and 강일.',
			'Left out, with too few counts in the later period (closed, not in the files or withheld): 상동.',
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

test('a comparison has its dates once, and counts the stations that rose and fell', async () => {
	const text = await app.ok('report', ...periods, '--station', '강남,광화문,충무로');
	expect(text).toMatch(/^Change in ridership a day · Seoul · .* · May 2019 against March 2019$/m);
	expect(text).toContain('Of 3 stations, 2 rose and 1 fell.');
});

test("by day of the week, a total that is not the plain comparison's says why, and gives that too", async () => {
	// Nothing changes, but busy Fridays are 5 of May's 21 workdays and 4 of March's 20.
	const fridays = await madeUpCity('2019-03..2019-05', stops.slice(0, 2), day =>
		weekdayOf(day) === 4 && day !== dayOf('2019-03-01') ? 20_000 : 10_000,
	);
	const flags = ['--compare', '2019-03', '--period', '2019-05'];
	const [plain] = await fridays.rows('report', ...flags);
	const [{headline, notes}] = await fridays.panels('report', ...flags, '--by', 'weekday');
	expect(headline).toContain('stood level with');
	expect(notes.join(' ')).toContain(`as in other comparisons, the change is +${plain.change_pct.toFixed(1)}%.`);
	const [even] = await app.panels('report', ...periods, '--by', 'weekday');
	expect(even.notes.join(' ')).not.toContain('other comparisons');
});

test.each(['weekend', 'workday', 'mon'])('the summary with --days %s is of those days alone', async days => {
	const flags = [...periods, '--days', days];
	const [figures, busiest] = await app.panels('report', '--summary', ...flags);
	const [month] = await app.rows('report', '--trend', '--period', '2019-05', '--days', days);
	expect(figures.rows).toMatchObject([{day_type: days, days: month.days, daily_average: month.daily_average}]);
	expect(figures.rows[0].change_pct).toBeCloseTo((100 * 1000) / 19_000, 1);
	expect(busiest.rows[0].days).toBe(month.days);
});
