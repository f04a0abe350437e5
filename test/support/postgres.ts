import {execFileSync, spawn} from 'node:child_process';
import {once} from 'node:events';
import {chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync} from 'node:fs';
import {type AddressInfo, createServer} from 'node:net';
import {tmpdir} from 'node:os';
import {delimiter, join} from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import pg from 'pg';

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
		await sleep(25);
	}
}

/** Postgres refuses to run as root. */
function unprivileged() {
	if (process.getuid?.() !== 0) return undefined;
	const [uid, gid] = ['-u', '-g'].map(flag => Number(execFileSync('id', [flag, 'nobody'], {encoding: 'utf8'})));
	return {uid, gid};
}

/** A real server on loopback, in a folder of its own. With `tls` it has a self-signed certificate and insists on it. */
export async function startPostgres({tls = false, isDurable = false} = {}) {
	const owner = unprivileged();
	// Root's own temporary folder may be closed to other users.
	const folder = mkdtempSync(join(owner ? '/tmp' : tmpdir(), 'subway-tui-postgres-'));
	if (owner) chownSync(folder, owner.uid, owner.gid);
	const options = {...owner, cwd: folder, env: {PATH: process.env.PATH}};
	const run = (program: string, args: string) => execFileSync(program, args.split(' '), {...options, stdio: 'pipe'});
	writeFileSync(join(folder, 'password'), password, {mode: 0o644});
	run(postgresProgram('initdb'), '-D data -U admin --pwfile password -A scram-sha-256 -E UTF8 --no-locale -N');
	if (tls) {
		const subject = '-subj /CN=test -addext subjectAltName=IP:127.0.0.1';
		run('openssl', `req -x509 -newkey rsa:2048 -nodes ${subject} -keyout data/server.key -out data/server.crt`);
		writeFileSync(join(folder, 'data', 'pg_hba.conf'), 'hostssl all all 127.0.0.1/32 scram-sha-256\n');
	}
	const port = await freePort();
	const settings = {port, listen_addresses: '127.0.0.1', unix_socket_directories: '', ssl: tls, fsync: isDurable};
	const clients: pg.Client[] = [];
	let databases = 0;

	async function connect(database: string) {
		const ssl = tls && {rejectUnauthorized: false};
		const client = new pg.Client({host: '127.0.0.1', port, user: 'admin', password, database, ssl});
		client.on('error', () => {});
		await client.connect();
		clients.push(client);
		return client;
	}

	/** Its rows, as arrays. */
	async function query(database: string, text: string) {
		const client = await connect(database);
		try {
			return [await client.query({text, rowMode: 'array'})].flat().at(-1)?.rows ?? [];
		} finally {
			await client.end();
		}
	}

	async function start() {
		const args = Object.entries(settings).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
		const child = spawn(postgresProgram('postgres'), ['-D', 'data', ...args], {...options, stdio: 'ignore'});
		const exited = once(child, 'exit');
		await waitUntil(() => {
			if (child.exitCode !== null) throw new Error(`postgres exited with ${child.exitCode} in ${folder}`);
			return query('postgres', 'SELECT 1').catch(() => false);
		});
		// SIGQUIT ends every backend at once, with no checkpoint: the next start recovers as from a crash.
		return () => child.kill('SIGQUIT') && exited;
	}

	let crash = await start();
	return {
		port,
		certificate: join(folder, 'data', 'server.crt'),
		async freshDatabase() {
			const name = `transit${++databases}`;
			await query('postgres', `CREATE DATABASE ${name}`);
			return {
				name,
				url: `postgres://admin:${password}@127.0.0.1:${port}/${name}`,
				query: (text: string) => query(name, text),
				connect: () => connect(name),
			};
		},
		async crashAndRestart() {
			await crash();
			crash = await start();
		},
		async stop() {
			await crash();
			await Promise.all(clients.map(client => client.end()));
			rmSync(folder, {recursive: true, force: true});
		},
	};
}

export type PostgresServer = Awaited<ReturnType<typeof startPostgres>>;
