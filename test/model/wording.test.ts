import {execFileSync} from 'node:child_process';
import fc from 'fast-check';
import {expect, test} from 'vitest';
import {shellWord} from '../../source/model/wording.ts';
import {freshApp} from '../support/app.ts';
import {hasProgram} from '../support/programs.ts';

const pieces = [...'=%~:\'"\\$`!#&|;<>()[]{}*?^,.+@/- \t\n', 'ls', 'self', 'HOME', '1', '강남'];
const word = fc.oneof(
	fc.string({unit: fc.constantFrom(...pieces), maxLength: 4}),
	fc.string({unit: fc.constantFrom('=', ':', '%', 'ls', 'self'), maxLength: 4}),
	fc.string({unit: 'grapheme'}),
);
const words = ['=ls', '%self', 'a\\\\b', 'a\\', "''", '', ...fc.sample(word, {seed: 12, numRuns: 3000})];

for (const [shell, ...flags] of [
	['sh'],
	['bash'],
	['zsh', '-f'],
	['zsh', '-f', '-o', 'magic_equal_subst', '-o', 'extended_glob', '-o', 'rc_quotes'],
	['fish', '--no-config'],
]) {
	test.skipIf(!hasProgram(shell))(`any word comes back unchanged from ${[shell, ...flags].join(' ')}`, () => {
		const app = freshApp();
		const script = app.write('words', `printf '%s\\000' ${words.map(shellWord).join(' ')}\n`);
		const printed = execFileSync(shell, [...flags, script], {cwd: app.folder, env: app.env, encoding: 'utf8'});
		expect(printed.split('\0').slice(0, -1)).toEqual(words);
	});
}

test('a word that needs no quotes has none', () => {
	const plain = ['--line', '2호선', '2019-01..2019-06', 'TERM=xterm', '/tmp/a.db', '50%'];
	expect(plain.map(shellWord)).toEqual(plain);
});
