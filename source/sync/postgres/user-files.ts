import {existsSync, readFileSync, statSync} from 'node:fs';
import {homedir} from 'node:os';
import {join} from 'node:path';
import {codeOf, Failure, UsageError} from '../../model/errors.ts';
import {collect, type Pair} from './connection-string.ts';
import type {Given} from './parameters.ts';

const isWindows = process.platform === 'win32';

/** Where psql looks for the files that no setting names. */
export interface UserFiles {
	tlsFolder: string;
	passwords: string;
	services: string[];
}

export function userFiles(env: NodeJS.ProcessEnv): UserFiles {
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
		throw new Failure(`${path} cannot be read (${codeOf(error)}).`, 'Check that it is a file that you may read.');
	}
}

/** The settings under `[name]` in the first file that has it. */
export function readService(name: string, paths: string[]): Given {
	for (const path of paths) {
		const lines = linesOf(path).map(line => line.trim());
		const start = lines.findIndex(line => line.startsWith(`[${name}]`));
		if (start < 0) continue;
		let given: Given = {};
		for (let index = start + 1; index < lines.length && !lines[index].startsWith('['); index++) {
			if (/^(#|$)/.test(lines[index])) continue;
			const origin = `${path}, line ${index + 1},`;
			const pair = /^(?!service=)(\w+)=(.*)$/.exec(lines[index])?.slice(1) as Pair | undefined;
			if (!pair)
				throw new UsageError(`${origin} is not a setting.`, 'Write it as name=value. A service cannot name another.');
			given = {...collect([pair], origin), ...given};
		}
		return given;
	}
	throw new UsageError(
		`The Postgres service "${name}" is not in ${paths.join(' or ')}.`,
		'Check the setting service, PGSERVICE and PGSERVICEFILE.',
	);
}

/** From the first line of a password file that fits. Ask only once the server wants a password. */
export function readPassword(
	path: string,
	login: [host: string, port: string, dbname: string, user: string],
): string | undefined {
	const lines = linesOf(path);
	if (lines.length > 0 && !isWindows && statSync(path).mode & 0o077)
		throw new Failure(`${path} is open to other users, so its passwords are not used.`, `Run: chmod 600 ${path}`);
	const plain = (field: string): string => field.replace(/\\(.)/g, '$1');
	const fields = lines
		.filter(line => !line.startsWith('#'))
		.map(line => [...`${line}:`.matchAll(/((?:\\.|[^\\:])*):/gy)].map(([, field]) => field))
		.find(line => line.length > 4 && login.every((part, at) => line[at] === '*' || plain(line[at]) === part));
	return fields && plain(fields[4]);
}
