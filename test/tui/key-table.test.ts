import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {expect, test} from 'vitest';
import {say} from '../../source/language/messages.ts';
import {openTemporary} from '../../source/store/connection.ts';
import {Data} from '../../source/store/data.ts';
import {projectRoot} from '../support/shared.ts';
import {dashboardKeys as bindings, labelOf, openExplorer} from './open-explorer.ts';

test('the manual lists the keys exactly as the key table has them', () => {
	const manual = readFileSync(join(projectRoot, 'docs', 'reference', 'explorer.md'), 'utf8');
	const section = manual.split('\n## ').find(part => part.startsWith('Keys')) ?? '';
	const rows = section.split('\n').filter(line => line.startsWith('| `'));
	expect(rows).toEqual(bindings.map(binding => `| \`${labelOf(binding)}\` | ${say(binding.does)} |`));
});

test('the help shows every key, even in the smallest window', () => {
	const explorer = openExplorer(new Data(openTemporary()), {width: 80, height: 24});
	const pages = ['?', 'pagedown', 'pagedown', 'pagedown'].map(key => explorer.press(key).text()).join('\n');
	for (const {does} of bindings) expect(pages).toContain(say(does));
});

test('no key has two meanings', () => {
	const keys = bindings.flatMap(binding => binding.keys);
	expect(new Set(keys).size).toBe(keys.length);
});
