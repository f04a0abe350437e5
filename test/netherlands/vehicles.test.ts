import {expect, test} from 'vitest';
import {findFiles} from '../../source/input/find-files.ts';
import {readFiles} from '../../source/input/read-files.ts';
import {type ImportOptions, importFiles} from '../../source/store/importer.ts';
import {withRun} from '../../source/store/runs.ts';
import {type App, freshApp} from '../support/app.ts';
import {saved, vehiclePage} from './files.ts';

/** The register by brand, which the view and the public table must agree on. */
async function register(app: App) {
	const rows: Array<{brand: string; vehicles: number}> = await app.rows('report', '--vehicles', '--sort', 'brand');
	const query = 'SELECT merk AS brand, count(*) AS vehicles FROM rdw_vehicles GROUP BY 1';
	expect(rows).toMatchObject(await app.rows('sql', query));
	return Object.fromEntries(rows.map(({brand, vehicles}) => [brand, vehicles]));
}

async function appWithSnapshot() {
	const app = freshApp();
	await app.ok('import', app.write('old.json', vehiclePage('DAF', 'AA11', 'AA12')));
	return app;
}

const statuses = async (app: App, path: string) =>
	(await app.import(path)).files.map((file: {status: string}) => file.status);

test.each([
	[
		'API JSON',
		'[{"kenteken":"12ABC3","voertuigsoort":"Personenauto","merk":"DAF","eerste_kleur":"N.v.t.","aantal_deuren":"2","catalogusprijs":"1796","datum_eerste_toelating_dt":"1975-09-13T00:00:00.000"}]',
	],
	[
		'API CSV',
		'"kenteken","voertuigsoort","merk","eerste_kleur","aantal_deuren","catalogusprijs","datum_eerste_toelating"\n"12ABC3","Personenauto","DAF","Niet geregistreerd","2","1796","19750913"\n',
	],
	[
		'portal CSV',
		'Kenteken,Voertuigsoort,Merk,Eerste kleur,Aantal deuren,Catalogusprijs,Datum eerste toelating\n12-abc-3,Personenauto,DAF,N.v.t.,2,"1,796","19,750,913"\n',
	],
])('a vehicle reads the same from %s', async (_, text) => {
	const app = freshApp();
	await app.ok('import', '--strict', app.write('download', text));
	expect(await app.rows('sql', 'SELECT * FROM rdw_vehicles')).toEqual([
		{
			kenteken: '12ABC3',
			voertuigsoort: 'Personenauto',
			merk: 'DAF',
			handelsbenaming: null,
			eerste_kleur: null,
			aantal_deuren: 2,
			aantal_zitplaatsen: null,
			catalogusprijs: 1796,
			datum_eerste_toelating: '19750913',
			vervaldatum_apk: null,
		},
	]);
});

test('vehicles are counted by type, colour and year, and a partial register says that it is no sample', async () => {
	const app = freshApp();
	const rows = [
		'AA11,Bus,ROOD,18990101',
		'AA12,Personenauto,N.v.t.,20200229',
		'AA13,Personenauto,N.v.t.,',
		'AA14,Personenauto,,20200301',
	];
	await app.ok(
		'import',
		app.write('v.csv', `kenteken,voertuigsoort,eerste_kleur,datum_eerste_toelating\n${rows.join('\n')}\n`),
	);
	const by = async (grouping: string) => (await app.panels('report', '--vehicles', '--by', grouping))[0];
	expect((await by('type')).rows).toMatchObject([{type: 'Personenauto', english: 'car', share: 0.75}, {type: 'Bus'}]);
	expect((await by('colour')).rows).toMatchObject([
		{colour: 'ROOD', vehicles: 1},
		{colour: 'Unknown', vehicles: 3},
	]);
	expect(await by('year')).toMatchObject({
		rows: [
			{year: '1899', vehicles: 1},
			{year: '2020', vehicles: 2, share: 0.5},
		],
		notes: [expect.stringMatching(/not a random sample.*rests on 4 vehicles/), '1 vehicle has no date, and no row.'],
	});
});

test("a run's files are one snapshot, where a plate counts once, and it replaces the last", async () => {
	const app = await appWithSnapshot();
	saved(app, 'pages/1.json', vehiclePage('KIA', 'BB11', 'BB12', 'BB12'), '2026-02-02');
	saved(app, 'pages/2.json', vehiclePage('BMW', 'BB12', 'BB13'), '2026-02-01');
	const {files, stderr} = await app.import('pages');
	expect(files).toMatchObject([
		{stored: 2, duplicates: 1},
		{stored: 1, duplicates: 1},
	]);
	expect(stderr).toContain("3 vehicles replaced the register's 2 vehicles");
	expect(await register(app)).toEqual({BMW: 1, KIA: 2});
	expect(await statuses(app, 'old.json')).toEqual(['imported']);
	expect(await register(app)).toEqual({DAF: 2});
	await app.ok('import', 'pages');
	expect(await register(app)).toEqual({BMW: 1, KIA: 2});
});

test('an unchanged folder says so, and with one new file it is a snapshot of three', async () => {
	const app = freshApp();
	app.write('pages/1.json', vehiclePage('KIA', 'BB11'));
	app.write('pages/2.json', vehiclePage('BMW', 'BB12'));
	await app.ok('import', 'pages');
	expect(await statuses(app, 'pages')).toEqual(['unchanged', 'unchanged']);
	app.write('pages/3.json', vehiclePage('DAF', 'BB13'));
	expect(await statuses(app, 'pages')).toEqual(['unchanged', 'unchanged', 'imported']);
	expect(await register(app)).toEqual({BMW: 1, DAF: 1, KIA: 1});
});

test.each([
	['is cut off', vehiclePage('BMW', 'BB12', 'BB13').slice(0, -9)],
	['is too damaged to recognise', '[{"kent'],
])('the old snapshot stays when a page %s, until it is mended', async (_, damaged) => {
	const app = await appWithSnapshot();
	const pages = [app.write('1.json', vehiclePage('KIA', 'BB11')), app.write('2.json', damaged)];
	expect(await app.import(...pages)).toMatchObject({code: 1, stderr: expect.stringContaining('keeps its 2 vehicles')});
	expect(await register(app)).toEqual({DAF: 2});
	app.write('2.json', vehiclePage('BMW', 'BB12'));
	await app.ok('import', ...pages);
	expect(await register(app)).toEqual({BMW: 1, KIA: 1});
});

test.each(['is interrupted', 'crashes'])('the old snapshot stays when a run %s after its first page', async fate => {
	const app = await appWithSnapshot();
	const pages = [app.write('1.json', vehiclePage('KIA', 'BB11')), app.write('2.json', vehiclePage('BMW', 'BB12'))];
	const stop = new AbortController();
	const options: ImportOptions = {
		read: readFiles,
		signal: stop.signal,
		onResult() {
			if (fate === 'crashes') throw new Error('crash');
			stop.abort();
		},
	};
	const files = pages.flatMap(page => findFiles(page, {database: app.database}));
	await Promise.allSettled([withRun(app.database, {command: 'import'}, run => importFiles(run, files, options))]);
	expect(await app.rows('sql', 'SELECT count(*) AS held FROM vehicles')).toEqual([{held: 3}]);
	expect(await register(app)).toEqual({DAF: 2});
	await app.ok('import', pages[1]);
	expect(await register(app)).toEqual({BMW: 1});
	expect(await app.rows('sql', 'SELECT count(*) AS held FROM vehicles')).toEqual([{held: 3}]);
});

test("a dry run, and RDW's list of fuels, leave the register alone", async () => {
	const app = await appWithSnapshot();
	await app.ok('import', '--dry-run', app.write('new.json', vehiclePage('KIA', 'BB11')));
	const fuels = await app.import(app.write('fuels.json', '[{"kenteken":"BB11","brandstof_omschrijving":"Benzine"}]'));
	expect(fuels.files).toMatchObject([{status: 'refused', kind: null}]);
	expect(await register(app)).toEqual({DAF: 2});
});

test('a brand counts as one in any letter case, and NA is no number of doors', async () => {
	const app = freshApp();
	await app.ok('import', '--strict', app.write('v.csv', 'kenteken,merk,aantal_deuren\nAA11,Daf,NA\nAA12,DAF,2\n'));
	expect(await register(app)).toEqual({DAF: 2});
});
