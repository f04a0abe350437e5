import {existsSync, readFileSync, statSync} from 'node:fs';
import {isIP} from 'node:net';
import {homedir, userInfo} from 'node:os';
import {join} from 'node:path';
import {msg} from '../../language/messages.ts';
import {codeOf, Failure, UsageError} from '../../model/errors.ts';
import {
	checkValues,
	collect,
	fromVariables,
	type Given,
	labelOf,
	type Pair,
	readConnectionString,
	urlForm,
} from './parameters.ts';

const isWindows = process.platform === 'win32';

/** Where psql looks for the files that no setting names. */
function userFiles(env: NodeJS.ProcessEnv): {tlsFolder: string; passwords: string; services: string[]} {
	const home = isWindows ? join(env.APPDATA ?? homedir(), 'postgresql') : env.HOME || homedir();
	const system = env.PGSYSCONFDIR ? [env.PGSYSCONFDIR] : ['/etc/postgresql-common', '/etc/sysconfig/pgsql'];
	return {
		tlsFolder: isWindows ? home : join(home, '.postgresql'),
		passwords: join(home, isWindows ? 'pgpass.conf' : '.pgpass'),
		services: [
			env.PGSERVICEFILE || join(home, '.pg_service.conf'),
			...system.map(folder => join(folder, 'pg_service.conf')),
		],
	};
}

function linesOf(path: string): string[] {
	try {
		return existsSync(path) ? readFileSync(path, 'utf8').split(/\r?\n/) : [];
	} catch (error) {
		throw new Failure(
			msg('{path} cannot be read ({code}).', {path, code: codeOf(error) ?? ''}),
			msg('Check that it is a file that you may read.'),
		);
	}
}

/** The settings under `[name]` in the first file that has it. */
function readService(name: string, paths: string[]): Given {
	for (const path of paths) {
		const lines = linesOf(path).map(line => line.trim());
		const start = lines.findIndex(line => line.startsWith(`[${name}]`));
		if (start < 0) continue;
		let given: Given = {};
		for (let index = start + 1; index < lines.length && !lines[index].startsWith('['); index++) {
			if (/^(#|$)/.test(lines[index])) continue;
			const origin = msg('{path}, line {line},', {path, line: index + 1});
			const pair = /^(?!service=)(\w+)=(.*)$/.exec(lines[index])?.slice(1) as Pair | undefined;
			if (!pair)
				throw new UsageError(
					msg('{origin} is not a setting.', {origin}),
					msg('Write it as name=value. A service cannot name another.'),
				);
			given = {...collect([pair], origin), ...given};
		}
		return given;
	}
	throw new UsageError(
		msg('The Postgres service "{name}" is not in {paths, list, or}.', {name, paths}),
		msg('Check the setting service, PGSERVICE and PGSERVICEFILE.'),
	);
}

/** From the first line of a password file that fits. Ask only once the server wants a password. */
export function readPassword(
	path: string,
	login: [host: string, port: string, dbname: string, user: string],
): string | undefined {
	const lines = linesOf(path);
	if (lines.length > 0 && !isWindows && statSync(path).mode & 0o077)
		throw new Failure(
			msg('{path} is open to other users, so its passwords are not used.', {path}),
			msg('Run: chmod 600 {path}', {path}),
		);
	const plain = (field: string): string => field.replace(/\\(.)/g, '$1');
	const fields = lines
		.filter(line => !line.startsWith('#'))
		.map(line => [...`${line}:`.matchAll(/((?:\\.|[^\\:])*):/gy)].map(([, field]) => field))
		.find(line => line.length > 4 && login.every((part, at) => line[at] === '*' || plain(line[at]) === part));
	return fields && plain(fields[4]);
}

export interface Server {
	/** A name, an address or a socket's folder. */
	host: string;
	/** Where to connect, if not to `host`, which is then only the name in the certificate and the password file. */
	address?: string;
	port: string;
	/** The usual socket, where no host was named. localhost comes next, whatever goes wrong with it. */
	isGuess?: boolean;
}

export interface Settings extends Given {
	user: string;
	dbname: string;
	sslmode: string;
	passfile: string;
	tlsFolder: string;
	servers: Server[];
	/** The ways in which the server may ask who we are. */
	authMethods: string[];
}

export const usualSocket = process.platform === 'linux' ? '/var/run/postgresql' : '/tmp';

export const isSocket = ({host, address}: Server): boolean => !address && host.startsWith('/');

function serversOf(given: Given): Server[] {
	const [hosts, addresses, ports] = [given.host, given.hostaddr, given.port].map(list => list?.split(',') ?? []);
	const count = addresses.length || hosts.length || 1;
	if (hosts.length > 0 && hosts.length !== count)
		throw new UsageError(
			msg('The Postgres setting {setting} does not have as many entries as host.', {setting: labelOf('hostaddr')}),
			msg('Give one address for each host.'),
		);
	if (ports.length > 1 && ports.length !== count)
		throw new UsageError(
			msg('The Postgres setting {setting} does not have as many entries as host.', {setting: labelOf('port')}),
			msg('Give one port, or one for each host.'),
		);
	return Array.from({length: count}).flatMap((_, index): Server[] => {
		const address = addresses[index] || undefined;
		const host = hosts[index] || address;
		const port = (ports[index] ?? ports[0])?.trim() || '5432';
		if (!/^\d+$/.test(port) || Number(port) < 1 || Number(port) > 65_535)
			throw new UsageError(
				msg('The Postgres setting {setting} is not a number from 1 to 65535.', {setting: labelOf('port')}),
				msg('Check the URL, PGPORT and PG_PORT.'),
			);
		if (address && !isIP(address))
			throw new UsageError(
				msg('The Postgres setting {setting} is not an IP address.', {setting: labelOf('hostaddr')}),
				msg('A name goes in host.'),
			);
		if (host?.startsWith('@'))
			throw new UsageError(
				msg('The Postgres setting {setting} is an abstract socket, which sync cannot use.', {setting: labelOf('host')}),
				msg("Give a socket's folder or a name."),
			);
		if (host) return [{host, address, port}];
		return [...(isWindows ? [] : [{host: usualSocket, port, isGuess: true}]), {host: 'localhost', port}];
	});
}

function authMethodsOf({require_auth: list}: Given): string[] {
	const all = ['none', 'password', 'md5', 'scram-sha-256', 'gss', 'sspi', 'oauth'];
	const named = list?.split(',') ?? all;
	if (named.every(name => all.includes(name))) return named;
	if (named.every(name => name.startsWith('!') && all.includes(name.slice(1))))
		return all.filter(method => !named.includes(`!${method}`));
	throw new UsageError(
		msg('The Postgres setting {setting} has an unknown value.', {setting: labelOf('require_auth')}),
		msg('It takes some of {values}, all or none with !.', {values: all}),
	);
}

/** As psql does, this asks the system: cron and containers set no USER. */
function loginName(env: NodeJS.ProcessEnv): string {
	try {
		return userInfo().username;
	} catch {
		if (env.USER) return env.USER;
		throw new UsageError(
			msg('The Postgres setting {setting} is not given, and this account has no name.', {setting: labelOf('user')}),
			msg('Put it in the URL or in PGUSER.'),
		);
	}
}

/** The URL, else DATABASE_URL. What that leaves out comes from its service, the PG* variables, then PG_*. */
export function readSettings(url: string | undefined, env: NodeJS.ProcessEnv): Settings {
	const chosen = url ?? (env.DATABASE_URL || undefined);
	const origin = url === undefined ? 'DATABASE_URL' : msg('The address##of Postgres, as given');
	const inUrl = chosen === undefined ? {} : readConnectionString(chosen, origin);
	const inVariables = fromVariables(env);
	const {tlsFolder, passwords, services} = userFiles(env);
	const service = inUrl.service ?? inVariables.service;
	const given = {...inVariables, ...(service ? readService(service, services) : {}), ...inUrl};
	if (chosen === undefined && !given.host && !given.hostaddr && !given.dbname && !service) {
		throw new UsageError(
			msg('sync needs to know where Postgres is.'),
			msg('Give a URL such as {form}, or set DATABASE_URL, PGSERVICE, or PGHOST and PGDATABASE.', {form: urlForm}),
		);
	}
	checkValues(given);
	const {user = loginName(env), dbname = user, passfile = passwords} = given;
	const isSystemRoot = given.sslrootcert === 'system' && given.sslmode !== 'disable';
	const sslmode = isSystemRoot ? 'verify-full' : (given.sslmode ?? 'prefer');
	const servers = serversOf(given);
	if (given.requirepeer && servers.some(isSocket))
		throw new UsageError(
			msg('The Postgres setting {setting} asks for something that sync cannot do.', {setting: labelOf('requirepeer')}),
			msg('Leave it out, or use TLS to a host.'),
		);
	if (given.sslnegotiation === 'direct' && !/^(require|verify)/.test(sslmode))
		throw new UsageError(
			msg('The Postgres setting {setting} is direct, which allows no connection without TLS.', {
				setting: labelOf('sslnegotiation'),
			}),
			msg('Set sslmode=require.'),
		);
	return {...given, user, dbname, passfile, sslmode, tlsFolder, servers, authMethods: authMethodsOf(given)};
}

/** The servers and the database, for messages. It never has the password. */
export function describeServer({servers, dbname}: Settings): string {
	const named = servers.filter(server => !server.isGuess);
	return `${named.map(({host, port}) => `${host.includes(':') ? `[${host}]` : host}:${port}`)}/${dbname}`;
}
