import {execFileSync, spawnSync} from 'node:child_process';
import {copyFileSync, mkdirSync, symlinkSync} from 'node:fs';
import {join} from 'node:path';
import {beforeAll, describe, expect, test} from 'vitest';
import {commands} from '../../source/commands/index.ts';
import {openSqlite} from '../../source/store/sqlite.ts';
import {findColumn} from '../../source/views/arrange.ts';
import {type App, freshApp} from '../support/app.ts';
import {dailyFile} from '../support/seoul-files.ts';
import {hasShared, projectRoot, realFile} from '../support/shared.ts';

/** The release that wrote format 5. It runs on Node 20 only. */
const commit = '2f4303c';
const canRun =
	process.version.startsWith('v20.') && spawnSync('git', ['cat-file', '-e', commit], {cwd: projectRoot}).status === 0;
if (!canRun) console.warn(`The comparisons with release ${commit} need its commit and Node 20, and are skipped.`);

const release = freshApp().folder;

function released(app: App, ...args: string[]) {
	const options = {cwd: app.folder, env: app.env, encoding: 'utf8', maxBuffer: 1 << 28, stdio: 'pipe'} as const;
	return execFileSync(process.execPath, [join(release, 'bin', 'subway-tui.js'), ...args], options);
}

describe.skipIf(!canRun)('the release that wrote format 5', {timeout: 600_000}, () => {
	beforeAll(() => {
		execFileSync('sh', ['-c', `git archive ${commit} | tar x -C "$0"`, release], {cwd: projectRoot});
		symlinkSync(join(projectRoot, 'node_modules'), join(release, 'node_modules'));
		execFileSync(process.execPath, ['--import', 'tsx', 'scripts/build/main.ts'], {cwd: release});
	});

	test('has no command or flag that is gone', async () => {
		const app = freshApp();
		const names = [...released(app, '--help').matchAll(/^ {2}([a-z]+) {2}/gm)].map(match => match[1]);
		expect(names.length).toBeGreaterThan(10);
		expect(Object.keys(commands)).toEqual(expect.arrayContaining(names));
		const flagsIn = (help: string) => help.match(/(?<=^ {2,4})--[a-z-]+/gm) ?? [];
		for (const name of names)
			expect(flagsIn(await app.ok(name, '--help'))).toEqual(
				expect.arrayContaining(flagsIn(released(app, name, '--help'))),
			);
	});

	test('counted a copy twice, which the migration corrects', async () => {
		const app = freshApp();
		const files = ['2호선,잠실', '2,잠실역'].map((stop, at) =>
			app.write(`${at}.csv`, dailyFile(`20190501,${stop},100,1,`)),
		);
		released(app, 'import', ...files);
		expect(released(app, 'report', '--trend', '--format', 'csv')).toContain('2019-05,1,200,');
		expect(await app.run('report', '--trend', '--format', 'csv')).toMatchObject({
			stdout: expect.stringContaining('2019-05,1,100,'),
			stderr: expect.stringContaining('Upgrading'),
		});
	});

	test("stored totals, impossible dates and another city's stops, which the migration drops or names", async () => {
		const app = freshApp();
		const wrong = [
			'20190501,2호선,2호선 합계,100,1,',
			'20190501,2호선,강남+역삼,7,1,',
			'20910501,2호선,잠실,5,1,20190504',
		];
		app.write('may.csv', dailyFile('20190501,2호선,잠실,100,1,', ...wrong));
		app.write('busan.csv', dailyFile('20190501,1호선,서면,42,1,'));
		released(app, 'import', 'may.csv', 'busan.csv');
		const {stderr} = await app.run('history');
		expect(stderr.match(/subway-tui remove \S+/g)).toEqual(['subway-tui remove busan.csv']);
		await app.ok('remove', 'busan.csv');
		expect(await app.rows('report', '--trend')).toMatchObject([{period: '2019-05', boardings: 100}]);
	});

	test('kept no row that lost, so a removal names the files that restore them', async () => {
		const app = freshApp();
		const rows = (...counts: string[]) =>
			dailyFile(...counts.map(each => each.replace(':', ',2호선,강남,').concat(',1,')));
		app.write('in/a.csv', rows('20190401:40', '20190501:50'));
		app.write('in/b.csv', rows('20190601:60'));
		app.write('wrong.csv', rows('20190501:5000', '20190502:1'));
		released(app, 'import', 'in', 'wrong.csv');
		expect((await app.import('in')).files).toMatchObject([{status: 'unchanged'}, {status: 'unchanged'}]);
		expect(JSON.parse(await app.ok('remove', 'wrong.csv', '--format', 'json')).import_again).toEqual(['in/a.csv']);
		expect((await app.import('in')).files).toMatchObject([{status: 'imported'}, {status: 'unchanged'}]);
		expect((await app.rows('report', '--trend')).map(row => row.boardings)).toEqual([40, 50, 60]);
	});

	describe.skipIf(!hasShared)('with all the real files (needs ../shared)', () => {
		const [before, after] = [freshApp(), freshApp()];
		const folders =
			'seoul/daily seoul/daily-resaved seoul/hourly seoul/stations nyc/turnstile nyc/legacy nyc/stations netherlands/ns netherlands/rdt netherlands/rdw';

		beforeAll(async () => {
			released(before, 'import', ...folders.split(' ').map(realFile));
			mkdirSync(join(after.folder, 'db'));
			copyFileSync(before.database, after.database);
			await after.ok('history');
		});

		// Two counters under one name made riders who did not exist.
		const isUncorrected = `station NOT IN ('CITY / BUS', 'PATH NEW WTC', 'LEXINGTON AV/53')`;

		test.each(
			'subway_passengers subway_passengers_time subway_info nyc_station_days nyc_station_seasons ns_departures delay_summary rdw_vehicles'.split(
				' ',
			),
		)('migrates to the same %s', view => {
			const [was, is] = [before, after].map(app => {
				const db = openSqlite(app.database, {readonly: true});
				const select = db.prepare(`SELECT * FROM ${view} WHERE ${view.startsWith('nyc') ? isUncorrected : 'true'}`);
				const found = {
					names: select.columns().map(({name}) => name),
					rows: select
						.raw()
						.all()
						.map(row => JSON.stringify(row)),
				};
				db.close();
				return found;
			});
			expect(is.names).toEqual(was.names);
			expect(was.rows.length).toBeGreaterThan(0);
			const kept = new Set(is.rows);
			expect(was.rows.filter(row => !kept.has(row)).slice(0, 5)).toEqual([]);
			expect(is.rows).toHaveLength(was.rows.length);
		});

		const both =
			'--trend --lines --ranking --weekday --hourly --heatmap --rush --netflow --seasons --transfers --contribution --map';
		test.each([
			...both.split(' ').flatMap(view => [`--network seoul ${view}`, `--network nyc --line L --line 7 ${view}`]),
			...['--coverage', '--character', '--anomalies --period 2019', '--forecast --line 2', '--site --station 성수'],
			...['--delays', '--delays --by hour', '--board --station ASD', '--vehicles'],
		])('migrates to the same report %s', async args => {
			const words = ['report', ...args.split(' '), '--format', 'json'];
			const [was, is] = [released(before, ...words), await after.ok(...words)].map(text => JSON.parse(text).panels);
			expect(is).toMatchObject(was.map(({view, title, rows}) => ({view, title, rows})));
			// --sort takes a column's heading too.
			for (const [at, {columns}] of was.entries())
				expect(columns.map(({label}) => findColumn(is[at].columns, label)?.key)).toEqual(
					columns.map(({label}) => findColumn(columns, label)?.key),
				);
		});

		// Days are now matched month by month, which moves each figure a little.
		test('migrates to a comparison with the same columns, and nearly the same whole', async () => {
			const words = ['report', '--compare', '2018', '--period', '2019', '--format', 'json'];
			const [was, is] = [released(before, ...words), await after.ok(...words)].map(text => JSON.parse(text).panels[0]);
			expect(is.columns.slice(0, was.columns.length)).toEqual(was.columns);
			const [wholeWas, wholeIs] = [was, is].map(({rows}) => rows.reduce((all, row) => all + row.contribution, 0));
			expect(Math.abs(wholeIs - wholeWas)).toBeLessThan(0.5);
			expect(wholeWas).toBeGreaterThan(1);
		});
	});
});
