// Bundles the command into dist/, with the sample as a ready database so that a first run opens at once.
import {execFileSync} from 'node:child_process';
import {existsSync, readFileSync, rmSync} from 'node:fs';
import {build} from 'esbuild';

const {version} = JSON.parse(readFileSync('package.json', 'utf8'));

rmSync('dist', {recursive: true, force: true});
await build({
	entryPoints: {cli: 'source/cli.ts', 'read-worker': 'source/sources/read-worker.ts'},
	outdir: 'dist',
	bundle: true,
	splitting: true,
	format: 'esm',
	platform: 'node',
	target: 'node20',
	charset: 'utf8',
	minifyWhitespace: true,
	minifySyntax: true,
	loader: {'.sql': 'text'},
	external: ['better-sqlite3', 'pg-native', 'react-devtools-core', '@aws-sdk/client-s3'],
	// React and Ink must not change with the user's environment.
	define: {
		PACKAGE_VERSION: JSON.stringify(version),
		'process.env.NODE_ENV': '"production"',
		'process.env.DEV': '"false"',
	},
	// Bundled CommonJS packages still call require for Node's own modules.
	banner: {
		js: "import {createRequire as __createRequire} from 'node:module'; const require = __createRequire(import.meta.url);",
	},
	logLevel: 'warning',
});

if (existsSync('data/sample')) {
	execFileSync(process.execPath, ['dist/cli.js', 'import', 'data/sample', '--strict', '--db', 'dist/sample.db'], {
		stdio: ['ignore', 'ignore', 'inherit'],
	});
	rmSync('dist/sample.db.lock');
}
