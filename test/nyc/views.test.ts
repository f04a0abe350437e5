import {readdirSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {beforeAll, expect, test} from 'vitest';
import {bandOf} from '../../source/views/ridership/map-scale.ts';
import {freshApp} from '../support/app.ts';
import {everyFourHours, turnstileFile} from './turnstile-files.ts';

const app = freshApp();
const scales = [1, 2, 3, 10];
const gateOf = (scale: number) => `A${scale},R00${scale % 10},0,STOP ${scale},A,IND`;

/** One day on which 8, 80 and 800 riders, times the scale, enter in its three parts. */
const oneDay = (date: string) =>
	scales.flatMap(scale =>
		everyFourHours(
			`${date} 00:00`,
			[0, 4, 8, 48, 88, 488, 888].map(value => value * scale),
			gateOf(scale),
		),
	);

beforeAll(async () => {
	const faulty = everyFourHours('2019-07-01 00:00', [50_000, 49_970, 7, 49_900, 49_890, 5, 10], gateOf(1));
	const days = ['2019-03-01', '2019-05-31', '2020-02-29', '2020-03-15'];
	app.write('in/week.txt', turnstileFile([...days.flatMap(oneDay), ...faulty]));
	app.write(
		'in/geocoded.csv',
		scales.map(scale => `R00${scale % 10},A${scale},S,A,IND,40.${700 + scale},-73.9\n`).join(''),
	);
	await app.ok('import', '--strict', 'in');
});

test("--seasons describes the stations' daily averages, with sample deviation and linear quartiles", async () => {
	expect(await app.rows('report', '--seasons', '--season', 'spring', '--daypart', 'day')).toMatchObject([
		{stations: 4, mean: 320, std: expect.closeTo(326.599, 3), min: 80, q1: 140, median: 200, q3: 380, max: 800},
	]);
});

test('March 2020 is its own season, and one station has no deviation', async () => {
	const rows = await app.rows('report', '--seasons', '--daypart', 'night');
	expect(rows.map(row => [row.season, row.stations])).toEqual([
		['spring', 4],
		['summer', 1],
		['winter', 4],
		['coronavirus', 4],
	]);
	expect(rows[1].std).toBeNull();
});

test('hours can be chosen together with days of the week', async () => {
	const rows = await app.rows('report', '--map', '--hours', '16-18', '--days', 'sat', '--station', 'STOP 10');
	expect(rows).toMatchObject([{days: 1, daily_average: 2000, band: 'chartreuse'}]);
});

test('nyc_station_seasons agrees with the map', async () => {
	const query = `SELECT station, avg_entries AS daily_average, latitude, longitude FROM nyc_station_seasons
		WHERE season = 'spring' AND daypart = 'night' ORDER BY 2 DESC`;
	const rows = await app.rows('sql', query);
	expect(rows.map(row => row.daily_average)).toEqual([8000, 2400, 1600, 800]);
	expect(await app.rows('report', '--map', '--season', 'spring', '--daypart', 'night')).toMatchObject(rows);
});

test('a band starts just above its bound', () => {
	const bands = [0, 1000, 1000.1, 5000, 5001, 10_000, 10_001, 50_000, 50_001].map(bandOf);
	expect(bands.join(' ')).toBe('cyan cyan chartreuse chartreuse yellow yellow orange orange red');
});

test('the CSV export is refused as what it is, and never counted beside the readings', async () => {
	await app.ok('export', 'exported', '--format', 'csv');
	const {files} = await app.import('exported/nyc_station_days/month=201907/part-0.csv');
	expect(files).toMatchObject([{status: 'refused', message: expect.stringContaining("an export of New York's sums")}]);
});

test('--audit counts each kind, for the chosen period, stations and counter', async () => {
	const rows = await app.rows('report', '--audit', '--period', '2019-07', '--measure', 'entries');
	expect(rows.map(row => [row.reason, row.intervals, row.turnstiles, row.riders])).toEqual([
		['repeated', 0, 0, 0],
		['stray', 1, 1, 0],
		['reset', 1, 1, 5],
		['backwards', 3, 1, 110],
		['too large', 0, 0, 0],
		['too long', 1, 1, 0],
		['two counters', 0, 0, 0],
	]);
	const [{headline}] = await app.panels('report', '--audit', '--period', '2019-07', '--measure', 'entries');
	expect(headline).toMatch(/% of the turnstile entries in .*July 2019\) come from .* cleaning: 115 of /);
	expect(await app.rows('report', '--audit', '--by', 'station', '--station', 'STOP 2')).toMatchObject([
		{station: 'STOP 2', reason: 'too long', intervals: 6, turnstiles: 1},
	]);
});

test('--map --all writes each combination that has data, and overwrites a different file only with --force', async () => {
	const args = ['report', '--map', '--all', '--out', 'maps'];
	await app.ok(...args);
	expect(readdirSync(join(app.folder, 'maps'))).toHaveLength(4 * 3 * 2);
	const path = join(app.folder, 'maps', 'nyc-spring-night-entries.svg');
	const svg = readFileSync(path, 'utf8');
	const bandsOf = (text: string) => text.match(/(over|up to) [\d,]+/g);
	expect(bandsOf(svg)).toHaveLength(5);
	expect(bandsOf(readFileSync(join(app.folder, 'maps', 'nyc-winter-day-exits.svg'), 'utf8'))).toEqual(bandsOf(svg));
	await app.ok(...args);

	app.write('maps/nyc-spring-night-entries.svg', 'edited');
	expect(await app.run(...args)).toMatchObject({code: 1, stderr: expect.stringContaining('--force')});
	expect(readFileSync(path, 'utf8')).toBe('edited');
	await app.ok(...args, '--force');
	expect(readFileSync(path, 'utf8')).toBe(svg);
});

test.each([
	['--map --all', 2, 'needs a folder'],
	['--map --out x', 2, 'needs --all'],
	['--trend --all --out x', 2, 'goes with --map'],
	['--map --all --out x --season fall', 1, 'no map to write'],
	['--map --all --out in/week.txt', 1, 'cannot be written'],
])('report %s says what is wrong', async (args, code, message) => {
	expect(await app.run('report', ...args.split(' '))).toMatchObject({code, stderr: expect.stringContaining(message)});
});
