import {readdirSync} from 'node:fs';
import {beforeAll, describe, expect, test} from 'vitest';
import {freshApp} from '../support/app.ts';
import {expectRows} from '../support/expected.ts';
import {expectedAnswers, hasShared, realFile} from '../support/shared.ts';
import {factQueries} from './scratch-store.ts';

const expected = expectedAnswers('nyc');

describe.skipIf(!hasShared)('the six real weeks (needs ../shared)', () => {
	const [app, shuffled] = [freshApp(), freshApp()];
	beforeAll(async () => {
		await app.ok('import', '--strict', realFile(expected.import));
		const names = readdirSync(realFile(expected.import)).sort();
		for (const index of [3, 0, 5, 4, 1, 2]) await shuffled.ok('import', realFile(`${expected.import}/${names[index]}`));
	});

	test.each(Object.keys(expected.reports))('report %s', async args => {
		expectRows(await app.rows('report', ...args.split(' ')), expected.reports[args], expected.tolerance);
	});

	test('the five weeks from 2023-12-30 have 57,716,846 entries, once two counters are parted', async () => {
		const query = `SELECT sum(entries) AS entries FROM nyc_station_days WHERE date >= '20231230'`;
		expect(await app.rows('sql', query)).toEqual([{entries: 57_716_846}]);
	});

	test('one run a file, in shuffled order, gives the very same facts', async () => {
		for (const query of Object.values(factQueries)) {
			expect((await shuffled.ok('sql', query, '--format', 'csv')).split('\n')).toEqual(
				(await app.ok('sql', query, '--format', 'csv')).split('\n'),
			);
		}
		const views = ['report', '--trend', '--by', 'day', '--ranking', '--seasons', '--audit', '--days', 'weekday'];
		expect(await shuffled.panels(...views)).toEqual(await app.panels(...views));
	});

	test('two counters that report under one name are parted, and audited', async () => {
		const where = ['--station', 'CITY / BUS', '--period', '2024-01-26..2024-01-29'];
		for (const {boardings} of await app.rows('report', '--trend', '--by', 'day', ...where))
			expect(boardings).toBeLessThan(7000);
		expect(await app.rows('report', '--audit', ...where)).toContainEqual(
			expect.objectContaining({reason: 'two counters', turnstiles: 1, riders: 2443}),
		);
		expect(await app.rows('check')).toContainEqual(
			expect.objectContaining({check: 'plausible-counters', status: 'pass'}),
		);
	});

	test('the copies that R and pandas saved give their totals', async () => {
		const own = freshApp();
		const {files} = await own.import(realFile('nyc/awkward'));
		expect(files.map(({status, stored}) => [status, stored]).sort()).toEqual([
			['imported', 1000],
			['imported', 5669],
			['skipped', 0],
		]);
		expect(await own.rows('sql', 'SELECT sum(entries) AS entries, sum(exits) AS exits FROM nyc_station_days')).toEqual([
			{entries: 1_187_291, exits: 1_155_774},
		]);
	});

	test('the G does not call at Port Authority, whatever one booth says', async () => {
		const stations = (await app.rows('report', '--ranking', '--line', 'G')).map(row => row.station);
		expect(stations).toContainEqual(expect.stringContaining('GREENPOINT'));
		expect(stations).not.toContainEqual(expect.stringContaining('PORT AUTH'));
	});

	test('the seven months between the two runs of weeks stay a gap', async () => {
		const months = (await app.rows('report', '--trend')).map(row => row.period);
		expect(months).toEqual(['2023-05', '2023-06', '2023-12', '2024-01', '2024-02']);
	});

	test('the five stations called 23 ST stay apart, without the lookups and with them', async () => {
		const fives: number[][] = [];
		for (const lookups of [undefined, realFile('nyc/stations')]) {
			if (lookups) await shuffled.ok('import', '--strict', lookups);
			const rows = (await shuffled.rows('report', '--ranking')).filter(row => /^23 st\b/i.test(row.station));
			expect(rows.map(row => row.lines).sort()).toEqual(['1', '6', 'C, E', 'F, M', 'N, R, W']);
			fives.push(rows.map(row => row.total));
			const {code, stderr} = await shuffled.run('report', '--ranking', '--station', '23 ST');
			expect(code).toBe(2);
			for (const {station} of rows) expect(stderr).toContain(`"${station}"`);
			expect(await shuffled.rows('report', '--ranking', '--station', rows[1].station)).toMatchObject([
				{total: rows[1].total},
			]);
		}
		expect(fives[1]).toEqual(fives[0]);
	});

	test('the lookup of complexes does not put Lexington Av/53 St into 59 St', async () => {
		const own = freshApp();
		await own.ok('import', realFile('nyc/stations'), realFile('nyc/turnstile/240106.csv.gz'));
		expect(await own.rows('report', '--ranking', '--station', 'LEXINGTON AV/53')).toMatchObject([
			{station: 'Lexington Av/53 St', lines: '6, E, M'},
		]);
	});

	test('a real file from 2011 is read whole, and its lookup names every booth', async () => {
		const own = freshApp();
		const {files} = await own.import(realFile('nyc/legacy'));
		expect(files.find(file => file.kind === 'nyc-turnstile')).toMatchObject({read: 999, stored: 999});
		const stations = (await own.rows('report', '--ranking')).map(row => row.station);
		expect(stations).toContain('LEXINGTON AVE');
		expect(stations.filter(name => name.startsWith('Booth'))).toEqual([]);
	});
});
