import {describe, expect, test} from 'vitest';
import {hasPostgres, password, waitUntil} from '../support/postgres.ts';
import {holdAt, importDays, june, localSums, may, sent, sumsByMonth, withServer} from './synced-app.ts';

/** Three months, each of several batches. */
const months = (count: number) =>
	['04', '05', '06'].flatMap(month =>
		Array.from({length: 6000}, (_, row) => {
			const day = String((row % 30) + 1).padStart(2, '0');
			return `2019${month}${day},2호선,역${Math.floor(row / 30)},${count},${row},2019070${count}`;
		}),
	);

describe.skipIf(!hasPostgres)('a sync that is held up in the middle of May (needs PostgreSQL)', () => {
	const {setUp, server} = withServer();

	/** April is revised in Postgres, and May's old rows are deleted and half its new ones copied, but not committed. */
	async function heldSync() {
		const {app, postgres} = await setUp(...months(1));
		await app.ok('sync');
		const before = await localSums(app);
		await importDays(app, ...months(2));
		const after = await localSums(app);
		const {gate, waiting} = await holdAt(postgres, '20190515');
		const sync = app.start('sync');
		await waitUntil(waiting);
		const halfway = [after[0], before[1], before[2]];
		expect(await postgres.query(sumsByMonth)).toEqual(halfway);
		async function expectNextRunToFinish(outcome: string) {
			await gate.end();
			expect(await postgres.query(sumsByMonth)).toEqual(halfway);
			expect(await sent(app)).toEqual(['subway_passengers 2019-05', 'subway_passengers 2019-06']);
			expect(await postgres.query(sumsByMonth)).toEqual(after);
			expect((await app.rows('history')).slice(0, 2).map(run => run.outcome)).toEqual(['ok', outcome]);
		}
		return {app, postgres, sync, gate, after, expectNextRunToFinish};
	}

	test.each([
		['SIGKILL', null],
		['SIGTERM', 130],
	] as const)('leaves whole months after %s, and the next run finishes', async (signal, code) => {
		const {sync, expectNextRunToFinish} = await heldSync();
		sync.child.kill(signal);
		expect((await sync.finished).code).toBe(code);
		await expectNextRunToFinish('interrupted');
	});

	test('leaves whole months when the server dies, and the next run finishes', async () => {
		const {sync, expectNextRunToFinish} = await heldSync();
		await server().crashAndRestart();
		expect(await sync.finished).toMatchObject({
			code: 1,
			stderr: expect.stringMatching(/the connection was lost .* It happened while sending subway_passengers 2019-05/),
		});
		await expectNextRunToFinish('failed');
	});

	test('makes a second sync wait, which then has nothing to send', async () => {
		const {app, sync, gate} = await heldSync();
		const second = app.start('sync');
		await waitUntil(() => second.seen.stderr.includes('Waiting for another sync'));
		await gate.end();
		expect(await sync.finished).toMatchObject({code: 0, stdout: expect.stringContaining('Sent 3 months')});
		expect(await second.finished).toMatchObject({code: 0, stdout: expect.stringContaining('Nothing to send')});
	});

	test.each(['admin', 'unrecorded'])(
		'as %s, neither doubles nor undoes what a sync that got in between two months sent',
		async user => {
			const {app, postgres} = await setUp(...may, ...june);
			await postgres.query(`CREATE TABLE subway_passengers
				(use_date text, line_no text, station_name text, pass_in int, pass_out int, reg_date text)`);
			if (user !== 'admin') {
				await postgres.query(`CREATE USER ${user} PASSWORD '${password}'; REVOKE CREATE ON SCHEMA public FROM public;
					GRANT SELECT, INSERT, DELETE ON subway_passengers TO ${user}`);
			}
			const url = postgres.url.replace('admin', user);
			const {gate, waiting} = await holdAt(postgres, '20190531');
			const first = app.start('sync', url);
			await waitUntil(waiting);
			// Whoever is in the lock's queue gets it at the commit.
			const between = await postgres.connect();
			const hasLock = between.query(`SELECT pg_advisory_lock(hashtext('subway-tui'), hashtext('public'))`);
			await waitUntil(async () => (await waiting()) === 2);
			await gate.end();
			await hasLock;
			await waitUntil(() => first.seen.stderr.includes('Waiting for another sync'));
			first.child.kill('SIGSTOP');
			try {
				await importDays(app, '20190601,2호선,강남,401,390,20190701');
				await between.end();
				expect(await sent(app, url)).toEqual(['subway_passengers 2019-06']);
			} finally {
				first.child.kill('SIGCONT');
			}
			expect(await first.finished).toMatchObject({
				code: 0,
				stdout: expect.stringContaining('sent 2019-05 (2 rows); 1 month unchanged'),
			});
			expect(await postgres.query(sumsByMonth)).toEqual(await localSums(app));
		},
	);

	test('holds up no import, and sends the moment at which it began', async () => {
		const {app, postgres, sync, gate, after} = await heldSync();
		await importDays(app, '20190601,2호선,새역,5,5,20190709');
		await gate.end();
		expect((await sync.finished).code).toBe(0);
		expect(await postgres.query(sumsByMonth)).toEqual(after);
		expect((await app.rows('history'))[1]).toMatchObject({command: 'sync', outcome: 'ok'});
		expect(await sent(app)).toEqual(['subway_passengers 2019-06']);
	});
});
