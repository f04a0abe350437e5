import {sum} from 'd3-array';
import fc from 'fast-check';
import {afterAll, beforeAll, describe, expect, test} from 'vitest';
import {formatMonth, monthAt, monthOf, monthOfYear, yearOf} from '../../source/model/calendar.ts';
import {holidayName, isDayType} from '../../source/model/holidays.ts';
import {parsePeriod} from '../../source/model/period.ts';
import {Data} from '../../source/store/data.ts';
import {viewNamed} from '../../source/views/index.ts';
import {runView} from '../../source/views/run-view.ts';
import type {App} from '../support/app.ts';
import {dayOf, madeUpCity, weekShape} from './made-up-city.ts';

const stops = ['2호선,강남', '2호선,신림', '5호선,광화문', '5호선,까치산', '신림선,신림', '신림선,보라매병원'];
const levels = [40_000, 30_000, 20_000, 10_000, 9000, 6000];
const opening = dayOf('2018-04-16');
const missing = ['2017-03', '2017-10', '2018-07', '2019-02', '2024-05', '2024-06', '2025-11'];
const seasonShape = [0.85, 0.9, 1.05, 1.1, 1.15, 1, 0.95, 0.8, 1, 1.1, 1.1, 1];

/** The festival itself has a fifth of the usual riders, and the days off around it have fewer too. */
function festivalShape(day) {
	const isFestival = other => /^Korean (New Year|Thanksgiving)$/.test(holidayName('seoul', other) ?? '');
	if (isFestival(day)) return 0.2;
	for (const step of [-1, 1]) {
		for (let other = day; !isDayType('workday', 'seoul', other); other += step)
			if (isFestival(other)) return 0.7 * weekShape(day);
	}
	return weekShape(day);
}

/** Nothing changes in this city, but for the pandemic and what `growth` plants. */
const city = (growth = (_day: number) => 1) =>
	madeUpCity('2017..2025', stops, (day, stop) => {
		const year = yearOf(day);
		if (missing.includes(formatMonth(monthOf(day))) || year === 2023 || (stop > 3 && day < opening)) return undefined;
		const season = seasonShape[monthOfYear(monthOf(day)) - 1];
		// A festival is the same in whichever month it falls.
		const shape = festivalShape(day);
		return (
			levels[stop] *
			(shape === weekShape(day) ? shape * season : shape) *
			(year >= 2020 && year <= 2022 ? 0.6 : growth(day))
		);
	});

const monthsOf = (first: number, last: number) => fc.integer({min: monthAt(first, 1), max: monthAt(last, 12)});
const periodIn = (first: number, last: number) =>
	fc
		.tuple(monthsOf(first, last), monthsOf(first, last))
		.map(ends => parsePeriod(ends.toSorted().map(formatMonth).join('..')));

describe.each([0, 5])('a city with seasons, festivals, a new line and missing months, which grows by %i%%', planted => {
	let app: App;
	let data: Data;
	beforeAll(async () => {
		app = await city(day => (yearOf(day) >= 2024 ? 1 + planted / 100 : 1));
		data = Data.open(app.database) as Data;
	});
	afterAll(() => data.close());

	test('any two periods that share dates give that change', () => {
		let compared = 0;
		fc.assert(
			fc.property(
				periodIn(2017, 2019),
				periodIn(2024, 2025),
				fc.constantFrom('station', 'line', 'weekday'),
				(compare, period, by) => {
					const [{rows, headline}] = runView(viewNamed('compare'), data, {compare, period, by});
					if (!headline.includes('like for like')) return;
					compared++;
					expect(sum(rows, row => Number(row.contribution))).toBeCloseTo(planted, 1);
				},
			),
			{seed: 14, numRuns: 300},
		);
		expect(compared).toBeGreaterThan(200);
	});

	test('so does every month of the recovery index', async () => {
		const rows = await app.rows('report', '--compare', '2017..2019', '--period', '2024..', '--by', 'month');
		expect(rows).toHaveLength(21);
		for (const {index} of rows) expect(index).toBeCloseTo(100 + planted, 1);
	});

	test('the default baseline passes over the pandemic, in every view that shows a change', async () => {
		const asked = ['--period', '2024-09'];
		const [trend, summary] = await Promise.all(
			['--trend', '--summary'].map(view => app.panels('report', view, ...asked)),
		);
		const finding = `in September 2024: ${planted ? '5.0% above' : 'level with'} September 2019, like for like.`;
		expect([trend[0].headline, summary[0].headline]).toEqual([expect.stringContaining(finding), trend[0].headline]);
		const rows = [
			summary[0].rows,
			await app.rows('report', '--shortlist', ...asked),
			await app.rows('report', '--site', '--station', '강남', ...asked),
		];
		expect(rows.map(({length}) => length)).toEqual([4, 5, 1]);
		for (const row of rows.flat()) expect(row.change_pct).toBeCloseTo(planted, 1);
		const [{chart, rows: months}] = runView(viewNamed('trend'), data, {period: parsePeriod('2024-09')});
		expect(chart?.kind === 'line' && chart.changeAt?.(months[0])).toBe(
			`${planted ? '+5.0' : '0.0'}% on September 2019`,
		);
	});
});

describe('what a comparison says', () => {
	let app: App;
	beforeAll(async () => {
		app = await city();
	});
	const panel = async (...args: string[]) => (await app.panels('report', ...args))[0];

	test('a festival in one period only is left out, and named', async () => {
		expect((await panel('--compare', '2019-10', '--period', '2025-10')).caveat).toMatch(
			/around Korean Thanksgiving are left out/,
		);
		expect((await panel('--compare', '2019-09', '--period', '2024-09')).caveat).toBeNull();
	});

	test('a station that gained a line is compared at its old gates, and marked', async () => {
		const {rows} = await panel('--compare', '2017', '--period', '2025');
		expect(rows.map(row => [row.station, row.gates]).sort()).toEqual([
			['강남', null],
			['광화문', null],
			['까치산', null],
			['신림', 'lines changed'],
		]);
		expect((await panel('--compare', '2017', '--period', '2025', '--line', '2', '--station', '신림')).caveat).toMatch(
			/changed gates/,
		);
	});

	test('a baseline in the pandemic is allowed, with a warning', async () => {
		expect(await panel('--compare', 'last-year', '--period', '2022-05')).toMatchObject({
			headline: 'Ridership in May 2022 stood level with May 2021, like for like.',
			caveat: expect.stringContaining('pandemic'),
		});
	});

	test('previous and last-year may be given together, against the latest whole month', async () => {
		const panels = await app.panels('report', '--compare', 'previous', '--compare', 'last-year', '--period', '2025-09');
		expect(panels.map(({filters, dates}) => [filters.compare, dates])).toEqual([
			['previous', 'September 2025 against August 2025'],
			['last-year', 'September 2025 against September 2024'],
		]);
		expect(panels[0].headline).toContain('the seasons differ');
		expect((await panel('--compare', 'last-year')).dates).toBe('December 2025 against December 2024');
		expect((await panel('--lines', '--period', 'latest-year')).filters.period).toBe('2025');
	});

	test('a weekday is set against the same weekday, though its dates differ', async () => {
		const {headline} = await panel('--compare', '2019-05', '--period', '2025-05', '--days', 'wed');
		expect(headline).toBe('Ridership in May 2025 stood level with May 2019, like for like (Wed only).');
	});

	test('several stations of a site stand side by side in every panel', async () => {
		const [stations, days, , trend] = await app.panels(
			'report',
			'--site',
			'--station',
			'강남,까치산',
			'--period',
			'2025-04',
		);
		expect(stations.headline).toMatch(/^강남 led in April 2025 with [\d,]+ taps a day, against [\d,]+ at 까치산\.$/);
		expect(days.rows.slice(0, 2)).toMatchObject([
			{day: 'Workday', station: '강남', daily_average: 44_000},
			{day: 'Workday', station: '까치산', daily_average: 11_000},
		]);
		expect(trend.rows.map(row => row.station)).toEqual(['강남', '까치산']);
	});

	test('each series of a split trend has its own note', async () => {
		const {notes} = await panel('--trend', '--split', 'line', '--period', '2025-04');
		expect(notes.map(note => note.split(':')[0])).toEqual(['2호선', '5호선', '신림선']);
	});
});

test('the largest mover of a summary names the marked stations that moved more', async () => {
	const after = [40_000, 15_000, 18_000, 10_000, 9000, undefined];
	const app = await madeUpCity('2018-05..2019-05', stops, (day, stop) =>
		yearOf(day) === 2019 ? after[stop] : stop < 4 ? levels[stop] : undefined,
	);
	const falling = (await app.panels('report', '--summary')).find(({view}) => view === 'summary-falling');
	expect(falling.rows.map(row => row.station)).toEqual(['광화문']);
	expect(falling.headline).toMatch(
		/광화문 fell most .* by 10\.0%\. That leaves out 신림, where riders may only have changed gates\.$/,
	);
});

test('a month with few days or few stops is marked, and is not the latest', async () => {
	const app = await madeUpCity('2019-01..2019-04-02', stops, (day, stop) =>
		monthOf(day) === monthAt(2019, 3) && stop > 1 ? undefined : levels[stop] * weekShape(day),
	);
	const [{rows, headline}] = await app.panels('report', '--trend');
	expect(rows.map(row => row.partial)).toEqual([null, null, 'few stops', 'few days']);
	expect(headline).toContain('in February 2019');
	expect(await app.rows('report', '--trend', '--period', 'latest')).toMatchObject([{period: '2019-02'}]);
	const split = await app.rows('report', '--trend', '--split', 'line', '--period', '2019-01..2019-03');
	expect(split.filter(row => row.period === '2019-03')).toMatchObject([{line: '2호선', partial: null}]);
	expect(await app.run('remove', '--network', 'seoul', '--period', 'latest', '--yes')).toMatchObject({code: 2});
});
