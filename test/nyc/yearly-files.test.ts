import {readFileSync} from 'node:fs';
import {gunzipSync} from 'node:zlib';
import {beforeAll, describe, expect, test} from 'vitest';
import {freshApp} from '../support/app.ts';
import {hasShared, realFile} from '../support/shared.ts';
import {scratchStore} from './scratch-store.ts';
import {everyFourHours, header, olderFile, rowOf, turnstileFile} from './turnstile-files.ts';

const portalHeader = 'C/A,Unit,SCP,Station,Line Name,Division,Date,Time,Description,Entries,Exits'.split(',');
const apiFields = 'c_a,unit,scp,station,line_name,division,date,time,description,entries,exits'.split(',');
const isoOf = (date: string) => date.replace(/(..)\/(..)\/(.*)/, '$3-$1-$2');
const withoutStation = (cells: string[]) => cells.toSpliced(3, 1);

/** Rows of weekly files as data.ny.gov exports them: the newest day first, and thousands marked in the counters. */
function portalFile(rows: string[], shape = (cells: string[]) => cells) {
	const marked = (count: string) => `"${String(Number(count)).replace(/\B(?=(\d{3})+$)/g, ',')}"`;
	const body = rows
		.map(row => row.split(','))
		.map(cells => ({day: Date.parse(isoOf(cells[6])), cells: [...cells.slice(0, 9), ...cells.slice(9).map(marked)]}))
		.sort((a, b) => b.day - a.day);
	return `${[portalHeader, ...body.map(({cells}) => cells)].map(shape).join('\n')}\n`;
}

describe('a booth whose file has routes and no station', () => {
	const readings = (year: number, stop: string) =>
		everyFourHours(`${year}-05-02 08:00`, [0, 1500], `A2,R051,0,${stop}`);
	const rows = readings(2022, '59 ST,NQR456W,BMT').map(rowOf);
	const bare = portalFile(rows, withoutStation);
	const booths = 'Remote,Booth,Station,Line Name,Division\nR051,A2,LEXINGTON AVE,456NQR,BMT\n';
	const complexes = 'remote,booth,complex_id,station,line_name,division\nR051,A2,613,LEX/59,456NQR,BMT\n';
	const [in2014, in2021] = [readings(2014, 'LEXINGTON AVE,NQR456,BMT'), readings(2021, 'OLD 59,NQR456,BMT')].map(
		turnstileFile,
	);

	async function daysAfter(runs: string[]) {
		const store = scratchStore();
		for (const text of runs) expect(await store.import([text])).toMatchObject([{status: 'imported', rejected: 0}]);
		return store.facts().days.filter(day => day.date === '20220502');
	}

	const record = (row: string) =>
		Object.fromEntries(
			row.split(',').map((cell, at) => [apiFields[at], at === 6 ? `${isoOf(cell)}T00:00:00.000` : cell]),
		);

	test.each([
		['alone', 'Booth A2 R051', [bare]],
		['with an empty column of stations', 'Booth A2 R051', [`${header}\n${rows.join('\n').replaceAll('59 ST', '')}\n`]],
		[
			"as the portal's JSON",
			'Booth A2 R051',
			[JSON.stringify(rows.map(row => ({...record(row), station: undefined})))],
		],
		['with the list of booths', 'LEXINGTON AVE', [bare, booths]],
		['with two lookups', 'LEX/59', [bare, booths, complexes]],
		['with other years', 'OLD 59', [bare, complexes, in2021, in2014]],
		['with a weekly file of the same days', '59 ST', [bare, booths, `${header}\n${rows.join('\n')}\n`]],
		['with the same readings in the older layout', 'LEXINGTON AVE', [bare, booths, olderFile(readings(2022, ''))]],
	])('%s, it is %s and keeps its routes, in either order', async (_, station, runs) => {
		const expected = [{date: '20220502', station, routes: '456NQRW', entries: 1500, exits: 0}];
		expect(await daysAfter(runs)).toEqual(expected);
		expect(await daysAfter(runs.toReversed())).toEqual(expected);
	});

	test('the import says what would name it, and its name follows a lookup that is replaced', async () => {
		const app = freshApp();
		const {stderr} = await app.run('import', app.write('2022.csv', bare));
		expect(stderr).toMatch(/1 booth has no station name.*2022.*remote_complex_lookup\.csv/s);
		expect(stderr).not.toContain('2014');
		await app.ok('import', app.write('booths.csv', booths));
		await app.ok('import', '--replace', app.write('other.csv', booths.replace('A2', 'A3')));
		expect(await app.rows('report', '--ranking', '--line', 'W')).toMatchObject([
			{station: 'Booth A2 R051', boardings: 1500},
		]);
	});
});

describe.skipIf(!hasShared)('four real days, rewritten as a yearly dataset (needs ../shared)', () => {
	const [reference, paths] = [freshApp(), {} as Record<string, string>];
	const figures = async (app, view: string, ...keys: string[]) =>
		(await app.rows('report', ...view.split(' '))).map(row =>
			[...keys, 'boardings', 'alightings'].map(key => row[key]),
		);
	const totals = async app => [await figures(app, '--lines', 'line'), await figures(app, '--trend --by day', 'period')];
	const days = app => app.ok('sql', 'SELECT * FROM nyc_station_days ORDER BY 1, 2, 3', '--format', 'csv');
	let expected: {totals: unknown[]; days: string};

	beforeAll(async () => {
		const [first, second] = ['240106', '240113'].map(
			week =>
				gunzipSync(readFileSync(realFile(`nyc/turnstile/${week}.csv.gz`)))
					.toString()
					.match(/(?<=^\d+,).*,01\/0[4-7]\/2024,.*/gm) as string[],
		);
		const files = {
			first: `${header}\n${first.join('\n')}\n`,
			second: `${header}\n${second.join('\n')}\n`,
			named: portalFile([...first, ...second]),
			bare: portalFile([...first, ...second], withoutStation),
		};
		for (const [name, text] of Object.entries(files)) paths[name] = reference.write(`${name}.csv`, text);
		paths.lookups = realFile('nyc/stations');
		await reference.ok('import', paths.first, paths.second);
		expected = {totals: await totals(reference), days: await days(reference)};
		expect(expected.totals[0]).toContainEqual(['W', expect.any(Number), expect.any(Number)]);
	});

	test('with its stations, it gives what the weekly files give', async () => {
		const app = freshApp();
		await app.ok('import', '--strict', paths.named);
		expect({totals: await totals(app), days: await days(app)}).toEqual(expected);
	});

	test.each([[['bare', 'lookups', 'first']], [['lookups', 'first', 'bare']]])(
		'without them, it gives the same lines and totals, and takes names from a weekly file: %s',
		async order => {
			const app = freshApp();
			for (const [index, name] of order.entries()) {
				await app.ok('import', '--strict', paths[name]);
				if (index >= order.indexOf('bare')) expect(await totals(app)).toEqual(expected.totals);
			}
			expect(await days(app)).toBe(expected.days);
		},
	);
});
