import {lookup} from 'node:dns/promises';
import {existsSync, readdirSync, readFileSync} from 'node:fs';
import {isIP} from 'node:net';
import {join} from 'node:path';
import {type ConnectionOptions, checkServerIdentity, type PeerCertificate, type SecureVersion} from 'node:tls';
import {shuffle} from 'd3-array';
import type pg from 'pg';
import {msg} from '../../language/messages.ts';
import {codeOf, Failure, UsageError} from '../../model/errors.ts';
import {Connection} from './connection.ts';
import {matches, refusal} from './explain-error.ts';
import {labelOf, type Parameter} from './parameters.ts';
import {isSocket, readPassword, type Server, type Settings, usualSocket} from './settings.ts';

function reading<Content>(name: Parameter, path: string, read: (path: string) => Content): Content {
	try {
		return read(path);
	} catch (error) {
		throw new Failure(
			msg('{path}: this TLS file cannot be read ({code}).', {path, code: codeOf(error) ?? ''}),
			msg('Check the setting {name}.', {name}),
		);
	}
}

/** The file that a setting names, which must be there, else the usual one if it is. */
function readTlsFile(settings: Settings, name: Parameter, usualName: string): string | undefined {
	const path = settings[name] ?? join(settings.tlsFolder, usualName);
	if (!settings[name] && !existsSync(path)) return undefined;
	// Node would take an empty file for none, and trust other authorities.
	const content = reading(name, path, () => readFileSync(path, 'utf8'));
	if (content.includes('-----BEGIN ')) return content;
	throw new Failure(
		msg('{path}: this TLS file is not in PEM format.', {path}),
		msg('Convert it with openssl, or change {name}.', {name}),
	);
}

/** One entry for each list, because Node reads only the first in a text. */
function revocationLists(settings: Settings): string[] | undefined {
	const {sslcrl, sslcrldir} = settings;
	const readFolder = (folder: string): string[] =>
		readdirSync(folder)
			.filter(name => /\.r\d+$/.test(name))
			.map(name => readFileSync(join(folder, name), 'utf8'));
	const file = sslcrl || !sslcrldir ? readTlsFile(settings, 'sslcrl', 'root.crl') : undefined;
	if (!file && !sslcrldir) return undefined;
	const texts = [file, ...(sslcrldir ? reading('sslcrldir', sslcrldir, readFolder) : [])];
	const lists = texts.join('\n').match(/-----BEGIN X509 CRL-----[^-]+-----END X509 CRL-----/g);
	if (lists) return lists;
	const nextStep = msg('Give a list in PEM format. Prepare a folder of them with `openssl rehash`.');
	throw new UsageError(
		msg('The Postgres setting {setting} leads to no list of revoked certificates.', {
			setting: labelOf(sslcrldir ? 'sslcrldir' : 'sslcrl'),
		}),
		nextStep,
	);
}

/** Unlike Node, psql finds an IP address among the names of a certificate that lists no addresses. */
function checkName(host: string, certificate: PeerCertificate): Error | undefined {
	const names = certificate.subjectaltname?.split(', ') ?? [];
	const isCommonName = certificate.subject?.CN === host && !names.some(name => name.startsWith('IP Address:'));
	if (isIP(host) && (isCommonName || names.includes(`DNS:${host}`))) return undefined;
	return checkServerIdentity(host, certificate);
}

/** The ways to connect, in the order to try them. sslmode means what it does to psql, not to node-postgres. */
function* tlsOptions(settings: Settings, server: Server): Generator<ConnectionOptions | false> {
	const {sslmode, sslrootcert, sslcrl, sslcrldir} = settings;
	if (sslmode === 'disable' || sslmode === 'allow' || isSocket(server)) yield false;
	if (sslmode === 'disable' || isSocket(server)) return;
	const ca = sslrootcert === 'system' ? undefined : readTlsFile(settings, 'sslrootcert', 'root.crt');
	const checksName = sslmode === 'verify-full';
	const isVerified = checksName || ca !== undefined;
	if (!isVerified && (sslmode === 'verify-ca' || sslcrl || sslcrldir)) {
		const asking = sslmode === 'verify-ca' ? 'sslmode=verify-ca' : sslcrl ? 'sslcrl' : 'sslcrldir';
		throw new UsageError(
			msg('The TLS setting {setting} needs a certificate authority.', {setting: asking}),
			msg('Name its file with sslrootcert, put it in {path}, or use sslmode=verify-full.', {
				path: join(settings.tlsFolder, 'root.crt'),
			}),
		);
	}
	const cert = settings.sslcertmode === 'disable' ? undefined : readTlsFile(settings, 'sslcert', 'postgresql.crt');
	yield {
		ca,
		crl: ca || sslcrl || sslcrldir ? revocationLists(settings) : undefined,
		cert,
		key: cert && readTlsFile(settings, 'sslkey', 'postgresql.key'),
		passphrase: settings.sslpassword,
		minVersion: settings.ssl_min_protocol_version as SecureVersion | undefined,
		maxVersion: settings.ssl_max_protocol_version as SecureVersion | undefined,
		servername: settings.sslsni === '0' || isIP(server.host) ? undefined : server.host,
		rejectUnauthorized: isVerified,
		checkServerIdentity: (_, certificate) => (checksName ? checkName(server.host, certificate) : undefined),
	};
	if (sslmode === 'prefer') yield false;
}

const wrongTlsChoice = /^ The server does not support SSL|^28000 .*(no encryption|SSL off)|^08P01 SSL required/;
const failedHandshake = /^(\w*(CERT|SIGNATURE|CRL)\w*|ERR_O?SSL\w*|EPROTO) /;
const unreachable = /^(E[A-Z_]+|57P03) |^ timeout expired/;

function passwordFor(settings: Settings, {host, port}: Server): string {
	const {password, passfile, dbname, user} = settings;
	const found = password ?? readPassword(passfile, [host === usualSocket ? 'localhost' : host, port, dbname, user]);
	if (found) return found;
	const nextStep = msg('Give it in the URL, in PGPASSWORD or in {path}.', {path: passfile});
	throw refusal(settings, msg('the server asks for a password, and none was given.'), nextStep);
}

/** Connects, holding the server to require_auth and channel_binding, which node-postgres does not do. */
async function authenticate({client, drop}: Connection, settings: Settings, canBind: boolean): Promise<void> {
	let hasProved = false;
	let hasAsked = false;
	let isScram = false;
	const objection = (method: string, isBound = false): Failure | undefined => {
		if (!settings.authMethods.includes(method)) {
			const problem = msg(
				'the server {method, select, none {lets us in without proof} other {logs in by {method}}}, which require_auth forbids.',
				{method},
			);
			return refusal(settings, problem, msg('Check its pg_hba.conf.'));
		}
		if (settings.channel_binding !== 'require' || isBound) return undefined;
		const problem = msg(
			'channel_binding=require was asked for, but the server {method, select, none {lets us in without proof} other {logs in by {method}}}{canBind, select, true {} other { without TLS}}.',
			{method, canBind},
		);
		return refusal(settings, problem, msg('It needs TLS and scram-sha-256 on the server.'));
	};
	await new Promise((resolve, reject) => {
		// These listeners come before node-postgres's own, so a password that is objected to is never sent.
		const check = (failure: Failure | undefined): void => {
			hasAsked = true;
			if (!failure) return;
			reject(failure);
			drop();
		};
		client.connection
			.on('authenticationCleartextPassword', () => check(objection('password')))
			.on('authenticationMD5Password', () => check(objection('md5')))
			.on('authenticationSASL', ({mechanisms}: {mechanisms: string[]}) => {
				isScram = true;
				check(objection('scram-sha-256', canBind && mechanisms.includes('SCRAM-SHA-256-PLUS')));
			})
			.on('authenticationSASLFinal', () => {
				hasProved = true;
			})
			.once('readyForQuery', () => check(hasAsked && (hasProved || !isScram) ? undefined : objection('none')));
		client.connect().then(resolve, reject);
	});
}

async function configFor(settings: Settings, server: Server, ssl: ConnectionOptions | false): Promise<pg.ClientConfig> {
	const host = server.address ?? server.host;
	const idle = Number(settings.keepalives_idle);
	return {
		// node-postgres announces any name that it is given.
		host: ssl && settings.sslsni === '0' ? (await lookup(host)).address : host,
		port: Number(server.port),
		database: settings.dbname,
		user: settings.user,
		password: () => passwordFor(settings, server),
		options: settings.options,
		ssl,
		sslnegotiation: ssl && settings.sslnegotiation === 'direct' ? 'direct' : 'postgres',
		enableChannelBinding: ssl !== false && settings.channel_binding !== 'disable',
		connectionTimeoutMillis: Math.min(Number(settings.connect_timeout ?? 15) * 1000, 2 ** 31 - 1),
		keepAlive: Number(settings.keepalives) !== 0 && !isSocket(server),
		keepAliveInitialDelayMillis: (idle > 0 ? idle : 30) * 1000,
	};
}

async function logInTo(server: Server, settings: Settings, signal?: AbortSignal): Promise<Connection> {
	// psql goes on without TLS when it fails. That is not for someone who named what to trust.
	const insistsOnTrust = Boolean(settings.sslrootcert ?? settings.sslcrl ?? settings.sslcrldir);
	let failure: unknown;
	for (const ssl of tlsOptions(settings, server)) {
		const connection = new Connection(await configFor(settings, server, ssl), signal);
		try {
			await authenticate(connection, settings, ssl !== false);
			return connection;
		} catch (error) {
			connection.drop();
			if (matches(error, wrongTlsChoice)) {
				if (failure === undefined || codeOf(failure) === undefined) failure = error;
			} else if (codeOf(error) === '28000' || (matches(error, failedHandshake) && !insistsOnTrust)) failure = error;
			else throw error;
		}
	}
	throw failure;
}

/** What makes a server the kind that target_session_attrs asks for. */
const kinds: Record<string, string> = {
	'read-write': `current_setting('transaction_read_only') = 'off'`,
	'read-only': `current_setting('transaction_read_only') = 'on'`,
	primary: 'NOT pg_is_in_recovery()',
	standby: 'pg_is_in_recovery()',
};

/** Connects where psql would: to the first server that answers and is of the kind asked for. */
export async function logIn(settings: Settings, signal?: AbortSignal): Promise<Connection> {
	const {target_session_attrs: wanted = 'any', load_balance_hosts: balance} = settings;
	const servers = balance === 'random' ? shuffle([...settings.servers]) : settings.servers;
	let failure: unknown;
	let wrongKind: Failure | undefined;
	for (const kind of wanted === 'prefer-standby' ? ['standby', 'any'] : [wanted]) {
		for (const server of servers) {
			let connection: Connection | undefined;
			try {
				connection = await logInTo(server, settings, signal);
				if (kind === 'any' || (await connection.query(`SELECT 1 WHERE ${kinds[kind]}`)).length > 0) return connection;
				const problem = msg('no server that answers is {kind}, as target_session_attrs asks.', {kind});
				wrongKind = refusal(settings, problem, msg('Add the host of one that is, or change the setting.'));
				await connection.close();
			} catch (error) {
				connection?.drop();
				const isUnreachable = matches(error, unreachable) && !matches(error, failedHandshake);
				if (!isUnreachable && !server.isGuess) throw error;
				// A refusal says more than a host that is not there.
				if (failure === undefined || matches(failure, unreachable)) failure = error;
			}
		}
	}
	throw wrongKind ?? failure;
}
