import {readdirSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {projectRoot} from './shared.ts';

export const read = (path: string) => readFileSync(join(projectRoot, path), 'utf8');

export const filesIn = (folder: string) =>
	readdirSync(join(projectRoot, folder), {recursive: true, encoding: 'utf8'}).map(name => `${folder}/${name}`);

export const readmes = ['README.md', 'README.ko.md'];

export const pages = [...readmes, ...filesIn('docs').filter(name => name.endsWith('.md'))];

export interface Example {
	language: string;
	code: string;
	/** A word after the language: the reader saves the block under this name. */
	file?: string;
	/** What a `console` block shows of the output, where … stands for anything. */
	shows?: string;
}

export const blocksIn = (text: string): Example[] =>
	[...text.matchAll(/^( *)(`{3,})(\w*) ?(.*)\n([\s\S]*?)^\1\2$/gm)].map(([, indent, , language, file, code]) => ({
		language,
		file,
		code: code.replace(new RegExp(`^${indent}`, 'gm'), ''),
	}));

/** Each command of a shell block, and each other block whole. Output and diagrams are no examples. */
export const examplesIn = (text: string): Example[] =>
	blocksIn(text).flatMap(block => {
		const {language, code} = block;
		if (language === 'sh')
			return code.match(/^[^#\n](?:"[^"]*"|'[^']*'|#.*|[^\n])*/gm).map(line => ({language, code: line}));
		if (language === 'console')
			return code
				.split(/^\$ /m)
				.slice(1)
				.map(part => ({language: 'sh', code: part.split('\n', 1)[0], shows: part.replace(/.*\n/, '')}));
		return ['', 'text'].includes(language) && !/^\W*subway-tui /m.test(code) ? [] : [block];
	});

const outside = [
	/\bsubway-tui (fetch|sync)\b/,
	/\bsubway-tui watch .*--(fetch|ns|rdw|sync)\b/,
	/\bs3a?:\/\//,
	// The registry; and the tests and benchmarks, which cannot run inside themselves.
	/^np[mx] /,
	/^from (pyspark|airflow)\b/m,
];

/** The one rule for what is never run. The examples for cron and systemd come under it, since they fetch. */
export const needsOutside = (code: string) => outside.some(pattern => pattern.test(code.replace(/ #.*/g, '')));
