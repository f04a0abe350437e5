import {once} from 'node:events';
import {chmodSync} from 'node:fs';
import {type AddressInfo, createServer} from 'node:net';
import {describe, expect, test} from 'vitest';
import {readSettings, usualSocket} from '../../source/sync/postgres/settings.ts';
import {freePort, hasPostgres, password} from '../support/postgres.ts';
import {appWith, expectFailure, may, sent, withServer} from './synced-app.ts';

describe('where Postgres is', () => {
	test('the URL comes before DATABASE_URL, and that before PG* and PG_*', () => {
		const env = {DATABASE_URL: 'postgres://b/second', PGHOST: 'c', PGUSER: 'ann', PG_USER: 'bo', PG_PORT: '6000'};
		expect(readSettings('postgresql://a/first', env)).toMatchObject({host: 'a', dbname: 'first', user: 'ann'});
		expect(readSettings(undefined, env)).toMatchObject({host: 'b', dbname: 'second', port: '6000'});
		expect(readSettings(undefined, {...env, DATABASE_URL: ''})).toMatchObject({host: 'c'});
	});

	test.each([
		['postgres://u:p%40%2Fss@[::1]:7/d', {user: 'u', password: 'p@/ss', host: '::1', port: '7', dbname: 'd'}],
		['postgresql+psycopg2://u:p@ss@h/d', {password: 'p@ss', host: 'h'}],
		['jdbc:postgresql://h/d?user=u&password=a=b&ssl=true', {password: 'a=b', sslmode: 'verify-full'}],
		['postgres://u:s3#c?t@h/d?user=me@there', {password: 's3#c?t', user: 'me@there', host: 'h'}],
		[
			'postgres://a,[::1]:7/d',
			{
				servers: [
					{host: 'a', port: '5432'},
					{host: '::1', port: '7'},
				],
			},
		],
		[
			'postgres:///d',
			{
				servers: [
					{host: usualSocket, port: '5432'},
					{host: 'localhost', port: '5432'},
				],
			},
		],
		[String.raw`host = h password='it\'s \\ mine' dbname=a\ b`, {host: 'h', password: "it's \\ mine", dbname: 'a b'}],
		['postgres:///d?host=/run/postgresql', {host: '/run/postgresql', dbname: 'd'}],
	])('%s is understood', (url, settings) => {
		expect(readSettings(url, {})).toMatchObject(settings);
	});

	test.each([
		undefined,
		'postgres://u:12/s3cret@h/d',
		'postgres://u:x@s3cret/x@h/d',
		'postgres://h:5432?password=a@s3cret',
		'postgres://u:1/x?s3cret=a@h/d',
		'postgres://h/d?password=a&s3cret=b',
		'postgres://u:1?s3cret@h/d',
		'postgres://u:s3cret%@h/d',
		'postgres://u:s3cret@h:99999/d',
		'postgres://u:s3cret@h/d?sslmode=yes',
		'postgres://u:s3cret@h/d?sslmod=require',
		'host=h password=my s3cret',
		'host=h password=my s3cret=x',
		"host=h password='s3cret",
	])('%s is a mistake in the arguments, which does not repeat the password', url => {
		expect(() => readSettings(url, {})).toThrow(
			expect.objectContaining({exitCode: 2, message: expect.not.stringContaining('s3cret')}),
		);
	});

	test.each([
		'gssencmode=require',
		'sslcertmode=require',
		'requirepeer=postgres&host=/absent',
		'replication=database',
		'min_protocol_version=3.2',
		'oauth_client_secret=s3cret',
		'scram_client_key=s3cret',
		'sslkeylogfile=keys',
		'sslnegotiation=direct',
		'require_auth=md5,!none',
		'target_session_attrs=s3cret',
		'keepalives=s3cret',
		'hostaddr=s3cret',
		'port=1,2',
		'host=@abstract',
		'pgbouncer=true',
	])('%s is refused by name', setting => {
		const message = expect.stringMatching(`^(?!.*s3cret).* ${setting.split('=')[0]}\\b`);
		expect(() => readSettings(`postgres://u:s3cret@h/d?${setting}`, {})).toThrow(
			expect.objectContaining({exitCode: 2, message}),
		);
	});

	test('a variable that asks for more than sync can do is refused by name', () => {
		expect(() => readSettings('postgres://h/d', {PGGSSENCMODE: 'require'})).toThrow('gssencmode (PGGSSENCMODE)');
	});

	test('a closed port, and one that never answers, are named', async () => {
		const app = await appWith(may);
		const port = await freePort();
		await expectFailure(app, `postgres://u:s3cret@127.0.0.1:${port}/d`, `${port}/d: nothing is listening`);
		const silent = createServer(socket => socket.resume().on('error', () => {})).listen(0, '127.0.0.1');
		await once(silent, 'listening');
		const address = `127.0.0.1:${(silent.address() as AddressInfo).port}`;
		await expectFailure(app, `postgres://u:s3cret@${address}/d?connect_timeout=1`, 'does not answer').finally(() =>
			silent.close(),
		);
	});
});

describe.skipIf(!hasPostgres)('logging in (needs PostgreSQL)', () => {
	const {setUp, server} = withServer();

	test.each([
		['PGHOST', 'PGPORT', 'PGDATABASE', 'PGUSER', 'PGPASSWORD'],
		['PG_HOST', 'PG_PORT', 'PG_DB', 'PG_USER', 'PG_PASSWORD'],
	])('%s and its fellows are enough, and the history has the run', async (...names) => {
		const postgres = await server().freshDatabase();
		const values = ['127.0.0.1', String(server().port), postgres.name, 'admin', password];
		const app = await appWith(may, Object.fromEntries(names.map((name, index) => [name, values[index]])));
		expect(await sent(app)).toHaveLength(1);
		const message = `Sent 1 month (2 rows) to 127.0.0.1:${server().port}/${postgres.name}.`;
		expect((await app.rows('history'))[0]).toMatchObject({command: 'sync', outcome: 'ok', message});
	});

	test('a password in ~/.pgpass is used, without a word', async () => {
		const {app, postgres} = await setUp(...may);
		chmodSync(app.write('.pgpass', `*:*:*:admin:${password}\n`), 0o600);
		expect(await app.run('sync', postgres.url.replace(`:${password}`, ''))).toMatchObject({code: 0, stderr: ''});
	});

	test('a wrong or missing password, a missing database and TLS that is not offered each say so', async () => {
		const {app, postgres} = await setUp(...may);
		await expectFailure(app, postgres.url.replace(password, 'other-s3cret'), 'the user or the password is wrong');
		await expectFailure(app, postgres.url.replace(`:${password}`, ''), 'asks for a password, and none was given');
		await expectFailure(app, `${postgres.url}x`, 'there is no such database');
		expect(await postgres.query(`SELECT 1 FROM pg_database WHERE datname = '${postgres.name}x'`)).toEqual([]);
		await expectFailure(app, `${postgres.url}?sslmode=require`, 'TLS was asked for, but the server does not offer it');
	});

	test('a user needs no more than SELECT, INSERT and DELETE on an existing table', async () => {
		const {app, postgres} = await setUp(...may);
		await postgres.query(`CREATE USER loader PASSWORD '${password}'; REVOKE CREATE ON SCHEMA public FROM public`);
		const url = postgres.url.replace('admin', 'loader');
		await expectFailure(app, url, /lacks a permission .* while creating the tables in public/);
		await expectFailure(app, url, /lacks a permission .* while creating the tables in own/, '--schema', 'own');
		await postgres.query(`
			CREATE TABLE subway_passengers (use_date text, line_no text, station_name text, pass_in int, pass_out int, reg_date text);
			GRANT SELECT ON subway_passengers TO loader`);
		await expectFailure(app, url, /lacks a permission .* while sending subway_passengers 2019-05/);
		await postgres.query('GRANT INSERT, DELETE ON subway_passengers TO loader');
		expect(await sent(app, url)).toHaveLength(1);
		expect(await sent(app, url)).toEqual([]);
	});
});
