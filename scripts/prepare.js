// npm's `prepare` step: builds, and works around `npm install --global git+…` on npm 10 and 11. They install in a
// temporary clone but pass --global on. So the clone gets no build tools, and the folder that the package and its
// dependencies are being unpacked into is replaced by a link to the clone, which is then deleted.
import {spawnSync} from 'node:child_process';
import {existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync} from 'node:fs';
import {basename, join} from 'node:path';

function run(command) {
	// A command that fails has said why.
	if (spawnSync(command, {shell: true, stdio: ['ignore', 2, 2]}).status !== 0) process.exit(1);
}

function turnLinkBackIntoFolder() {
	const root = spawnSync('npm root --global', {shell: true, encoding: 'utf8'}).stdout.trim();
	const installed = join(root, 'subway-tui');
	const isLink = lstatSync(installed, {throwIfNoEntry: false})?.isSymbolicLink();
	if (!isLink || realpathSync(installed) !== realpathSync('.')) return;
	unlinkSync(installed);
	mkdirSync(installed);
}

const isGlobalFromGit = process.env.npm_config_global === 'true' && basename(process.cwd()).startsWith('git-clone');

if (isGlobalFromGit) turnLinkBackIntoFolder();
// Installing the tools runs this script again, which then builds.
run(existsSync('node_modules/esbuild') ? 'npm run build' : 'npm ci --global=false --include=dev');
// The dependencies are lost with the folder. This build is for this machine and this Node alone, so it takes its own.
if (isGlobalFromGit) run('node --import tsx scripts/build/copy-sqlite.ts dist');
