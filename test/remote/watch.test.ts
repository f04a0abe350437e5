import {spawnSync} from 'node:child_process';
import {
	appendFileSync,
	closeSync,
	existsSync,
	mkdirSync,
	openSync,
	readdirSync,
	readFileSync,
	renameSync,
	rmSync,
} from 'node:fs';
import {join} from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import {expect, onTestFinished, test, vi} from 'vitest';
import {nextNight} from '../../source/commands/watching/schedule.ts';
import {takeTurn} from '../../source/store/runs.ts';
import {bin} from '../support/app.ts';
import {dailyFile} from '../support/seoul-files.ts';
import {allowConcurrentTests, faults, until} from '../support/stand-in.ts';
import {dailyRows, daysAgo, seoulStandIn, xmlResult} from '../support/stand-in-seoul.ts';

allowConcurrentTests();

const row = (date: number, riders = 10) => `${20240500 + date},2호선,강남,${riders},1,`;
const riders = async app => (await app.rows('sql', 'SELECT sum(pass_in) AS n FROM subway_passengers'))[0].n;
const quickly = ['inbox', '--settle', '0.1'];

async function withInbox(dates = {}, env = {}) {
	const {app, api} = await seoulStandIn(dates, env);
	mkdirSync(join(app.folder, 'inbox'));
	return {app, api, names: (folder: string) => readdirSync(join(app.folder, folder)).sort()};
}

test.concurrent('files are imported and archived as they arrive, with one plain line for each event', async () => {
	const {app, names} = await withInbox();
	app.write('inbox/a.csv', dailyFile(row(1)));
	const watcher = app.watch(...quickly, '--archive', 'inbox/done');
	await watcher.logs('moved');
	app.write('inbox/a.csv', dailyFile(row(2)));
	await watcher.logs('moved', 2);
	await sleep(500);
	const {code, stdout, stderr} = await watcher.stop();
	expect([code, stderr, names('inbox/done'), await riders(app)]).toEqual([0, '', ['a-2.csv', 'a.csv'], 20]);
	expect(stdout).toMatch(/^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ info [ -~]+\n){6}$/);
	expect(stdout).toMatch(/imported inbox\/a.csv \(seoul-daily\), 1 row: 1 stored.*stopped\n$/s);
	const run = {command: 'watch', outcome: 'ok', files: 1};
	expect(await app.rows('history')).toMatchObject([run, run]);
});

test.concurrent('a file that is still growing, or still has a temporary name, waits', async () => {
	const {app} = await withInbox();
	const growing = app.write('inbox/a.csv', dailyFile());
	const partial = app.write('inbox/b.csv.crdownload', dailyFile(row(31)));
	const watcher = app.watch('inbox', '--settle', '2');
	await watcher.logs('started');
	for (let date = 1; date <= 30; date++) {
		appendFileSync(growing, `${row(date)}\n`);
		await sleep(100);
	}
	await watcher.logs('imported inbox/a.csv (seoul-daily), 30 rows');
	expect(watcher.count('imported')).toBe(1);
	renameSync(partial, join(app.folder, 'inbox/b.csv'));
	await watcher.logs('imported inbox/b.csv');
});

test.concurrent('a refused file stays, is told of once, and is imported when it is mended', async () => {
	const {app, names} = await withInbox();
	app.write('inbox/a.csv', dailyFile('20240501,???,???,1,1,'));
	const watcher = app.watch(...quickly, '--archive', 'done');
	await watcher.logs('error refused inbox/a.csv');
	await sleep(3000);
	expect([watcher.count('refused'), names('inbox')]).toEqual([1, ['a.csv']]);
	app.write('inbox/a.csv', dailyFile(row(1)));
	await watcher.logs('moved');
	expect(await app.rows('history')).toMatchObject([{outcome: 'ok'}, {outcome: 'failed'}]);
});

test.concurrent('neither waiting nor a restart adds a run to the history', async () => {
	const {app} = await withInbox();
	app.write('inbox/a.csv', dailyFile(row(1)));
	await sleep(2100);
	const watcher = app.watch(...quickly);
	await watcher.logs('imported');
	await sleep(1000);
	await watcher.stop();
	await app.ok('watch', ...quickly, '--once');
	expect(await app.rows('history')).toHaveLength(1);
});

test.concurrent('it waits for another run, and stops cleanly even then', async () => {
	const {app} = await withInbox();
	app.write('inbox/a.csv', dailyFile(row(1)));
	const endTurn = await takeTurn(app.database);
	const [first, second] = [app.watch(...quickly), app.watch(...quickly)];
	for (const watcher of [first, second]) await watcher.logs('waiting for another run');
	expect(await first.stop()).toMatchObject({code: 0, stderr: ''});
	expect(second.count('imported')).toBe(0);
	endTurn();
	await second.logs('imported');
});

test.concurrent('it outlives a folder that vanishes and an archive that cannot be written', async () => {
	const {app, names} = await withInbox();
	const blocker = app.write('done', 'A file where the folder should be');
	const watcher = app.watch(...quickly, '--archive', 'done');
	await watcher.logs('started');
	rmSync(join(app.folder, 'inbox'), {recursive: true});
	await watcher.logs('error inbox: there is no such file or folder');
	app.write('inbox/a.csv', dailyFile(row(1)));
	await watcher.logs('it is stored, but could not be moved');
	rmSync(blocker);
	await watcher.logs('info moved');
	expect([names('inbox'), names('done'), await riders(app)]).toEqual([[], ['a.csv'], 10]);
});

test.concurrent('--fetch fills the missing days, and tries again after a failure', async () => {
	const {app, api} = await withInbox({[daysAgo(4)]: dailyRows(daysAgo(4), 3)});
	api.next = [xmlResult('ERROR-337')];
	const watcher = app.watch('--fetch');
	await watcher.logs('no daily data');
	expect((await watcher.stop()).stderr).toContain('quota');
	expect(await app.rows('history')).toMatchObject([{command: 'watch seoul-daily', stored: 3}, {outcome: 'failed'}]);
});

test.concurrent('a stalled service holds up neither the folder nor the stop', async () => {
	const {app, api} = await withInbox({}, {SUBWAY_TUI_TIMEOUT: '600'});
	api.fault = faults.stall;
	const watcher = app.watch(...quickly, '--fetch');
	await until(() => api.calls.length > 0);
	app.write('inbox/a.csv', dailyFile(row(1)));
	await watcher.logs('imported');
	expect(await watcher.stop()).toMatchObject({code: 0, stderr: ''});
});

test('its own log in the folder is no input', async () => {
	const {app} = await withInbox();
	app.write('inbox/a.csv', dailyFile(row(1)));
	app.write('inbox/watch.log', 'An earlier line');
	const log = openSync(app.write('inbox/out.txt', 'An earlier line'), 'a');
	spawnSync(process.execPath, [bin, 'watch', ...quickly, '--once'], {cwd: app.folder, env: app.env, stdio: [log, log]});
	closeSync(log);
	expect(await app.rows('history')).toMatchObject([{files: 1, stored: 1}]);
});

test('--once exits 0 on an empty folder, and 1 after a refusal', async () => {
	const {app} = await withInbox();
	expect([(await app.run('watch', ...quickly, '--once')).code, existsSync(app.database)]).toEqual([0, false]);
	app.write('inbox/a.csv', dailyFile('20240501,???,???,1,1,'));
	app.write('inbox/b.csv', dailyFile(row(2)));
	expect((await app.run('watch', ...quickly, '--once', '--archive', 'done')).code).toBe(1);
	expect(readFileSync(join(app.folder, 'done/b.csv'), 'utf8')).toBe(dailyFile(row(2)));
});

test.each([
	[[], 2, 'nothing to watch'],
	[['absent'], 1, 'no such file or folder'],
	[['inbox', '--archive', 'inbox/'], 2, 'the folder that is watched'],
	[['inbox', '--station', 'UT'], 2, '--station needs --ns'],
	[['--ns', '--every', 'often'], 2, '--every'],
	[['--ns'], 1, 'NS_API_KEY is not set'],
])('watch %j ends at once, saying why', async (args, code, words) => {
	const {app} = await withInbox();
	expect(await app.run('watch', ...args)).toMatchObject({code, stderr: expect.stringContaining(words)});
});

test('the nightly run comes once a day, also on the nights that the clocks change', () => {
	vi.stubEnv('TZ', 'Europe/Amsterdam');
	onTestFinished(() => void vi.unstubAllEnvs());
	const nights = (start: string) => {
		const first = nextNight(Date.parse(start));
		return [first, nextNight(first)].map(time => new Date(time).toISOString().slice(5, 16));
	};
	expect(nights('2026-03-29T00:59Z')).toEqual(['03-29T01:00', '03-30T00:00']);
	expect(nights('2026-10-24T12:00Z')).toEqual(['10-25T00:00', '10-26T01:00']);
});
