import {readFileSync} from 'node:fs';
import {type BuildOptions, build, type Plugin} from 'esbuild';

const {version} = JSON.parse(readFileSync('package.json', 'utf8'));

/** Gives a module these contents in place of its own. */
const replacing = (name: string, filter: RegExp, contents: (text: string) => string): Plugin => ({
	name,
	setup: ({onLoad}) => onLoad({filter}, ({path}) => ({contents: contents(readFileSync(path, 'utf8'))})),
});

// better-sqlite3's JavaScript is bundled too. Only its addon is loaded from where npm put it.
const addonByPath = replacing(
	'addon-by-path',
	/node_modules.bindings.bindings\.js$/,
	() => "module.exports = name => require(['better-sqlite3/build/Release', name].join('/'));",
);

// meow sorts a table of licences as it loads, for a check of package.json that is never asked for.
const lazyMeow = replacing('lazy-meow', /node_modules.meow.build.dependencies\.js$/, text =>
	text.replace('= requireNormalize();', '= (...values) => requireNormalize()(...values);'),
);

// Ink awaits as it loads, which only a module may do. So the explorer is one, beside the bundle.
const explorerApart = replacing(
	'explorer-apart',
	/source.tui.run-explorer\.tsx$/,
	() => "export const runExplorer = async options => (await importModule('./explorer.js')).runExplorer(options);",
);

const common = {
	bundle: true,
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
	logLevel: 'warning',
} satisfies BuildOptions;

/** Every command but the explorer's screen, as one function for load.cjs to call. Each part runs when first needed. */
export const bundleCommands = () =>
	build({
		...common,
		stdin: {
			contents: `export const runCommand = () => import('./source/cli.ts');
				export const runWorker = () => import('./source/sources/read-worker.ts');`,
			resolveDir: '.',
		},
		outfile: 'dist/bundle.js',
		format: 'cjs',
		supported: {'dynamic-import': false},
		define: {...common.define, 'import.meta': 'importMeta'},
		banner: {
			js: `(function (module, require, filename, importModule) {'use strict';
				const importMeta = {url: require('node:url').pathToFileURL(filename).href};`,
		},
		footer: {js: '})'},
		plugins: [addonByPath, lazyMeow, explorerApart],
	});

export const bundleExplorer = () =>
	build({
		...common,
		entryPoints: {explorer: 'source/tui/run-explorer.tsx'},
		outdir: 'dist',
		format: 'esm',
		// Ink's developer tools import a package that is not installed, so they must stay in a file of their own.
		splitting: true,
		// Bundled CommonJS packages still call require for Node's own modules.
		banner: {
			js: "import {createRequire as __createRequire} from 'node:module'; const require = __createRequire(import.meta.url);",
		},
		plugins: [addonByPath],
	});
