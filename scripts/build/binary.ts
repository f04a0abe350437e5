// `npm run build:binary [-- FILE]`: packs Node, dist/ and the SQLite addon into one executable for this platform.
import {execFileSync} from 'node:child_process';
import {createHash} from 'node:crypto';
import {copyFileSync, cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {dirname, join, resolve} from 'node:path';
import {inject} from 'postject';

const sentinelFuse = 'NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2';

async function pack(target: string): Promise<void> {
	const work = mkdtempSync(join(tmpdir(), 'subway-tui-binary-'));

	function written(name: string, text: string): string {
		writeFileSync(join(work, name), text);
		return join(work, name);
	}

	cpSync('dist', join(work, 'files', 'dist'), {recursive: true});
	execFileSync(process.execPath, ['--import', 'tsx', 'scripts/build/copy-sqlite.ts', join(work, 'files')]);

	const filesIn = (folder: string): string[] =>
		readdirSync(join(work, 'files', folder), {withFileTypes: true}).flatMap(entry =>
			entry.isDirectory() ? filesIn(`${folder}/${entry.name}`) : [`${folder}/${entry.name}`],
		);

	const assets: Record<string, string> = {
		...Object.fromEntries(['dist', 'node_modules'].flatMap(filesIn).map(name => [name, join(work, 'files', name)])),
		'package.json': written('package.json', '{"type": "module"}'),
		'start.cjs': written('start.cjs', "import('./dist/cli.js').then(cli => cli.runAsProcess());"),
	};

	const hash = createHash('sha256');
	for (const [name, path] of Object.entries(assets)) hash.update(name).update(readFileSync(path));
	const manifest = {build: hash.digest('hex').slice(0, 16), names: Object.keys(assets)};
	const config = {
		main: resolve('scripts/build/binary-entry.cjs'),
		output: join(work, 'blob'),
		disableExperimentalSEAWarning: true,
		assets: {...assets, 'manifest.json': written('manifest.json', JSON.stringify(manifest))},
	};

	try {
		execFileSync(process.execPath, ['--experimental-sea-config', written('config.json', JSON.stringify(config))], {
			stdio: 'pipe',
		});
		mkdirSync(dirname(target), {recursive: true});
		rmSync(target, {force: true});
		copyFileSync(process.execPath, target);
		const isMac = process.platform === 'darwin';
		if (isMac) execFileSync('codesign', ['--remove-signature', target]);
		await inject(target, 'NODE_SEA_BLOB', readFileSync(config.output), {
			sentinelFuse,
			machoSegmentName: 'NODE_SEA',
		});
		if (isMac) execFileSync('codesign', ['--sign', '-', target]);
		console.log(`Wrote ${target}`);
	} finally {
		rmSync(work, {recursive: true, force: true});
	}
}

// Linux distributions, Homebrew and conda split Node into a small program and libraries, which would be left behind.
const isShared = Object.entries(process.config.variables).some(
	([name, value]) => name.startsWith('node_shared') && String(value) === 'true',
);
if (isShared || !readFileSync(process.execPath).includes(sentinelFuse)) {
	console.error('This Node needs shared libraries, so it cannot become a single file: build with one from nodejs.org.');
	// process.exit() can hang Node 24 while it compiles in the background.
	process.exitCode = 1;
} else {
	await pack(resolve(process.argv[2] ?? (process.platform === 'win32' ? 'build/subway-tui.exe' : 'build/subway-tui')));
}
