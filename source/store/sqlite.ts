import {createRequire} from 'node:module';
import type Sqlite from 'better-sqlite3';
import {msg} from '../language/messages.ts';
import {Failure} from '../model/errors.ts';

/**
 * Version 13 comes with its binaries, but crashes a Node without Node-API 10, which 22.14 brought. Version 12 has
 * its addon downloaded or compiled when it is installed, for that one major version of Node.
 */
const packages = Number(process.versions.napi) >= 10 ? ['better-sqlite3-13', 'better-sqlite3'] : ['better-sqlite3'];

let loaded: typeof Sqlite | undefined;

function load(): typeof Sqlite {
	const errors: unknown[] = [];
	for (const name of packages) {
		try {
			const found: typeof Sqlite = createRequire(import.meta.url)(name);
			// The addon itself is loaded by the first connection.
			new found(':memory:').close();
			return found;
		} catch (error) {
			errors.push(error);
		}
	}
	const version = process.versions.node;
	const problem =
		packages.length > 1
			? msg(
					"SQLite's addon for Node {version} is missing: install subway-tui again with this Node, without --omit=optional.",
					{version},
				)
			: msg(
					"SQLite's addon for Node {version} is missing: install subway-tui again, either on Node 22.14 or later, or with a C++ compiler and install scripts allowed.",
					{version},
				);
	throw new Failure(problem, undefined, {cause: new AggregateError(errors)});
}

/** A bare connection, through whichever version of better-sqlite3 works on this Node. */
export function openSqlite(file: string | Buffer, options?: Sqlite.Options): Sqlite.Database {
	loaded ??= load();
	return new loaded(file, options);
}
