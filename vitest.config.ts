import {defineConfig} from 'vitest/config';
import {catalogueModule} from './scripts/catalogue.ts';

const slow = 'test/**/*.slow.test.ts';

// `--mode slow` and `--mode stress` run the slow tests, and any other mode the rest.
export default defineConfig(({mode}) => ({
	plugins: [
		{
			name: 'sql-as-text',
			transform: (text, id) => (id.endsWith('.sql') ? `export default ${JSON.stringify(text)};` : undefined),
		},
		{name: 'catalogues', transform: (text, id) => (id.endsWith('.po') ? catalogueModule(text) : undefined)},
	],
	test: {
		...(['slow', 'stress'].includes(mode) ? {include: [slow]} : {include: ['test/**/*.test.ts'], exclude: [slow]}),
		globalSetup: 'test/support/global-setup.ts',
		setupFiles: 'test/support/networks.ts',
		// The default leaves a core idle.
		maxWorkers: '100%',
		// Files share a worker's loaded modules, the built command among them, which Node loads as it is.
		isolate: false,
		server: {deps: {external: [/\/dist\/[^/]*\.js$/]}},
		// Tests run the built command on real files. These limits only catch a hang.
		testTimeout: 180_000,
		hookTimeout: 180_000,
	},
}));
