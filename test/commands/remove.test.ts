import {existsSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {type App, freshApp} from '../support/app.ts';
import {hasProgram} from '../support/programs.ts';
import {dailyFile} from '../support/seoul-files.ts';
import {projectRoot} from '../support/shared.ts';
import {openTerminal} from '../support/terminal.ts';
import {zipOf} from '../support/zip.ts';

const day = (date: string, boardings: number, registered = '') => `${date},2호선,강남,${boardings},1,${registered}`;
const totals = async (app: App) =>
	Object.fromEntries((await app.rows('report', '--trend')).map(row => [row.period, row.boardings]));

/** April and May from one file, and then a file that revises May. */
async function revisedApp() {
	const app = freshApp();
	await app.ok('import', app.write('in/spring.csv', dailyFile(day('20190401', 40), day('20190501', 50))));
	await app.ok('import', app.write('wrong.csv', dailyFile(day('20190501', 5000))));
	return app;
}

describe('an import that changes stored counts', () => {
	test('says by how much and how to take it back, and a dry run says the same but for that', async () => {
		const app = await revisedApp();
		const path = app.write('other.csv', dailyFile(day('20190501', 7)));
		const change = 'It changes the boardings of 2019-05 from 5,000 to 7.';
		expect((await app.import(path, '--dry-run')).files[0].message).toMatch(new RegExp(`${change}$`));
		expect((await app.import(path)).files[0].message).toContain(
			`${change} \`subway-tui undo\` takes this import back.`,
		);
	});

	test('names the database in that command, where it is not the default', async () => {
		const app = await revisedApp();
		const {stderr} = await app.run('import', 'in/spring.csv', 'wrong.csv', '--db', 'my data.db');
		expect(stderr).toContain(`subway-tui undo --db '${join(app.folder, 'my data.db')}'`);
	});

	test('says so when its counts lose to a later registration', async () => {
		const app = freshApp();
		const files = ['20190601', '20190504'].map((date, at) =>
			app.write(`${at}.csv`, dailyFile(day('20190501', at, date))),
		);
		expect((await app.import(...files)).files[1]).toMatchObject({
			stored: 0,
			message: expect.stringContaining('1 stored row with a later registration date'),
		});
	});

	test('one that only adds says nothing', async () => {
		const app = await revisedApp();
		expect((await app.import(app.write('more.csv', dailyFile(day('20190502', 1))))).files[0].message).toBeNull();
	});
});

describe('the newest word', () => {
	test('is that of a file that is named again, and not of one that is met again in its folder', async () => {
		const app = await revisedApp();
		expect((await app.import('in')).files).toMatchObject([{status: 'unchanged'}]);
		expect(await totals(app)).toEqual({'2019-04': 40, '2019-05': 5000});
		expect((await app.import('in/spring.csv')).files).toMatchObject([{status: 'imported', stored: 1, duplicates: 1}]);
		expect(await totals(app)).toEqual({'2019-04': 40, '2019-05': 50});
		expect((await app.import('in/spring.csv')).files).toMatchObject([{status: 'unchanged'}]);
		await app.ok('undo');
		expect(await totals(app)).toEqual({'2019-04': 40, '2019-05': 5000});
	});

	test('a folder does not bring back what --replace hid, and says how to', async () => {
		const app = await revisedApp();
		await app.ok('import', app.write('one.csv', dailyFile(day('20190402', 3))), '--replace');
		expect((await app.import('in')).files).toMatchObject([{message: expect.stringContaining('Name it')}]);
		expect(await totals(app)).toEqual({'2019-04': 3, '2019-05': 5000});
	});
});

describe('remove', () => {
	test.each([['wrong.csv'], ['./in/../wrong.csv'], ['--run', '2']])(
		'%s brings back what was revised',
		async (...args) => {
			const app = await revisedApp();
			expect(await app.ok('remove', ...args)).toMatch(/Removed 1 file: .*wrong.csv.*\n.*2019-05 +5,000 → 50 boardings/);
			expect(await totals(app)).toEqual({'2019-04': 40, '2019-05': 50});
			expect(existsSync(join(app.folder, 'wrong.csv'))).toBe(true);
			expect((await app.rows('history'))[0]).toMatchObject({command: 'remove', outcome: 'ok'});
		},
	);

	test.each(['in', 'in/', 'spring.csv'])('%s finds the file in a folder', async typed => {
		const app = await revisedApp();
		await app.ok('remove', typed);
		expect(await totals(app)).toEqual({'2019-05': 5000});
	});

	test("takes an archive's files, or one of them", async () => {
		const app = freshApp();
		const months = Object.fromEntries(
			['04', '05', '06'].map(month => [`${month}.csv`, dailyFile(day(`2019${month}01`, 1))]),
		);
		await app.ok('import', app.write('all.zip', await zipOf(months)));
		await app.ok('remove', '05.csv');
		expect(await totals(app)).toEqual({'2019-04': 1, '2019-06': 1});
		await app.ok('remove', 'all.zip');
		expect(await app.run('report')).toMatchObject({
			code: 1,
			stderr: expect.stringContaining('Nothing has been imported'),
		});
		expect(await app.import('all.zip')).toMatchObject({files: Array(3).fill({status: 'imported', stored: 1})});
	});

	test('takes months out of a longer file, which is then read again', async () => {
		const app = await revisedApp();
		expect(JSON.parse(await app.ok('remove', '--network', 'seoul', '--period', '2019-05', '--format', 'json'))).toEqual(
			{
				files: [{path: join(app.folder, 'wrong.csv'), kind: 'seoul-daily', run: 2}],
				months: [
					{network: 'seoul', dataset: 'seoul-daily', month: '2019-05', unit: 'boardings', before: 5000, after: 0},
				],
				import_again: [],
			},
		);
		expect(await totals(app)).toEqual({'2019-04': 40});
		await app.ok('import', 'in');
		expect(await totals(app)).toEqual({'2019-04': 40, '2019-05': 50});
	});

	test.each(['seoul', 'nyc', 'nl'])('takes all of %s, and nothing of the others', async network => {
		const app = freshApp();
		await app.ok('import', join(projectRoot, 'data', 'sample'));
		const views = {
			seoul: ['subway_passengers', 'subway_passengers_time', 'subway_info'],
			nyc: ['nyc_station_days', 'nyc_stops'],
			nl: ['ns_departures', 'rdw_vehicles'],
		};
		const counts = `SELECT ${Object.values(views).flatMap(own => own.map(view => `(SELECT count(*) FROM ${view}) AS ${view}`))}`;
		const [before] = await app.rows('sql', counts);
		expect(Object.values(before)).not.toContain(0);
		await app.ok('remove', '--network', network);
		expect(await app.rows('sql', counts)).toEqual([
			{...before, ...Object.fromEntries(views[network].map(view => [view, 0]))},
		]);
		expect((await app.run('check')).code).toBe(0);
	});

	test('--dry-run says the same, and leaves the file as it was', async () => {
		const app = await revisedApp();
		const bytes = readFileSync(app.database);
		const said = await app.ok('remove', 'wrong.csv', '--dry-run', '--format', 'json');
		expect(readFileSync(app.database).equals(bytes)).toBe(true);
		expect(await app.ok('remove', 'wrong.csv', '--format', 'json')).toBe(said);
	});

	test.each([
		['wrong.csv wrnog.csv', 1, 'Did you mean wrong.csv?'],
		['may.csv', 2, 'is the name of 2 files'],
		['', 2, 'an empty path'],
		['--run 9', 1, 'Nothing that run 9'],
		['--network nyc', 1, 'no such data'],
		['--network seoul --period 2019-05-01', 2, 'whole months'],
		['--period 2019', 2, 'needs files, --run or --network'],
		['wrong.csv --run 1', 2, 'only one of them'],
	])('%s is refused, and removes nothing', async (args, code, message) => {
		const app = await revisedApp();
		await app.ok('import', ...[1, 2].map(count => app.write(`${count}/may.csv`, dailyFile(day('20190601', count)))));
		const before = await totals(app);
		expect(await app.run('remove', ...args.split(' '))).toEqual({
			code,
			stdout: '',
			stderr: expect.stringContaining(message),
		});
		expect(await totals(app)).toEqual(before);
	});
});

describe('undo', () => {
	test('goes back run by run, past those that brought nothing', async () => {
		const app = await revisedApp();
		await app.import('wrong.csv', 'absent.csv');
		await app.ok('undo');
		expect(await totals(app)).toEqual({'2019-04': 40, '2019-05': 50});
		await app.ok('undo');
		expect(await app.run('undo')).toMatchObject({code: 1, stderr: expect.stringContaining('no import to undo')});
	});

	test('creates no database', async () => {
		const app = freshApp();
		expect((await app.run('undo')).code).toBe(1);
		expect(existsSync(app.database)).toBe(false);
	});

	test.skipIf(!hasProgram('tmux'))('asks first on a terminal, unless told --yes', async () => {
		const app = await revisedApp();
		const terminal = openTerminal(app, {width: 160});
		for (const [key, ending, may] of [
			['Enter', 'Nothing was changed', 5000],
			['C-c', 'Nothing was changed', 5000],
			['y', 'Removed 1 file', 50],
		] as const) {
			await terminal.ask('clear > /dev/tty; true');
			terminal.launch(['undo']);
			await terminal.shows(/5,000 → 50 boardings\nGo ahead\? \[y\/N\]/);
			terminal.press(...(key === 'y' ? ['y', 'Enter'] : [key]));
			await terminal.shows(ending);
			expect((await totals(app))['2019-05']).toBe(may);
		}
		terminal.launch(['undo', '--yes']);
		await terminal.shows(/2019-04 +40 → 0/);
	});

	test.skipIf(!hasProgram('tmux')).each([
		['네', '제거했습니다', 50],
		['예', '제거했습니다', 50],
		['ㅛ', '제거했습니다', 50],
		['아니요', '바꾸지 않았습니다', 5000],
	])('asks in Korean, and understands %s', async (answer, ending, may) => {
		const app = await revisedApp();
		const terminal = openTerminal(app, {width: 160});
		terminal.launch(['undo', '--lang', 'ko']);
		await terminal.shows('계속할까요? [y/N]');
		terminal.enter(answer);
		await terminal.shows(ending);
		expect((await totals(app))['2019-05']).toBe(may);
	});
});
