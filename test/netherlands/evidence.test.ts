import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {type App, freshApp} from '../support/app.ts';
import {expectReversible} from '../support/reversibility.ts';
import {hasShared, realFile} from '../support/shared.ts';
import {archive, reply, type Stop, saved, stationList, train, vehiclePage} from './files.ts';

const noon = '2026-03-02T12:00:00+01:00';
const exported =
	'station, train_category, direction, planned_departure, actual_departure, delay_seconds, status, cancelled';
const rowsOf = (app: App, columns: string, table = 'ns_departures') =>
	app.rows('sql', `SELECT ${columns} FROM ${table} ORDER BY ${columns}`);
const trains = async (app: App) =>
	(await rowsOf(app, 'train_number, delay_seconds')).map(row => `${row.train_number} ${row.delay_seconds}`);

test.each<[string, Stop[], string[]]>([
	['is one departure', [{train: 302452}, {train: 3563}], ['3563 0']],
	[
		'is the one that ran',
		[
			{train: 3563, cancelled: true},
			{train: 303563, minutes: 2},
		],
		['303563 120'],
	],
	['is two on two platforms', [{train: 1}, {train: 2, track: '2'}], ['1 0', '2 0']],
	[
		'is two with no platform',
		[
			{train: 1, track: ''},
			{train: 2, track: ''},
		],
		['1 0', '2 0'],
	],
	[
		'is not its replacement bus',
		[
			{train: 1, cancelled: true},
			{train: 2, track: ''},
		],
		['1 null', '2 0'],
	],
])('a train under two numbers %s', async (_, stops, expected) => {
	const app = freshApp();
	await app.ok('import', app.write('a.csv', archive(stops.map(stop => ({time: noon, track: '1', ...stop})))));
	expect(await trains(app)).toEqual(expected);
});

test("the archive takes the place of a board's train under another number, until it is removed", async () => {
	const app = freshApp();
	await app.ok('import', app.write('board.json', reply('ASD', [train(7, noon, 30)])));
	await app.ok('import', app.write('a.csv', archive([{time: noon, train: 300007, track: '5', minutes: 4}])));
	expect(await trains(app)).toEqual(['300007 240']);
	await app.ok('remove', 'a.csv');
	expect(await trains(app)).toEqual(['7 30']);
});

test('an extract corrects a delay, says so, and erases nothing', async () => {
	const app = freshApp();
	const full = archive([{time: noon, minutes: 1, track: '4'}, {time: noon, code: 'UT', minutes: 2}, {name: 'Tiel'}]);
	await app.ok('import', app.write('full.csv', full));
	const bare = {time: noon, track: '', type: ''};
	const extract = archive([
		{...bare, minutes: 9},
		{...bare, code: 'UT', minutes: ''},
	]);
	const {files} = await app.import(app.write('extract.csv', extract));
	expect(files).toMatchObject([{stored: 1, message: expect.stringMatching(/for 1 stored departure.*undo/)}]);
	expect(await rowsOf(app, 'delay_seconds, direction, train_category, planned_track')).toEqual([
		{delay_seconds: 120, direction: 'Tiel', train_category: 'IC', planned_track: '100'},
		{delay_seconds: 540, direction: 'Tiel', train_category: 'IC', planned_track: '4'},
	]);
});

test('stops that a diversion added take the direction of their own service', async () => {
	const app = freshApp();
	const stops = [
		{time: noon},
		{name: 'Tiel'},
		{time: '2026-03-03T00:10', code: 'WD'},
		{time: noon, train: 2, code: 'GN'},
	];
	await app.ok('import', app.write('a.csv', archive(stops)));
	expect(await rowsOf(app, 'station, direction')).toEqual([
		{station: 'ASD', direction: 'Tiel'},
		{station: 'GN', direction: null},
		{station: 'WD', direction: 'Tiel'},
	]);
});

test('a departure in the future is rejected in the archive, and kept on a board', async () => {
	const app = freshApp();
	const time = new Date(Date.now() + 3_600_000).toISOString();
	app.write('a.csv', archive([{time: noon}, {time}]));
	const {files} = await app.import('a.csv', app.write('b.json', reply('UT', [train(1, time)])));
	expect(files).toMatchObject([
		{stored: 1, rejected: 1, message: expect.stringContaining('in the future')},
		{stored: 1},
	]);
});

test('an export imports to the same facts, and adds nothing to its originals', async () => {
	const app = freshApp();
	const buses = [1, 2].map(train => ({time: noon, train, track: ''}));
	app.write('in/a.csv', archive([...buses, {time: noon, cancelled: true}, {name: '=Tiel'}]));
	app.write('in/b.json', reply('NA', [train(1, noon, -20), train(2, noon, 0, {actualDateTime: undefined})]));
	app.write('in/v.json', vehiclePage('DAF', 'AA11', 'AA12'));
	await app.ok('import', 'in');
	await app.ok('export', 'out', '--format', 'csv');
	const facts = async (each: App) => [
		await rowsOf(each, exported),
		await rowsOf(each, 'kenteken, merk', 'rdw_vehicles'),
	];
	const before = await facts(app);
	const other = freshApp();
	const {files} = await other.import(`${app.folder}/out`);
	expect(files).toContainEqual(
		expect.objectContaining({status: 'skipped', message: expect.stringContaining('summary')}),
	);
	expect(await facts(other)).toEqual(before);
	await other.ok('import', `${app.folder}/in`);
	expect(await facts(other)).toEqual(before);
	expect((await app.import('out')).files).toContainEqual(
		expect.objectContaining({kind: 'ns-export', read: 5, stored: 0}),
	);
	expect(await facts(app)).toEqual(before);
});

test('undo brings back the snapshot before, and names the files of one that is gone', async () => {
	const app = freshApp();
	const brands = async () => (await rowsOf(app, 'merk', 'rdw_vehicles')).map(row => row.merk);
	await app.ok('import', app.write('list.csv', stationList), app.write('1.json', vehiclePage('DAF', 'AA11')));
	app.write('pages/a.json', vehiclePage('BMW', 'AA12'));
	await app.ok('import', 'pages');
	app.write('pages/b.json', vehiclePage('KIA', 'AA13'));
	await app.ok('import', 'pages');
	await app.ok('import', 'pages');
	expect(await brands()).toEqual(['BMW', 'KIA']);
	expect(await app.ok('undo', '--format', 'json')).not.toContain('1.json');
	expect(await brands()).toEqual(['BMW']);
	expect(await app.ok('undo', '--format', 'json')).toContain('1.json');
	expect(await brands()).toEqual([]);
	await app.ok('import', '1.json');
	expect(await brands()).toEqual(['DAF']);
});

test('removing a page leaves the rest of its snapshot', async () => {
	const app = freshApp();
	saved(app, 'pages/a.json', vehiclePage('BMW', 'AA11'), '2026-02-01');
	saved(app, 'pages/b.json', vehiclePage('KIA', 'AA11', 'AA12'), '2026-02-02');
	await app.ok('import', 'pages');
	await app.ok('remove', 'b.json');
	expect(await app.rows('report', '--vehicles')).toMatchObject([{brand: 'BMW', vehicles: 1}]);
});

describe.skipIf(!hasShared)('the real Dutch files', () => {
	test('the station list of 2017 has Dutch headers', async () => {
		const {files} = await freshApp().import(realFile('netherlands/awkward/stations-nl-2017-01.csv'));
		expect(files).toMatchObject([{kind: 'rdt-stations', read: 416, stored: 416}]);
	});
});

const times = ['2026-01-31T23:50:00+01:00', '2026-02-01T00:10:00+01:00', '2026-02-10T08:00:00+01:00'];
const [time, code] = [fc.constantFrom(...times), fc.constantFrom('ASD', 'UT', 'QQ')];
const number = fc.integer({min: 1, max: 3});
const some = <Value>(value: fc.Arbitrary<Value>) => fc.array(value, {minLength: 1, maxLength: 5});
const service = fc.record({
	time,
	code,
	train: number,
	name: fc.constantFrom('', 'Here', 'There'),
	date: fc.constantFrom('2026-01-31', ''),
	track: fc.constantFrom('', '5', '6'),
	minutes: fc.constantFrom('', 0, 7, 130),
	cancelled: fc.boolean(),
});
const board = fc.tuple(code, some(fc.tuple(number, time, fc.nat(300)))).map(([station, all]) =>
	reply(
		station,
		all.map(each => train(...each)),
	),
);
const month = some(service).map(stops => archive([...stops, {train: stops[0].train, name: 'Tiel'}, {time: 'soon'}]));
const list = code.map(own => `${stationList}${own},,,Listed ${own},52,5\n`);

test('imports, replacements, removals and undos leave the facts of the files that remain', {timeout: 120_000}, () =>
	expectReversible({
		seed: 13,
		numRuns: 12,
		files: fc.tuple(month, month, board, fc.oneof(month, board, list), list),
		async facts(app) {
			const commands = [
				['report', '--delays'],
				['report', '--delays', '--by', 'map'],
				['report', '--board'],
				['report', '--delays', '--station', 'QQ'],
				['check'],
			];
			const said = [];
			for (const command of commands) said.push((await app.run(...command, '--format', 'csv')).stdout);
			return [said, await rowsOf(app, `${exported}, train_number, planned_track, actual_track, source`)];
		},
	}),
);
