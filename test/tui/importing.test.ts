import {existsSync} from 'node:fs';
import {describe, expect, test} from 'vitest';
import {takeTurn} from '../../source/store/runs.ts';
import {type App, freshApp} from '../support/app.ts';
import {hasProgram} from '../support/programs.ts';
import {dailyFile} from '../support/seoul-files.ts';
import {openTerminal} from '../support/terminal.ts';
import {sparseApp} from './open-explorer.ts';

const eventually = (read: () => unknown) => expect.poll(read, {timeout: 60_000});
const standingFiles = async (app: App) =>
	(await app.rows('sql', `SELECT path FROM files WHERE state = 'current' ORDER BY path`)).map(({path}) =>
		path.split('/').at(-1),
	);

const june = dailyFile('20190601,2호선,성수,4000,321,20190604');

describe.skipIf(!hasProgram('tmux'))('in a real terminal', () => {
	test('on the sample, a completed path is tried, and only Enter makes the database', async () => {
		const app = freshApp();
		app.write("my downloads/it's $june.csv", june);
		// A picture is not offered, so Tab has one name to complete.
		app.write("my downloads/it's a picture.png", '');
		const terminal = openTerminal(app, {width: 80, height: 24});
		await terminal.explore();
		terminal.type('Imy\tit\t');
		await terminal.shows("› my downloads/it's $june.csv");
		terminal.press('Enter');
		await terminal.shows(/Would import 1 file.*Enter imports it/s);
		terminal.press('Escape');
		await terminal.shows('Nothing was changed.');
		expect(existsSync(app.database)).toBe(false);

		terminal.type('Imy\r');
		await terminal.shows('Import all of my downloads/');
		terminal.press('Enter');
		await terminal.shows('Enter imports it');
		terminal.press('Enter');
		await terminal.shows(/Imported 1 file.*Esc close/s);
		terminal.press('Escape');
		await terminal.shows('4,321');
		expect(terminal.screen()).not.toContain('Generated');
		expect(await standingFiles(app)).toEqual(["it's $june.csv"]);
	});

	test('a new city is asked for its name once, and is then shown', async () => {
		const app = await sparseApp();
		app.write('-riders.csv', 'station,date,entries\nCentral,2024-03-14,7654\nHarbour,2024-03-14,120\n');
		const terminal = openTerminal(app);
		await terminal.explore();
		terminal.type('I-rid\r');
		await terminal.shows(/Type its name.*Enter answer/s);
		terminal.type('Port Quay\r');
		await terminal.shows(/Whose holidays.*Enter answer/s);
		terminal.type('US\r');
		await terminal.shows('Enter imports it');
		expect(terminal.screen()).not.toContain('subway-tui import');
		terminal.press('Enter');
		await terminal.shows(/Imported 1 file.*Esc close/s);
		terminal.press('Escape');
		await terminal.shows(/N Port Quay.*7,654/s);
		expect(await app.rows('sql', 'SELECT id, name, country FROM networks')).toEqual([
			{id: 'port-quay', name: 'Port Quay', country: 'US'},
		]);
	});

	test('a file that cannot be imported says why, and asks nothing', async () => {
		const terminal = openTerminal(freshApp());
		await terminal.explore();
		terminal.type('Inowhere.csv\r');
		await terminal.shows(/no such file or folder.*Esc close/s);
	});

	test('keys work while an import waits, and neither stopping nor quitting stores or leaves anything', async () => {
		const app = await sparseApp();
		app.write('june.csv', june);
		const terminal = openTerminal(app);
		await terminal.explore();
		for (const way of ['stop', 'quit']) {
			terminal.type('Ijune\r');
			await terminal.shows('Enter imports it');
			const endTurn = await takeTurn(app.database);
			terminal.press('Enter');
			await terminal.shows('Waiting for another run');
			terminal.press('Escape');
			await terminal.shows('I importing 0%');
			terminal.press('3');
			await terminal.shows('by day of the week');
			if (way === 'quit') expect(await terminal.quit()).toBe(0);
			else {
				terminal.type('Ix');
				await terminal.shows(/Only whole files were stored.*Esc close/s);
				terminal.press('Enter');
			}
			endTurn();
		}
		await app.ok('import', 'may.csv');
		expect(await standingFiles(app)).toEqual(['march.csv', 'may.csv']);
	});

	test('an import whose explorer is killed does not keep the database to itself', async () => {
		const app = await sparseApp();
		app.write('riders.csv', 'station,date,entries\nCentral,2024-03-14,7654\n');
		const terminal = openTerminal(app);
		const pid = await terminal.explore();
		terminal.type('Iriders\r');
		await terminal.shows('Enter answer');
		process.kill(pid, 'SIGKILL');
		expect(await app.ok('import', app.write('june.csv', june))).toContain('Imported 1 file');
	});

	test('X says what a removal changes, and Enter removes the file wherever it was imported from', async () => {
		const app = await sparseApp();
		app.write('june.csv', june);
		await app.ok('import', 'june.csv');
		const terminal = openTerminal(freshApp());
		await terminal.explore(['--db', app.database, '--panel', 'files']);
		terminal.press('X');
		await terminal.shows(/This removes 1 file: june.csv.*4,000 → 0.*Enter removes it/s);
		terminal.press('Escape');
		await terminal.shows('Nothing was changed.');
		expect(await standingFiles(app)).toContain('june.csv');
		terminal.press('X');
		await terminal.shows('Enter removes it');
		terminal.press('Enter');
		await terminal.shows(/Removed 1 file.*Esc close/s);
		expect(await standingFiles(app)).toEqual(['march.csv', 'may.csv']);
		terminal.press('Enter', 'X');
		await eventually(terminal.screen).toContain('nothing to remove');
	});
});
