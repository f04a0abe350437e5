import {lookup} from 'node:dns/promises';
import type {ConnectionOptions} from 'node:tls';
import {shuffle} from 'd3-array';
import type pg from 'pg';
import {codeOf, Failure, messageOf} from '../../model/errors.ts';
import {Connection} from './connection.ts';
import {describeServer, isSocket, type Server, type Settings, usualSocket} from './settings.ts';
import {tlsOptions} from './tls-options.ts';
import {readPassword} from './user-files.ts';

const refusal = (settings: Settings, cause: string, nextStep: string): Failure =>
	new Failure(`Postgres at ${describeServer(settings)}: ${cause}.`, nextStep);

const matches = (error: unknown, pattern: RegExp): boolean =>
	pattern.test(`${codeOf(error) ?? ''} ${messageOf(error)}`);

const wrongTlsChoice = /^ The server does not support SSL|^28000 .*(no encryption|SSL off)|^08P01 SSL required/;
const failedHandshake = /^(\w*(CERT|SIGNATURE|CRL)\w*|ERR_O?SSL\w*|EPROTO) /;
const unreachable = /^(E[A-Z_]+|57P03) |^ timeout expired/;

function passwordFor(settings: Settings, {host, port}: Server): string {
	const {password, passfile, dbname, user} = settings;
	const found = password ?? readPassword(passfile, [host === usualSocket ? 'localhost' : host, port, dbname, user]);
	if (found) return found;
	const nextStep = `Give it in the URL, in PGPASSWORD or in ${passfile}.`;
	throw refusal(settings, 'the server asks for a password, and none was given', nextStep);
}

/** Connects, holding the server to require_auth and channel_binding, which node-postgres does not do. */
async function authenticate({client, drop}: Connection, settings: Settings, canBind: boolean): Promise<void> {
	let hasProved = false;
	let hasAsked = false;
	let isScram = false;
	const objection = (method: string, isBound = false): Failure | undefined => {
		const how = method === 'none' ? 'lets us in without proof' : `logs in by ${method}`;
		if (!settings.authMethods.includes(method))
			return refusal(settings, `the server ${how}, which require_auth forbids`, 'Check its pg_hba.conf.');
		if (settings.channel_binding !== 'require' || isBound) return undefined;
		const cause = `channel_binding=require was asked for, but the server ${how}${canBind ? '' : ' without TLS'}`;
		return refusal(settings, cause, 'It needs TLS and scram-sha-256 on the server.');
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
				const cause = `no server that answers is ${kind}, as target_session_attrs asks`;
				wrongKind = refusal(settings, cause, 'Add the host of one that is, or change the setting.');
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
