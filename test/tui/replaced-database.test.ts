import {execFileSync} from 'node:child_process';
import {copyFileSync, existsSync, readFileSync, renameSync, rmSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {gunzipSync} from 'node:zlib';
import {describe, expect, test} from 'vitest';
import {freshApp} from '../support/app.ts';
import {hasProgram} from '../support/programs.ts';
import {dailyFile} from '../support/seoul-files.ts';
import {projectRoot} from '../support/shared.ts';
import {openTerminal} from '../support/terminal.ts';

/** An open explorer that has seen a second import, and a backup from before that import. */
async function exploringAfterBackup() {
	const app = freshApp();
	const backup = join(app.folder, 'backup.db');
	await app.ok('import', app.write('may.csv', dailyFile('20190501,2호선,강남,1000,234,20190504')));
	copyFileSync(app.database, backup);
	const terminal = openTerminal(app);
	await terminal.explore();
	await terminal.shows('1,234');
	await app.ok('import', app.write('wrong.csv', dailyFile('20190501,2호선,강남,5000,678,20190505')));
	await terminal.shows('5,678');

	async function expectRestored() {
		await terminal.shows('1,234');
		expect(terminal.screen()).not.toContain('5,678');
		expect(await terminal.quit()).toBe(0);
		expect(readFileSync(app.database).equals(original)).toBe(true);
		expect(await app.ok('report', '--ranking')).toContain('1,234');
	}
	const original = readFileSync(backup);
	return {app, backup, original, terminal, expectRestored};
}

describe.skipIf(!hasProgram('tmux'))('under an open explorer', () => {
	test.each(['cp', 'mv'])('a backup that is restored with %s is shown, and stays whole', async program => {
		const {app, backup, expectRestored} = await exploringAfterBackup();
		execFileSync(program, [backup, app.database]);
		await expectRestored();
	});

	test('a backup can be restored while it is suspended', async () => {
		const {app, backup, terminal, expectRestored} = await exploringAfterBackup();
		terminal.press('C-z');
		await terminal.shows('Stopped');
		expect(existsSync(`${app.database}-shm`)).toBe(false);
		renameSync(backup, app.database);
		terminal.enter('fg');
		await expectRestored();
	});

	test('keys that come in the middle of a slow copy do no harm', async () => {
		const {app, original, terminal, expectRestored} = await exploringAfterBackup();
		writeFileSync(app.database, original.subarray(0, original.length / 2));
		terminal.press('2', '3', '1');
		await expect.poll(terminal.screen, {timeout: 60_000}).not.toContain('5,678');
		writeFileSync(app.database, original);
		await expectRestored();
	});

	test('nor does a copy that comes in the middle of a read', async () => {
		const {app, original, terminal, expectRestored} = await exploringAfterBackup();
		for (let round = 0; round < 40; round++) {
			terminal.type(`${round % 8}m`);
			for (const end = Date.now() + 50; Date.now() < end; ) writeFileSync(app.database, original);
		}
		terminal.type('x1');
		await expectRestored();
	});

	test('a backup in an older format is upgraded and shown', async () => {
		const {app, terminal} = await exploringAfterBackup();
		const old = gunzipSync(readFileSync(join(projectRoot, 'test', 'fixtures', 'format-5.db.gz')));
		writeFileSync(app.database, old);
		await expect.poll(terminal.screen, {timeout: 60_000}).not.toContain('5,678');
		terminal.type(':runs\r');
		await terminal.shows('The latest run');
		expect(terminal.screen()).not.toContain('Upgrading');
	});

	test('a deleted database gives way to the sample, and is not made again', async () => {
		const {app, backup, terminal, expectRestored} = await exploringAfterBackup();
		rmSync(app.database);
		await terminal.shows('subway.db is gone, so the sample is shown.');
		expect(terminal.screen()).toContain('Generated sample data');
		expect(existsSync(app.database)).toBe(false);
		renameSync(backup, app.database);
		await expectRestored();
	});
});
