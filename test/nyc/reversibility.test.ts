import fc from 'fast-check';
import {expect, test} from 'vitest';
import {freshApp} from '../support/app.ts';
import {expectReversible} from '../support/reversibility.ts';
import {factQueries} from './scratch-store.ts';
import {everyFourHours, turnstileFile} from './turnstile-files.ts';

const run = fc
	.tuple(
		fc.constantFrom('05-17 08:00', '05-24 16:00', '05-31 12:00', '05-31 16:00', '06-01 04:00', '09-02 00:00'),
		fc.array(fc.constantFrom(7, 500, 520, 600, 5000, 5100, 900_000), {minLength: 1, maxLength: 6}),
		fc.constantFrom('A1,R001', 'A1,R001', 'A2,R002'),
		fc.constantFrom('01-03-02', '01-03-02', '03-01-02', '1/3/2002'),
		fc.constantFrom('OLD,A,IND', 'NEW,AC,IND', ',AC,IND', ',,'),
	)
	.map(([start, values, ...gate]) => everyFourHours(`2019-${start}`, values, gate.join()));
const week = fc.array(run, {minLength: 1, maxLength: 3}).map(runs => turnstileFile(runs.flat()));
const lookup = fc
	.subarray(['R001,A1,9,UNION,L,BMT', 'R001,A1,8,OTHER,A,IND', 'R002,A2,9,14TH,FM,IND'], {minLength: 1})
	.map(rows => ['remote,booth,complex_id,station,line_name,division', ...rows, ''].join('\n'));

const queries = [
	...Object.values(factQueries),
	'SELECT line, name, unit, booth, last_week FROM stops LEFT JOIN nyc_stop_booths ON id = stop_id ORDER BY 1, 2, 3, 4',
	'SELECT * FROM nyc_booth_complexes ORDER BY 1, 2',
];

test("any imports, replacements, removals and undos leave New York's facts as a fresh import would", () =>
	expectReversible({
		seed: 6,
		numRuns: 30,
		files: fc.tuple(week, week, week, fc.oneof(week, lookup), fc.oneof(week, lookup)),
		facts: async app => [
			...(await Promise.all(queries.map(query => app.rows('sql', query)))),
			await app.run('report', '--network', 'nyc', '--ranking', '--audit', '--format', 'json'),
		],
	}));

test('--replace says which files it hides, and undo brings them back', async () => {
	const app = freshApp();
	const total = async () => (await app.rows('report', '--trend'))[0].boardings;
	await app.ok('import', app.write('first.txt', turnstileFile(everyFourHours('2019-05-06 00:00', [0, 70]))));
	const second = app.write('second.txt', turnstileFile(everyFourHours('2019-05-20 00:00', [0, 5])));
	const [{message}] = (await app.import(second, '--replace')).files;
	expect(message).toMatch(/hides.*first\.txt.*from 70 to 5/);
	expect(await total()).toBe(5);
	await app.ok('undo');
	expect(await total()).toBe(70);
});

test('a file that overrules stored readings says by how much', async () => {
	const app = freshApp();
	await app.ok('import', app.write('first.txt', turnstileFile(everyFourHours('2019-05-06 00:00', [0, 70]))));
	const {files} = await app.import(app.write('second.txt', turnstileFile(everyFourHours('2019-05-06 00:00', [0, 90]))));
	expect(files).toMatchObject([{stored: 1, duplicates: 1, message: expect.stringContaining('from 70 to 90')}]);
});
