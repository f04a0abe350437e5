import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {gunzipSync} from 'node:zlib';
import {expect, test} from 'vitest';
import {writeArchiveMonth} from '../bench/generate-netherlands.ts';
import {type App, freshApp} from '../support/app.ts';
import {archive, reply, saved, train} from './files.ts';

async function departuresByDay(app: App) {
	const rows: Array<{day: string; departures: number}> = await app.rows('report', '--delays', '--by', 'day');
	const stored = await app.rows('sql', 'SELECT count(*) AS departures FROM ns_departures GROUP BY date ORDER BY date');
	expect(rows).toMatchObject(stored);
	return Object.fromEntries(rows.map(({day, departures}) => [day, departures]));
}

test('the archive is read in 17 columns as in 20', async () => {
	const app = freshApp();
	const month = archive([{time: '2019-05-01T08:00:00+02:00', type: 'stoptrein', minutes: 3}, {name: 'Tiel'}]);
	await app.ok('import', '--strict', app.write('old.csv', month.replace(/(,[^,\n]*){3}$/gm, '')));
	expect(await app.rows('sql', 'SELECT * FROM ns_departures')).toMatchObject([
		{train_category: 'ST', direction: 'Tiel', delay_seconds: 180, planned_track: null, source: 'archive'},
	]);
});

test('every row of the archive is stored, a duplicate or rejected', async () => {
	const app = freshApp();
	const time = '2026-01-05T08:00:00+01:00';
	const month = archive([
		{time, code: 'NA', minutes: 2},
		{time, code: 'NA', minutes: 5},
		{time, code: 'UT', minutes: ''},
		{time, code: 'GN', cancelled: true},
		{time, code: ''},
		{time, minutes: 'soon'},
		{time: '2026-02-30T08:00:00+01:00'},
		{name: 'Emmen'},
	]);
	const {files} = await app.import(app.write('month.csv', month));
	expect(files).toMatchObject([{read: 8, stored: 4, duplicates: 1, rejected: 3}]);
	expect(await app.rows('report', '--delays')).toMatchObject([
		{code: 'NA', departures: 1, avg_delay_seconds: 300},
		{code: 'GN', cancelled: 1, on_time_pct: null, max_delay_seconds: null},
		{code: 'UT', cancelled: 0, avg_delay_seconds: null},
	]);
	const again = await app.import(app.write('copy.csv', `${month}\n`));
	expect(again.files).toMatchObject([{read: 8, stored: 0, duplicates: 5, rejected: 3}]);
});

test('--replace hides the month of the services, and leaves its neighbours whole', async () => {
	const app = freshApp();
	const pastMidnight = (date: string, next: string) => ({date, time: `${next}T00:20:00+01:00`, train: 9});
	app.write('all/12.csv', archive([pastMidnight('2025-12-31', '2026-01-01')]));
	app.write('all/01.csv', archive([{time: '2026-01-10T08:00'}, pastMidnight('2026-01-31', '2026-02-01')]));
	app.write('all/02.csv', archive([{time: '2026-02-01T08:00'}]));
	await app.ok('import', 'all', app.write('board.json', reply('UT', [train(1, '2026-01-20T12:00:00+0100')])));
	const mended = archive([{time: '2026-01-11T08:00'}, {...pastMidnight('2026-01-31', '2026-02-01'), train: 10}]);
	await app.ok('import', '--replace', app.write('mended.csv', mended));
	expect(await departuresByDay(app)).toEqual({'2026-01-01': 1, '2026-01-11': 1, '2026-02-01': 2});
	await app.ok('undo');
	expect(await departuresByDay(app)).toEqual({'2026-01-01': 1, '2026-01-10': 1, '2026-01-20': 1, '2026-02-01': 2});
});

test('of two copies of a month, the one named last wins, whatever their times', async () => {
	const app = freshApp();
	saved(app, 'right.csv', archive([{time: '2026-01-10T08:00', minutes: 9}]), '2026-02-01');
	saved(app, 'edited.csv', archive([{time: '2026-01-10T08:00', minutes: 1}]), '2026-02-09');
	await app.ok('import', 'right.csv', 'edited.csv');
	expect(await app.rows('report', '--delays')).toMatchObject([{departures: 1, max_delay_seconds: 60}]);
	await app.ok('import', 'right.csv');
	expect(await app.rows('report', '--delays')).toMatchObject([{departures: 1, max_delay_seconds: 540}]);
});

test('a month too large to hold at once loses no departure', async () => {
	const app = freshApp();
	await writeArchiveMonth(join(app.folder, 'month.csv.gz'), 220_000);
	const [file] = (await app.import('month.csv.gz')).files;
	expect(file).toMatchObject({read: 220_000, stored: 220_000});
	const text = gunzipSync(readFileSync(join(app.folder, 'month.csv.gz'))).toString();
	const lastStops = text.split('\n').filter(line => line.split(',')[14] === '').length;
	const total = Object.values(await departuresByDay(app)).reduce((sum, count) => sum + count);
	expect(total).toBe(220_000 - lastStops);
});

test('a train is known again after a spreadsheet has grouped the digits of its number', async () => {
	const app = freshApp();
	const month = archive([{time: '2026-01-10T08:00', train: 21404}]).replaceAll(',', ';');
	for (const [index, number] of ['21404', '21.404', '21 404', '21404,0'].entries()) {
		app.write(`copies/${index}.csv`, month.replaceAll('21404', number));
	}
	await app.ok('import', '--strict', 'copies');
	expect(await app.rows('sql', 'SELECT train_number FROM ns_departures')).toEqual([{train_number: '21404'}]);
});

test.each([
	['2026-01-05 08:00:00', true],
	['2026-01-05T07:00:00Z', false],
	['2026-01-05T08:00:00+01:00', false],
])('the time %s is warned of only if it has no offset', async (time, warns) => {
	const app = freshApp();
	const {files} = await app.import(app.write('month.csv', archive([{time}, {name: 'Tiel'}])));
	expect(JSON.stringify(files).includes('If they are UTC')).toBe(warns);
	expect(await app.rows('sql', 'SELECT substr(planned_departure, 12, 2) AS hour FROM ns_departures')).toEqual([
		{hour: '08'},
	]);
});

test('an archive of future departures is refused for their dates', async () => {
	const app = freshApp();
	const {files} = await app.import(
		app.write('month.csv', archive([{time: '2098-01-05T08:00:00+01:00'}, {name: 'Tiel'}])),
	);
	expect(JSON.stringify(files)).toMatch(/no departure that can be used.*in the future/);
});
