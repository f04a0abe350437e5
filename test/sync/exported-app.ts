import {readdirSync, readFileSync, statSync} from 'node:fs';
import {join} from 'node:path';
import type {App} from '../support/app.ts';
import {appWith, june, may} from './synced-app.ts';

/** What a reader can see in the export, with each file's bytes. */
export function contents(app: App) {
	const folder = join(app.folder, 'lake');
	const paths = readdirSync(folder, {recursive: true, encoding: 'utf8'}).filter(
		path => !path.startsWith('.') && statSync(join(folder, path)).isFile(),
	);
	return Object.fromEntries(paths.sort().map(path => [path, readFileSync(join(folder, path), 'latin1')]));
}

export async function exported() {
	const app = await appWith([...may, ...june]);
	await app.ok('export', 'lake');
	return app;
}
