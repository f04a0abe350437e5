import {describe, expect, test} from 'vitest';
import {hasPostgres, waitUntil} from '../support/postgres.ts';
import {importDays, localSums, sent, sumsByMonth, withServer} from './synced-app.ts';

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
		const gate = await postgres.connect();
		await gate.query(`
			CREATE FUNCTION hold() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_advisory_xact_lock(1); RETURN NEW; END';
			CREATE TRIGGER hold BEFORE INSERT ON subway_passengers FOR EACH ROW WHEN (NEW.use_date = '20190515') EXECUTE FUNCTION hold();
			SELECT pg_advisory_lock(1)`);
		const sync = app.start('sync');
		await waitUntil(async () => (await gate.query('SELECT 1 FROM pg_locks WHERE NOT granted')).rowCount);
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
			stderr: expect.stringContaining('the connection was lost, while sending subway_passengers 2019-05'),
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
