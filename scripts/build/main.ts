// Bundles the command into dist/, with the sample as a ready database so that a first run opens at once.
// Nothing in dist/ depends on the Node that built it: SQLite's addon is found at run time, by store/sqlite.ts.
import {spawnSync} from 'node:child_process';
import {readFileSync, rmSync} from 'node:fs';
import {build, type Plugin} from 'esbuild';
import {catalogueModule} from '../catalogue.ts';
import {ensureSqlite} from './ensure-sqlite.ts';

const {version} = JSON.parse(readFileSync('package.json', 'utf8'));

// meow sorts a table of licences as it loads, for a check of package.json that is never asked for.
const lazyMeow: Plugin = {
	name: 'lazy-meow',
	setup: ({onLoad}) =>
		onLoad({filter: /node_modules.meow.build.dependencies\.js$/}, ({path}) => ({
			contents: readFileSync(path, 'utf8').replace(
				'= requireNormalize();',
				'= (...values) => requireNormalize()(...values);',
			),
		})),
};

const catalogues: Plugin = {
	name: 'catalogues',
	setup: ({onLoad}) => onLoad({filter: /\.po$/}, ({path}) => ({contents: catalogueModule(readFileSync(path, 'utf8'))})),
};

ensureSqlite();
rmSync('dist', {recursive: true, force: true});
await build({
	entryPoints: {cli: 'source/cli.ts', 'read-worker': 'source/input/read-worker.ts'},
	outdir: 'dist',
	bundle: true,
	// A command loads only the files that it needs.
	splitting: true,
	format: 'esm',
	platform: 'node',
	target: 'node20',
	minifyWhitespace: true,
	minifySyntax: true,
	loader: {'.sql': 'text'},
	external: ['pg-native', 'react-devtools-core', '@aws-sdk/client-s3'],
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
	plugins: [lazyMeow, catalogues],
	logLevel: 'warning',
});

const importSample = ['bin/subway-tui.js', 'import', 'data/sample', '--strict', '--db', 'dist/sample.db'];
const {status, stderr} = spawnSync(process.execPath, importSample, {encoding: 'utf8'});
rmSync('dist/sample.db.lock', {force: true});
if (status !== 0) {
	console.error(stderr.trimEnd());
	process.exitCode = 1;
}
