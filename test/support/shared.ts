import {existsSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {fileURLToPath} from 'node:url';

export const projectRoot = fileURLToPath(new URL('../..', import.meta.url));

/** Real files and their independently computed answers. They are public data, and so not in the project. */
const shared = join(projectRoot, '..', 'shared');

export const hasShared = existsSync(join(shared, 'data'));

export const realFile = (path: string) => join(shared, 'data', path);

export function expectedAnswers(name: string) {
	return hasShared ? JSON.parse(readFileSync(join(shared, 'expected', `${name}.json`), 'utf8')) : {reports: {}};
}
