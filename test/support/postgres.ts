import {execFileSync, spawn} from 'node:child_process';
import {once} from 'node:events';
import {chownSync, existsSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync} from 'node:fs';
import {type AddressInfo, createServer} from 'node:net';
import {tmpdir} from 'node:os';
import {basename, delimiter, join} from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import pg from 'pg';
import {hasProgram} from './programs.ts';

const debian = '/usr/lib/postgresql';
const versions = existsSync(debian) ? readdirSync(debian).sort((a, b) => Number(b) - Number(a)) : [];
const folders = [...(process.env.PATH ?? '').split(delimiter), ...versions.map(name => join(debian, name, 'bin'))];
const programs = folders.find(folder => ['initdb', 'postgres', 'psql'].every(name => existsSync(join(folder, name))));

export const hasPostgres = programs !== undefined;
if (!hasPostgres) {
	if (process.env.SUBWAY_TUI_REQUIRE_SERVERS)
		throw new Error(`SUBWAY_TUI_REQUIRE_SERVERS is set, but PostgreSQL is neither on PATH nor in ${debian}.`);
	console.warn('PostgreSQL is not installed, so what needs its server is skipped.');
}

export const postgresProgram = (name: string) => join(programs ?? '', name);

export const password = 'hunter2-s3cret';

/** A loopback port that nothing listens on. */
export async function freePort() {
	const server = createServer().listen(0, '127.0.0.1');
	await once(server, 'listening');
	const {port} = server.address() as AddressInfo;
	await new Promise(resolve => server.close(resolve));
	return port;
}

export async function waitUntil(condition: () => unknown) {
	const deadline = Date.now() + 120_000;
	while (!(await condition())) {
		if (Date.now() > deadline) throw new Error(`Gave up waiting for ${condition}`);
		await sleep(10);
	}
}

/** Postgres and PgBouncer refuse to run as root. */
function unprivileged() {
	if (process.getuid?.() !== 0) return undefined;
	const [uid, gid] = ['-u', '-g'].map(flag => Number(execFileSync('id', [flag, 'nobody'], {encoding: 'utf8'})));
	return {uid, gid};
}

/** A folder for a server, and the means to write and run things there as its user. */
function serverFolder() {
	const owner = unprivileged();
	// Root's own temporary folder may be closed to other users.
	const folder = mkdtempSync(join(owner ? '/tmp' : tmpdir(), 'subway-tui-postgres-'));
	if (owner) chownSync(folder, owner.uid, owner.gid);
	const options = {...owner, cwd: folder, env: {PATH: process.env.PATH}};
	return {
		folder,
		run: (program: string, ...args: string[]) => execFileSync(program, args, {...options, stdio: 'pipe'}),
		write(name: string, content: string | Buffer) {
			writeFileSync(join(folder, name), content, {mode: 0o600});
			if (owner) chownSync(join(folder, name), owner.uid, owner.gid);
		},
		/** Resolves once `ask` does, to a function that ends the server by that signal. */
		async serve(program: string, args: string[], ask: () => Promise<unknown>) {
			const child = spawn(program, args, {...options, stdio: 'ignore'});
			const exited = once(child, 'exit');
			await waitUntil(() => {
				if (child.exitCode !== null) throw new Error(`${program} exited with ${child.exitCode} in ${folder}`);
				return ask().catch(() => false);
			});
			return (signal: NodeJS.Signals) => child.kill(signal) && exited;
		},
	};
}

async function connectTo(host: string, port: number, database: string) {
	const client = new pg.Client({host, port, user: 'admin', password, database, ssl: false});
	client.on('error', () => {});
	await client.connect();
	return client;
}

/** The rows of the last statement, as arrays. */
async function queryAt(host: string, port: number, database: string, text: string) {
	const client = await connectTo(host, port, database);
	try {
		return [await client.query({text, rowMode: 'array'})].flat().at(-1)?.rows ?? [];
	} finally {
		await client.end();
	}
}

/** initdb takes far longer than a copy, so the first server of a test run leaves its result for the others. */
function makeCluster({folder, run, write}: ReturnType<typeof serverFolder>) {
	const data = join(folder, 'data');
	const scratch = process.env.SUBWAY_TUI_TEST_SCRATCH;
	const kept = scratch && join(scratch, 'postgres-cluster');
	if (kept && existsSync(kept)) return void execFileSync('cp', ['-Rp', kept, data]);
	write('password', password);
	const access = '-U admin --pwfile password --auth-host scram-sha-256 --auth-local trust';
	run(postgresProgram('initdb'), ...`-D data ${access} -E UTF8 --no-locale -N`.split(' '));
	if (!kept) return;
	const draft = `${kept}-${basename(folder)}`;
	execFileSync('cp', ['-Rp', data, draft]);
	try {
		renameSync(draft, kept);
	} catch {
		// Another file's server was first.
	}
}

interface ServerOptions {
	isDurable?: boolean;
	/** Files for its data folder, such as pg_hba.conf, server.crt or standby.signal. */
	files?: Record<string, string | Buffer>;
	settings?: Record<string, string>;
}

/** A real server on loopback, which asks for `password`, and on a socket in its own folder, which does not. */
export async function startPostgres({isDurable = false, files = {}, settings = {}}: ServerOptions = {}) {
	const home = serverFolder();
	const {folder, write, serve} = home;
	makeCluster(home);
	for (const [name, content] of Object.entries(files)) write(join('data', name), content);
	const port = await freePort();
	const args = Object.entries({
		port,
		listen_addresses: '127.0.0.1',
		unix_socket_directories: folder,
		...(!isDurable && {fsync: 'off', full_page_writes: 'off', autovacuum: 'off', jit: 'off'}),
		...settings,
	}).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
	const clients: pg.Client[] = [];
	let databases = 0;
	const query = (database: string, text: string) => queryAt(folder, port, database, text);
	const start = () => serve(postgresProgram('postgres'), ['-D', 'data', ...args], () => query('postgres', 'SELECT 1'));

	let end = await start();
	// SIGQUIT ends every backend at once, with no checkpoint: the next start recovers as from a crash.
	const crash = () => end('SIGQUIT');
	return {
		port,
		socketFolder: folder,
		query: (text: string) => query('postgres', text),
		async freshDatabase() {
			const name = `transit${++databases}`;
			await query('postgres', `CREATE DATABASE ${name}`);
			return {
				name,
				url: `postgres://admin:${password}@127.0.0.1:${port}/${name}`,
				query: (text: string) => query(name, text),
				async connect() {
					const client = await connectTo(folder, port, name);
					clients.push(client);
					return client;
				},
			};
		},
		async crashAndRestart() {
			await crash();
			end = await start();
		},
		async stop() {
			await crash();
			await Promise.all(clients.map(client => client.end()));
			rmSync(folder, {recursive: true, force: true});
		},
	};
}

export type PostgresServer = Awaited<ReturnType<typeof startPostgres>>;

/** Debian's is not on an ordinary user's PATH. */
const pgbouncer = existsSync('/usr/sbin/pgbouncer') ? '/usr/sbin/pgbouncer' : 'pgbouncer';

export const hasPgBouncer = () => hasPostgres && hasProgram(pgbouncer);

/** PgBouncer in transaction mode, which hands a client's transactions to its connections in turn. */
export async function startPgBouncer(server: PostgresServer, poolSize: number) {
	const {folder, write, serve} = serverFolder();
	const port = await freePort();
	write('users', `"admin" "${password}"\n`);
	write(
		'pgbouncer.ini',
		`[databases]
* = host=${server.socketFolder} port=${server.port}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = md5
auth_file = users
admin_users = admin
pool_mode = transaction
default_pool_size = ${poolSize}
server_round_robin = 1
`,
	);
	const query = (database: string, text: string) => queryAt('127.0.0.1', port, database, text);
	const end = await serve(pgbouncer, ['pgbouncer.ini'], () => query('pgbouncer', 'SHOW VERSION'));
	return {
		url: (database: string) => `postgres://admin:${password}@127.0.0.1:${port}/${database}`,
		connect: (database: string) => connectTo('127.0.0.1', port, database),
		query,
		async stop() {
			await end('SIGKILL');
			rmSync(folder, {recursive: true, force: true});
		},
	};
}
