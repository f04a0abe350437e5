// `copy-sqlite.ts FOLDER`: copies what opening a database loads on this Node into FOLDER/node_modules, for the
// builds that npm will not give their dependencies.
import {cpSync} from 'node:fs';
import {createRequire} from 'node:module';
import {join} from 'node:path';
import {openSqlite} from '../../source/store/sqlite.ts';

const {cache} = createRequire(import.meta.url);
const loadedBefore = new Set(Object.keys(cache));
openSqlite(':memory:').close();

for (const path of Object.keys(cache).filter(each => !loadedBefore.has(each))) {
	const [, above, folder, file] = /^(.*)(node_modules[\\/][^\\/]+)(.*)$/.exec(path) ?? [];
	for (const name of folder ? [file, 'package.json'] : [])
		cpSync(join(above, folder, name), join(process.argv[2], folder, name));
}
