// The limits of networks, lists and recipes. Those of a file's bytes are in bad-files.test.ts.
import {spawnSync} from 'node:child_process';
import {expect, test} from 'vitest';
import {limits} from '../../source/input/limits.ts';
import {openSqlite} from '../../source/store/sqlite.ts';
import {contentsOf} from '../faults/months.ts';
import {feedOf} from '../stations/feeds.ts';
import {type App, bin, freshApp} from '../support/app.ts';
import {read} from '../support/manual.ts';
import {zipOf} from '../support/zip.ts';

const table = (header: string, length: number, row: (index: number) => string) =>
	`${header}\n${Array.from({length}, (_, index) => row(index)).join('\n')}\n`;
const counts = (length: number, cells: (index: number) => string, header = 'station') =>
	table(`month,${header},entries`, length, index => `2024-05,${cells(index)},${10 + (index % 7)}`);
const add = (app: App, text: string | Buffer, network = 'town') =>
	app.ok('import', app.write('file', text), '--network', network);

async function expectRefusal(app: App, text: string | Buffer, problem: RegExp, network = 'town') {
	const before = contentsOf(app.database);
	const {code, files} = await app.import(app.write('past', text), '--network', network);
	expect([code, files]).toMatchObject([1, [{status: 'refused', message: expect.stringMatching(problem)}]]);
	expect(contentsOf(app.database)).toEqual(before);
}

test('a network takes stops up to the limit, and more again once some have gone', async () => {
	const app = freshApp();
	for (let from = 0; from < limits.stopsInNetwork; from += limits.stopsInFile)
		await add(
			app,
			counts(limits.stopsInFile, index => `Halt ${from + index}`),
		);
	const further = counts(1, () => 'Oak');
	await expectRefusal(app, further, /town would have over 20,000 stops\. .*remove files/);
	await app.ok('undo');
	await add(app, further);
});

test('a table has a limited number of stops of one name, and of columns that split its counts', async () => {
	const app = freshApp();
	const namesakes = (length: number) => counts(length, index => `Oak,L${index}`, 'station,line');
	await add(app, namesakes(limits.namesakes));
	for (const text of [namesakes(limits.stopsInFile), counts(1, () => 'Oak,Red', 'station,line')])
		await expectRefusal(app, text, /over 500 stops of one name/);
	const columns = Array.from({length: limits.partColumns + 1}, (_, at) => `q${at}`);
	const wide = counts(
		8,
		index => `Halt ${index >> 1},${columns.map(name => name + 'xy'[index % 2])}`,
		`station,${columns}`,
	);
	await expectRefusal(app, wide, /over 50 further columns .* Save it/);
});

test('categories are limited across files, alone and with their stops', async () => {
	const app = freshApp();
	const fares = (length: number, stop: string, from = 0) =>
		counts(
			length,
			index => `${stop} ${Math.floor(index / limits.categories)},F${from + (index % limits.categories)}`,
			'station,fare type',
		);
	await add(app, fares(limits.seriesInFile, 'Halt'));
	await expectRefusal(app, fares(2, 'Oak', limits.categories), /over 200 categories of riders/);
	await expectRefusal(app, fares(2, 'Oak'), /over 50,000 pairs of a stop and a category/);
});

test('no kind of file makes one network too many', async () => {
	const app = freshApp();
	const own = counts(2, index => `Halt ${index}`);
	await add(app, own);
	const db = openSqlite(app.database);
	for (let index = 2; index < limits.networks; index++)
		db.prepare('INSERT INTO networks (id, name) VALUES (?, ?)').run(`n${index}`, 'N');
	db.close();
	await add(
		app,
		counts(2, index => `Stop ${index}`),
		'last',
	);
	const feed = await zipOf(feedOf([{name: '1', trips: ['AB']}]), false);
	for (const text of [counts(1, () => 'Oak'), 'name,lat,lon\nOak,40.5,3.5\n', 'station,area\nOak,North\n', feed])
		await expectRefusal(app, text, /over 200 networks of your own\. Remove one/, 'further');
});

test('a network has a limited number of lists of areas, and any can still be replaced', async () => {
	const app = freshApp();
	await add(
		app,
		counts(2, index => `Halt ${index}`),
	);
	const list = (index: number, area = 'North') => `station,area ${index}\nHalt 0,${area}\nHalt 1,${area}\n`;
	for (let index = 0; index < limits.areaLists; index++) app.write(`lists/${index}.csv`, list(index));
	await app.ok('import', 'lists');
	await expectRefusal(app, list(limits.areaLists), /over 100 lists of areas/);
	await add(app, list(0, 'South'));
});

test('a list or a route that is too long is called so', async () => {
	const app = freshApp();
	await add(
		app,
		counts(2, index => `Halt ${index}`),
	);
	const rows = limits.listedStations + 1;
	await expectRefusal(
		app,
		table('name,lat,lon', rows, index => `Halt ${index},40.5,3.5`),
		/over 50,000 stations\. Cut/,
	);
	await expectRefusal(
		app,
		table('station,area', rows, index => `Halt ${index},North`),
		/over 50,000 stations\. Cut/,
	);
	const stops = limits.callsInTrip + 2;
	const feed = {
		...feedOf([{name: '1', trips: ['AB', 'BA']}]),
		'stops.txt': table('stop_id,stop_name', stops, index => `${index},Halt ${index}`),
		'stop_times.txt': table('trip_id,stop_id,stop_sequence', stops, index => `t0-${index % 2},${index},${index}`),
	};
	await expectRefusal(app, await zipOf(feed, false), /the route "1" has over 2,000 stations/);
});

const block = '```report\n--ranking\n```\n';

test.each(
	[
		['at most 200 kB', 'a'.repeat(limits.recipeBytes)],
		['over 20,000 characters in one', `${'a'.repeat(1000)}\n`.repeat(21)],
		['over 2,000 lines', 'a\n'.repeat(limits.recipeLines)],
		['over 5,000 marks', '[a]('.repeat(limits.recipeMarks / 2 + 1)],
		['over 5,000 marks', `${'|a'.repeat(100)}\n${'|-'.repeat(100)}\n${'a\n'.repeat(limits.recipeMarks / 100)}`],
		['over 32 levels', `${'>'.repeat(4000)}a`],
		['over 32 levels', `${'*'.repeat(2000)}a${'*'.repeat(2000)}`],
		['over 100 blocks', block.repeat(limits.recipeBlocks)],
	].map(([problem, text]) => ({problem, text})),
)('a recipe is refused with "$problem"', async ({problem, text}) => {
	const app = freshApp();
	const {stderr} = await app.run('brief', app.write('r.md', block + text), '--out', 'r.html');
	expect(stderr).toMatch(new RegExp(`r\\.md is .*${problem}`, 's'));
});

test('a recipe from a pipe that never ends is refused', () => {
	const app = freshApp();
	const command = ['-c', '"$@" <(yes) --out r.html', '-', process.execPath, bin, 'brief'];
	const {stderr} = spawnSync('bash', command, {cwd: app.folder, env: app.env, encoding: 'utf8'});
	expect(stderr).toContain('at most 200 kB');
});

test('the manual has every limit that a user can meet, as it is', () => {
	const units = {'': 1, kB: 1000, MB: 1024 * 1024};
	const rows = [...read('docs/reference/importing.md').matchAll(/\| ([\d,]+) ?(kB|MB|) <!-- (\w+) -->/g)];
	const listed = rows.map(([, digits, unit, key]) => [key, Number(digits.replaceAll(',', '')) * units[unit]]);
	// These two only bound memory, and refuse nothing.
	const {surveyedCells: _, gatheredBytes: __, ...met} = limits;
	expect(Object.fromEntries(listed)).toEqual(met);
});
