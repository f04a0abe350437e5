import {cpSync, existsSync, mkdirSync, readFileSync, renameSync} from 'node:fs';
import {join} from 'node:path';
import {vi} from 'vitest';
import {type App, freshApp, scratch} from './app.ts';
import {realFile} from './shared.ts';

const imported = join(scratch, 'real-months');

async function importOnce() {
	// It gives a path only to the worker that made the folder.
	if (!mkdirSync(`${imported}-claimed`, {recursive: true})) return;
	const app = freshApp();
	app.write('outcome.json', JSON.stringify(await app.import('--strict', realFile('seoul/daily'))));
	renameSync(app.folder, imported);
}

/** Gives the app Seoul's real months, which are imported once for all tests. Returns that import's `files`. */
export async function copyRealMonths(app: App) {
	await importOnce();
	await vi.waitUntil(() => existsSync(imported), {timeout: 150_000});
	const {code, stderr, files} = JSON.parse(readFileSync(join(imported, 'outcome.json'), 'utf8'));
	if (code !== 0) throw new Error(`The real months did not import: ${stderr}`);
	cpSync(join(imported, 'db'), join(app.folder, 'db'), {recursive: true});
	return files;
}
