import {UsageError} from '../../model/errors.ts';
import {type Given, isParameter} from './parameters.ts';

export const urlForm = 'postgres://USER:PASSWORD@HOST:5432/DATABASE';

export type Pair = [name: string, value: string];

/** The last of a name wins, and an empty value is none. */
export function collect(pairs: Pair[], origin: string): Given {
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
					? `${origin} has a parameter that neither sync nor psql knows. It may be part of a password, so it is not shown.`
					: `${origin} has the parameter ${name}, which neither sync nor psql knows.`,
				'Correct it or leave it out. Choose a schema with --schema.',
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
export function readConnectionString(text: string, origin: string): Given {
	const pairs = readUrl(text.trim()) ?? readKeywords(text.trim());
	if (pairs) return collect(pairs, origin);
	throw new UsageError(
		`${origin} is not a Postgres URL.`,
		`Write it as ${urlForm}, or as "host=HOST dbname=DATABASE". In a URL's name or password, write @ / ? # % as %40 %2F %3F %23 %25.`,
	);
}
