// Bundles the command into dist/, with the sample as a ready database so that a first run opens at once.
// Nothing in dist/ depends on the Node that built it: SQLite's addon is found at run time, by store/sqlite.ts.
import {spawnSync} from 'node:child_process';
import {readdirSync, readFileSync, rmSync} from 'node:fs';
import {build, type Plugin} from 'esbuild';
import {catalogueModule} from '../catalogue.ts';
import {ensureSqlite} from './ensure-sqlite.ts';

const {version} = JSON.parse(readFileSync('package.json', 'utf8'));

// Most of meow is for reading and checking a package.json, which it is never asked to do.
const lighterMeow: Plugin = {
	name: 'lighter-meow',
	setup: ({onLoad}) =>
		onLoad({filter: /node_modules.meow.build.dependencies\.js$/}, ({path}) => ({
			contents: readFileSync(path, 'utf8').replace(/(?<=^var \w+ = )require(Normalize|Lib\$1)\(\);$/gm, '() => {};'),
		})),
};

// Ink measures with the explorer's own ruler, as string-width is slow to load. Its layout engine would load all of
// Node's HTTP client only to read its own inlined bytes, which it can also do without.
const lighterInk: Plugin = {
	name: 'lighter-ink',
	setup({onLoad}) {
		onLoad({filter: /node_modules.string-width.index\.js$/}, () => ({
			contents: "export {widthOf as default} from './source/render/text.ts';",
			resolveDir: '.',
		}));
		onLoad({filter: /node_modules.yoga-layout.*yoga-wasm-base64-esm\.js$/}, ({path}) => ({
			contents: `const fetch = undefined;${readFileSync(path, 'utf8')}`,
		}));
	},
};

const catalogues: Plugin = {
	name: 'catalogues',
	setup: ({onLoad}) => onLoad({filter: /\.po$/}, ({path}) => ({contents: catalogueModule(readFileSync(path, 'utf8'))})),
};

// esbuild makes a chunk for each set of commands that share a file, and Node takes half a millisecond to load even a
// tiny one. So the vocabulary, which nearly every command needs, is given to all and becomes one chunk. The flags read
// the registry of networks as they load, and so must wait for it.
const vocabulary = ['model', 'query']
	.flatMap(layer => readdirSync(`source/${layer}`).map(name => `./source/${layer}/${name}`))
	.filter(path => !path.endsWith('/filter-flags.ts'));

const sharedVocabulary: Plugin = {
	name: 'shared-vocabulary',
	setup({onResolve, onLoad}) {
		onResolve({filter: /^vocabulary$/}, ({path}) => ({path, namespace: 'made'}));
		onLoad({filter: /./, namespace: 'made'}, () => ({
			contents: vocabulary.map(path => `import '${path}';`).join(''),
			resolveDir: '.',
		}));
	},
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
	plugins: [lighterMeow, lighterInk, catalogues, sharedVocabulary],
	inject: ['vocabulary'],
	logLevel: 'warning',
});

const importSample = ['bin/subway-tui.js', 'import', 'data/sample', '--strict', '--db', 'dist/sample.db'];
const {status, stderr} = spawnSync(process.execPath, importSample, {encoding: 'utf8'});
rmSync('dist/sample.db.lock', {force: true});
if (status !== 0) {
	console.error(stderr.trimEnd());
	process.exitCode = 1;
}
