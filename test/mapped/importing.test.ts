import {expect, test} from 'vitest';
import writeXlsxFile from 'write-excel-file/node';
import {type App, freshApp} from '../support/app.ts';

let files = 0;
const save = (app: App, ...lines: string[]) => app.write(`${++files}.csv`, `${lines.join('\n')}\n`);
const days = async (app: App) =>
	(await app.rows('sql', 'SELECT * FROM ridership_days ORDER BY 1, 2, 3, 4')).map(row => Object.values(row).join());
const sum = async (app: App) => (await app.rows('report', '--network', 'm', '--trend'))[0].boardings;

test('the reading is shown, and serves the next file with that header and those stations', async () => {
	const app = freshApp();
	const table = (date: string, ...stops: string[]) =>
		save(app, 'pvm,asema,a,b', ...stops.map(stop => `${date},${stop},1,2`));
	const flags = ['--columns', 'station=asema,boardings=a,alightings=4', '--date-order', 'dmy'];
	const shown = await app.ok('import', table('01/03/2024', 'Kamppi', 'Kulosaari'), '--network', 'm', ...flags);
	expect(shown).toContain('Date, day first: "pvm".\n    Station: "asema".\n    Entries: "a". Exits: "b".');
	await app.ok('import', save(app, 'b,a,asema,pvm', '4,3,Kamppi,02/03/2024'));
	expect((await app.import(table('03/03/2024', 'Odenplan', 'Slussen'))).code).toBe(1);
	expect(await days(app)).toEqual(['m,20240301,,Kamppi,1,2', 'm,20240301,,Kulosaari,1,2', 'm,20240302,,Kamppi,3,4']);
});

test('a direction and a year belong to one file', async () => {
	const app = freshApp();
	const table = (riders: number) => save(app, 'month,day,station,riders', `3,5,Alpha,${riders}`);
	await app.ok('import', table(7), '--network', 'm', '--year', '2024', '--direction', 'out');
	const next = table(9);
	expect((await app.run('import', next)).stderr).toMatch(/--year YEAR --direction in/);
	await app.ok('import', next, '--year', '2024', '--direction', 'in');
	expect(await days(app)).toEqual(['m,20240305,,Alpha,9,7']);
});

test('a later file of one month or one fare is read as the earlier ones were', async () => {
	const app = freshApp();
	const header = 'date,station,type,entries';
	const rows = ['01', '02'].flatMap(month => ['Adult', 'Child'].map(fare => `2024-${month}-01,Alpha,${fare},5`));
	await app.ok('import', save(app, header, ...rows), '--network', 'm');
	expect((await app.import(save(app, header, '2024-03-01,Alpha,Adult,7'))).files).toMatchObject([{kind: 'm:month'}]);
	expect(await app.rows('report', '--network', 'm', '--categories')).toMatchObject([
		{category: 'Adult', boardings: 17},
		{category: 'Child', boardings: 10},
	]);
});

test("a network keeps its files where they have a built-in network's headers", async () => {
	const app = freshApp();
	const table = (day: number) =>
		save(app, '날짜,호선,역명,승차,하차', `2024-03-0${day},1호선,녹동,1,2`, `2024-03-0${day},1호선,소태,3,4`);
	await app.ok('import', table(5), '--network', 'm');
	expect((await app.import(table(6))).files).toMatchObject([{kind: 'm:day', stored: 2}]);
	const other = await app.run('import', save(app, 'date,station,rides', '2024-03-05,Alpha,1'), '--network', 'seoul');
	expect(other).toMatchObject({code: 1, stderr: expect.stringContaining('the network seoul does not read')});
});

test.each([
	['lines in other words', ['line,station', 'Línea 1,Pino Suárez,5'], ['line,station', '1,PINO SUAREZ,6'], 6],
	['a station renamed, by its id', ['station_id,station', '07,Old,5'], ['station_id,station', '7,New,6'], 6],
	['ids, then names', ['station_id,station', '7,Central Station,5'], ['station', 'Central,6'], 6],
	['lines, then none', ['line,station', '1,Hub,5', '2,Hub,5'], ['station', 'Hub,11'], 11],
	['none, then lines', ['station', 'Hub,11'], ['line,station', '1,Hub,5', '2,Hub,5'], 10],
	['a file a line', ['line,station_id,station', '1,1,Hub,5'], ['line,station_id,station', '2,1,Hub,5'], 10],
	['namesakes', ['station_id,station', '1,Elm,5', '2,Elm,5'], ['station_id,station', '2,Elm,6'], 11],
	['two kinds of bracket', ['station', 'Elm (Red),5'], ['station', 'Elm (Blue),6'], 11],
])('no rider counts twice: %s', async (_, first, second, riders) => {
	const app = freshApp();
	for (const [header, ...rows] of [first, second])
		await app.ok(
			'import',
			save(app, `date,${header},entries`, ...rows.map(row => `2024-03-05,${row}`)),
			'--network',
			'm',
		);
	expect(await sum(app)).toBe(riders);
});

test('the CSV export imports again, a network at a time', async () => {
	const [app, copy] = [freshApp(), freshApp()];
	const hourly = ['Adult', 'Child'].flatMap(fare => [7, 8].map(hour => `2024-03-05,${hour},1,Alpha,${fare},${hour},1`));
	await app.ok('import', save(app, 'date,hour,line,station,fare,entries,exits', ...hourly), '--network', 'm');
	await app.ok(
		'import',
		save(app, 'date,station,entries', '2024-04-05,Alpha,3', '2024-04-06,Beta,4'),
		'--network',
		'm',
	);
	await app.ok('import', save(app, 'month,station,entries', '2024-01,Gamma,30'), '--network', 'n');
	const views = ['ridership_days', 'ridership_hours', 'ridership_months'];
	await app.ok('export', 'out', '--format', 'csv', '--table', views.join());
	await copy.ok('import', `${app.folder}/out`, '--network', 'm', '--strict');
	for (const view of views) {
		const query = `SELECT * FROM ${view} WHERE network = 'm' ORDER BY 2, 3, 4, 5, 6`;
		const rows = await app.rows('sql', query);
		expect(rows.length).toBeGreaterThan(2);
		expect(await copy.rows('sql', query)).toEqual(rows);
	}
});

test('what only the end of a long, sorted file shows is not missed', async () => {
	const app = freshApp();
	const rows = ['Entry', 'Exit'].flatMap(way =>
		Array.from({length: 9000}, (_, at) => `${1 + (at % 9)}/3/2024,Stop ${Math.floor(at / 9)},${way},2`),
	);
	await app.ok(
		'import',
		save(app, 'date,station,type,n', ...rows, '13/3/2024,Stop 0,Entry,1'),
		'--network',
		'm',
		'--strict',
	);
	expect(await app.rows('report', '--network', 'm', '--trend')).toMatchObject([
		{period: '2024-03', boardings: 18_001, alightings: 18_000},
	]);
});

test('a folder of tables that are out of reach stores nothing, and fails', async () => {
	const app = freshApp();
	app.write('in/years.csv', 'year,station,entries\n2023,Alpha,1000\n');
	expect(await app.import('in', '--network', 'm')).toMatchObject({code: 1, files: [{status: 'skipped'}]});
});

test('the sheets of a workbook give their directions', async () => {
	const app = freshApp();
	const sheet = (name: string, riders: number) => ({
		sheet: name,
		data: [
			['營運日', '松山', '大安'],
			[{value: new Date('2024-03-05'), format: 'yyyy/m/d'}, riders, riders + 1],
		],
	});
	const book = await writeXlsxFile([sheet('進站資料', 10), sheet('出站資料', 20)]).toBuffer();
	await app.ok('import', app.write('202403.xlsx', book), '--network', 'm');
	expect(await days(app)).toEqual(['m,20240305,,大安,11,21', 'm,20240305,,松山,10,20']);
});

test("a month that would overflow a stop's total is refused, and not wrapped round", async () => {
	const app = freshApp();
	const fares = (count: number, month: string) =>
		save(
			app,
			'month,station,fare,entries',
			...Array.from({length: count}, (_, at) => `${month},Alpha,F${at},99000000`),
		);
	await app.ok('import', fares(43, '2024-03'), '--network', 'm');
	expect(await sum(app)).toBe(43 * 99_000_000);
	const {code, stderr} = await app.run('import', fares(44, '2024-04'));
	expect([code, stderr]).toEqual([1, expect.stringContaining('over four billion riders in 2024-04')]);
	expect(await app.rows('report', '--network', 'm', '--trend')).toHaveLength(1);
});
