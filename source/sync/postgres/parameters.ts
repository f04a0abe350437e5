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
export const tlsVersions = ['TLSv1', 'TLSv1.1', 'TLSv1.2', 'TLSv1.3'] as const;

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

export const isParameter = (name: string): name is Parameter => Object.hasOwn(rules, name);

const ruleOf = (name: Parameter): Rule => rules[name];

/** It never quotes a value: in a badly formed address, any may hold a piece of the password. */
export function badSetting(name: Parameter, cause: string, nextStep: string): UsageError {
	const variable = ruleOf(name).variables?.[0];
	return new UsageError(`The Postgres setting ${name}${variable ? ` (${variable})` : ''} ${cause}.`, nextStep);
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
			const nextStep = `${Array.isArray(takes) ? `Set it to ${takes.join(' or ')}` : 'Leave it out'}, if you can do without.`;
			throw badSetting(name, 'asks for something that sync cannot do', nextStep);
		}
		if (takes instanceof RegExp) {
			if (!takes.test(value)) throw badSetting(name, 'is not a whole number', 'Give one, or leave it out.');
		} else if (takes?.includes(value) === false)
			throw badSetting(name, 'has an unknown value', `It takes ${takes.join(', ')}.`);
	}
}
