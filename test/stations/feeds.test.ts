import {readdirSync} from 'node:fs';
import {join} from 'node:path';
import {expect, test} from 'vitest';
import {type App, freshApp} from '../support/app.ts';
import {zipOf} from '../support/zip.ts';
import {countsOf, feedOf, nameAt, positionAt} from './feeds.ts';

const feed = feedOf([
	{name: '1', colour: 'F94F8E', trips: ['ABCDE', 'YXBA']},
	{name: 'Ring', trips: ['CFGC']},
	{name: '99', type: 3, trips: ['AZ']},
]);
const counts = countsOf('station', [...'ABCEFGXY'].map(nameAt));
const along = (app: App, ...flags: string[]) => app.panels('report', '--network', 'town', '--along', ...flags);
const writeFolder = (app: App) => Object.entries(feed).map(([name, text]) => app.write(`town/${name}`, text));

async function expectJoined(app: App) {
	const [{rows, notes, headline}] = await along(app, '--route', '1');
	expect(rows.map(row => [row.position, row.branch, row.station, row.boardings])).toEqual([
		[1, null, 'AAAton', 100],
		[2, null, 'BBBton', 200],
		[3, null, 'CCCton', 300],
		[4, null, 'DDDton Station', null],
		[5, null, 'EEEton', 400],
		[6, 'YYYton', 'XXXton', 700],
		[7, 'YYYton', 'YYYton', 800],
	]);
	expect(headline).toMatch(/^YYYton ranked first of 6 stations/);
	expect(notes).toContain('The branch to YYYton leaves from BBBton.');
}

test('a zip that follows the counts finds its network, and gives lines, a map and colours', async () => {
	const app = freshApp();
	await app.ok('import', app.write('counts.csv', counts), '--network', 'town');
	expect((await along(app))[0].headline).toMatch(/needs a GTFS feed, imported with --network town/);
	const {files, stderr} = await app.import(app.write('feed.zip', await zipOf({...feed, 'desktop.ini': 'x'})));
	expect(files).toMatchObject([{kind: 'town:gtfs', status: 'imported', stored: 2}]);
	expect(stderr).toContain('8 of 8 stations with counts are in the feed.');
	await expectJoined(app);
	const report = (view: string) => app.panels('report', '--network', 'town', view).then(([panel]) => panel);
	expect((await report('--transfers')).rows).toMatchObject([{station: 'CCCton', lines: '1, Ring'}]);
	const [latitude, longitude] = positionAt('Y').map(degrees => expect.closeTo(degrees));
	expect((await report('--map')).rows[0]).toMatchObject({station: 'YYYton', latitude, longitude});
	expect((await report('--lines')).caveat).toMatch(/counts in full on every route/);
	expect((await along(app, '--line', 'ring'))[0].notes).toContain(
		'The main line is a loop: from GGGton it runs on to CCCton.',
	);
	expect(await app.ok('report', '--network', 'town', '--along', '--route', '1', '--format', 'svg')).toContain(
		'#f94f8e',
	);

	await app.ok('undo', '--yes');
	expect((await along(app))[0].rows).toEqual([]);
	expect((await report('--ranking')).rows[0].lines).toBe('');
});

test('a folder is one file beside the counts, is known again, and is archived whole', async () => {
	const app = freshApp();
	writeFolder(app);
	app.write('town/z-counts.csv', counts);
	const statuses = async (...flags: string[]) =>
		(await app.import('town', '--network', 'town', ...flags)).files.map(({kind, status}) => `${kind} ${status}`);
	expect(await statuses()).toEqual(['town:gtfs imported', 'town:day imported']);
	await expectJoined(app);
	expect(await statuses('--archive', 'old')).toEqual(['town:gtfs unchanged', 'town:day unchanged']);
	expect(readdirSync(join(app.folder, 'town'))).toEqual([]);
});

test('lines that the counts name keep their names, and find their routes by their stations', async () => {
	const app = freshApp();
	const stops = [
		...[...'ABCEXY'].map(letter => `Línea Uno,${nameAt(letter)}`),
		...[...'CFG'].map(letter => `Circle,${nameAt(letter)}`),
	];
	app.write('town/counts.csv', countsOf('line,station', stops));
	writeFolder(app);
	await app.ok('import', 'town', '--network', 'town');
	const [{rows}] = await along(app, '--line', 'Circle');
	expect(rows.map(row => [row.station, row.boardings])).toEqual([
		['CCCton', 700],
		['FFFton', 800],
		['GGGton', 900],
	]);
});

test('a feed with no network, one for a network of its own rules, and a lone table are told what to do', async () => {
	const app = freshApp();
	const zip = app.write('feed.zip', await zipOf(feed));
	expect((await app.import(zip)).stderr).toMatch(/--network/);
	for (const network of ['seoul', 'nyc'])
		expect((await app.import(zip, '--network', network)).stderr).toMatch(
			/takes only station files of its own. For its map/,
		);
	const {code, stderr} = await app.import(app.write('alone/stop_times.txt', feed['stop_times.txt']));
	expect([code, stderr]).toEqual([1, expect.stringContaining('one table of a GTFS feed')]);
});
