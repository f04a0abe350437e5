import {cpSync, readdirSync, readFileSync, statSync} from 'node:fs';
import {join} from 'node:path';
import {gunzipSync} from 'node:zlib';
import {expect, test} from 'vitest';
import {sampleFiles} from '../../scripts/sample/files.ts';
import {freshApp} from '../support/app.ts';
import {dailyFile} from '../support/seoul-files.ts';
import {projectRoot} from '../support/shared.ts';

const sample = join(projectRoot, 'data', 'sample');
const real = dailyFile('20190501,2호선,강남,100,90,20190504');

function appWithSample() {
	const app = freshApp();
	cpSync(sample, join(app.folder, 'data', 'sample'), {recursive: true});
	return app;
}

/** The tables and views that have any row. */
async function filled(app) {
	const names = await app.rows('sql', `SELECT name FROM sqlite_schema WHERE type IN ('table', 'view')`);
	const [found] = await app.rows('sql', `SELECT ${names.map(({name}) => `EXISTS (SELECT 1 FROM ${name}) AS ${name}`)}`);
	return Object.keys(found).filter(name => found[name]);
}

test('the sample is what its seeded generator writes, and is under 3 MB', () => {
	const files = sampleFiles();
	expect(readdirSync(sample).sort()).toEqual(Object.keys(files).sort());
	for (const [name, text] of Object.entries(files)) {
		const bytes = readFileSync(join(sample, name));
		expect(
			(name.endsWith('.gz') ? gunzipSync(bytes) : bytes).equals(Buffer.from(text)),
			`${name}: run npm run sample`,
		).toBe(true);
	}
	expect(readdirSync(sample).reduce((size, name) => size + statSync(join(sample, name)).size, 0)).toBeLessThan(
		3_000_000,
	);
});

test('a fresh clone imports the sample, says so in every report, and loses it at the first real file', async () => {
	const app = appWithSample();
	expect(await app.ok('import', './data', '--strict')).toContain('generated sample data');
	for (const network of ['seoul', 'nyc', 'nl'])
		expect(await app.ok('report', '--network', network)).toMatch(/Generated sample data[\s\S]*█/);
	expect(await app.run('report', '--weekday', '--format', 'json')).toMatchObject({
		code: 0,
		stderr: expect.stringContaining('Generated sample'),
	});
	expect((await app.run('check')).code).toBe(0);

	expect((await app.import(app.write('cut.csv', `${real}2019`))).code).toBe(1);
	expect(await app.ok('report', '--weekday')).toContain('Generated sample');

	app.write('data/z.csv', real);
	const second = await app.import('./data');
	expect(second.files.at(-1).message).toContain('sample was removed');
	const onlyReal = freshApp();
	await onlyReal.ok('import', onlyReal.write('z.csv', real));
	expect(await filled(app)).toEqual(await filled(onlyReal));
	expect(await app.run('report', '--trend', '--format', 'csv')).toEqual(
		await onlyReal.run('report', '--trend', '--format', 'csv'),
	);

	const third = await app.import('./data');
	expect(third.files.map(file => file.status)).toEqual([...readdirSync(sample).map(() => 'skipped'), 'unchanged']);
});

test('real files beside the sample keep it out from the start', async () => {
	const app = appWithSample();
	app.write('data/z.csv', real);
	const {code, files} = await app.import('./data');
	expect([code, ...new Set(files.slice(0, -1).map(file => file.status))]).toEqual([0, 'skipped']);
	expect(await app.rows('report', '--trend')).toMatchObject([{period: '2019-05', total: 190}]);
});
