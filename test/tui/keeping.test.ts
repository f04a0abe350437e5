import {readdirSync, readFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {type App, freshApp} from '../support/app.ts';
import {hasProgram} from '../support/programs.ts';
import {dailyFile} from '../support/seoul-files.ts';
import {openTerminal} from '../support/terminal.ts';
import {sparseApp} from './open-explorer.ts';

const eventually = (read: () => unknown) => expect.poll(read, {timeout: 60_000});

const stateFiles = (app: App, pattern: RegExp) =>
	readdirSync(app.stateHome, {recursive: true, encoding: 'utf8'})
		.filter(name => pattern.test(name))
		.map(name => join(app.stateHome, name));

describe.skipIf(!hasProgram('tmux'))('in a real terminal', () => {
	test('it comes back where it was left, under the command line, unless told to start afresh', async () => {
		const app = await sparseApp();
		const bytes = readFileSync(app.database);
		const terminal = openTerminal(app);
		await terminal.explore();
		const first = terminal.screen();
		terminal.type('P2019-05\rm2j');
		await terminal.shows('╭ 1호선 · ');
		const left = terminal.screen();
		await terminal.quit();
		await terminal.explore();
		await eventually(terminal.screen).toBe(left);
		await terminal.quit();

		await terminal.explore(['--period', '2020-03']);
		expect(terminal.screen()).toMatch(/2020-03.*boardings/);
		await terminal.quit();

		await app.ok('import', 'may.csv', '--db', 'other.db');
		await terminal.explore(['--db', 'other.db']);
		expect(terminal.screen().split('\n')[1]).not.toMatch(/2020-03|boardings/);
		await terminal.quit();

		await terminal.explore(['--fresh']);
		await eventually(terminal.screen).toBe(first);
		expect(readFileSync(app.database).equals(bytes)).toBe(true);
	});

	test('the command that y gives opens the same screen, and needs no --db for the usual database', async () => {
		const app = await sparseApp();
		const terminal = openTerminal(app);
		await terminal.explore(['--db', app.database, '--tab', '추이', '--panel', 'Busiest stations']);
		terminal.type('P\x1b[H\rL2\r');
		await terminal.shows('L Lines 2호선');
		const screen = terminal.screen();
		terminal.type('yo');
		await terminal.shows('Sent the command that opens');
		const command = terminal.tmux('show-buffer');
		expect(command).toBe(
			'subway-tui explore --fresh --tab trend --panel ranking --network seoul --line 2호선 --period ..',
		);
		terminal.press('Escape');
		await terminal.shows('q quit');
		terminal.type('m3');
		await terminal.quit();
		await terminal.explore(command.split(' ').slice(1));
		await eventually(terminal.screen).toBe(screen);
	});

	test('two explorers keep, share and delete bookmarks, and --open opens one', async () => {
		const app = await sparseApp();
		const one = openTerminal(app);
		const other = openTerminal(freshApp({SUBWAY_TUI_DB: app.database, XDG_STATE_HOME: app.stateHome}));
		await Promise.all([one.explore(['--station', '강남', '--tab', 'station']), other.explore(['--fresh'])]);
		one.type('M../My stop\r');
		other.type('2MLines\rMSpare\r');
		await one.shows('Kept "../My stop"');
		await other.shows('Kept "Spare"');
		one.type('M');
		await one.shows(/My stop.*Lines.*Spare/s);
		one.type('spa');
		one.press('Down', 'DC');
		await one.shows('Deleted the bookmark "Spare"');
		expect(stateFiles(app, /bookmarks.+/)).toHaveLength(2);
		other.type(':my stop');
		await other.shows(/My stop +bookmark +M/);
		other.press('Enter');
		await other.shows('Rank 1 of');
		other.type('x3');
		await other.quit();
		await other.explore(['--open', '../my STOP']);
		await other.shows('Rank 1 of');
	});

	test('a mistaken name is refused before the screen opens', async () => {
		const terminal = openTerminal(await sparseApp());
		await terminal.explore();
		terminal.type('Mcommute\r');
		await terminal.quit();
		for (const [flag, typed, meant] of [
			['--open', 'comute', 'commute'],
			['--tab', 'weekdya', 'weekday'],
			['--panel', 'forcast', 'forecast'],
		]) {
			terminal.launch([flag, typed]);
			await terminal.shows(`Did you mean ${meant}?`);
			expect(await terminal.ask('echo $?')).toBe('2');
		}
	});

	test('a bookmark whose station is gone opens without it', async () => {
		const app = await sparseApp();
		await app.ok('import', app.write('june.csv', dailyFile('20190601,2호선,성수,70,70,20190604')));
		const terminal = openTerminal(app);
		await terminal.explore(['--station', '성수,강남']);
		terminal.type('Mboth\r');
		await terminal.quit();
		await app.ok('remove', 'june.csv');
		terminal.launch(['--open', 'both']);
		await terminal.shows('No longer in the data, so left out: 성수.');
		expect(terminal.screen().split('\n')[1]).toMatch(/강남 {2}/);
	});

	test('damaged and outdated files cost a notice each', async () => {
		const app = await sparseApp();
		const terminal = openTerminal(app);
		await terminal.explore();
		terminal.type('Mone\rMtwo\r');
		await terminal.quit();
		const [left] = stateFiles(app, /left\.json$/);
		const sound = readFileSync(left, 'utf8');
		for (const text of [
			sound.slice(0, 40),
			sound.replace('"format": 1', '"format": 9'),
			sound.replace('"focus": {}', '"focus": 3'),
		]) {
			writeFileSync(left, text);
			terminal.launch([]);
			await terminal.shows('Where you left off cannot be read');
			expect(await terminal.quit()).toBe(0);
		}
		const one = stateFiles(app, /bookmarks.+/).find(path => readFileSync(path, 'utf8').includes('"one"'));
		writeFileSync(one as string, 'null');
		terminal.launch(['--open', 'one']);
		await terminal.shows('a file that cannot be read');
		terminal.type(':two');
		await terminal.shows(/two +bookmark/);
	});

	test('a state folder that cannot be written costs a notice', async () => {
		const app = freshApp();
		app.write('state', 'a file, where the folder should be');
		const terminal = openTerminal(app);
		terminal.launch([]);
		await terminal.shows('Cannot write in the state folder');
		terminal.type('2');
		await terminal.shows('q quit');
		terminal.type('Mlost\r');
		await terminal.shows('Cannot write in the state folder');
		expect(await terminal.quit()).toBe(0);
	});
});

test('without a terminal, a screen cannot be asked for', async () => {
	const {code, stdout, stderr} = await (await sparseApp()).run('explore', '--open', 'commute');
	expect({code, stdout}).toEqual({code: 2, stdout: ''});
	expect(stderr).toContain('--open needs a terminal');
});
