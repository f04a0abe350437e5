import pg from 'pg';
import {codeOf, Failure, messageOf} from '../../model/errors.ts';
import {describeServer, type Settings} from './settings.ts';

const checkAddress = 'Check the host and port, and that the server is running and reachable from here.';
const givePassword = 'Give the right user and password in the URL, or in PGUSER and PGPASSWORD.';
const checkTls = 'Check sslmode, sslcert, sslkey, sslpassword and the TLS versions.';
const runAgain = 'Postgres holds whole months only. Run sync again to finish.';

/** Each is tried on "CODE message". The first that matches gives the cause and the next step. */
const explanations: Array<[pattern: RegExp, cause: string, nextStep: string]> = [
	[/^(ENOTFOUND|EAI_AGAIN) /, 'the host name is not known', 'Check its spelling, and your network.'],
	[/^(ECONNREFUSED|ENOENT) /, 'nothing is listening at that host and port', checkAddress],
	[/^(ETIMEDOUT|EHOSTUNREACH|ENETUNREACH) |^ timeout expired/, 'the host does not answer', checkAddress],
	[
		/^ (Unknown authenticationOk|SASL: Only mechanism)/,
		'the server logs in by GSSAPI, SSPI or OAuth, which sync cannot do',
		"Ask for a password or a certificate login in the server's pg_hba.conf.",
	],
	// PgBouncer gives all its errors the code 08P01.
	[/^28P01 |^08P01 .*authentication failed/, 'the user or the password is wrong', givePassword],
	[
		/^08P01 unsupported startup parameter/,
		'the pooler does not take the setting options',
		'Leave out options and PGOPTIONS, or connect to the server itself.',
	],
	[/^08P01 .*statement pooling/, 'the pooler allows no transactions', 'Use one in transaction or session mode.'],
	[/^08P01 (query_wait_timeout|no more connections)/, 'the pooler has no connection free', 'Try again in a moment.'],
	[
		/^ The server does not support SSL/,
		'TLS was asked for, but the server does not offer it',
		'Turn TLS on in the server, or set sslmode=disable if the network is safe.',
	],
	[/^ There was an error establishing an SSL/, 'what answers at that host and port is not Postgres', checkAddress],
	[/^CERT_REVOKED /, "the server's TLS certificate has been revoked", 'Ask for a new one on the server.'],
	[
		/^\w*CRL\w* /,
		"the server's TLS certificate cannot be checked against the list of revoked ones",
		'Give a current list from its authority in sslcrl, sslcrldir or ~/.postgresql/root.crl.',
	],
	[/^(ERR_O?SSL|EPROTO)/, 'TLS could not be set up', checkTls],
	[
		/^(\w*(CERT|SIGNATURE)\w*) /,
		"the server's TLS certificate is not trusted",
		'Put its authority in sslrootcert=FILE or ~/.postgresql/root.crt, and use the host name that is in the certificate.',
	],
	[/^ERR_TLS/, 'TLS could not be set up', checkTls],
	[
		/^28000 .*(no encryption|SSL off)|^08P01 SSL required/,
		'the server does not let this user in from here without TLS',
		"Set sslmode=require, or ask for an entry in the server's pg_hba.conf.",
	],
	[/^28000 /, 'the server does not let this user in', "Check the user's name, sslmode and the server's pg_hba.conf."],
	[
		/^3D000 |^08P01 no such database/,
		'there is no such database',
		'Check its name, or make it with `createdb`: sync never creates one.',
	],
	[
		/^42501 /,
		'the user lacks a permission',
		'It needs USAGE and CREATE on the schema, and SELECT, INSERT and DELETE on tables that others own.',
	],
	[/^25006 /, 'the server is read-only', 'Sync to the primary server, not to a replica.'],
	[/^(55P03|40P01) /, 'another program has locked a table', 'Let it finish, then run sync again.'],
	[/^53100 /, "the server's disk is full", runAgain],
	[/^(53300|57P03) /, 'the server takes no connection now', 'Try again in a moment.'],
	[
		/^(22|23)\w{3} /,
		'a table there does not accept the rows',
		'Change the column or constraint, or choose another --schema. That month is as it was.',
	],
	[/^(57P0[12]|08\w{3}|ECONNRESET|EPIPE) |^ (Connection terminated|Client )/, 'the connection was lost', runAgain],
];

export const refusal = (settings: Settings, cause: string, nextStep: string): Failure =>
	new Failure(`Postgres at ${describeServer(settings)}: ${cause}.`, nextStep);

export const matches = (error: unknown, pattern: RegExp): boolean =>
	pattern.test(`${codeOf(error) ?? ''} ${messageOf(error)}`);

/** Says what an error of the network or the server means. The original is dropped: it may hold a secret. */
export function explainError(error: unknown, settings: Settings, doing?: string): unknown {
	if (error instanceof Failure) return error;
	const known = explanations.find(([pattern]) => matches(error, pattern));
	const isFromServer = error instanceof pg.DatabaseError;
	if (!known && !isFromServer) return error;
	const [, cause, nextStep] = known ?? [undefined, 'the server refused', runAgain];
	const column = isFromServer ? /, column (\w+):/.exec(error.where ?? '')?.[1] : undefined;
	const detail = `${column ? `column ${column}: ` : ''}${messageOf(error) || codeOf(error)}`;
	return refusal(settings, `${cause}${doing ? `, ${doing}` : ''} (${detail})`, nextStep);
}
