import {existsSync, statSync} from 'node:fs';
import {beforeAll, expect, test, vi} from 'vitest';
import {freshApp} from '../support/app.ts';
import {hasProgram} from '../support/programs.ts';
import {openTerminal} from '../support/terminal.ts';
import {contentsOf, firstFiles, generatedMonths} from './months.ts';

const folder = generatedMonths(30);
const undisturbed = freshApp();
let whole: ReturnType<typeof contentsOf>;

beforeAll(async () => {
	await undisturbed.ok('import', folder);
	whole = contentsOf(undisturbed.database);
});

/** Starts an import and freezes it once it is under way. */
async function frozenImport() {
	const app = freshApp();
	const running = app.start('import', folder);
	const wal = `${app.database}-wal`;
	await vi.waitUntil(() => existsSync(wal) && statSync(wal).size > 2_000_000, {interval: 2, timeout: 60_000});
	running.child.kill('SIGSTOP');
	return {app, ...running};
}

test('Ctrl-C stops cleanly, and running again finishes the job', async () => {
	const {app, child, finished} = await frozenImport();
	child.kill('SIGINT');
	child.kill('SIGCONT');
	expect(await finished).toMatchObject({code: 130, stdout: expect.stringContaining('Run the same command again')});
	const left = contentsOf(app.database);
	expect(left).toEqual(firstFiles(whole, Math.min(left.files.length, 29)));
	await app.ok('import', folder);
	expect(contentsOf(app.database)).toEqual(whole);
	expect(await app.rows('history')).toMatchObject([{outcome: 'ok'}, {outcome: 'interrupted'}]);
});

test('a second import waits for the first, and nothing is counted twice', async () => {
	const {app, child, finished} = await frozenImport();
	const second = app.start('import', folder);
	await vi
		.waitUntil(() => second.seen.stderr.includes('Waiting for another run'), {timeout: 60_000})
		.finally(() => child.kill('SIGCONT'));
	expect(await Promise.all([finished, second.finished])).toMatchObject([
		{code: 0},
		{code: 0, stdout: expect.stringContaining('30 unchanged')},
	]);
	expect(contentsOf(app.database)).toEqual(whole);
});

test('two imports that both find no database both succeed', async () => {
	const app = freshApp();
	const both = [app.start('import', folder), app.start('import', folder)];
	expect(await Promise.all(both.map(({finished}) => finished))).toMatchObject([{code: 0}, {code: 0}]);
	expect(contentsOf(app.database)).toEqual(whole);
});

test('reports during an import see whole months only', async () => {
	const {app, child, finished} = await frozenImport();
	const expected = await undisturbed.rows('report', '--trend');
	const reports = Array.from({length: 4}, () => app.start('report', '--trend', '--format', 'json').finished);
	child.kill('SIGCONT');
	for (const {code, stdout, stderr} of await Promise.all(reports)) {
		expect(code, stderr).toBe(0);
		const {rows} = JSON.parse(stdout).panels[0];
		expect(rows).toEqual(expected.slice(0, Math.max(1, rows.length)));
	}
	expect((await finished).code).toBe(0);
});

test.skipIf(!hasProgram('tmux'))('the explorer opens during an import, and follows it to the end', async () => {
	const {app, child, finished} = await frozenImport();
	const terminal = openTerminal(app);
	const [last] = (await undisturbed.rows('report', '--trend')).slice(-1);
	try {
		await terminal.explore(['--tab', 'trend']);
		expect(terminal.screen()).not.toContain(last.period);
	} finally {
		child.kill('SIGCONT');
	}
	expect((await finished).code).toBe(0);
	// The cursor stays on its month, so G is pressed again until the explorer has noticed the last file.
	const atEnd = () => {
		terminal.press('G');
		return terminal.screen();
	};
	await expect
		.poll(atEnd, {timeout: 60_000, interval: 200})
		.toMatch(new RegExp(`${last.period} +${Math.round(last.daily_average).toLocaleString('en')}`));
});
