import {execFileSync, spawnSync} from 'node:child_process';
import {chmodSync, mkdirSync, readFileSync, writeFileSync} from 'node:fs';
import {userInfo} from 'node:os';
import {join} from 'node:path';
import {beforeAll, describe, expect, test} from 'vitest';
import {explainError} from '../../source/sync/postgres/explain-error.ts';
import {logIn} from '../../source/sync/postgres/log-in.ts';
import {readSettings} from '../../source/sync/postgres/settings.ts';
import {freshApp} from '../support/app.ts';
import {hasPostgres, password, postgresProgram} from '../support/postgres.ts';
import {hasProgram} from '../support/programs.ts';
import {expectFailure, may, withServer} from './synced-app.ts';

const whoAndHow = `SELECT concat_ws(' ', CASE WHEN pg_is_in_recovery() THEN 'standby' ELSE 'primary' END, user,
	coalesce(version, 'plain')) AS answer FROM pg_stat_ssl WHERE pid = pg_backend_pid()`;

const access = `local all all trust
hostssl all certified 127.0.0.1/32 cert
host all trusted 127.0.0.1/32 trust
host all clear 127.0.0.1/32 password
host all kerberos 127.0.0.1/32 gss
host all either 127.0.0.1/32 scram-sha-256
hostssl all all 127.0.0.1/32 scram-sha-256
`;

/** An authority, what it signed and revoked, and a stranger. */
function makeCertificates(folder: string) {
	const openssl = (args: string) => execFileSync('openssl', args.split(' '), {cwd: folder, stdio: 'pipe'});
	const make = (name: string, more: string) =>
		openssl(
			`req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout ${name}.key -out ${name}.crt ${more}`,
		);
	make('ca', '-subj /CN=authority');
	make('stranger', '-subj /CN=stranger');
	make('server', '-CA ca.crt -CAkey ca.key -subj /CN=127.0.0.1 -addext subjectAltName=DNS:db.test');
	make('client', '-CA ca.crt -CAkey ca.key -subj /CN=certified');
	openssl('pkey -in client.key -aes128 -passout pass:s3cret -out locked.key');
	writeFileSync(join(folder, 'ca.conf'), '[ca]\ndefault_ca=own\n[own]\ndatabase=index\ndefault_md=sha256\n');
	writeFileSync(join(folder, 'index'), '');
	const ca = 'ca -config ca.conf -cert ca.crt -keyfile ca.key';
	openssl(`${ca} -gencrl -crldays 2 -out empty.crl`);
	openssl(`${ca} -revoke server.crt`);
	mkdirSync(join(folder, 'lists'));
	openssl(`${ca} -gencrl -crldays 2 -out lists/revoked.crl`);
	openssl('rehash lists');
}

/** Settings, what comes of them (a login, or the gist of our refusal), and the files and variables at hand. */
type Case = [settings: string, outcome: string | RegExp, around?: Record<string, string>];

describe.skipIf(!hasPostgres || !hasProgram('openssl'))('connecting as psql does (needs PostgreSQL)', () => {
	const {folder} = freshApp();
	const read = (name: string) => readFileSync(join(folder, name), 'utf8');
	beforeAll(() => makeCertificates(folder));
	const primary = withServer(() => ({
		files: {
			'pg_hba.conf': access,
			...Object.fromEntries(['server.crt', 'server.key', 'ca.crt'].map(name => [name, read(name)])),
		},
		settings: {ssl: 'on', ssl_ca_file: 'ca.crt'},
	}));
	const standby = withServer(() => ({files: {'standby.signal': ''}}));
	const me = userInfo().username;
	beforeAll(async () => {
		const users = new Set(['certified', 'trusted', 'clear', 'kerberos', 'either', me]);
		users.delete('admin');
		await primary.server().query(`${[...users].map(name => `CREATE USER "${name}" PASSWORD '${password}';`).join('')}
			CREATE USER odd PASSWORD 'a:b\\c'`);
	});

	const fill = (text: string) =>
		text
			.replaceAll('$P', String(primary.server().port))
			.replaceAll('$S', String(standby.server().port))
			.replaceAll('$DIR', folder)
			.replaceAll('$UNIX', primary.server().socketFolder)
			.replace(/^<(.*)/, (_, name) => read(name));

	/** Every case has the primary's address to fall back on, and a home of its own. */
	function surroundings(around: Record<string, string> = {}) {
		const home = freshApp();
		const env: Record<string, string> = {HOME: home.folder, PGSYSCONFDIR: home.folder};
		const usual = {PGHOST: '127.0.0.1', PGPORT: '$P', PGDATABASE: 'postgres', PGUSER: 'admin', PGPASSWORD: password};
		for (const [name, value] of Object.entries({...usual, ...around})) {
			if (!name.startsWith('PG')) chmodSync(home.write(name, fill(value)), name === 'open' ? 0o644 : 0o600);
			else if (value) env[name] = fill(value).replace('~', home.folder);
		}
		return env;
	}

	async function ours(text: string, env: Record<string, string>) {
		const settings = readSettings(fill(text), env);
		const connection = await logIn(settings).catch(error => Promise.reject(explainError(error, settings)));
		return (await connection.query(whoAndHow).finally(() => connection.close()))[0].answer;
	}

	async function expectOutcome(text: string, outcome: string | RegExp, env: Record<string, string>) {
		if (typeof outcome === 'string') return expect(await ours(text, env)).toBe(outcome);
		const failure = await ours(text, env).catch(error => error);
		expect(failure).toMatchObject({message: expect.stringMatching(outcome), nextStep: expect.any(String)});
		expect(failure.message + failure.nextStep).not.toContain('s3cret');
	}

	const tls = 'primary admin TLSv1.3';
	const root = {'.postgresql/root.crt': '<ca.crt'};
	const wrongRoot = {'.postgresql/root.crt': '<stranger.crt'};
	const client = {'.postgresql/postgresql.crt': '<client.crt', '.postgresql/postgresql.key': '<client.key'};
	const both = 'postgres://127.0.0.1:$S,127.0.0.1:$P/postgres?target_session_attrs';
	const service = '# mine\n[other]\nuser=clear\n[mine]\nuser=either\nsslmode=disable\n[last]\nuser=trusted\n';

	test.each<Case>([
		['postgres://127.0.0.1:$P/postgres', `primary ${me} TLSv1.3`, {PGUSER: ''}],
		['host=$UNIX sslmode=verify-full', 'primary admin plain'],
		['sslmode=allow', tls],
		['sslmode=allow user=either', 'primary either plain'],
		['sslmode=require', tls, root],
		['sslmode=verify-full', tls, root],
		['sslmode=verify-full host=db.test hostaddr=127.0.0.1', tls, root],
		['sslmode=verify-full host=db.test hostaddr=127.0.0.1 sslsni=0', tls, root],
		['sslmode=verify-full host=other.test hostaddr=127.0.0.1', /not trusted/, root],
		['sslmode=verify-ca host=other.test hostaddr=127.0.0.1', tls, root],
		['sslmode=verify-ca', /needs a certificate authority/],
		['sslmode=require', /not trusted/, wrongRoot],
		['sslmode=require', /not in PEM format/, {'.postgresql/root.crt': ''}],
		['sslmode=require sslrootcert=$DIR/ca.crt', tls, wrongRoot],
		['sslmode=prefer', /not trusted/, wrongRoot],
		['user=either', 'primary either plain', wrongRoot],
		['sslmode=require', /revoked/, {...root, '.postgresql/root.crl': '<lists/revoked.crl'}],
		['sslmode=require sslcrl=$DIR/empty.crl', tls, {...root, '.postgresql/root.crl': '<lists/revoked.crl'}],
		['sslmode=require', /revoked/, {...root, PGSSLCRL: '$DIR/lists/revoked.crl'}],
		['sslmode=require sslcrldir=$DIR/lists', /revoked/, root],
		['user=certified', 'primary certified TLSv1.3', client],
		['user=certified', /does not let this user in \(.*certificate/],
		['user=certified sslcert=$DIR/client.crt sslkey=$DIR/locked.key sslpassword=s3cret', 'primary certified TLSv1.3'],
		['user=certified sslcert=$DIR/client.crt sslkey=$DIR/locked.key sslpassword=no-s3cret', /TLS could not be set up/],
		['ssl_max_protocol_version=TLSv1.2', 'primary admin TLSv1.2'],
		['port=$S', /does not offer it/, {PGREQUIRESSL: '1'}],
		['channel_binding=require', tls],
		['channel_binding=require port=$S', /channel_binding=require.*without TLS/],
		['channel_binding=require user=trusted', /channel_binding=require.*without proof/],
		['user=clear', /channel_binding=require.*by password/, {PGCHANNELBINDING: 'require'}],
		['user=kerberos gssencmode=disable', /GSSAPI/],
		[
			'gssencmode=prefer keepalives=1 keepalives_idle=5 keepalives_interval=2 keepalives_count=2 tcp_user_timeout=9000',
			tls,
		],
		['keepalives=0 client_encoding=LATIN1 sslcompression=0 krbsrvname=x connect_timeout=-1 requirepeer=x', tls],
		[`${both}=any`, 'standby admin plain'],
		[`${both}=read-write`, tls],
		[`${both}=primary`, tls],
		['host=127.0.0.1,127.0.0.1 port=$P,$S target_session_attrs=read-only', 'standby admin plain'],
		['host=127.0.0.1,127.0.0.1 port=$P,$S', 'standby admin plain', {PGTARGETSESSIONATTRS: 'prefer-standby'}],
		['target_session_attrs=prefer-standby', tls],
		['target_session_attrs=standby', /no server that answers is standby/],
		['target_session_attrs=read-write options=-cdefault_transaction_read_only=on', /is read-write/],
		['host=$DIR,127.0.0.1', tls],
		['host=127.0.0.1,$UNIX password=other-s3cret', /password is wrong/],
		[
			'user=odd',
			'primary odd TLSv1.3',
			{PGPASSWORD: '', '.pgpass': '*:1:*:odd:no\n127.0.0.1:$P:postgres:odd:a\\:b\\\\c\n'},
		],
		['user=admin', tls, {PGPASSWORD: '', PGPASSFILE: '~/own', own: `*:*:*:*:${password}`}],
		['user=admin', /open to other users/, {PGPASSWORD: '', PGPASSFILE: '~/open', open: `*:*:*:*:${password}`}],
		['user=clear passfile=$DIR/absent', /none was given/, {PGPASSWORD: ''}],
		['service=mine', 'primary either plain', {'.pg_service.conf': service}],
		['sslmode=require', 'primary either TLSv1.3', {PGSERVICE: 'mine', 'pg_service.conf': service}],
		['postgres://?service=last', 'primary trusted TLSv1.3', {PGSERVICEFILE: '~/own', own: service}],
		['service=absent', /service "absent" is not in/, {'.pg_service.conf': service}],
		['service=mine', /line 2, is not a setting/, {'.pg_service.conf': '[mine]\npassword s3cret\n'}],
	])('%s gives %s, as with psql (%#)', async (text, outcome, around) => {
		const env = surroundings(around);
		const psql = spawnSync(postgresProgram('psql'), ['-XAtw', '-d', fill(text), '-c', whoAndHow], {
			env,
			encoding: 'utf8',
		});
		expect([psql.status, psql.stdout.trim()], psql.stderr).toEqual(
			typeof outcome === 'string' ? [0, outcome] : [2, ''],
		);
		await expectOutcome(text, outcome, env);
	});

	// The first are newer than the oldest psql that is tested with. The rest are where psql drops a protection unasked.
	test.each<Case>([
		['require_auth=scram-sha-256', tls],
		['require_auth=!password user=clear', /by password, which require_auth forbids/],
		['require_auth=md5,scram-sha-256 user=trusted', /without proof, which require_auth forbids/],
		['sslcertmode=disable user=certified', /does not let this user in/, client],
		['sslrootcert=system', /not trusted/, root],
		['host=$DIR,127.0.0.1 load_balance_hosts=random', tls],
		['user=either sslrootcert=$DIR/stranger.crt', /not trusted/],
		['sslmode=require sslcrl=$DIR/empty.crl', /sslcrl needs a certificate authority/],
		['sslmode=require sslcrl=$DIR/absent', /cannot be read/, root],
		['sslmode=require sslcrldir=$DIR', /sslcrldir .* no list/, root],
	])('%s gives %s', (text, outcome, around) => expectOutcome(text, outcome, surroundings(around)));

	test('the command finds its user and its authority with no USER set, and tells of TLS that fails', async () => {
		const {app, postgres} = await primary.setUp(...may);
		await expectFailure(app, `${postgres.url}?sslmode=disable`, 'does not let this user in from here without TLS');
		await expectFailure(app, `${postgres.url}?sslmode=verify-full`, 'TLS certificate is not trusted');
		await expectFailure(app, `${postgres.url}?sslrootcert=absent.crt`, 'absent.crt: this TLS file cannot be read');
		for (const settings of ['', 'sslmode=allow', 'sslmode=require', `sslmode=verify-full&sslrootcert=${folder}/ca.crt`])
			expect(await app.run('sync', `${postgres.url}?${settings}`)).toMatchObject({code: 0, stderr: ''});
		app.write('.postgresql/root.crt', read('ca.crt'));
		await postgres.query(`GRANT CREATE ON DATABASE ${postgres.name} TO "${me}"`);
		const {finished} = app.start('sync', `${postgres.url.replace('admin', '')}?sslmode=verify-full`, '--schema', 'own');
		expect(await finished).toMatchObject({code: 0, stderr: ''});
		expect(await postgres.query(`SELECT DISTINCT tableowner FROM pg_tables WHERE schemaname = 'own'`)).toEqual([[me]]);
	});
});
