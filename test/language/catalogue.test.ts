import {readFileSync} from 'node:fs';
import {describe, expect, test} from 'vitest';
import {readCatalogue} from '../../scripts/catalogue.ts';
import {catalogues, findMessages, placeholdersOf, readSource} from '../../scripts/messages.ts';

const {used} = findMessages(readSource());

describe.each(catalogues())('%s (`npm run messages` brings it up to date)', name => {
	const catalogue = readCatalogue(readFileSync(`source/language/${name}`, 'utf8'));

	test('has every message, and no other', () => {
		expect(used.size).toBeGreaterThan(1000);
		expect([...used.keys()].filter(id => !catalogue[id])).toEqual([]);
		expect(Object.keys(catalogue).filter(id => !used.has(id))).toEqual([]);
	});

	test('each translation has the placeholders and the flags of its English', () => {
		const flagsOf = text => [...new Set(text.match(/--[a-z][a-z-]*[a-z]/g))].sort();
		const differs = (partsOf, id) => `${partsOf(catalogue[id])}` !== `${partsOf(id.split('##')[0])}`;
		expect(Object.keys(catalogue).filter(id => differs(placeholdersOf, id) || differs(flagsOf, id))).toEqual([]);
	});
});

test('a message is found with its context, and as one of a list of words', () => {
	const code = "const a = msg('Day##date'); const b = words('band', ['late']); const c = () => t('{n} up', {n});";
	const found = findMessages({'a.ts': code});
	expect([...found.used.keys()].slice(0, 3)).toEqual(['Day##date', 'late##band', '{n} up']);
	expect(found.faults).toEqual([]);
});

test.each([
	["const a = t('Early');", 'before the language is chosen'],
	['const a = () => t(text);', 'needs a plain string'],
	["const a = () => t('{count} rows', {rows});", 'needs {count}, and is given {rows}'],
	["const a = () => t('{count rows');", 'invalid syntax'],
])('the linter fails on %s', (code, fault) => {
	expect(findMessages({'a.ts': code}).faults).toEqual([expect.stringContaining(fault)]);
});
