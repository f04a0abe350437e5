import {afterAll, beforeAll, describe, expect, test} from 'vitest';
import {hasPostgres, type PostgresServer, password, startPostgres} from '../support/postgres.ts';
import {codeIn, machineFor, manual} from '../support/scheduling-manual.ts';
import {dailyFile} from '../support/seoul-files.ts';
import {reply} from '../support/stand-in.ts';
import {nsStandIn} from '../support/stand-in-dutch.ts';
import {dailyRow, daysAgo, seoulKey, seoulStandIn} from '../support/stand-in-seoul.ts';

const watching = ['inbox', '--settle', '0.1', '--sync'];

test('--sync with no server named ends at once', async () => {
	const {app} = await nsStandIn();
	app.write('inbox/note', 'Hi');
	expect(await app.run('watch', ...watching)).toMatchObject({code: 2, stderr: expect.stringContaining('DATABASE_URL')});
});

describe.skipIf(!hasPostgres)('with a real Postgres', () => {
	let server: PostgresServer;
	beforeAll(async () => {
		server = await startPostgres();
	});
	afterAll(() => server?.stop());

	test('what arrives is synced, and a failed sync is repeated until it succeeds', async () => {
		const {name, url, query} = await server.freshDatabase();
		const other = await server.freshDatabase();
		const {app} = await nsStandIn({DATABASE_URL: url});
		app.write('inbox/a.csv', dailyFile('20240501,2호선,강남,10,1,'));
		const watcher = app.watch(...watching, '--schema', 'subway');
		await watcher.logs('Sent 1 month');
		await other.query(`ALTER DATABASE ${name} ALLOW_CONNECTIONS false`);
		app.write('inbox/b.csv', dailyFile('20240601,2호선,강남,5,1,'));
		await watcher.logs(' error ');
		await other.query(`ALTER DATABASE ${name} ALLOW_CONNECTIONS true`);
		await watcher.logs('Sent 1 month', 2);
		const {code, stdout, stderr} = await watcher.stop();
		expect([code, await query('SELECT sum(pass_in)::int FROM subway.subway_passengers')]).toEqual([0, [[15]]]);
		expect(stdout + stderr).not.toContain(password);
		const syncs = (await app.rows('history')).filter(run => run.command === 'sync');
		expect(syncs.filter(run => run.outcome === 'ok')).toHaveLength(2);
	});

	test('a removal or an import by another command is synced without waiting for a file', async () => {
		const {url, query} = await server.freshDatabase();
		const {app} = await nsStandIn({DATABASE_URL: url});
		const riders = () => query('SELECT sum(pass_in)::int FROM subway_passengers');
		const june = app.write('june.csv', dailyFile('20240601,2호선,강남,5,1,'));
		await app.ok('import', june, app.write('inbox/a.csv', dailyFile('20240501,2호선,강남,10,1,')));
		const watcher = app.watch(...watching);
		await watcher.logs('Sent 2 months');
		await app.ok('remove', june);
		await watcher.logs('Removed 1 month');
		expect(await riders()).toEqual([[10]]);
		await app.ok('import', june);
		await watcher.logs('Sent 1 month');
		expect([(await watcher.stop()).code, await riders()]).toEqual([0, [[15]]]);
	});

	test.each([
		['cron', 'sh', () => /^0 6 \* \* \* (.*)/m.exec(manual)[1]],
		['Airflow', 'bash', () => [...codeIn('python').matchAll(/^ +"(.*)"$/gm)].map(([, text]) => text).join('')],
	])("the manual's %s command keeps a URL with & whole, and needs its settings", async (_, shell, command) => {
		const {url, query} = await server.freshDatabase();
		const {app, api} = await seoulStandIn({
			[daysAgo(3)]: ['강남', '역삼', '선릉', '삼성'].map((name, at) => dailyRow(daysAgo(3), name, at + 1)),
		});
		api.fault = call => call.url.search !== '' && reply(call, '<ListBucketResult> </ListBucketResult>');
		const machine = machineFor(app);
		expect([(await machine.run(shell, command())).code === 0, api.calls]).toEqual([false, []]);
		const settings = codeIn('sh', 'DATABASE_URL=');
		expect(settings).toMatch(/^(\w+='[^'\n]*'\n)+$/);
		expect(settings).toMatch(/DATABASE_URL=.*&/);
		machine.writeSettings(
			settings
				.replace(/postgres:[^?]*/, url)
				.replace('sslmode=require', 'sslmode=disable')
				.replace('your-key', seoulKey),
		);
		expect(await machine.run(shell, command())).toMatchObject({code: 0, stderr: ''});
		expect(await query('SELECT sum(pass_in)::int FROM subway_passengers')).toEqual([[10]]);
	});

	test('--once polls, stores and then syncs', async () => {
		const {url, query} = await server.freshDatabase();
		const {app} = await nsStandIn({DATABASE_URL: url});
		await app.ok('watch', '--ns', '--sync', '--once');
		expect(await query('SELECT count(*)::int FROM ns_departures')).toEqual([[4]]);
	});
});
