import {spawnSync} from 'node:child_process';
import {existsSync} from 'node:fs';

/** In a process of its own, because Node remembers a package that it did not find. */
const loads = (): boolean =>
	spawnSync(process.execPath, [
		...['--import', 'tsx', '--input-type', 'module', '--eval'],
		"(await import('./source/store/sqlite.ts')).openSqlite(':memory:')",
	]).status === 0;

function npm(command: string, cwd = '.'): void {
	spawnSync(`npm ${command} --global=false`, {cwd, shell: true, stdio: 'ignore', env: {JOBS: 'max', ...process.env}});
}

/** Gets an addon that this Node can load. If it cannot, the first use of a database says what to do. */
export function ensureSqlite(): void {
	if (loads()) return;
	// Going by a lockfile, npm 10 and 11 run node-gyp on version 13 for nothing, and drop it where that fails.
	npm('install --ignore-scripts --no-save --include=dev');
	const twelve = 'node_modules/better-sqlite3';
	if (loads() || !existsSync(twelve)) return;
	// package.json denies version 12 its install script, so that those who do not need it do not wait for it.
	console.error(`Downloading or compiling SQLite's addon for Node ${process.versions.node}, which can take minutes.`);
	npm('run install', twelve);
}
