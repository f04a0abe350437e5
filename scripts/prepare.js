// npm's `prepare` step: builds, after working around `npm install --global git+…`. For that, npm installs in a
// temporary clone but passes --global on, so the clone gets no build tools, and the folder that the package
// is about to be unpacked into becomes a link to the clone, which is then deleted.
import {execSync} from 'node:child_process';
import {existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync} from 'node:fs';
import {basename, join} from 'node:path';

const run = command => execSync(command, {stdio: ['ignore', 2, 2]});

if (process.env.npm_config_global === 'true' && basename(process.cwd()).startsWith('git-clone')) {
	const installed = join(execSync('npm root --global', {encoding: 'utf8'}).trim(), 'subway-tui');
	if (
		lstatSync(installed, {throwIfNoEntry: false})?.isSymbolicLink() &&
		realpathSync(installed) === realpathSync('.')
	) {
		unlinkSync(installed);
		mkdirSync(installed);
	}
}

// Installing the tools runs this script again, which then builds.
run(existsSync('node_modules/esbuild') ? 'npm run build' : 'npm ci --global=false --include=dev');
