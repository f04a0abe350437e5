import {existsSync, readdirSync} from 'node:fs';
import {dirname, join} from 'node:path';
import {expect, test} from 'vitest';
import {commonFlags} from '../source/commands/command.ts';
import {commands} from '../source/commands/index.ts';
import {views} from '../source/views/index.ts';
import {freshApp} from './support/app.ts';
import {blocksIn, examplesIn, filesIn, needsOutside, pages, read, readmes} from './support/manual.ts';
import {readerOf, realFilesFor} from './support/manual-reader.ts';
import {hasShared, projectRoot} from './support/shared.ts';

const flagsIn = (text: string) => [...text.matchAll(/(?<![\w-])--([a-z][a-z-]*)/g)].map(match => match[1]);
const reference = (name: string) => read(`docs/reference/${name}.md`);
const app = freshApp();

test.each(Object.keys(commands))('the docs and the help name every flag of %s, and no other', async name => {
	const {flags, examples} = await commands[name].load();
	const row = reference('commands')
		.split('\n')
		.find(line => line.startsWith(`| [\`${name}\`]`)) as string;
	const own = Object.keys(flags).filter(flag => !flags[flag].section);
	expect(flagsIn(row).sort()).toEqual(own.sort());
	const shared = Object.keys(flags).filter(flag => flags[flag].section);
	const described = name === 'import' ? reference('own-data') : reference('views') + reference('reports');
	expect(flagsIn(described)).toEqual(expect.arrayContaining(shared));
	expect(flagsIn(reference('commands'))).toEqual(expect.arrayContaining(Object.keys(commonFlags)));
	const help = await app.ok(name, '--help');
	expect(flagsIn(help)).toEqual(expect.arrayContaining(Object.keys(flags)));
	expect(help).toContain([examples[0]].flat().at(-1));
	expect(await app.ok('--help')).toContain(`  ${name} `);
});

test('the page of views names every view', () => {
	expect(flagsIn(reference('views'))).toEqual(expect.arrayContaining(views.map(view => view.name)));
});

test.each(pages)('every command in %s exists, with its flags', async page => {
	const text = read(page);
	const code = [
		...blocksIn(text).map(block => block.code.replace(/ #.*/g, '')),
		...(text.match(/`subway-tui [^`]*`/g) ?? []),
	].join('\n');
	for (const [line, name = 'explore', rest] of code.matchAll(/subway-tui (?:([a-z]+)|(?=--))([^\n|#`&]*)/g)) {
		expect(Object.keys(commands), line).toContain(name);
		const known = Object.keys({...(await commands[name].load()).flags, ...commonFlags});
		// What is quoted after --brief is another command's.
		expect(known, line).toEqual(expect.arrayContaining(flagsIn(rest.replace(/--brief "[^"]*"/g, '--brief'))));
	}
});

function expectTarget(file: string, anchor: string, where: string) {
	expect(existsSync(join(projectRoot, file)), where).toBe(true);
	if (!anchor) return;
	const anchors = [...read(file).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
		heading
			.toLowerCase()
			.replace(/[^\p{L}\d -]/gu, '')
			.replaceAll(' ', '-'),
	);
	expect(anchors, where).toContain(anchor);
}

test('every link leads somewhere, and each README leads to every page', () => {
	for (const page of pages)
		for (const [link, file, anchor] of read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g))
			expectTarget(file ? join(dirname(page), file) : page, anchor, `${page}: ${link}`);
	for (const readme of readmes)
		for (const page of pages.filter(other => other !== readme)) expect(read(readme)).toContain(`(${page})`);
});

test('every page that the code names exists', () => {
	const files = ['source', 'scripts', 'test', 'db', 'bin']
		.flatMap(filesIn)
		.filter(name => /\.(c?js|tsx?|sql|po)$/.test(name));
	const named = files.flatMap(file =>
		[...read(file).matchAll(/\b(docs\/[\w/-]+\.md)(?:#([\w-]+))?/g)].map(match => ({file, match})),
	);
	expect(named.length).toBeGreaterThan(0);
	for (const {file, match} of named) expectTarget(match[1], match[2], `${file}: ${match[0]}`);
});

test('every picture is shown, and the Korean README shows the Korean ones', () => {
	for (const name of readdirSync(join(projectRoot, 'docs', 'pictures'))) {
		const isKorean = name.endsWith('.ko.svg');
		const showing = pages.filter(page => read(page).includes(`pictures/${name}`));
		expect([showing.length > 0, showing.includes('README.ko.md')], name).toEqual([true, isKorean]);
		if (isKorean) expect(read(`docs/pictures/${name}`)).toMatch(/<title>[가-힣]/);
	}
});

test.for(pages.filter(page => examplesIn(read(page)).length > 0))(
	'the examples of %s run, in order',
	async (page, {skip}) => {
		const reader = await readerOf(skip);
		for (const example of examplesIn(read(page)).filter(({code}) => !needsOutside(code))) {
			skip(!hasShared && realFilesFor(example.code).length > 0, `../shared is absent, so it stops at: ${example.code}`);
			await reader.follow(example);
		}
	},
);

test.each([
	['a command that fails', '```sh\nsubway-tui report --rankng\n```', 'no flag --rankng'],
	['a failure inside a pipe', '```sh\nsubway-tui report --rankng | cat\n```', 'no flag --rankng'],
	['a report with no rows', '```sh\nsubway-tui report --ranking --period 2019\n```', 'has no rows'],
	['other output', '```console\n$ subway-tui report --ranking\n역삼 ranked first …\n```', 'to match'],
	['an unknown program', '```sh\nfrobnicate\n```', 'neither run nor excluded'],
	['an unknown language', '```ruby\nputs 1\n```', 'neither run nor excluded'],
	['a command posing as output', '```text\nsubway-tui check\n```', 'neither run nor excluded'],
])('an example fails for %s', async (_, text, words) => {
	const reader = await readerOf();
	await expect(reader.follow(examplesIn(text)[0])).rejects.toThrow(words);
});
