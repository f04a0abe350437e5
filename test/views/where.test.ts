import {beforeAll, expect, test} from 'vitest';
import {fiveStops, madeUpCity, weekShape} from '../insights/made-up-city.ts';
import type {App} from '../support/app.ts';

let app: App;
beforeAll(async () => {
	app = await madeUpCity(
		'2019-03..2019-05',
		fiveStops,
		(day, stop) => 10_000 * (5 - stop) * (stop === 1 ? 1 : weekShape(day)),
	);
});

const stations = async (view: string, ...conditions: string[]) =>
	(await app.rows('report', view, ...conditions.flatMap(each => ['--where', each]))).map(row => row.station);

test.each([
	[['daily_average>40000'], ['강남']],
	[['daily_average >= 40,000'], ['강남', '역삼']],
	[['a day=40k'], ['역삼']],
	[['daily_average<2만', 'station!=까치산'], ['광화문']],
	[['share<10%'], ['까치산']],
	[['share<=0.1'], ['까치산']],
	[['lines=5'], ['광화문', '까치산']],
])('--where %s keeps %s', async (conditions, kept) => {
	expect(await stations('--ranking', ...conditions)).toEqual(kept);
});

test('it comes before --top, and a missing value meets no condition on numbers', async () => {
	expect(await app.rows('report', '--ranking', '--where', 'daily_average<30000', '--top', '1')).toMatchObject([
		{station: '신림'},
	]);
	expect(await stations('--shortlist', 'weekend_ratio>0.9')).toEqual(['역삼']);
	const [{rows, headline}] = await app.panels('report', '--shortlist', '--where', 'change_pct<1000');
	expect([rows, headline]).toEqual([[], '0 of 5 rows meet change_pct<1000.']);
});

test('dates are compared as dates', async () => {
	const periods = async (condition: string) =>
		(await app.rows('report', '--trend', '--where', condition)).map(row => row.period);
	expect(await periods('period>2019-03')).toEqual(['2019-04', '2019-05']);
	expect(await periods('period=2019')).toHaveLength(3);
});

test.each([
	['daily_average', 'does not take'],
	['daily_avg>1', 'Did you mean daily_average'],
	['daily_average>many', 'holds numbers'],
	['daily_average>30%', 'holds numbers'],
	['share>30', 'write 30%'],
	['station>강남', 'holds text'],
])('--where %s is refused', async (condition, advice) => {
	expect(await app.run('report', '--ranking', '--where', condition)).toMatchObject({
		code: 2,
		stderr: expect.stringContaining(advice),
	});
});
