import {readFileSync} from 'node:fs';
import {expect, test} from 'vitest';
import {takeTurn} from '../../source/store/runs.ts';
import {archive} from '../netherlands/files.ts';
import {hasShared, realFile} from '../support/shared.ts';
import {allowConcurrentTests, faults, reply, until} from '../support/stand-in.ts';
import {nsStandIn, stationOf} from '../support/stand-in-dutch.ts';

allowConcurrentTests();

const departures = app => app.rows('sql', 'SELECT station, delay_seconds AS delay FROM ns_departures ORDER BY 1');
const stations = async app => (await departures(app)).map(row => row.station);
const spans = app => app.rows('sql', 'SELECT station, is_answered AS answered FROM poll_spans ORDER BY 1, first_at');

test('one fetch polls four stations as one run, and a later one keeps the latest delay', async () => {
	const {app, train} = await nsStandIn();
	await app.ok('fetch', 'ns');
	train.delay = 240;
	await app.ok('fetch', 'ns', '--station', 'ut,asd', '--station', 'UT');
	expect(await departures(app)).toEqual([
		{station: 'ASD', delay: 240},
		{station: 'EHV', delay: 0},
		{station: 'RTD', delay: 0},
		{station: 'UT', delay: 240},
	]);
	expect(await app.rows('history')).toMatchObject([{command: 'fetch ns', files: 2}, {files: 4}]);
	expect(await spans(app)).toEqual([]);
});

test('a poll outlives the archive that outranked or hid it, and is removed by period', async () => {
	const {app, api} = await nsStandIn();
	const time = '2026-03-02T12:00:00+01:00';
	const board = {plannedDateTime: time, actualDateTime: time, product: {number: '100'}};
	api.fault = faults.status(200, {payload: {departures: [board]}});
	await app.ok(
		'import',
		app.write('a.csv', archive([{time, minutes: 4}])),
		app.write('b.csv', archive([{time: '2026-01-05T08:00', code: 'GN'}])),
	);
	await app.ok('watch', '--ns', '--station', 'ASD', '--once');
	const other = {station: 'GN', delay: 0};
	expect(await departures(app)).toEqual([{station: 'ASD', delay: 240}, other]);
	await app.ok('remove', 'a.csv');
	expect(await departures(app)).toEqual([{station: 'ASD', delay: 0}, other]);
	await app.ok('import', '--replace', app.write('c.csv', archive([{time: '2026-03-09T08:00', code: 'UT'}])));
	expect(await stations(app)).toEqual(['GN', 'UT']);
	await app.ok('undo');
	expect(await stations(app)).toEqual(['ASD', 'GN']);
	await app.ok('remove', '--network', 'nl', '--period', `2026-03..${new Date().getFullYear() + 1}-12`);
	expect([await stations(app), await spans(app)]).toEqual([['GN'], []]);
	expect((await app.run('check')).stdout).not.toContain('ASD');
});

test('a poll keeps its cause, also once the archive has given the delay', async () => {
	const {app, api} = await nsStandIn();
	const time = '2026-03-02T12:00:00+01:00';
	const messages = [{message: 'Later vertrek door een wisselstoring', style: 'WARNING'}];
	const board = {plannedDateTime: time, actualDateTime: time, product: {number: '100'}, messages};
	api.fault = faults.status(200, {payload: {departures: [board]}});
	await app.ok('fetch', 'ns', '--station', 'ASD');
	expect(await app.rows('report', '--board')).toMatchObject([{cause: 'wisselstoring'}]);
	await app.ok('import', app.write('a.csv', archive([{time, minutes: 4}])));
	expect(await app.rows('report', '--delays', '--by', 'cause')).toMatchObject([
		{cause: 'wisselstoring', departures: 1, avg_delay_seconds: 240},
	]);
});

test.skipIf(!hasShared)("Amsterdam's real board gives its 40 departures", async () => {
	const {app, api} = await nsStandIn();
	api.fault = faults.status(200, readFileSync(realFile('netherlands/ns/departures-ASD-2026-11-16.json'), 'utf8'));
	await app.ok('fetch', 'ns', '--station', 'ASD');
	expect(
		await app.rows(
			'sql',
			'SELECT count(*) AS n, sum(cancelled) AS gone, max(delay_seconds) AS most FROM ns_departures',
		),
	).toEqual([{n: 40, gone: 2, most: 541}]);
});

test('a wrong key is not tried twice, and is not shown or stored', async () => {
	const {app, api} = await nsStandIn({NS_API_KEY: 'wrongKeyOfTheTest'});
	const {code, stderr} = await app.run('fetch', 'ns', '--station', 'UT');
	expect([code, api.calls.length]).toEqual([1, 1]);
	expect(stderr).toMatch(/HTTP 401.*NS_API_KEY.*apiportal\.ns\.nl/s);
	expect(stderr + readFileSync(app.database, 'latin1')).not.toContain('OfTheTest');
});

test('fetch does not sit out an hour', async () => {
	const {app, api} = await nsStandIn();
	api.fault = faults.status(429, '', {'retry-after': '3600'});
	const {code, stderr} = await app.run('fetch', 'ns', '--station', 'UT');
	expect([code, api.calls.length, stderr]).toEqual([1, 1, expect.stringContaining('a wait of 3600 s')]);
});

test('a board with no trains is an answer', async () => {
	const {app, api} = await nsStandIn();
	api.next = [() => false, faults.status(200, {payload: {departures: []}})];
	await app.ok('fetch', 'ns', '--station', 'ASD');
	expect(await app.ok('watch', '--ns', '--station', 'UT', '--once')).toContain('UT: no train is due');
	expect(await spans(app)).toEqual([{station: 'UT', answered: 1}]);
});

test('polling goes on while another run has the database, and no poll is lost', async () => {
	const {app, api} = await nsStandIn();
	const endTurn = await takeTurn(app.database);
	const watcher = app.watch('--ns', '--station', 'UT', '--every', '0.1');
	await until(() => api.calls.length >= 5);
	api.fault = faults.stall;
	const answered = api.calls.length;
	endTurn();
	await watcher.logs('imported', answered);
	expect((await watcher.stop()).code).toBe(0);
});

test.concurrent('a hundred polls store a train once, with its latest delay, and an outage leaves a gap', async () => {
	const {app, api, train} = await nsStandIn();
	const watcher = app.watch('--ns', '--station', 'ASD,UT', '--every', '0.05');
	await watcher.logs('departures/UT', 50);
	api.fault = call => stationOf(call) === 'UT' && faults.status(503)(call);
	await watcher.logs('error UT', 3);
	Object.assign(train, {delay: 300});
	api.fault = undefined;
	await until(async () => (await departures(app)).every(row => row.delay === 300));
	await watcher.logs('departures/UT', 100);
	expect((await watcher.stop()).code).toBe(0);
	expect(await stations(app)).toEqual(['ASD', 'UT']);
	expect((await spans(app)).map(span => `${span.station} ${span.answered}`)).toEqual(['ASD 1', 'UT 1', 'UT 0', 'UT 1']);
});

test.concurrent.each([
	['fetch', 'seconds', () => '2'],
	['fetch', 'a date', () => new Date(Date.now() + 3000).toUTCString()],
	['watch', 'seconds', () => '2'],
])('%s obeys a Retry-After in %s', async (command, _, header) => {
	const {app, api} = await nsStandIn();
	api.next = [call => reply(call, '', 429, {'retry-after': header()})];
	if (command === 'fetch') expect((await app.start('fetch', 'ns', '--station', 'UT').finished).code).toBe(0);
	else await app.watch('--ns', '--station', 'UT', '--every', '0.1').logs('imported');
	expect(api.calls[1].at - api.calls[0].at).toBeGreaterThan(1950);
	expect(await stations(app)).toEqual(['UT']);
});

test.concurrent.each([
	['answers 500', faults.status(500, {code: 500, message: 'Oeps'}), 'HTTP 500 ("Oeps")'],
	['stalls', faults.stall, 'sent nothing for 1 s'],
	['sends HTML', faults.webPage, 'a web page'],
	['sends JSON with no board', faults.status(200, {payload: {}}), 'in place of data'],
	['is unknown', faults.status(400, {code: 400, message: 'Station not found'}), "RTD is a station's code"],
])('one station that %s does not lose the others', async (_, fault, words) => {
	const {app, api} = await nsStandIn({SUBWAY_TUI_TIMEOUT: '1'});
	api.fault = call => stationOf(call) === 'RTD' && fault(call);
	const {code, stderr} = await app.start('fetch', 'ns').finished;
	expect([code, stderr, await stations(app)]).toEqual([1, expect.stringContaining(words), ['ASD', 'EHV', 'UT']]);
	expect(await app.rows('history')).toMatchObject([{outcome: 'failed', message: expect.stringMatching(/^RTD: /)}]);
});
