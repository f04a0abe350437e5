import fc from 'fast-check';
import {beforeAll, expect, test} from 'vitest';
import {UsageError} from '../../source/model/errors.ts';
import {formatCondition, parseCondition} from '../../source/model/filter-values.ts';
import {operators} from '../../source/model/filters.ts';
import type {Column} from '../../source/model/panel.ts';
import {meeting} from '../../source/views/arrange.ts';
import {fiveStops, madeUpCity, weekShape} from '../insights/made-up-city.ts';
import type {App} from '../support/app.ts';
import {loadedNames, runs} from '../support/fuzz.ts';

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

const columns = (['count', 'share', 'percent', 'hour', 'period', 'text', 'lines', 'boolean'] as const).map(
	(type): Column => ({key: type, label: type, type}),
);

test('a number means the same however it is written', () => {
	const forms = fc.constantFrom<[key: string, scale: number, write: (whole: number) => string]>(
		['count', 1, whole => whole.toLocaleString('en')],
		['count', 1, whole => `${(whole / 1000).toFixed(3)}k`],
		['count', 1, whole => `${whole / 10_000}만`],
		['count', 1, whole => `${(whole / 1e6).toFixed(6)} M`],
		['share', 10_000, whole => `${(whole / 100).toFixed(2)}%`],
		['share', 10_000, whole => (whole / 10_000).toFixed(4)],
		['percent', 10, whole => `${(whole / 10).toFixed(1)}%`],
	);
	const kept = {'<': [-1], '<=': [-1, 0], '=': [0], '!=': [-1, 1], '>=': [0, 1], '>': [1]};
	const property = fc.property(
		forms,
		fc.integer({min: 1, max: 9999}),
		fc.constantFrom(...operators),
		([key, scale, write], whole, operator) => {
			const rows = [-1, 0, 1].map(step => ({step, [key]: (whole + step) / scale}));
			const where = [parseCondition(` ${key} ${operator} ${write(whole)} `)];
			expect(meeting(rows, columns, {where}).map(({step}) => step)).toEqual(kept[operator]);
		},
	);
	fc.assert(property, runs(2000));
});

test('any condition is applied, or is a mistake with a next step', () => {
	const piece = fc.constantFrom(...loadedNames, ...operators, ...'015.,-%k \n', '2019', ':00', ' '.repeat(100_000));
	const text = fc.string({unit: piece, maxLength: 4});
	const name = fc.oneof(fc.constantFrom(...columns.map(({key}) => key)), text);
	const row = {
		count: 5,
		share: 0.5,
		percent: 5,
		hour: 5,
		period: '2019-05',
		text: 'constructor',
		lines: '1, 5',
		boolean: true,
	};
	const property = fc.property(name, fc.constantFrom('', ...operators), text, (...parts) => {
		try {
			const condition = parseCondition(parts.join(''));
			expect(parseCondition(formatCondition(condition))).toEqual(condition);
			const count = (operator: '=' | '!=') => meeting([row], columns, {where: [{...condition, operator}]}).length;
			expect(count('=') + count('!=')).toBe(1);
		} catch (error) {
			if (!(error instanceof UsageError && error.nextStep)) throw error;
		}
	});
	fc.assert(property, runs(300));
});
