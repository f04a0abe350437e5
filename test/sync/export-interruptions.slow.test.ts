import {spawnSync} from 'node:child_process';
import {existsSync, readdirSync} from 'node:fs';
import {join} from 'node:path';
import {expect, test} from 'vitest';
import {bin} from '../support/app.ts';
import {waitUntil} from '../support/postgres.ts';
import {contents, exported} from './exported-app.ts';
import {importDays} from './synced-app.ts';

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
