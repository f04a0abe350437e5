import {join} from 'node:path';
import {beforeAll, expect, test} from 'vitest';
import {freshApp} from '../support/app.ts';
import {projectRoot} from '../support/shared.ts';

const app = freshApp();
const run = (args: string) => app.run(...args.split(' '));
const viewsOf = async (args: string) => (await app.panels('report', ...args.split(' '))).map(panel => panel.view);

beforeAll(() => app.ok('import', join(projectRoot, 'data', 'sample')), 60_000);

test.each([
	['report --ranking --line L', 'add --network nyc'],
	['report --station Utrecht', 'add --network nl'],
	['report --ranking --station 강넘', 'Did you mean 강남? There is also data for --network nyc.'],
	['history --run 9', 'There is no run 9.'],
])('%s exits 2 and says where to look', async (args, message) => {
	expect(await run(args)).toMatchObject({code: 2, stderr: expect.stringContaining(message)});
});

test('the overview leaves out the views that its filters cannot apply to', async () => {
	expect(await viewsOf('--network nl')).toEqual(['delays', 'vehicles']);
	expect(await viewsOf('--network nl --station UT')).toEqual(['delays']);
	expect(await viewsOf('--hours 7-9')).toEqual(['trend', 'weekday', 'lines', 'ranking']);
	expect(await viewsOf('--hours 7-9 --period 2023')).toEqual(['trend', 'lines', 'ranking']);
	expect(await viewsOf('--network nyc --hours 7-9')).toContain('weekday');
});

test('--compare is a panel of its own beside a map, unless it colours that', async () => {
	expect((await viewsOf('--map --compare 2023')).sort()).toEqual(['compare', 'map']);
	expect(await viewsOf('--map --compare 2023 --colour change')).toEqual(['map']);
});

test('a site is one SVG page', async () => {
	const {code, stdout} = await run('report --site --station 강남 --format svg');
	expect(code).toBe(0);
	expect(stdout.match(/<svg/g)).toHaveLength(1);
	expect(stdout).toMatch(/^<svg.*Through the day.*Trend/s);
});

test('a query shows years as years, and small numbers as more than zero', async () => {
	const text = await app.ok('sql', 'SELECT 2019 AS year, 2019 AS riders, 0.000012 AS part');
	expect(text).toMatch(/2019 +2,019 +0\.000012/);
});

test.each(['--delays --by category --top 1', '--contribution --top 1'])(
	'%s does not draw the rows that are kept as the whole',
	async args => {
		const [{rows}] = await app.panels('report', ...args.split(' '));
		const share = `${(100 * Number(rows[0].share)).toFixed(1)}%`;
		for (const format of ['text', 'svg']) {
			const {stdout} = await run(`report ${args} --format ${format}`);
			expect(stdout).toContain(share);
			expect(stdout).not.toMatch(/100(\.0)?%/);
		}
	},
);
