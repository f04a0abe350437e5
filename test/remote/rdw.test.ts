import {describe, expect, test} from 'vitest';
import {openForWriting} from '../../source/store/connection.ts';
import {allowConcurrentTests, faults, reply, until} from '../support/stand-in.ts';
import {offsetOf, rdwStandIn, vehicles} from '../support/stand-in-dutch.ts';

allowConcurrentTests();

const stored = async app =>
	(await app.rows('sql', 'SELECT upper(merk) AS merk, count(*) AS n FROM rdw_vehicles GROUP BY 1')).map(
		row => `${row.n} ${row.merk}`,
	);

test('10,000 vehicles come by default, in pages, and the next fetch replaces them', async () => {
	const {app, api, register} = await rdwStandIn(vehicles(12_000, 'DAF'), {RDW_APP_TOKEN: 'token'});
	await app.ok('fetch', 'rdw');
	expect([await stored(app), api.calls.length > 1]).toEqual([['10000 DAF'], true]);
	expect(api.calls[0].request.headers['x-app-token']).toBe('token');
	register.rows = vehicles(12_000, 'SPYKER');
	await app.ok('fetch', 'rdw', '--limit', '7');
	expect(await stored(app)).toEqual(['7 SPYKER']);
});

test('--limit all reads to the end, even where the server has smaller pages', async () => {
	const {app, register} = await rdwStandIn(vehicles(2500, 'DAF'));
	register.mostInPage = 1000;
	await app.ok('fetch', 'rdw', '--limit', 'all');
	expect(await stored(app)).toEqual(['2500 DAF']);
});

test('202, 429, 500 and a broken reply are tried again, from the same page', async () => {
	const {app, api} = await rdwStandIn(vehicles(6000, 'DAF'), {SUBWAY_TUI_RETRIES: '4'});
	api.next = [() => false, faults.status(202), faults.status(429), faults.status(500), faults.breakOff];
	await app.ok('fetch', 'rdw');
	expect([await stored(app), api.calls.filter(call => offsetOf(call) === 0).length]).toEqual([['6000 DAF'], 1]);
});

describe.concurrent('the old snapshot stays when the download', () => {
	const newer = vehicles(8000, 'SPYKER');
	async function withOldSnapshot(env = {}) {
		const standIn = await rdwStandIn(vehicles(3, 'DAF'), env);
		await standIn.app.ok('fetch', 'rdw');
		standIn.register.rows = newer;
		return standIn;
	}

	test.each([
		['breaks off', faults.breakOff, 'broke off'],
		['stalls', faults.stallHalfway, 'sent nothing'],
		['is cut short without a sign', faults.status(200, '[{"kenteken":"AB4999"},{"kent'), 'in place of data'],
		['turns into HTML', faults.webPage, 'a web page'],
		['goes empty', faults.status(200, []), 'an empty page'],
		['repeats a page', call => reply(call, newer.slice(0, 5000)), 'repeated or shifted'],
		['is denied', faults.status(403, {message: 'Invalid app_token tokenOfTheTest'}), 'app_token [hidden]'],
	])('%s', async (_, fault, words) => {
		const {app, api} = await withOldSnapshot({SUBWAY_TUI_TIMEOUT: '1', RDW_APP_TOKEN: 'tokenOfTheTest'});
		api.fault = call => offsetOf(call) > 0 && fault(call);
		const {code, stderr} = await app.start('fetch', 'rdw').finished;
		expect([code, stderr, await stored(app)]).toEqual([1, expect.stringContaining(words), ['3 DAF']]);
		expect(await app.rows('history')).toMatchObject([{outcome: 'failed'}, {outcome: 'ok'}]);
	});

	test('is stopped', async () => {
		const {app, api} = await withOldSnapshot();
		api.next = [() => false, faults.stallHalfway];
		const {child, finished} = app.start('fetch', 'rdw');
		await until(() => api.next.length === 0);
		child.kill('SIGTERM');
		expect([(await finished).code, await stored(app)]).toEqual([130, ['3 DAF']]);
	});
});

test('watch makes up for a missed night, and does not repeat one', async () => {
	// Near noon in this zone, so that 02:00 cannot pass during the test.
	const hoursBehind = new Date().getUTCHours() - 12;
	const TZ = `Etc/GMT${hoursBehind < 0 ? '' : '+'}${hoursBehind}`;
	const {app, register} = await rdwStandIn(vehicles(3, 'DAF'), {TZ});
	await app.ok('watch', '--rdw', '--once');
	register.rows = vehicles(5, 'SPYKER');
	await app.ok('watch', '--rdw', '--once');
	expect(await stored(app)).toEqual(['3 DAF']);
	const db = openForWriting(app.database);
	db.prepare('UPDATE runs SET started_at = ?').run(new Date(Date.now() - 12 * 3_600_000).toISOString());
	db.close();
	await app.watch('--rdw', '--limit', '4').logs('replaced the register');
	expect(await stored(app)).toEqual(['4 SPYKER']);
});
