import {rollups} from 'd3-array';
import {expect, test} from 'vitest';
import {freshApp} from '../support/app.ts';
import {hasShared, realFile} from '../support/shared.ts';
import {dataOf, openExplorer} from '../tui/open-explorer.ts';
import {complexes, csvOf, type Hour, hoursOf, ridersOf} from './files.ts';

const rows = hoursOf(['2024-03-04', '2024-03-05', '2024-04-02'], 100);
const published = Object.keys(rows[0]);
const without = (...names: string[]) =>
	csvOf(
		rows,
		published.filter(name => !names.includes(name)),
	);

function summed(time: (stamp: string) => object, own: Hour[] = rows) {
	const keyOf = ({transit_timestamp, station_complex_id, station_complex}: Hour) =>
		JSON.stringify({...time(transit_timestamp), station_complex_id, station_complex});
	return rollups(own, ridersOf, keyOf).map(([key, ridership]) => ({...JSON.parse(key), ridership}));
}
const stamped = (length: number, end = '') => summed(stamp => ({transit_timestamp: stamp.slice(0, length) + end}));

const portalTime = (stamp: string) =>
	stamp.replace(/(\d+)-(\d+)-(\d+)T(\d+).*/, (_, year, month, day, hour) =>
		[`${month}/${day}/${year}`, `${String(hour % 12 || 12).padStart(2, '0')}:00:00`, hour < 12 ? 'AM' : 'PM'].join(' '),
	);
const fromPortal = csvOf(rows.map(row => ({...row, transit_timestamp: portalTime(row.transit_timestamp)})));

const trend = async app => (await app.rows('report', '--trend')).map(row => [row.period, row.boardings]);
const months = [
	['2024-03', (ridersOf(rows) * 2) / 3],
	['2024-04', ridersOf(rows) / 3],
];

test.each([
	["in the API's spelling", csvOf(rows), 'mta-hourly'],
	["in the portal's, with no day after the 12th", fromPortal, 'mta-hourly'],
	['as JSON', JSON.stringify(rows), 'mta-hourly'],
	[
		'with an hour beside its time',
		csvOf(rows.map(row => ({...row, hour: row.transit_timestamp.slice(11, 13)}))),
		'mta-hourly',
	],
	['without coordinates', without('latitude', 'longitude'), 'mta-hourly'],
	['without fare classes', without('fare_class_category'), 'mta-hourly'],
	['without any fares', without('fare_class_category', 'payment_method'), 'mta-hourly'],
	['without names', without('station_complex'), 'mta-hourly'],
	['without ids', without('station_complex_id'), 'mta-hourly'],
	['added up to hours, and joined to itself', csvOf([...stamped(30), ...stamped(30)]), 'mta-hourly'],
	['with a date and an hour', csvOf(summed(at => ({date: at.slice(0, 10), hour: at.slice(11, 13)}))), 'mta-hourly'],
	['added up to days', csvOf(stamped(10)), 'mta-daily'],
	['added up to days by the API', JSON.stringify(stamped(10, 'T00:00:00.000')), 'mta-daily'],
	['added up to months', csvOf(stamped(7)), 'mta-monthly'],
	['added up to months by the API', csvOf(stamped(7, '-01T00:00:00.000')), 'mta-monthly'],
	['by year and month', csvOf(summed(at => ({year: 2024, month: Number(at.slice(5, 7))}))), 'mta-monthly'],
	['by year, month and day', csvOf(summed(at => ({year: 2024, month: at[6], day: at[9]}))), 'mta-daily'],
	['by month and hour', csvOf(summed(at => ({month: at.slice(0, 7), hour: at.slice(11, 13)}))), 'mta-month-hours'],
])('the file %s has the same riders', async (_, text, kind) => {
	const app = freshApp();
	expect((await app.import(app.write('file', text), '--strict')).files).toMatchObject([{kind, status: 'imported'}]);
	expect(await trend(app)).toEqual(months);
});

test("the portal's dates have their month first whatever --date-order says", async () => {
	const app = freshApp();
	await app.ok('import', app.write('file', fromPortal), '--date-order', 'dmy');
	expect(await trend(app)).toEqual(months);
});

test.each([
	['without ids', without('station_complex_id')],
	['with only the way of paying', without('fare_class_category')],
	['with a new name', csvOf(rows).replaceAll('Park Rd', 'Garden Rd')],
])('a copy %s counts no rider twice, in either order', async (_, text) => {
	for (const texts of [
		[text, csvOf(rows)],
		[csvOf(rows), text],
	]) {
		const app = freshApp();
		await app.ok('import', ...texts.map((each, index) => app.write(`${index}.csv`, each)));
		expect([await trend(app), (await app.rows('report', '--ranking')).length]).toEqual([months, 3]);
	}
});

test('small counts at midnight are that hour, and totals of weeks are refused', async () => {
	const app = freshApp();
	const midnight = hoursOf(['2024-03-04']).filter(row => row.transit_timestamp.includes('T00'));
	const weeks = ['2024-03-03', '2024-03-10'].flatMap(date =>
		Array.from({length: 400}, (_, id) => ({date, station_complex_id: id + 1, ridership: 60_000})),
	);
	const {files} = await app.import(app.write('a.csv', csvOf(midnight)), app.write('b.csv', csvOf(weeks)));
	expect(files).toMatchObject([
		{kind: 'mta-hourly', message: expect.stringContaining('only some hours')},
		{status: 'refused', message: expect.stringContaining("weeks' totals")},
	]);
});

test.each([
	['bus routes', 'transit_timestamp,bus_route,fare_class_category,ridership\n2024-03-04T08:00:00,B1,OMNY - Other,4\n'],
	[
		'pairs of stations',
		'Timestamp,Origin Station Complex ID,Destination Station Complex ID,Estimated Average Ridership\n2024-03-04T08:00:00,1,2,0.5\n',
	],
])("the MTA's file of %s is called what it is", async (what, text) => {
	const app = freshApp();
	const {files} = await app.import(app.write('file.csv', text));
	expect(files).toMatchObject([{status: 'refused', message: expect.stringContaining(what)}]);
});

test('names lose their routes, and the list gives its own names and the zone', async () => {
	const app = freshApp();
	const ranked = async (...flags: string[]) =>
		(await app.rows('report', '--ranking', ...flags)).map(row => row.station ?? row.area);
	await app.ok('import', app.write('hours.csv', csvOf(rows)));
	expect(await ranked()).toEqual(['Oak St/Elm St', 'Cable Car (East)', 'Park Rd (110 St)']);
	expect([await ranked('--line', 'Z'), await ranked('--line', 'Tram')]).toEqual([
		['Oak St/Elm St'],
		['Cable Car (East)'],
	]);
	expect(await ranked('--by', 'area', '--areas', 'boroughs')).toEqual(['Manhattan', 'Bronx']);
	await app.ok('import', app.write('list.csv', csvOf(complexes)));
	expect(await ranked('--station', 'Elm St')).toEqual(['Oak St-Elm St']);
	expect(await ranked('--area', 'Manhattan')).toEqual(['Oak St-Elm St', 'Cable Car (East)']);
	expect(await ranked('--area', 'Outside the zone')).toEqual(['Park Rd (110 St)']);
});

test("the turnstiles' list of stations serves it, and does not make the explorer open on the turnstiles", async () => {
	const app = freshApp();
	const list = 'GTFS Stop ID,Complex ID,Stop Name,CBD,GTFS Latitude,GTFS Longitude\n290,902,Park Rd,true,40.85,-73.9\n';
	await app.ok('import', app.write('hours.csv', csvOf(rows)), app.write('list.csv', list));
	expect(await app.rows('report', '--ranking', '--area', 'Congestion zone')).toMatchObject([{station: 'Park Rd'}]);
	expect(openExplorer(dataOf(app)).filters().network).toBe('mta');
});

test.skipIf(!hasShared).each(['mta/stations-and-complexes.csv', 'nyc/stations/MTA_Subway_Stations.csv'])(
	'%s gives both networks their boroughs and the zone',
	async list => {
		const app = freshApp();
		const files = [
			'mta/hourly-portal-2023.csv',
			'nyc/turnstile/240106.csv.gz',
			'nyc/stations/remote_complex_lookup.csv',
		];
		await app.ok('import', ...[list, ...files].map(realFile));
		for (const network of ['nyc', 'mta']) {
			const report = (...flags: string[]) => app.rows('report', '--network', network, '--ranking', ...flags);
			const boroughs = (await report('--by', 'area')).map(row => row.area);
			expect(boroughs.slice(0, 4).sort()).toEqual(['Bronx', 'Brooklyn', 'Manhattan', 'Queens']);
			const inZone = (await report('--area', 'Congestion zone')).map(row => row.station);
			expect(inZone).toContain('14 St-Union Sq');
			expect(inZone).not.toContain('Flushing-Main St');
		}
	},
);

test('an hourly report that rests on a part of a day says so first', async () => {
	const own = freshApp();
	const midnight = hoursOf(['2023-03-10']).filter(row => row.transit_timestamp.includes('T00'));
	await own.ok('import', own.write('excerpt.csv', csvOf([...midnight, ...hoursOf(['2023-05-02'])])));
	const caveatIn = async (period: string) => (await own.panels('report', '--hourly', '--period', period))[0].caveat;
	expect(await caveatIn('2023-03')).toContain('only a part of 2023-03-10');
	expect(await caveatIn('2023-05')).not.toContain('only a part');
	for (const view of ['--hourly', '--heatmap', '--rush']) {
		const [panel] = await own.panels('report', view);
		expect(panel.headline).toMatch(/have 1 whole day and 1 partial day: too little to tell what is busiest\.$/);
		expect(panel.notes.join()).not.toContain('the peak');
	}
	expect((await own.panels('report', '--hourly', '--period', '2023-05'))[0].headline).toContain('The busiest hour');
});
