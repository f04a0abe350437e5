import {spawnSync} from 'node:child_process';
import {existsSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {describe, expect, onTestFinished, test} from 'vitest';
import {takeTurn} from '../../source/store/runs.ts';
import {hasProgram} from '../support/programs.ts';
import {codeIn, machineFor} from '../support/scheduling-manual.ts';
import {dailyFile} from '../support/seoul-files.ts';
import {until} from '../support/stand-in.ts';
import {seoulStandIn} from '../support/stand-in-seoul.ts';
import {openTerminal} from '../support/terminal.ts';

const file = dailyFile('20240501,2호선,강남,10,1,');

describe.skipIf(!hasProgram('tmux'))('when its terminal closes', () => {
	/** Runs `watch` in a terminal, below a shell that outlives the terminal to note the exit code. */
	async function closeTerminalOf(line: string) {
		const {app} = await seoulStandIn({});
		const {local} = machineFor(app);
		const read = (name: string) =>
			existsSync(join(app.folder, name)) ? readFileSync(join(app.folder, name), 'utf8') : '';
		app.write('inbox/a.csv', file);
		app.write('job.sh', `echo $$ > pid\nexec ${local(line)}\n`);
		app.write('outer.sh', `trap : HUP\nsh job.sh\necho $? > code\n`);
		const terminal = openTerminal(app);
		// A second window keeps tmux itself running.
		terminal.tmux('new-window', '-d', 'cat');
		terminal.enter('sh outer.sh');
		await until(() => (terminal.screen() + read('nohup.out') + read('log')).includes('imported'), terminal.screen);
		const pid = Number(read('pid'));
		onTestFinished(() => void (read('code') || process.kill(pid, 'SIGKILL')));
		terminal.tmux('kill-window');
		const code = () => until(() => read('code')).then(() => Number(read('code')));
		return {app, pid, read, code};
	}
	const watch = '/usr/local/bin/subway-tui watch inbox --settle 0.1';

	test('watch goes on under nohup', async () => {
		const {app, pid, read, code} = await closeTerminalOf(`nohup ${watch}`);
		// An interactive bash sends one of its own, besides the system's.
		process.kill(pid, 'SIGHUP');
		app.write('inbox/b.csv', dailyFile('20240502,2호선,강남,10,1,'));
		await until(() => read('nohup.out').includes('imported inbox/b.csv') || read('code'));
		expect(read('nohup.out')).toContain('imported inbox/b.csv');
		process.kill(pid, 'SIGTERM');
		expect(await code()).toBe(0);
	});

	test('watch stops cleanly without nohup, though its output goes to a file', async () => {
		const {read, code} = await closeTerminalOf(`${watch} > log 2>&1`);
		expect([await code(), read('log')]).toEqual([0, expect.stringMatching(/info stopped\n$/)]);
	});

	test('watch stops cleanly though it can no longer say so', async () => {
		expect(await (await closeTerminalOf(watch)).code()).toBe(0);
	});
});

test('an import that has no terminal, as under nohup, finishes in spite of SIGHUP', async () => {
	const {app} = await seoulStandIn({});
	const endTurn = await takeTurn(app.database);
	const {child, seen, finished} = app.start('import', app.write('a.csv', file));
	await until(() => seen.stderr.includes('Waiting'));
	child.kill('SIGHUP');
	endTurn();
	expect((await finished).code).toBe(0);
	expect(await app.rows('history')).toMatchObject([{outcome: 'ok', stored: 1}]);
});

describe("the manual's systemd unit", () => {
	const unit = codeIn('ini');
	const setting = (name: string) => new RegExp(`^${name}=(.*)`, 'm').exec(unit)[1];
	const finalCodes = setting('RestartPreventExitStatus').split(' ').map(Number);
	const complete = {NS_API_KEY: 'key', DATABASE_URL: 'postgres://loader@127.0.0.1:1/transit'};

	test.each([
		[{SEOUL_API_KEY: ''}, 'SEOUL_API_KEY is not set'],
		[{NS_API_KEY: ''}, 'NS_API_KEY is not set'],
		[{DATABASE_URL: ''}, 'DATABASE_URL'],
		[{HTTP_PROXY: 'socks5://127.0.0.1:1'}, 'HTTP_PROXY'],
		[{SUBWAY_TUI_DB: 'usr/local/bin/subway-tui'}, 'not a subway-tui database'],
	])('is not restarted with %j', async (env, words) => {
		const {app} = await seoulStandIn({}, complete);
		const {code, stderr} = await machineFor(app).run('sh', setting('ExecStart'), env);
		expect(stderr).toContain(words);
		expect(finalCodes).toContain(code);
	});

	test('is restarted after a crash', async () => {
		const {app} = await seoulStandIn({}, {NODE_OPTIONS: '--require ./crash.cjs'});
		app.write('crash.cjs', `process.on('SIGUSR2', () => Promise.reject(new Error('A bug')));`);
		const watcher = app.watch(machineFor(app).local('/srv/transit/inbox'));
		await watcher.logs('started');
		watcher.child.kill('SIGUSR2');
		expect(await watcher.finished).toMatchObject({code: 70, stderr: expect.stringContaining('error A bug')});
		expect(finalCodes).not.toContain(70);
	});

	test('reaches its limit of starts when the program cannot be run at all', () => {
		const [seconds, starts, interval] = ['RestartSec', 'StartLimitBurst', 'StartLimitIntervalSec'].map(setting);
		expect(Number(seconds) * (Number(starts) + 1)).toBeLessThan(Number(interval));
	});

	test.skipIf(!hasProgram('systemd-analyze'))('is valid', async () => {
		const {app} = await seoulStandIn({});
		const path = app.write('subway-tui.service', machineFor(app).local(unit));
		const {status, stderr} = spawnSync('systemd-analyze', ['verify', path], {encoding: 'utf8'});
		expect([status, stderr]).toEqual([0, expect.not.stringContaining('subway-tui')]);
	});
});
