import {readdirSync, readFileSync} from 'node:fs';
import {dirname, join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {workBack} from '../../source/networks/seoul/fetch/fetch.ts';
import {dailyFile} from '../support/seoul-files.ts';
import {appFor, faults, reply, until} from '../support/stand-in.ts';
import {
	dailyRow,
	dailyRows,
	daysAgo,
	parseCall,
	sendPage,
	seoulKey,
	seoulStandIn,
	xmlResult,
} from '../support/stand-in-seoul.ts';

const stored = app =>
	app.rows(
		'sql',
		'SELECT use_date AS day, count(*) AS stops, sum(pass_in) AS riders FROM subway_passengers GROUP BY 1',
	);
const fetchDays = (app, period = '2024-05-01', ...more) => app.run('fetch', 'seoul-daily', '--period', period, ...more);
const bigDay = dailyRows('20240501', 2300);
const wholeBigDay = [{day: '20240501', stops: 2300, riders: (2300 * 2301) / 2}];

test('a day of three pages is stored whole, and fetching it again changes nothing', async () => {
	const {app, api} = await seoulStandIn({20240501: bigDay});
	expect((await fetchDays(app)).code).toBe(0);
	expect(api.calls).toHaveLength(3);
	const again = await fetchDays(app, '2024-05-01', '--format', 'json');
	expect(JSON.parse(again.stdout).files).toMatchObject([
		{path: 'seoul-api/CardSubwayStatsNew/20240501', status: 'unchanged'},
	]);
	expect(await stored(app)).toEqual(wholeBigDay);
	expect(await app.rows('history')).toMatchObject([{outcome: 'ok'}, {command: 'fetch seoul-daily', stored: 2300}]);
});

test.each([999, 1000, 1001, 1990, 1991])('a day of %i rows loses none at the edge of a page', async count => {
	const {app} = await seoulStandIn({20240501: dailyRows('20240501', count)});
	await fetchDays(app);
	expect(await stored(app)).toEqual([{day: '20240501', stops: count, riders: (count * (count + 1)) / 2}]);
});

test('two sets of gates on different pages are added, and a row that the service lists twice counts once', async () => {
	const rows = dailyRows('20240501', 600);
	const gates = [100, 23].map(riders => dailyRow('20240501', '서울역', riders, '경의선'));
	const {app} = await seoulStandIn({20240501: [gates[0], ...rows, ...rows, gates[1]]});
	const {stdout} = await fetchDays(app, '2024-05-01', '--format', 'json');
	expect(JSON.parse(stdout).files).toMatchObject([{read: 1202, stored: 602, duplicates: 600}]);
	expect(await stored(app)).toEqual([{day: '20240501', stops: 601, riders: (600 * 601) / 2 + 123}]);
});

describe('a day is not stored when the server', () => {
	const laterPage = answer => call => {
		const {start, end} = parseCall(call);
		return start > 1 && answer(call, start, end);
	};
	const day = dailyRows('20240501', 2990);
	test.each([
		['repeats a page', laterPage(call => sendPage(call, day.slice(0, 1000), 2990)), 'repeated or shifted'],
		[
			'shifts a page by one row',
			laterPage((call, start, end) => sendPage(call, day.slice(start - 2, end - 1), 2990)),
			'repeated or shifted',
		],
		['changes its count', laterPage((call, start, end) => sendPage(call, day.slice(start - 1, end), 2000)), 'and then'],
		['has no data after the first page', laterPage(xmlResult('INFO-200')), 'and then 0'],
		['sends fewer rows than it announces', call => sendPage(call, day.slice(0, 500), 620), 'sent 500 rows'],
		['sends more rows than it announces', call => sendPage(call, day.slice(0, 621), 620), 'sent 621 rows'],
		['sends another date', call => sendPage(call, dailyRows('20240430', 5), 5), 'another date'],
		['breaks off', laterPage(faults.breakOff), 'broke off'],
		['sends a web page', faults.webPage, 'a web page in place of data ("Down for maintenance")'],
		['keeps failing', faults.status(503), 'HTTP 503'],
	])('%s', async (_, fault, cause) => {
		const {app, api} = await seoulStandIn({20240501: day});
		api.fault = fault;
		const {code, stderr} = await fetchDays(app);
		expect([code, stderr]).toEqual([1, expect.stringContaining(cause)]);
		expect(await app.rows('history')).toMatchObject([
			{outcome: 'failed', files: 0, message: expect.stringContaining(cause)},
		]);
	});
});

test('stalls, server errors and errors sent as XML with HTTP 200 are retried', async () => {
	const {app, api} = await seoulStandIn({20240501: bigDay}, {SUBWAY_TUI_RETRIES: '8', SUBWAY_TUI_TIMEOUT: '0.5'});
	api.next = [faults.stall, faults.stallHalfway, xmlResult('ERROR-500'), xmlResult('ERROR-600'), faults.status(502)];
	const {code, stderr} = await fetchDays(app);
	expect(code).toBe(0);
	expect(stderr).toMatch(/nothing for 0.5 s.*nothing for 0.5 s.*ERROR-500.*ERROR-600.*HTTP 502/s);
	expect(await stored(app)).toEqual(wholeBigDay);
});

test('the wait doubles with each retry', async () => {
	const {app, api} = await seoulStandIn({}, {SUBWAY_TUI_BACKOFF: '0.2'});
	api.fault = faults.status(500);
	await fetchDays(app);
	const [first, second, third, ...more] = api.calls.map(call => call.at);
	expect(more).toEqual([]);
	expect(second - first).toBeGreaterThan(190);
	expect(third - second).toBeGreaterThan(390);
});

test.each([
	['INFO-100', 'apply for a free key'],
	['ERROR-310', 'does not understand the request'],
	['ERROR-335', 'sample key'],
	['ERROR-336', 'that many rows'],
	['ERROR-337', 'again tomorrow'],
	['ERROR-601', 'reports an error'],
])('%s is explained, and ends the fetch without another call', async (result, words) => {
	const {app, api} = await seoulStandIn({});
	api.fault = xmlResult(result);
	const {code, stderr} = await fetchDays(app, '2024-05');
	expect([code, api.calls.length]).toEqual([1, 1]);
	expect(stderr).toContain(result);
	expect(stderr).toContain(words);
});

test('the key reaches neither the screen nor the database, though the server repeats it', async () => {
	const {app, api} = await seoulStandIn({20240502: dailyRows('20240502', 3)});
	api.next = [
		call => reply(call, `<html>${'x'.repeat(135)} ${call.url.pathname}</html>`),
		call => reply(call, `{"broken ${seoulKey.toUpperCase()}`),
		() => false,
		call => reply(call, {RESULT: {CODE: 'INFO-100', MESSAGE: `${seoulKey}?`}}),
	];
	const {stdout, stderr} = await fetchDays(app, '2024-05-01..2024-05-02', '--debug');
	expect(stderr.match(/\[hidden\]/g)).toHaveLength(3);
	const folder = dirname(app.database);
	const files = readdirSync(folder).map(name => readFileSync(join(folder, name), 'latin1'));
	expect([stdout, stderr, ...files].join().toLowerCase()).not.toContain(seoulKey.slice(0, 9).toLowerCase());
});

test('without a key it says how to get one, and calls nobody', async () => {
	const {api} = await seoulStandIn({});
	const {code, stderr} = await appFor(api.address).run('fetch', 'seoul-daily');
	expect([code, api.calls]).toEqual([1, []]);
	expect(stderr).toMatch(/data\.seoul\.go\.kr.*SEOUL_API_KEY/);
});

test('a server that is down is named by its host alone', async () => {
	const {app, api} = await seoulStandIn({});
	api.close();
	expect((await fetchDays(app)).stderr).toContain(`cannot be reached at ${new URL(api.address).host} (ECONNREFUSED)`);
});

test('a redirect is not followed', async () => {
	const {app, api} = await seoulStandIn({20240501: bigDay});
	api.next = [call => reply(call, '', 302, {location: call.url.href})];
	expect([(await fetchDays(app)).code, api.calls.length]).toEqual([1, 1]);
});

test('one bad day in a period does not lose the others', async () => {
	const days = ['20240501', '20240502', '20240503'];
	const {app, api} = await seoulStandIn(Object.fromEntries(days.map(day => [day, dailyRows(day, 2)])));
	api.fault = call => parseCall(call).date === days[1] && faults.webPage(call);
	const {code, stdout, stderr} = await fetchDays(app, '2024-05-01..2024-05-03');
	expect([code, stdout]).toEqual([1, expect.stringContaining('1 download failed')]);
	expect(stderr).toContain('✖ 2024-05-02');
	expect(await stored(app)).toMatchObject([{day: days[0]}, {day: days[2]}]);
});

test('a day with no data is a warning, and a failure with --strict', async () => {
	const {app} = await seoulStandIn({});
	expect(await fetchDays(app)).toMatchObject({
		code: 0,
		stderr: expect.stringContaining('no daily data for 2024-05-01'),
	});
	expect((await fetchDays(app, '2024-05-01', '--strict')).code).toBe(1);
});

describe('working back from today', () => {
	/** From the first number of days ago to the second. */
	const span = (newest, oldest) => Array.from({length: oldest - newest + 1}, (_, index) => newest + index);
	const recent = (...ago) => Object.fromEntries(ago.map(daysAgo).map(day => [day, dailyRows(day, 2)]));
	const dashed = ago => daysAgo(ago).replace(/(....)(..)/, '$1-$2-');
	const storedDays = async app => (await stored(app)).map(row => row.day).reverse();
	const importDay = (app, day) => app.import(app.write('old.csv', dailyFile(`${day},2호선,강남,5,5,`)));

	test('after an import of 2019 it stops where the data does, and points to the monthly files', async () => {
		const kept = span(3, 70).filter(ago => ago !== 40);
		const {app, asked} = await seoulStandIn(recent(...kept));
		await importDay(app, '20190531');
		const {code, stderr} = await app.run('fetch', 'seoul-daily');
		expect(asked()).toHaveLength(70 + 10);
		expect([code, await storedDays(app)]).toEqual([0, [...kept.map(daysAgo), '20190531']]);
		expect(stderr).toContain(`no daily data for ${dashed(2)} to ${dashed(1)}. It publishes a few days late.`);
		expect(stderr).toContain(
			`seems to have no daily data for 2019-06-01 to ${dashed(71)} and ${dashed(40)}: it had none for the 11 dates tried. It may keep only nine months: import the monthly files`,
		);
		const log = await app.ok('watch', '--fetch', '--once');
		expect(asked(), log).toHaveLength(12);
	});

	test('what a used-up quota leaves, the next fetch fills, however old it is', async () => {
		const {app, api, asked} = await seoulStandIn(recent(...span(3, 45)));
		await importDay(app, daysAgo(46));
		api.fault = call => parseCall(call).date === daysAgo(40) && xmlResult('ERROR-337')(call);
		expect(await app.run('fetch', 'seoul-daily')).toMatchObject({
			code: 1,
			stderr: expect.stringContaining(`Not asked for yet: ${dashed(45)} to ${dashed(41)}.`),
		});
		expect(asked()).toEqual(span(1, 40).map(daysAgo));
		api.fault = undefined;
		await app.ok('fetch', 'seoul-daily');
		expect(asked()).toEqual([1, 2, ...span(40, 45)].map(daysAgo));
		expect(await storedDays(app)).toEqual(span(3, 46).map(daysAgo));
	});

	test('a first fetch takes 30 days, and a day that is published late is asked for again', async () => {
		const dates = recent(3, ...span(5, 35));
		const {app, asked} = await seoulStandIn(dates);
		await app.ok('fetch', 'seoul-daily');
		expect(asked()).toEqual(span(1, 30).map(daysAgo));
		Object.assign(dates, recent(4));
		await app.ok('fetch', 'seoul-daily');
		expect(asked()).toEqual([1, 2, 4].map(daysAgo));
		expect(await stored(app)).toHaveLength(28);
	});

	test.each([
		['seoul-daily', 'OA-12914', 10],
		['seoul-hourly', 'OA-12252', 6],
	])('%s gives a period that is too old a few calls, and does not call it late', async (source, dataset, calls) => {
		const {app, asked} = await seoulStandIn({});
		const {code, stderr} = await app.run('fetch', source, '--period', '2019', '--strict');
		expect([code, asked().length]).toEqual([1, calls]);
		expect(stderr).toMatch(new RegExp(`data for 2019-01(-01)? to 2019-12.*${dataset}`, 's'));
		expect(stderr).not.toContain('late');
	});

	test('of a period that is partly too old, the rest is stored', async () => {
		const {app, asked} = await seoulStandIn({20240501: dailyRows('20240501', 2), 20240502: dailyRows('20240502', 2)});
		const {code, stderr} = await fetchDays(app, '2019..2024-05-02');
		expect([code, asked().length, await storedDays(app)]).toEqual([0, 12, ['20240502', '20240501']]);
		expect(stderr).toContain('no daily data for 2019-01-01 to 2024-04-30');
	});

	/** Adds to `have` what one fetch of the days 0 to 2,499 finds, and gives its empty calls. */
	function walk(service: number[], have: Set<number>, quota = Number.POSITIVE_INFINITY) {
		const empty = new Set<number>();
		const asked: number[] = [];
		const missing = span(0, 2499).filter(day => !have.has(day));
		for (const day of workBack(missing.reverse(), 2493, empty)) {
			if (asked.push(day) > quota) break;
			(service.includes(day) ? have : empty).add(day);
		}
		expect(new Set(asked).size).toBe(asked.length);
		return empty.size;
	}

	test.each([
		['is three weeks behind', span(2230, 2478)],
		['was out for six weeks', [...span(2230, 2400), ...span(2443, 2496)]],
		['lacks a day now and then', span(2230, 2496).filter(day => day % 45 !== 0)],
	])('a service that %s is read to its end, wherever the first fetch breaks off', (_, service) => {
		for (let quota = 1; quota < 300; quota++) {
			const have = new Set([0]);
			walk(service, have, quota);
			walk(service, have);
			expect(have.size, `after ${quota} calls`).toBe(service.length + 1);
			expect(walk(service, have)).toBeLessThan(25);
		}
	});
});

test('while it waits for the server, an import can run; stopping it keeps what it had stored', async () => {
	const may = Array.from({length: 31}, (_, index) => String(20240501 + index));
	const {app, api} = await seoulStandIn(Object.fromEntries(may.map(day => [day, dailyRows(day, 2)])), {
		SUBWAY_TUI_TIMEOUT: '600',
	});
	api.fault = call => parseCall(call).date === '20240430' && faults.stall();
	const fetching = app.start('fetch', 'seoul-daily', '--period', '2024-04..2024-05');
	await until(() => api.calls.length === 32);
	const other = await app.import(app.write('april.csv', dailyFile('20240401,2호선,강남,5,5,')));
	fetching.child.kill('SIGINT');
	expect(other).toMatchObject({code: 0, stderr: ''});
	expect((await fetching.finished).code).toBe(130);
	expect(await stored(app)).toHaveLength(32);
});

test('hourly data is fetched month by month', async () => {
	const hours = Array.from({length: 24}, (_, hour) => [
		[`HR_${hour}_GET_ON_NOPE`, hour],
		[`HR_${hour}_GET_OFF_NOPE`, 1],
	]);
	const row = month => ({USE_MM: month, SBWY_ROUT_LN_NM: '2호선', STTN: '강남', ...Object.fromEntries(hours.flat())});
	const {app, api} = await seoulStandIn({202404: [row('202404')], 202405: [row('202405')]});
	await app.ok('fetch', 'seoul-hourly', '--period', '2024-04..2024-05');
	expect(api.calls.map(parseCall)).toMatchObject([{service: 'CardSubwayTime', date: '202405'}, {date: '202404'}]);
	expect(await app.rows('sql', 'SELECT count(*) AS n, sum(pass_in) AS riders FROM subway_passengers_time')).toEqual([
		{n: 48, riders: 552},
	]);
});

test.each([
	[['seoul-dialy'], 2, 'seoul-daily'],
	[['rdw', '--period', '2024'], 2, 'no use for --period'],
	[['seoul-daily', '--period', 'May'], 2, 'not a year'],
	[['seoul-daily', '--period', '2999'], 1, 'cannot have published'],
	[['ns', '--station', 'Utrecht Centraal'], 2, "not a station's code"],
	[['rdw', '--limit', '0'], 2, '--limit'],
])('fetch %j is refused before any call', async (args, code, words) => {
	const {app, api} = await seoulStandIn({});
	expect(await app.run('fetch', ...args)).toMatchObject({code, stderr: expect.stringContaining(words)});
	expect(api.calls).toEqual([]);
});
