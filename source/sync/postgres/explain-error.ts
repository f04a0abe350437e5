import pg from 'pg';
import type {Message, Wording} from '../../language/messages.ts';
import {msg, sentences} from '../../language/messages.ts';
import {codeOf, Failure, messageOf} from '../../model/errors.ts';
import {describeServer, type Settings} from './settings.ts';

const checkAddress = msg('Check the host and port, and that the server is running and reachable from here.');
const givePassword = msg('Give the right user and password in the URL, or in PGUSER and PGPASSWORD.');
const checkTls = msg('Check sslmode, sslcert, sslkey, sslpassword and the TLS versions.');
const runAgain = msg('Postgres holds whole months only. Run sync again to finish.');

/**
 * The first that `matches` gives the problem and the next step. Words are matched only where a code does not tell:
 * node-postgres gives its own errors none, and Postgres has one for every refusal by pg_hba.conf.
 */
const explanations = (detail: Wording): Array<[pattern: RegExp, problem: Message, nextStep: Message]> => [
	[
		/^(ENOTFOUND|EAI_AGAIN) /,
		msg('the host name is not known ({detail}).', {detail}),
		msg('Check its spelling, and your network.'),
	],
	[/^(ECONNREFUSED|ENOENT) /, msg('nothing is listening at that host and port ({detail}).', {detail}), checkAddress],
	[
		/^(ETIMEDOUT|EHOSTUNREACH|ENETUNREACH) |^ timeout expired/,
		msg('the host does not answer ({detail}).', {detail}),
		checkAddress,
	],
	[
		/^ (Unknown authenticationOk|SASL: Only mechanism)/,
		msg('the server logs in by GSSAPI, SSPI or OAuth, which sync cannot do ({detail}).', {detail}),
		msg("Ask for a password or a certificate login in the server's pg_hba.conf."),
	],
	// PgBouncer gives all its errors the code 08P01.
	[
		/^28P01 |^08P01 .*authentication failed/,
		msg('the user or the password is wrong ({detail}).', {detail}),
		givePassword,
	],
	[
		/^08P01 unsupported startup parameter/,
		msg('the pooler does not take the setting options ({detail}).', {detail}),
		msg('Leave out options and PGOPTIONS, or connect to the server itself.'),
	],
	[
		/^08P01 .*statement pooling/,
		msg('the pooler allows no transactions ({detail}).', {detail}),
		msg('Use one in transaction or session mode.'),
	],
	[
		/^08P01 (query_wait_timeout|no more connections)/,
		msg('the pooler has no connection free ({detail}).', {detail}),
		msg('Try again in a moment.'),
	],
	[
		/^ The server does not support SSL/,
		msg('TLS was asked for, but the server does not offer it ({detail}).', {detail}),
		msg('Turn TLS on in the server, or set sslmode=disable if the network is safe.'),
	],
	[
		/^ There was an error establishing an SSL/,
		msg('what answers at that host and port is not Postgres ({detail}).', {detail}),
		checkAddress,
	],
	[
		/^CERT_REVOKED /,
		msg("the server's TLS certificate has been revoked ({detail}).", {detail}),
		msg('Ask for a new one on the server.'),
	],
	[
		/^\w*CRL\w* /,
		msg("the server's TLS certificate cannot be checked against the list of revoked ones ({detail}).", {detail}),
		msg('Give a current list from its authority in sslcrl, sslcrldir or ~/.postgresql/root.crl.'),
	],
	[/^(ERR_O?SSL|EPROTO)/, msg('TLS could not be set up ({detail}).', {detail}), checkTls],
	[
		/^(\w*(CERT|SIGNATURE)\w*) /,
		msg("the server's TLS certificate is not trusted ({detail}).", {detail}),
		msg(
			'Put its authority in sslrootcert=FILE or ~/.postgresql/root.crt, and use the host name that is in the certificate.',
		),
	],
	[/^ERR_TLS/, msg('TLS could not be set up ({detail}).', {detail}), checkTls],
	[
		/^28000 .*(no encryption|SSL off)|^08P01 SSL required/,
		msg('the server does not let this user in from here without TLS ({detail}).', {detail}),
		msg("Set sslmode=require, or ask for an entry in the server's pg_hba.conf."),
	],
	[
		/^28000 /,
		msg('the server does not let this user in ({detail}).', {detail}),
		msg("Check the user's name, sslmode and the server's pg_hba.conf."),
	],
	[
		/^3D000 |^08P01 no such database/,
		msg('there is no such database ({detail}).', {detail}),
		msg('Check its name, or make it with `createdb`: sync never creates one.'),
	],
	[
		/^42501 /,
		msg('the user lacks a permission ({detail}).', {detail}),
		msg('It needs USAGE and CREATE on the schema, and SELECT, INSERT and DELETE on tables that others own.'),
	],
	[
		/^25006 /,
		msg('the server is read-only ({detail}).', {detail}),
		msg('Sync to the primary server, not to a replica.'),
	],
	[
		/^(55P03|40P01) /,
		msg('another program has locked a table ({detail}).', {detail}),
		msg('Let it finish, then run sync again.'),
	],
	[/^53100 /, msg("the server's disk is full ({detail}).", {detail}), runAgain],
	[/^(53300|57P03) /, msg('the server takes no connection now ({detail}).', {detail}), msg('Try again in a moment.')],
	[
		/^(22|23)\w{3} /,
		msg('a table there does not accept the rows ({detail}).', {detail}),
		msg('Change the column or constraint, or choose another --schema. That month is as it was.'),
	],
	[
		/^(57P0[12]|08\w{3}|ECONNRESET|EPIPE) |^ (Connection terminated|Client )/,
		msg('the connection was lost ({detail}).', {detail}),
		runAgain,
	],
];

/** `problem` is one or more whole sentences. */
export const refusal = (settings: Settings, problem: Wording, nextStep: Message): Failure =>
	new Failure(msg('Postgres at {server}: {problem}', {server: describeServer(settings), problem}), nextStep);

/** Tries a pattern on "CODE message" of an error from outside. Our own failures are in the reader's language. */
export const matches = (error: unknown, pattern: RegExp): boolean =>
	!(error instanceof Failure) && pattern.test(`${codeOf(error) ?? ''} ${messageOf(error)}`);

function detailOf(error: unknown): Wording {
	const said = messageOf(error) || (codeOf(error) ?? '');
	const column = error instanceof pg.DatabaseError ? /, column (\w+):/.exec(error.where ?? '')?.[1] : undefined;
	return column ? msg('column {column}: {said}', {column, said}) : said;
}

/** Says what an error of the network or the server means. The original is dropped: it may hold a secret. */
export function explainError(error: unknown, settings: Settings, doing?: Message): unknown {
	const detail = detailOf(error);
	const known = explanations(detail).find(([pattern]) => matches(error, pattern));
	if (!known && !(error instanceof pg.DatabaseError)) return error;
	const [, problem, nextStep] = known ?? [undefined, msg('the server refused ({detail}).', {detail}), runAgain];
	return refusal(settings, sentences(problem, doing), nextStep);
}
