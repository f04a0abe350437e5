import {defineConfig} from 'vitest/config';

export default defineConfig({
	plugins: [
		{
			name: 'sql-as-text',
			transform: (text, id) => (id.endsWith('.sql') ? `export default ${JSON.stringify(text)};` : undefined),
		},
	],
	test: {
		include: ['test/**/*.test.{ts,tsx}'],
		globalSetup: 'test/support/global-setup.ts',
		// Tests run the built command on real files. These limits only catch a hang.
		testTimeout: 180_000,
		hookTimeout: 180_000,
	},
});
