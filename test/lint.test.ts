import {expect, test} from 'vitest';
import {lint, unusedExports} from '../scripts/lint.ts';

const importing = (path: string) => `import {\n\ta,\n} from '${path}';\n`;

test.each([
	['model/a.ts', '../store/b.ts', 'model may import only model'],
	['render/a.ts', '../views/b.ts', 'render may import only'],
	['views/a.ts', '../render/b.ts', 'views may import only'],
	['input/a.ts', '../store/b.ts', 'input may import only'],
	['tui/a.ts', '../sync/b.ts', 'tui may import only'],
	['new-layer/a.ts', '../store/b.ts', 'new-layer may import only'],
	['networks/a/files/a.ts', '../../../store/b.ts', 'input may import only'],
	['views/a.ts', '../networks/b/index.ts', 'only the registry'],
	['views/a.ts', '../networks/index.ts', 'only the entry points'],
	['networks/a/index.ts', '../b/index.ts', 'only the registry'],
	['commands/a.ts', 'ink', 'only tui'],
	['views/a.ts', 'better-sqlite3', 'only store'],
])('%s may not import %s', (path, imported, fault) => {
	for (const text of [importing(imported), `await import('${imported}');`, `export {a} from '${imported}';`])
		expect(lint({[path]: text})).toEqual([expect.stringContaining(fault)]);
});

test('imports that go the right way pass', () => {
	const files = {
		'cli.ts': "import './networks/index.ts';",
		'networks/index.ts': "import './seoul/index.ts';",
		'networks/seoul/index.ts': importing('../../views/a.ts') + importing('./store/a.ts'),
		'networks/seoul/store/a.ts': importing('better-sqlite3'),
		'views/a.ts': importing('../store/a.ts'),
	};
	expect(lint(files)).toEqual([]);
});

test('a cycle fails, even through a type', () => {
	const files = {'model/a.ts': importing('./b.ts'), 'model/b.ts': "import type {A} from './a.ts';"};
	expect(lint(files)).toEqual(['import cycle: model/a.ts > model/b.ts > model/a.ts']);
});

test('an export fails unless its own file, an importer of it or a script uses it', () => {
	const files = {
		'model/a.ts': 'export const a = 1;\nexport type B = 1;\nexport const c: B = 1;\nexport function d() {}',
		'model/b.ts': importing('./a.ts'),
		'model/c.ts': 'const d = 1;',
	};
	expect(unusedExports(files, ["import {c} from '../source/model/a.ts';"])).toEqual(['model/a.ts: nothing uses d']);
});

test("a network's part may not load the module that waits for it", () => {
	const files = {
		'views/a.ts': "await brought('views');",
		'networks/x/index.ts': "addNetwork(x, {\n\tviews: async () => (await import('./own.ts')).views,\n});",
		'networks/x/own.ts': importing('../../views/a.ts'),
	};
	expect(lint(files)).toEqual(['import cycle: views/a.ts > networks/x/own.ts > views/a.ts']);
});

test('a module that waits for parts first imports what they would wait for', () => {
	const files = {
		'store/a.ts': "const stations = await brought('stations');",
		'views/b.ts': "export const views = await brought('views');",
		'networks/x/index.ts': "addNetwork(x, {\n\tviews: async () => (await import('./own.ts')).views,\n});",
		'networks/x/own.ts': importing('../../store/a.ts'),
	};
	expect(lint(files)).toEqual(['views/b.ts must import store/a.ts, which its parts wait for']);
	expect(lint({...files, 'views/b.ts': `import '../store/a.ts';\n${files['views/b.ts']}`})).toEqual([]);
});

test.each([
	"network === 'seoul'",
	'const isSeoul = 1',
	'SELECT * FROM nyc_stops',
	'`in New York`',
	'newYorkClock()',
	"{nl: 'x'}",
	'netherlandsViews',
	'// Dutch trains',
	'class NSApi {}',
	'NS_API_KEY',
	'fetchRdw()',
	'"the MTA"',
])('%s names a network, which only its folder may', text => {
	expect(lint({'views/a.ts': `\n${text}`})).toEqual([expect.stringMatching(/^views\/a.ts:2: .* names a network/)]);
	expect(lint({'networks/a/a.ts': text})).toEqual([]);
});

test('words that only contain a name pass', () => {
	expect(lint({'views/a.ts': 'const columns = only(runs, anyCell, stats.mtimeNs);'})).toEqual([]);
});
