import {existsSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {freshApp} from '../support/app.ts';
import {hasProgram} from '../support/programs.ts';
import {dailyFile} from '../support/seoul-files.ts';
import {openTerminal} from '../support/terminal.ts';
import {sparseApp} from './open-explorer.ts';

const asFound = 'alternate 0 cursor 1 mouse 0 wrap 1\n';
const takenOver = 'alternate 1 cursor 0 mouse 1 wrap 0\n';
const eventually = (read: () => unknown) => expect.poll(read, {timeout: 60_000});

describe.skipIf(!hasProgram('tmux'))('in a real terminal', () => {
	test('someone picks a line, drills down to a station, goes back and quits', async () => {
		const terminal = openTerminal(await sparseApp());
		await terminal.explore([], ['CI=true', 'DEV=true']);
		terminal.press('1', 'L', '1', 'Enter');
		await terminal.shows('L Lines 1호선');
		terminal.press('w');
		await terminal.shows(/시청 +30 /);
		terminal.press('Enter');
		await terminal.shows(/Rank 2 of 3 +100 a day/);
		terminal.press('Escape');
		await terminal.shows('L Lines 1호선');
		terminal.press('q');
		await eventually(terminal.modes).toBe(asFound);
		expect(await terminal.ask('echo $?')).toBe('0');
	});

	test('a first run says that it shows the sample, until an import brings real data', async () => {
		const app = freshApp();
		const terminal = openTerminal(app);
		await terminal.explore();
		await terminal.shows('Generated sample data');
		expect(existsSync(app.database)).toBe(false);
		await app.ok('import', app.write('may.csv', dailyFile('20190501,2호선,강남,1000,234,20190504')));
		await terminal.shows('1,234');
		expect(terminal.screen()).not.toContain('Generated');
		await app.ok('import', app.write('more.csv', dailyFile('20190502,2호선,강남,5000,678,20190505')));
		await terminal.shows('3,456');
	});

	test.each([
		['q', 0],
		['C-c', 0],
		['SIGTERM', 143],
		['SIGHUP', 129],
		['SIGINT', 130],
		['an error', 1],
	])('after %s the terminal is as it was found', async (way, code) => {
		const app = freshApp();
		const terminal = openTerminal(app);
		const settings = await terminal.ask('stty -g');
		const fault = app.write('fault.cjs', "process.on('SIGUSR2', () => { throw new Error('planted'); });");
		const pid = await terminal.explore([], [`NODE_OPTIONS=--require=${fault}`]);
		await eventually(terminal.modes).toBe(takenOver);
		if (way.startsWith('SIG')) process.kill(pid, way);
		else if (way === 'an error') process.kill(pid, 'SIGUSR2');
		else terminal.press(way);
		await eventually(terminal.modes).toBe(asFound);
		expect(await terminal.ask('echo $?')).toBe(String(code));
		expect(await terminal.ask('stty -g')).toBe(settings);
		expect(terminal.screen()).toContain('answer-1-done');
		expect(terminal.screen().includes('went wrong: planted')).toBe(way === 'an error');
	});

	test('Ctrl-Z gives the shell its terminal, and fg brings the same screen back', async () => {
		const terminal = openTerminal(freshApp());
		const settings = await terminal.ask('stty -g');
		await terminal.explore();
		terminal.press('3');
		await terminal.shows('by day of the week');
		const before = terminal.screen();
		terminal.press('C-z');
		await terminal.shows('Stopped');
		expect(terminal.modes()).toBe(asFound);
		expect(await terminal.ask('stty -g')).toBe(settings);
		terminal.enter('fg');
		await eventually(terminal.screen).toBe(before);
		expect(terminal.modes()).toBe(takenOver);
		terminal.press('q');
		await eventually(terminal.modes).toBe(asFound);
	});

	test('it ends when its window is closed', async () => {
		const terminal = openTerminal(freshApp());
		const pid = await terminal.explore();
		terminal.tmux('new-window', '-d');
		terminal.tmux('kill-pane');
		const stateOf = () => (existsSync(`/proc/${pid}`) ? readFileSync(`/proc/${pid}/status`, 'utf8') : 'gone');
		await eventually(stateOf).toMatch(/^gone|zombie/);
	});

	test('tabs, rows and pickers answer the mouse', async () => {
		const terminal = openTerminal(await sparseApp());
		await terminal.explore();
		terminal.click('2 Lines');
		await terminal.shows('╭ 2호선 · ');
		terminal.click('1호선*', 65);
		await terminal.shows('╭ 1호선 · ');
		terminal.click('Period');
		await terminal.shows('All dates');
		terminal.click('2019-05  ');
		await terminal.shows('P Period 2019-05');
		terminal.click('=1+1');
		await terminal.shows('Enter open station');
		terminal.click('=1+1');
		await terminal.shows('Rank 3 of 3');
	});

	test('it follows a resize, and says when the window is too small', async () => {
		const terminal = openTerminal(freshApp(), {width: 140, height: 40});
		await terminal.explore();
		terminal.tmux('resize-window', '-x', '70', '-y', '20');
		await terminal.shows('This window is 70×20');
		terminal.tmux('resize-window', '-x', '80', '-y', '24');
		await terminal.shows(/^╰.{78}╯\n.*q quit\n$/m);
		expect(terminal.screen().trimEnd().split('\n')).toHaveLength(24);
	});

	test('a station is found, and its numbers exported and their command copied', async () => {
		const app = await sparseApp();
		const terminal = openTerminal(app);
		await terminal.explore();
		terminal.type('/rkdska\re\r');
		await terminal.shows('trend-seoul-강남-day.csv');
		const saved = readFileSync(join(app.folder, 'trend-seoul-강남-day.csv'), 'utf8');
		expect(saved).toMatch(/^\ufeffperiod,days,boardings.*\r\n2019-05-01,1,100,90,190,190,\r\n/);
		terminal.press('y');
		await terminal.shows('The command that prints');
		expect(terminal.tmux('show-buffer')).toBe('subway-tui report --trend --network seoul --station 강남 --by day');
	});

	test('an unknown station is refused before the screen opens', async () => {
		const app = await sparseApp();
		const terminal = openTerminal(app);
		terminal.launch(['--station', '강넘']);
		await terminal.shows('Did you mean 강남?');
		expect(await terminal.ask('echo $?')).toBe('2');
	});
});

test('without a terminal it prints the overview, and never the sample', async () => {
	const app = await sparseApp();
	expect(await app.ok('explore', '--line', '2')).toBe(await app.ok('report', '--line', '2'));
	expect(await freshApp().run()).toMatchObject({code: 1, stdout: ''});
});
