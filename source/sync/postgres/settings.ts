import {UsageError} from '../../model/errors.ts';

/** The connection parameters that are understood, by libpq's names, and the variables that stand in for each. */
const variables = {
	host: ['PGHOST', 'PG_HOST'],
	port: ['PGPORT', 'PG_PORT'],
	dbname: ['PGDATABASE', 'PG_DB'],
	user: ['PGUSER', 'PG_USER'],
	password: ['PGPASSWORD', 'PG_PASSWORD'],
	sslmode: ['PGSSLMODE'],
	sslrootcert: ['PGSSLROOTCERT'],
	sslcert: ['PGSSLCERT'],
	sslkey: ['PGSSLKEY'],
	channel_binding: ['PGCHANNELBINDING'],
	connect_timeout: ['PGCONNECT_TIMEOUT'],
	application_name: ['PGAPPNAME'],
	options: ['PGOPTIONS'],
} as const;

const sslModes = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'];

type Given = Partial<Record<keyof typeof variables, string>>;
export type Settings = Given & Required<Pick<Given, 'host' | 'port' | 'sslmode' | 'connect_timeout'>>;

const form = 'postgres://USER:PASSWORD@HOST:5432/DATABASE';

/** No message quotes the URL: in one that is badly formed, any piece may be the password. */
function parseUrl(url: string, origin: string): Given {
	const malformed = new UsageError(
		`${origin} is not a Postgres URL.`,
		`Write it as ${form}. In a name or password, write @ / ? # % as %40 %2F %3F %23 %25.`,
	);
	const parts =
		/^(?:jdbc:)?postgres(?:ql)?(?:\+\w+)?:\/\/(?:([^:/?#]*)(?::([^/?#]*))?@)?(?:\[([^\]@]+)\]|([^:/?#@]*))(?::(\d*))?(?:\/([^?#@]*))?(?:\?([^#@]*))?$/i.exec(
			url.trim(),
		);
	if (!parts) throw malformed;
	const decode = (text = ''): string => {
		try {
			return decodeURIComponent(text);
		} catch {
			throw malformed;
		}
	};
	const [user, password, address, name, port, dbname] = parts.slice(1, 7).map(part => decode(part));
	const given: Given = {user, password, host: address || name, port, dbname};
	for (const pair of parts[7]?.split('&').filter(Boolean) ?? []) {
		const [key, value] = pair.split(/=(.*)/s).map(part => decode(part));
		if (key === 'ssl' && value === 'true') given.sslmode ??= 'verify-full';
		else if (Object.hasOwn(variables, key)) given[key as keyof Given] = value;
		else {
			throw new UsageError(
				`${origin} has a parameter that sync does not know.`,
				`It knows ${Object.keys(variables).join(', ')}. Choose a schema with --schema.`,
			);
		}
	}
	return given;
}

/** The URL, else DATABASE_URL. What that leaves out comes from the PG* variables, then from PG_*. */
export function readSettings(url: string | undefined, env: NodeJS.ProcessEnv): Settings {
	const chosen = url ?? (env.DATABASE_URL || undefined);
	const inUrl = chosen === undefined ? {} : parseUrl(chosen, url === undefined ? 'DATABASE_URL' : 'The address');
	const given: Given = Object.fromEntries(
		Object.entries(variables).map(([key, names]) => [
			key,
			inUrl[key as keyof Given] || names.map(name => env[name]).find(Boolean),
		]),
	);
	if (chosen === undefined && !given.host && !given.dbname) {
		throw new UsageError(
			'sync needs to know where Postgres is.',
			`Give a URL such as ${form}, or set DATABASE_URL, or PGHOST and PGDATABASE.`,
		);
	}
	const {host = 'localhost', port = '5432', sslmode = 'prefer', connect_timeout = '15'} = given;
	if (!/^\d+$/.test(port) || Number(port) < 1 || Number(port) > 65_535)
		throw new UsageError('The Postgres port is not a number from 1 to 65535.', 'Check the URL, PGPORT and PG_PORT.');
	if (!sslModes.includes(sslmode))
		throw new UsageError('The TLS setting sslmode has an unknown value.', `It takes ${sslModes.join(', ')}.`);
	if (!/^\d{1,6}$/.test(connect_timeout))
		throw new UsageError('connect_timeout is not a number of seconds.', 'Check the URL and PGCONNECT_TIMEOUT.');
	return {...given, host, port, sslmode, connect_timeout};
}

/** The server and database, for messages. It never has the password. */
export function describeServer({host, port, dbname}: Settings): string {
	return `${host.includes(':') ? `[${host}]` : host}:${port}${dbname ? `/${dbname}` : ''}`;
}
