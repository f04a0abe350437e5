import {readFileSync} from 'node:fs';
import {expect, test} from 'vitest';
import {faults, reply, until} from '../support/stand-in.ts';
import {dayOf, isPage, mtaStandIn} from '../support/stand-in-mta.ts';
import {complexes, csvOf, hoursOf, ridersOf} from './files.ts';

const february = (first: number, last: number) =>
	Array.from({length: last - first + 1}, (_, day) => `2025-02-${String(first + day).padStart(2, '0')}`);
const inDay = ridersOf(hoursOf(['2025-02-01']));

const stored = async app =>
	Object.fromEntries(
		(await app.rows('report', '--trend', '--by', 'day')).flatMap(row =>
			row.boardings ? [[row.period, row.boardings]] : [],
		),
	);
const whole = (days: string[]) => Object.fromEntries(days.map(day => [day, inDay]));
const downloaded = api => [...new Set(api.calls.splice(0).filter(isPage).map(dayOf))].sort();

test('with no period it takes the latest whole month and the list of stations, in a few files', async () => {
	const {app, portal} = await mtaStandIn(hoursOf(['2025-01-31', ...february(1, 28), '2025-03-30']));
	portal.rows.push(...hoursOf(['2025-03-31']).slice(0, 50));
	portal.mostInPage = 200;
	const {files} = JSON.parse(await app.ok('fetch', 'mta', '--format', 'json'));
	expect(await stored(app)).toEqual(whole(february(1, 28)));
	expect(files.map(file => file.kind)).toEqual([...Array(4).fill('mta-hourly'), 'mta-complexes']);
	expect(await app.rows('report', '--ranking', '--area', 'congestion zone')).toMatchObject([
		{station: 'Oak St-Elm St'},
	]);
});

test('a period may span the three datasets, and days with no data are named', async () => {
	const days = ['2019-12-31', '2020-01-01', '2024-12-31', '2025-01-01'];
	const {app} = await mtaStandIn(hoursOf(days));
	expect((await app.run('fetch', 'mta', '--period', '2019-12-30..2020-01-01')).stderr).toContain(
		'no ridership for 2019-12-30',
	);
	const late = await app.run('fetch', 'mta', '--period', '2024-12-31..2025-01-09', '--strict');
	expect([late.code, late.stderr]).toEqual([1, expect.stringContaining('up to 2025-01-01')]);
	expect(await stored(app)).toEqual(whole(days));
	expect((await app.run('fetch', 'mta', '--period', '2016')).stderr).toContain('It begins in 2017.');
});

test('only days that are missing, partial or revised are downloaded', async () => {
	const {app, api, portal} = await mtaStandIn(hoursOf(february(1, 4)));
	await app.ok(
		'import',
		app.write('own.csv', csvOf([...hoursOf(february(1, 1)), ...hoursOf(february(2, 2)).slice(0, 99)])),
	);
	await app.ok('fetch', 'mta', '--period', '2025-02');
	expect(downloaded(api)).toEqual(february(2, 4));
	expect(await app.ok('fetch', 'mta', '--period', '2025-02')).toContain('Nothing new');
	const revised = hoursOf(february(3, 3), 2).filter(
		row => row.fare_class_category !== 'OMNY - Other' || row.borough !== 'Bronx',
	);
	portal.rows = [...hoursOf([...february(1, 2), '2025-02-04']), ...revised];
	await app.ok('fetch', 'mta', '--period', '2025-02');
	expect(downloaded(api)).toEqual(['2025-02-03']);
	expect(await stored(app)).toEqual({...whole(february(1, 4)), '2025-02-03': ridersOf(revised)});
});

test.each([
	['ends early', () => [], 'announced 288 rows'],
	['repeats a page', rows => rows.slice(0, 88), 'announced 288 rows'],
	['is of another day', () => hoursOf(['2025-02-01']).slice(200), 'but sent 200'],
])('a day that %s is not stored, and the next fetch goes on', async (_, secondPage, complaint) => {
	const {app, api, portal} = await mtaStandIn(hoursOf(february(1, 10)));
	portal.mostInPage = 200;
	api.fault = call =>
		dayOf(call) === '2025-02-08' &&
		call.url.searchParams.get('$offset') === '200' &&
		reply(call, csvOf(secondPage(hoursOf(['2025-02-08'])), call.url.searchParams.get('$select').split(',')));
	const {code, stderr} = await app.run('fetch', 'mta', '--period', '2025-02');
	expect([code, stderr]).toEqual([1, expect.stringContaining(complaint)]);
	expect(stderr).toContain('Not fetched yet: 2025-02-08 to 2025-02-10');
	expect(await stored(app)).toEqual(whole(february(1, 7)));
	api.fault = undefined;
	downloaded(api);
	await app.ok('fetch', 'mta', '--period', '2025-02');
	expect([downloaded(api), await stored(app)]).toEqual([february(8, 10), whole(february(1, 10))]);
});

test('passing faults are tried again, and the list of stations is not needed', async () => {
	const {app, api} = await mtaStandIn(hoursOf(february(1, 1)));
	api.next = [faults.status(202), () => false, faults.status(429), () => false, faults.webPage, faults.breakOff];
	api.fault = call => call.url.pathname.includes('5f5g') && reply(call, '', 404);
	const {code, stderr} = await app.run('fetch', 'mta', '--period', '2025-02-01');
	expect([code, stderr]).toEqual([0, expect.stringContaining('The list of stations: data.ny.gov answered HTTP 404')]);
	expect(await stored(app)).toEqual(whole(february(1, 1)));
});

test('the app token is sent, and never shown or stored', async () => {
	const {app, api} = await mtaStandIn([], {MTA_APP_TOKEN: 'sesame'});
	api.fault = call => reply(call, {message: `Invalid app_token ${call.request.headers['x-app-token']}`}, 403);
	const {code, stderr} = await app.run('fetch', 'mta', '--period', '2024-05-01');
	expect([code, stderr]).toEqual([1, expect.stringMatching(/app_token \[hidden\].*Check MTA_APP_TOKEN/s)]);
	expect(readFileSync(app.database, 'latin1')).not.toContain('sesame');
});

test('Ctrl-C keeps the whole days that were stored', async () => {
	const {app, api} = await mtaStandIn(hoursOf(february(1, 10)));
	api.fault = call => dayOf(call) === '2025-02-09' && isPage(call) && faults.stallHalfway(call);
	const {child, finished} = app.start('fetch', 'mta', '--period', '2025-02');
	await until(() => api.calls.some(call => dayOf(call) === '2025-02-09' && isPage(call)));
	child.kill('SIGINT');
	expect([(await finished).code, await stored(app)]).toEqual([130, whole(february(1, 8))]);
});

test("watch --fetch asks for new days only where there is data, and then needs no key of Seoul's", async () => {
	const {app, api} = await mtaStandIn(hoursOf(february(1, 4)));
	await app.ok('import', app.write('list.csv', csvOf(complexes)));
	const without = await app.run('watch', '--fetch', '--once');
	expect([without.stderr, api.calls]).toEqual([expect.stringContaining('SEOUL_API_KEY'), []]);
	await app.ok('fetch', 'mta', '--period', '2025-02-02');
	await app.ok('watch', '--fetch', '--once');
	expect(await stored(app)).toEqual(whole(february(2, 4)));
});
