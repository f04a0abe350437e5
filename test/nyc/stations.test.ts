import {beforeAll, describe, expect, test} from 'vitest';
import {freshApp} from '../support/app.ts';
import {everyFourHours, olderFile, turnstileFile} from './turnstile-files.ts';

const gates = {
	'A1,R001,0,UNION SQ,LNQR456W,BMT': 100,
	'A2,R001,0,UNION SQ,456LNQRW,IRT': 200,
	'A3,R002,0,14 ST,FM,IND': 400,
	'A4,R003,0,MARKET ST,1,IRT': 800,
	'A5,R004,0,MARKET ST,1,PTH': 1600,
};
const readings = turnstileFile(
	Object.entries(gates).flatMap(([gate, riders]) => everyFourHours('2019-05-06 08:00', [0, riders], gate)),
);
const lookups = {
	'complexes.csv':
		'remote ,booth,complex_id,station,line_name,division\nR001,A1,9,UNION,L,BMT\nR002,A3,9,14TH,FM,IND\nR003,A4,,MARKET,1,IRT\n',
	'stations.csv': `GTFS Stop ID,Complex ID,Stop Name,Borough,Daytime Routes,GTFS Latitude,GTFS Longitude
X1,9,Union Square,M,4 5 6,40.7,-73.9\nX2,9,14 St,M,F M,40.8,-74.0\n`,
	'geocoded.csv': '# Coordinates\nR003,A9,MARKET,1,IRT,40.6,-73.8\nR004,A5,MARKET,1,PTH,,\n',
};

const ranking = async (app, ...args: string[]) =>
	(await app.rows('report', '--ranking', ...args)).map(row => [row.station, row.boardings]);

test('without lookups a station is a name and its routes, and PATH is not the 1 train', async () => {
	const app = freshApp();
	await app.ok('import', app.write('week.txt', readings));
	expect(await ranking(app)).toEqual([
		['MARKET ST (PATH)', 1600],
		['MARKET ST (1)', 800],
		['14 ST', 400],
		['UNION SQ', 300],
	]);
	expect(await ranking(app, '--line', '1')).toEqual([['MARKET ST (1)', 800]]);
	expect(await ranking(app, '--line', 'w')).toEqual([['UNION SQ', 300]]);
	expect((await app.panels('report', '--map'))[0].notes[0]).toContain('This needs geocoded.csv');
});

describe('with lookups', () => {
	const [before, after] = [freshApp(), freshApp()];
	beforeAll(async () => {
		const paths = [['week.txt', readings], ...Object.entries(lookups)].map(([name, text]) => before.write(name, text));
		await before.ok('import', '--strict', ...paths.toReversed());
		for (const path of paths) await after.ok('import', path);
	});

	test('it makes no difference whether they came before the readings or after', async () => {
		const views = ['report', '--ranking', '--map', '--seasons'];
		expect(await after.panels(...views)).toEqual(await before.panels(...views));
	});

	test('a complex is one station, found by any of its names', async () => {
		for (const name of ['Union Square', 'union sq', '14 St']) {
			expect(await ranking(after, '--station', name)).toEqual([['Union Square', 700]]);
		}
		expect(await ranking(after, '--line', 'F')).toEqual([['Union Square', 400]]);
	});

	test('a station without coordinates is counted in a note under the map', async () => {
		const [{rows, notes}] = await after.panels('report', '--map');
		expect(rows).toMatchObject([
			{station: 'MARKET ST (1)', latitude: 40.6, longitude: -73.8, daily_average: 800, band: 'cyan'},
			{station: 'Union Square', latitude: 40.75, longitude: -73.95, daily_average: 700},
		]);
		expect(notes[0]).toContain('1 station (MARKET ST (PATH))');
	});

	test('a coordinate outside New York is rejected', async () => {
		const app = freshApp();
		const {files} = await app.import(app.write('g.csv', `${lookups['geocoded.csv']}R005,A6,FAR,1,IRT,-73.8,40.6\n`));
		expect(files).toMatchObject([{kind: 'nyc-coordinates', stored: 2, rejected: 1}]);
	});
});

test('readings from before 2014 count under their booth until its lookup names it', async () => {
	const app = freshApp();
	const older = ['A1,R001,0', 'A2,R001,0'].map(gate => olderFile(everyFourHours('2011-05-23 08:00', [0, 50], gate)));
	const {stderr} = await app.run('import', app.write('old.txt', older.join('')));
	expect(stderr).toContain('2 booths have no station name');
	expect(await ranking(app)).toEqual([
		['Booth A1 R001', 50],
		['Booth A2 R001', 50],
	]);
	expect(await app.rows('report', '--lines')).toMatchObject([{line: 'Unknown', boardings: 100}]);

	const names = 'Remote,Booth,Station,Line Name,Division\nR001,A1,UNION SQ,LN,BMT\nR001,A2,UNION SQ,NL,BMT\n';
	await app.ok('import', app.write('names.csv', names));
	expect(await ranking(app, '--line', 'L')).toEqual([['UNION SQ', 100]]);
	expect(await app.rows('sql', 'SELECT * FROM nyc_station_days')).toEqual([
		{date: '20110523', station: 'UNION SQ', routes: 'LN', entries: 100, exits: 0},
	]);
});
