import {join} from 'node:path';
import {beforeAll, describe, expect, test} from 'vitest';
import {freshApp} from '../support/app.ts';
import {hasPostgres} from '../support/postgres.ts';
import {copyRealMonths} from '../support/real-months.ts';
import {expectedAnswers, hasShared, realFile} from '../support/shared.ts';
import {testAllTables} from './all-tables.ts';
import {duckdb} from './duckdb.ts';
import {importDays, localSums, sampleFolder, sent, sumsByMonth, withServer} from './synced-app.ts';

describe.skipIf(!hasShared)('the 78 real months (needs ../shared)', () => {
	const app = freshApp();
	beforeAll(async () => {
		await copyRealMonths(app);
	});

	function expectKnownSums(sums) {
		const known = expectedAnswers('seoul-daily').reports['--trend'];
		expect(known).toHaveLength(78);
		expect(sums.map(([month, , boardings, alightings]) => [month, Number(boardings), Number(alightings)])).toEqual(
			known.map(row => [row.period.replace('-', ''), row.boardings, row.alightings]),
		);
	}

	test('DuckDB reads the Parquet with the same totals and Korean names', async () => {
		await app.ok('export', 'lake');
		const view = `CREATE TEMP VIEW subway_passengers AS FROM '${join(app.folder, 'lake')}/subway_passengers/*/*.parquet';`;
		expectKnownSums(await duckdb(view + sumsByMonth));
		const byName = 'SELECT station_name, CAST(sum(pass_in) AS text) FROM subway_passengers GROUP BY 1 ORDER BY 1';
		const names = await duckdb(view + byName);
		expect(names).toEqual((await app.rows('sql', byName)).map(Object.values));
		expect(names.map(([name]) => name)).toContain('강남');
	});

	describe.skipIf(!hasPostgres)('in Postgres (needs PostgreSQL)', () => {
		const {server} = withServer();

		test('sums by month agree, a second sync sends nothing, and a revised month goes alone', async () => {
			const postgres = await server().freshDatabase();
			expect(await sent(app, postgres.url)).toHaveLength(78);
			expectKnownSums(await postgres.query(sumsByMonth));
			expect(await sent(app, postgres.url)).toEqual([]);
			await importDays(app, '20190517,2호선,강남,1,2,20260101');
			expect(await sent(app, postgres.url)).toEqual(['subway_passengers 2019-05']);
			expect(await postgres.query(sumsByMonth)).toEqual(await localSums(app));
			expect(await app.ok('sync', postgres.url, '--verify')).toContain('agree in 78 months');
		});
	});
});

const realFiles = [
	'seoul/daily/CARD_SUBWAY_MONTH_201905.csv',
	'seoul/hourly/hourly-202411.csv',
	'seoul/stations',
	'seoul/crowding/crowding-20251130.csv',
	'nyc/stations',
	'nyc/legacy',
	'nyc/turnstile/240106.csv.gz',
	'netherlands/ns',
	'netherlands/rdt',
	'netherlands/rdw',
].map(realFile);

describe.skipIf(!hasShared)('all the tables, from real files (needs ../shared)', () => testAllTables(realFiles));

describe('all the tables, from the whole sample', () => testAllTables([sampleFolder], ['train_crowding']));
