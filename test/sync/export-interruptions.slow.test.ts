import {spawnSync} from 'node:child_process';
import {existsSync, readdirSync} from 'node:fs';
import {join} from 'node:path';
import {expect, test} from 'vitest';
import {bin} from '../support/app.ts';
import {waitUntil} from '../support/postgres.ts';
import {hasDeltalake, versionsOfDays} from './deltalake.ts';
import {contents, exported} from './exported-app.ts';
import {appWith, importDays, june, may} from './synced-app.ts';

const manyRows = (year: number) =>
	Array.from(
		{length: 60_000},
		(_, row) => `${year}0${(row % 9) + 1}01,2호선,역${Math.floor(row / 9)},${row},1,20250101`,
	);

test.each(['SIGKILL', 'SIGTERM'] as const)(
	'after %s the last export is whole, and the next one works',
	async signal => {
		const app = await exported();
		const before = contents(app);
		await importDays(app, ...manyRows(2020));
		const {child, finished} = app.start('export', 'lake', '--format', 'csv');
		await waitUntil(() => existsSync(join(app.folder, 'lake', '.subway-tui', 'staging', '0')));
		child.kill(signal);
		expect((await finished).code).not.toBe(0);
		expect(contents(app)).toEqual(before);
		expect(await app.ok('export', 'lake')).toContain('11 files (60,003 rows)');
		expect(readdirSync(join(app.folder, 'lake', '.subway-tui'))).not.toContain('staging');
	},
);

test('a write that fails leaves the last export whole', async () => {
	const app = await exported();
	const before = contents(app);
	await importDays(app, ...manyRows(2020));
	const limited = ['-c', 'ulimit -f 128; exec "$@"', 'sh', process.execPath, bin, 'export', 'lake', '--format', 'csv'];
	const {status, stderr} = spawnSync('sh', limited, {cwd: app.folder, env: app.env, encoding: 'utf8'});
	expect({status, stderr}).toEqual({status: 1, stderr: expect.stringContaining('lake: the export cannot be written')});
	expect(contents(app)).toEqual(before);
});

test('two exports at once leave one of them, whole', async () => {
	const app = await exported();
	await importDays(app, ...manyRows(2020));
	await Promise.all(['csv', 'parquet'].map(format => app.ok('export', 'lake', '--format', format)));
	const extensions = Object.keys(contents(app)).flatMap(path => path.split('.').slice(1));
	expect(extensions).toEqual(Array(11).fill(extensions[0]));
});

test.skipIf(!hasDeltalake)('a kill at any step leaves no half commit in a Delta table (needs deltalake)', async () => {
	const app = await appWith([...may, ...june]);
	const toDelta = ['export', 'lake', '--format', 'delta'];
	await importDays(app, ...manyRows(2020).slice(0, 90));
	// Kills the process just before its nth change to the disk.
	const killer = app.write(
		'kill.cjs',
		`const fs = require('node:fs');
		let left = Number(process.env.STEPS);
		for (const name of ['renameSync', 'linkSync', 'fsyncSync', 'rmSync']) {
			const real = fs[name];
			fs[name] = (...args) => (left-- === 0 ? process.kill(process.pid, 'SIGKILL') : real(...args));
		}
		require('node:module').syncBuiltinESMExports();`,
	);
	async function killUntilDone(...flags: string[]) {
		const log = join(app.folder, 'lake', 'subway_passengers', '_delta_log');
		const commits = () => (existsSync(log) ? readdirSync(log).length : 0);
		const before = commits();
		let steps = 0;
		for (; commits() === before; steps++) {
			const options = {cwd: app.folder, env: {...app.env, STEPS: String(steps)}};
			expect(spawnSync(process.execPath, ['--require', killer, bin, ...toDelta, ...flags], options).signal).toBe(
				'SIGKILL',
			);
		}
		expect(steps).toBeGreaterThan(5);
		expect(await app.ok(...toDelta, ...flags)).toContain('Nothing to commit');
	}
	await killUntilDone('--period', '2019');
	await importDays(app, '20190601,2호선,강남,555,390,20190704');
	await killUntilDone('--period', '2019-06..2020-02');
	const inMay = ['201905', 2, 300];
	expect(versionsOfDays(app.folder)).toEqual([
		[inMay, ['201906', 1, 400]],
		[inMay, ['201906', 1, 555], ['202001', 10, 405], ['202002', 10, 415]],
	]);
});
