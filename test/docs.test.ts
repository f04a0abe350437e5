import {existsSync, readdirSync, readFileSync} from 'node:fs';
import {dirname, join} from 'node:path';
import {beforeAll, expect, test} from 'vitest';
import {commonFlags} from '../source/commands/command.ts';
import {commands} from '../source/commands/index.ts';
import {freshApp} from './support/app.ts';
import {projectRoot} from './support/shared.ts';

const read = (page: string) => readFileSync(join(projectRoot, page), 'utf8');
const readmes = ['README.md', 'README.ko.md'];
const pages = [
	...readmes,
	...readdirSync(join(projectRoot, 'docs'), {recursive: true, encoding: 'utf8'}).flatMap(name =>
		name.endsWith('.md') ? [`docs/${name}`] : [],
	),
];
const flagsIn = (text: string) => [...text.matchAll(/(?<![\w-])--([a-z][a-z-]*)/g)].map(match => match[1]);
const app = freshApp();

beforeAll(async () => {
	await app.ok('import', join(projectRoot, 'data', 'sample'));
});

test.each(Object.keys(commands))('the docs and the help name every flag of %s, and no other', async name => {
	const {flags, examples} = await commands[name].load();
	const row = read('docs/reference/commands.md')
		.split('\n')
		.find(line => line.startsWith(`| [\`${name}\`]`)) as string;
	const own = Object.keys(flags).filter(flag => !flags[flag].section);
	expect(flagsIn(row).sort()).toEqual(own.sort());
	const shared = Object.keys(flags).filter(flag => flags[flag].section);
	expect(flagsIn(read(name === 'import' ? 'docs/reference/own-data.md' : 'docs/reference/views.md'))).toEqual(
		expect.arrayContaining(shared),
	);
	expect(flagsIn(read('docs/reference/commands.md'))).toEqual(expect.arrayContaining(Object.keys(commonFlags)));
	const help = await app.ok(name, '--help');
	expect(flagsIn(help)).toEqual(expect.arrayContaining(Object.keys(flags)));
	expect(help).toContain([examples[0]].flat().at(-1));
	expect(await app.ok('--help')).toContain(`  ${name} `);
});

test.each(pages)('every command in %s has only flags that exist', async page => {
	for (const [line, name, rest] of read(page).matchAll(/subway-tui (\w+)([^\n|#`&]*)/g)) {
		if (!Object.hasOwn(commands, name)) continue;
		const known = Object.keys({...(await commands[name].load()).flags, ...commonFlags});
		expect(
			flagsIn(rest).filter(flag => !known.includes(flag)),
			line,
		).toEqual([]);
	}
});

test('every link leads somewhere, and each README leads to every page', () => {
	const anchorsOf = (page: string) =>
		[...read(page).matchAll(/^#+ (.*)/gm)].map(match =>
			match[1]
				.toLowerCase()
				.replace(/[^\p{L}\d -]/gu, '')
				.replaceAll(' ', '-'),
		);
	for (const page of pages) {
		for (const [link, file, anchor] of read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
			const target = file ? join(dirname(page), file) : page;
			expect(existsSync(join(projectRoot, target)), `${page}: ${link}`).toBe(true);
			if (anchor) expect(anchorsOf(target), `${page}: ${link}`).toContain(anchor);
		}
	}
	for (const readme of readmes) {
		for (const page of pages.filter(other => other !== readme)) expect(read(readme)).toContain(`(${page})`);
	}
});

test('the Korean README has every picture of the English one, in Korean', () => {
	const [english, korean] = readmes.map(page => read(page).match(/docs\/pictures\/[^)]+/g) ?? []);
	expect(korean.length).toBeGreaterThan(0);
	expect(korean).toEqual(english.map(path => path.replace('.svg', '.ko.svg')));
	for (const path of korean) expect(read(path)).toMatch(/<title>[가-힣]/);
});

const reports = [
	...new Set(pages.flatMap(page => read(page).match(/^subway-tui report (?:"[^"\n]*"|'[^'\n]*'|[^\n#>|])*/gm) ?? [])),
];

// A series to correlate is the reader's own file, and Chicago is their own network.
test.concurrent.each(reports.filter(line => !/--correlate|--network chicago/.test(line)))(
	'%s runs on the sample',
	async line => {
		const words = [...line.matchAll(/"([^"]*)"|'([^']*)'|(\S+)/g)].map(match => match[1] ?? match[2] ?? match[3]);
		const {code, stderr} = await app.run(...words.slice(1));
		expect(code, stderr).toBe(0);
	},
);
