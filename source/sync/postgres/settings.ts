import {isIP} from 'node:net';
import {userInfo} from 'node:os';
import {UsageError} from '../../model/errors.ts';
import {readConnectionString, urlForm} from './connection-string.ts';
import {badSetting, checkValues, fromVariables, type Given} from './parameters.ts';
import {readService, userFiles} from './user-files.ts';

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
		throw badSetting('hostaddr', 'does not have as many entries as host', 'Give one address for each host.');
	if (ports.length > 1 && ports.length !== count)
		throw badSetting('port', 'does not have as many entries as host', 'Give one port, or one for each host.');
	return Array.from({length: count}).flatMap((_, index): Server[] => {
		const address = addresses[index] || undefined;
		const host = hosts[index] || address;
		const port = (ports[index] ?? ports[0])?.trim() || '5432';
		if (!/^\d+$/.test(port) || Number(port) < 1 || Number(port) > 65_535)
			throw badSetting('port', 'is not a number from 1 to 65535', 'Check the URL, PGPORT and PG_PORT.');
		if (address && !isIP(address)) throw badSetting('hostaddr', 'is not an IP address', 'A name goes in host.');
		if (host?.startsWith('@'))
			throw badSetting('host', 'is an abstract socket, which sync cannot use', "Give a socket's folder or a name.");
		if (host) return [{host, address, port}];
		return [
			...(process.platform === 'win32' ? [] : [{host: usualSocket, port, isGuess: true}]),
			{host: 'localhost', port},
		];
	});
}

function authMethodsOf({require_auth: list}: Given): string[] {
	const all = ['none', 'password', 'md5', 'scram-sha-256', 'gss', 'sspi', 'oauth'];
	const named = list?.split(',') ?? all;
	if (named.every(name => all.includes(name))) return named;
	if (named.every(name => name.startsWith('!') && all.includes(name.slice(1))))
		return all.filter(method => !named.includes(`!${method}`));
	throw badSetting('require_auth', 'has an unknown value', `It takes some of ${all.join(', ')}, all or none with !.`);
}

/** As psql does, this asks the system: cron and containers set no USER. */
function loginName(env: NodeJS.ProcessEnv): string {
	try {
		return userInfo().username;
	} catch {
		if (env.USER) return env.USER;
		throw badSetting('user', 'is not given, and this account has no name', 'Put it in the URL or in PGUSER.');
	}
}

/** The URL, else DATABASE_URL. What that leaves out comes from its service, the PG* variables, then PG_*. */
export function readSettings(url: string | undefined, env: NodeJS.ProcessEnv): Settings {
	const chosen = url ?? (env.DATABASE_URL || undefined);
	const origin = url === undefined ? 'DATABASE_URL' : 'The address';
	const inUrl = chosen === undefined ? {} : readConnectionString(chosen, origin);
	const inVariables = fromVariables(env);
	const {tlsFolder, passwords, services} = userFiles(env);
	const service = inUrl.service ?? inVariables.service;
	const given = {...inVariables, ...(service ? readService(service, services) : {}), ...inUrl};
	if (chosen === undefined && !given.host && !given.hostaddr && !given.dbname && !service) {
		throw new UsageError(
			'sync needs to know where Postgres is.',
			`Give a URL such as ${urlForm}, or set DATABASE_URL, PGSERVICE, or PGHOST and PGDATABASE.`,
		);
	}
	checkValues(given);
	const {user = loginName(env), dbname = user, passfile = passwords} = given;
	const isSystemRoot = given.sslrootcert === 'system' && given.sslmode !== 'disable';
	const sslmode = isSystemRoot ? 'verify-full' : (given.sslmode ?? 'prefer');
	const servers = serversOf(given);
	if (given.requirepeer && servers.some(isSocket))
		throw badSetting('requirepeer', 'asks for something that sync cannot do', 'Leave it out, or use TLS to a host.');
	if (given.sslnegotiation === 'direct' && !/^(require|verify)/.test(sslmode))
		throw badSetting('sslnegotiation', 'is direct, which allows no connection without TLS', 'Set sslmode=require.');
	return {...given, user, dbname, passfile, sslmode, tlsFolder, servers, authMethods: authMethodsOf(given)};
}

/** The servers and the database, for messages. It never has the password. */
export function describeServer({servers, dbname}: Settings): string {
	const named = servers.filter(server => !server.isGuess);
	return `${named.map(({host, port}) => `${host.includes(':') ? `[${host}]` : host}:${port}`)}/${dbname}`;
}
