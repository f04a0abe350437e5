import type {Wording} from '../../language/messages.ts';
import {msg} from '../../language/messages.ts';
import {UsageError} from '../../model/errors.ts';

interface Rule {
	/** The variables that stand in for it, the first before the others. */
	variables?: string[];
	takes?: string[] | typeof whole;
	/** Values that psql honours and sync cannot. Ignoring one would give less than was asked for. */
	refused?: RegExp;
}

const whole = /^\s*[+-]?\d{1,9}\s*$/;
const any = /^/;
const tlsVersions = ['TLSv1', 'TLSv1.1', 'TLSv1.2', 'TLSv1.3'] as const;

/** libpq's connection parameters. Those that nothing else reads make no difference to a sync. */
const rules = {
	host: {variables: ['PGHOST', 'PG_HOST']},
	hostaddr: {variables: ['PGHOSTADDR']},
	port: {variables: ['PGPORT', 'PG_PORT']},
	dbname: {variables: ['PGDATABASE', 'PG_DB']},
	user: {variables: ['PGUSER', 'PG_USER']},
	password: {variables: ['PGPASSWORD', 'PG_PASSWORD']},
	passfile: {variables: ['PGPASSFILE']},
	service: {variables: ['PGSERVICE']},
	target_session_attrs: {
		variables: ['PGTARGETSESSIONATTRS'],
		takes: ['any', 'read-write', 'read-only', 'primary', 'standby', 'prefer-standby'],
	},
	load_balance_hosts: {variables: ['PGLOADBALANCEHOSTS'], takes: ['disable', 'random']},
	connect_timeout: {variables: ['PGCONNECT_TIMEOUT'], takes: whole},
	options: {variables: ['PGOPTIONS']},
	application_name: {variables: ['PGAPPNAME']},
	fallback_application_name: {},
	client_encoding: {},
	keepalives: {takes: whole},
	keepalives_idle: {takes: whole},
	keepalives_interval: {takes: whole},
	keepalives_count: {takes: whole},
	tcp_user_timeout: {takes: whole},
	channel_binding: {variables: ['PGCHANNELBINDING'], takes: ['disable', 'prefer', 'require']},
	require_auth: {variables: ['PGREQUIREAUTH']},
	requirepeer: {variables: ['PGREQUIREPEER']},
	sslmode: {variables: ['PGSSLMODE'], takes: ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full']},
	sslnegotiation: {variables: ['PGSSLNEGOTIATION'], takes: ['postgres', 'direct']},
	sslrootcert: {variables: ['PGSSLROOTCERT']},
	sslcrl: {variables: ['PGSSLCRL']},
	sslcrldir: {variables: ['PGSSLCRLDIR']},
	sslcert: {variables: ['PGSSLCERT']},
	sslkey: {variables: ['PGSSLKEY']},
	sslpassword: {},
	sslcertmode: {variables: ['PGSSLCERTMODE'], takes: ['disable', 'allow'], refused: /^require$/},
	sslsni: {variables: ['PGSSLSNI'], takes: ['0', '1']},
	sslcompression: {},
	sslkeylogfile: {refused: any},
	ssl_min_protocol_version: {variables: ['PGSSLMINPROTOCOLVERSION'], takes: [...tlsVersions]},
	ssl_max_protocol_version: {variables: ['PGSSLMAXPROTOCOLVERSION'], takes: [...tlsVersions]},
	gssencmode: {variables: ['PGGSSENCMODE'], takes: ['disable', 'prefer'], refused: /^require$/},
	krbsrvname: {},
	gsslib: {},
	gssdelegation: {},
	min_protocol_version: {variables: ['PGMINPROTOCOLVERSION'], refused: /^(?!3\.0$)/},
	max_protocol_version: {},
	replication: {refused: /^(?!(0|false|off|no)$)/i},
	scram_client_key: {refused: any},
	scram_server_key: {refused: any},
	oauth_issuer: {refused: any},
	oauth_client_id: {refused: any},
	oauth_client_secret: {refused: any},
	oauth_scope: {refused: any},
} satisfies Record<string, Rule>;

export type Parameter = keyof typeof rules;
export type Given = Partial<Record<Parameter, string>>;

const isParameter = (name: string): name is Parameter => Object.hasOwn(rules, name);

const ruleOf = (name: Parameter): Rule => rules[name];

/** "port (PGPORT)". No message quotes a value: in a badly formed address, any may hold a piece of the password. */
export function labelOf(name: Parameter): string {
	const variable = ruleOf(name).variables?.[0];
	return variable ? `${name} (${variable})` : name;
}

export function fromVariables(env: NodeJS.ProcessEnv): Given {
	const given: Given = env.PGREQUIRESSL?.startsWith('1') ? {sslmode: 'require'} : {};
	for (const name of Object.keys(rules) as Parameter[]) {
		const variable = ruleOf(name).variables?.find(variable => env[variable]);
		if (variable) given[name] = env[variable];
	}
	return given;
}

export function checkValues(given: Given): void {
	for (const [name, value] of Object.entries(given) as Array<[Parameter, string]>) {
		const {takes, refused} = ruleOf(name);
		if (refused?.test(value)) {
			const nextStep = Array.isArray(takes)
				? msg('Set it to {values, list, or}, if you can do without.', {values: takes})
				: msg('Leave it out, if you can do without.');
			throw new UsageError(
				msg('The Postgres setting {setting} asks for something that sync cannot do.', {setting: labelOf(name)}),
				nextStep,
			);
		}
		if (takes instanceof RegExp) {
			if (!takes.test(value))
				throw new UsageError(
					msg('The Postgres setting {setting} is not a whole number.', {setting: labelOf(name)}),
					msg('Give one, or leave it out.'),
				);
		} else if (takes?.includes(value) === false)
			throw new UsageError(
				msg('The Postgres setting {setting} has an unknown value.', {setting: labelOf(name)}),
				msg('It takes {values}.', {values: takes}),
			);
	}
}

export const urlForm = 'postgres://USER:PASSWORD@HOST:5432/DATABASE';

export type Pair = [name: string, value: string];

/** The last of a name wins, and an empty value is none. */
export function collect(pairs: Pair[], origin: Wording): Given {
	const given: Given = {};
	for (const [index, [name, value]] of pairs.entries()) {
		if (name === 'ssl' && value === 'true') given.sslmode ??= 'verify-full';
		else if (name === 'requiressl') {
			if (value.startsWith('1')) given.sslmode ??= 'require';
		} else if (isParameter(name)) {
			if (value) given[name] = value;
		} else {
			// A password that lacks its quotes or escapes runs on into what looks like a parameter.
			const mayBeSecret =
				/password|secret/.test(pairs[index - 1]?.[0] ?? '') ||
				pairs.slice(index).some(pair => pair.join().includes('@')) ||
				!/^[\w.-]+$/.test(name);
			throw new UsageError(
				mayBeSecret
					? msg(
							'{origin} has a parameter that neither sync nor psql knows. It may be part of a password, so it is not shown.',
							{origin},
						)
					: msg('{origin} has the parameter {name}, which neither sync nor psql knows.', {origin, name}),
				msg('Correct it or leave it out. Choose a schema with --schema.'),
			);
		}
	}
	return given;
}

/** Also with the prefixes of JDBC and SQLAlchemy. A password that begins like `5432?` is a port and parameters. */
const url =
	/^(?:jdbc:)?postgres(?:ql)?(?:\+\w+)?:\/\/(?:([^:/?#]*)(?::(?!\d+\?)([^/]*))?@)?([^/?#@]*)(?:\/([^?#@]*)(?:\?(.*))?|\?([^@]*))?$/i;

function readUrl(text: string): Pair[] | undefined {
	const parts = url.exec(text);
	if (!parts) return undefined;
	const [, user = '', password = '', authority, dbname = ''] = parts;
	const servers = authority.split(',').map(server => /^(?:\[([^\]]+)\]|([^:[\]]*))(?::(\d*))?$/.exec(server));
	const query = (parts[5] ?? parts[6] ?? '').split('&').filter(Boolean);
	if (servers.includes(null) || query.some(pair => !pair.includes('='))) return undefined;
	const host = servers.map(server => server?.[1] ?? server?.[2]).join();
	const port = servers.map(server => server?.[3]).join();
	const pairs = [
		// The password is not last, so a name that follows it was written after `?password=`.
		...Object.entries({user, password, host, port: /\d/.test(port) ? port : '', dbname}),
		...query.map(pair => pair.split(/=(.*)/s)),
	];
	try {
		return pairs.map(([name, value]) => [decodeURIComponent(name), decodeURIComponent(value)]);
	} catch {
		return undefined;
	}
}

/** `host=db password='it\'s mine'` */
function readKeywords(text: string): Pair[] | undefined {
	const found = [...text.matchAll(/(\w+)\s*=\s*(?:'((?:\\.|[^\\'])*)'|(?!')((?:\\.|[^\\\s])*))\s*/gsy)];
	if (found.length === 0 || found.map(([whole]) => whole).join('') !== text) return undefined;
	return found.map(([, name, quoted, bare]) => [name, (quoted ?? bare).replace(/\\(.)/gs, '$1')]);
}

/** Either of libpq's forms. No message quotes the text: where it is badly formed, any piece may be the password. */
export function readConnectionString(text: string, origin: Wording): Given {
	const pairs = readUrl(text.trim()) ?? readKeywords(text.trim());
	if (pairs) return collect(pairs, origin);
	throw new UsageError(
		msg('{origin} is not a Postgres URL.', {origin}),
		msg(
			'Write it as {form}, or as "host=HOST dbname=DATABASE". In a URL\'s name or password, write @ / ? # % as %40 %2F %3F %23 %25.',
			{form: urlForm},
		),
	);
}
