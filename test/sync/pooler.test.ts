import {afterAll, beforeAll, describe, expect, test} from 'vitest';
import {hasPgBouncer, password, startPgBouncer, waitUntil} from '../support/postgres.ts';
import {
	appWith,
	expectFailure,
	holdAt,
	importDays,
	importTrains,
	june,
	localSums,
	may,
	sent,
	sumsByMonth,
	train,
	withServer,
} from './synced-app.ts';

const sessionState = `SELECT
	(SELECT json_object_agg(name, setting ORDER BY name) FROM pg_settings WHERE name !~ '^plpgsql') AS settings,
	(SELECT count(*) FROM pg_locks WHERE locktype = 'advisory' AND pid = pg_backend_pid()) AS locks,
	(SELECT count(*) FROM pg_prepared_statements) AS statements,
	(SELECT count(*) FROM pg_cursors) AS cursors,
	pg_my_temp_schema() AS temporary`;

describe.skipIf(!hasPgBouncer())('PgBouncer in transaction mode (needs PostgreSQL and PgBouncer)', () => {
	// Defaults that a sync must neither depend on nor disturb.
	const settings = {TimeZone: 'America/Denver', DateStyle: 'SQL,DMY', default_transaction_isolation: 'serializable'};
	const {server} = withServer(() => ({settings}));

	describe.for([1, 3])('with a pool of %i', size => {
		let pooler: Awaited<ReturnType<typeof startPgBouncer>>;
		beforeAll(async () => {
			pooler = await startPgBouncer(server(), size);
		});
		afterAll(() => pooler?.stop());

		async function setUp() {
			const postgres = await server().freshDatabase();
			const app = await appWith([...may, ...june], {DATABASE_URL: pooler.url(postgres.name)});
			/** What other clients find on each of the pool's connections. It needs them all at once. */
			async function poolState() {
				const clients = await Promise.all(Array.from({length: size}, () => pooler.connect(postgres.name)));
				const answers = await Promise.all(clients.map(client => client.query(`BEGIN; ${sessionState}`)));
				await Promise.all(clients.map(client => client.query('COMMIT').then(() => client.end())));
				return answers.map(answer => answer[1].rows[0]);
			}
			const untouched = await poolState();
			return {app, postgres, expectNoTrace: async () => expect(await poolState()).toEqual(untouched)};
		}

		test('a dry run, a sync, a check and a failure are right, and leave nothing to other clients', async () => {
			const {app, postgres, expectNoTrace} = await setUp();
			await importTrains(app, train(1, '2024-09-30T23:50:00+02:00', 0), train(2, '2024-10-01T00:10:00+02:00', 1));
			expect(await app.ok('sync', '--dry-run')).toContain('Would send 6 months');
			await expectNoTrace();
			expect(await sent(app)).toHaveLength(6);
			await expectNoTrace();
			expect(await app.ok('sync', '--verify')).toContain('agree in 6 months');
			await expectNoTrace();
			await postgres.query(`UPDATE subway_passengers SET pass_in = pass_out;
				ALTER TABLE subway_passengers ADD UNIQUE (pass_in) DEFERRABLE INITIALLY DEFERRED`);
			await importDays(app, '20190502,2호선,강남,100,1,20190505');
			await expectFailure(app, pooler.url(postgres.name), /does not accept the rows .* while sending/);
			await expectNoTrace();
		});

		test('Ctrl-C and a kill leave nothing, and of two syncs at once the second finds all sent', async () => {
			const {app, postgres, expectNoTrace} = await setUp();
			await app.ok('sync', '--period', '2019-06');
			const {gate, waiting} = await holdAt(postgres, '20190531');
			for (const signal of ['SIGINT', 'SIGKILL'] as const) {
				const {child, finished} = app.start('sync');
				await waitUntil(waiting);
				child.kill(signal);
				await finished;
				await waitUntil(async () => !(await waiting()));
				await expectNoTrace();
			}
			const first = app.start('sync');
			await waitUntil(waiting);
			const names = `SELECT application_name FROM pg_stat_activity WHERE wait_event = 'advisory'`;
			expect(await postgres.query(names)).toEqual([['subway-tui']]);
			const others = [app.start('sync'), app.start('sync', '--verify')];
			// With one connection they wait in the pooler's queue, and cannot know why.
			await waitUntil(async () =>
				size === 1
					? (await pooler.query('pgbouncer', 'SHOW CLIENTS')).filter(row => row.includes('waiting')).length === 2
					: others.every(({seen}) => seen.stderr.includes('Waiting for another sync')),
			);
			await gate.end();
			expect(await Promise.all([first, ...others].map(({finished}) => finished))).toMatchObject(
				['Sent 1 month', 'Nothing to send', 'agree in 2'].map(said => ({
					code: 0,
					stdout: expect.stringContaining(said),
				})),
			);
			expect(await postgres.query(sumsByMonth)).toEqual(await localSums(app));
			await expectNoTrace();
		});

		if (size === 1) {
			test("the pooler's own refusals are explained", async () => {
				const app = await appWith(may);
				const url = pooler.url('postgres');
				await expectFailure(app, url.replace(password, 'other-s3cret'), 'the user or the password is wrong');
				await expectFailure(app, `${url}?options=-cwork_mem=8MB`, 'the pooler does not take the setting options');
			});
		}
	});
});
