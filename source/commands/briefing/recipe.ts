// A recipe is Markdown whose fenced blocks each hold the arguments of one report. Reading one touches no data.
import {max, sum} from 'd3-array';
import type {Code, Nodes, Root, Text} from 'mdast';
import {limits} from '../../input/limits.ts';
import {say, t} from '../../language/messages.ts';
import {Failure, UsageError} from '../../model/errors.ts';
import {didYouMean, nearest} from '../../model/suggest.ts';
import type {Exhibit} from '../../render/page.ts';
import {readArguments} from '../arguments.ts';
import {type Command, commonFlags} from '../command.ts';
import {command as report} from '../report.ts';
import {type Request, readRequest, requestFlags} from '../report-request.ts';
import {blankNames, descendants, parseMarkdown} from './prose.ts';
import {splitWords} from './words.ts';

/** What may follow `report` on a block's opening line. */
interface Options {
	/** Its first headline is one of the main findings. */
	isLead?: boolean;
	look?: Exhibit['look'];
	/** What stands over it in place of its headline: its title, or its largest gain and loss. */
	heading?: 'title' | 'extremes';
	/** Of a view with several panels, those to show: "rising" is `summary-rising`, and "summary" the first. */
	panels?: string[];
	/** The period reaches back from the briefing's last day: so many months, or to the start of a year. */
	months?: number;
	since?: number;
	/** Its `--compare` gives way to the briefing's, or to the first usable year where it has no data. */
	isBaselineLoose?: boolean;
}

export interface Block extends Options {
	node: Code;
	/** Of its first argument, from 1. */
	line: number;
	request: Request;
}

export interface Recipe {
	/** As the user named it. */
	name: string;
	root: Root;
	blocks: Block[];
}

/** Puts the place of a mistake in front of it, as compilers do. */
export function mistakeAt(name: string, line: number, error: unknown): unknown {
	if (!(error instanceof Failure)) return error;
	return new UsageError(`${name}:${line}: ${say(error.text)}`, error.nextText, {cause: error});
}

const lineOf = (node: Nodes): number => node.position?.start.line ?? 1;
const opensWithFlag = (text: string): boolean => /^\s*(subway-tui\s+)?(report\s+)?--[a-z]/.test(text);

function isBlock(node: Nodes): node is Code {
	if (node.type !== 'code') return false;
	// Under another language's name, the whole command is an example to be shown.
	return node.lang
		? /^(report|subway-tui)$/i.test(node.lang) || /^\s*--[a-z]/.test(node.value)
		: opensWithFlag(node.value);
}

const optionNames = [
	'lead',
	'tiles',
	'chart',
	'table',
	'title',
	'extremes',
	'baseline',
	'panels=NAME,…',
	'months=N',
	'since=YEAR',
];

function readOption(text: string): Options {
	const [, name, value = ''] = /^([^=]*)(?:=(.*))?$/.exec(text) ?? [];
	if (text === 'lead') return {isLead: true};
	if (text === 'baseline') return {isBaselineLoose: true};
	if (text === 'tiles' || text === 'chart' || text === 'table') return {look: text};
	if (text === 'title' || text === 'extremes') return {heading: text};
	if (name === 'panels' && value) return {panels: value.split(',')};
	if (name === 'months' && /^[1-9]\d{0,2}$/.test(value)) return {months: Number(value)};
	if (name === 'since' && /^(19|20)\d\d$/.test(value)) return {since: Number(value)};
	throw new UsageError(
		t('A block has no option "{text}".', {text}),
		t('After `report` may stand {options, list, or}. Arguments go on the next line.', {options: optionNames}),
	);
}

function readOptions({lang, meta}: Code): Options {
	if (lang && !/^(report|subway-tui)$/i.test(lang))
		throw new UsageError(
			t('This block holds arguments, but is marked "{lang}".', {lang}),
			didYouMean(lang, ['report']) ?? t('Mark it `report`.'),
		);
	const words = meta?.split(/\s+/).filter(word => word && word !== 'report') ?? [];
	return Object.assign({}, ...words.map(readOption));
}

/** Those that say where an answer goes or comes from, and the one filter that reads a file. */
const forbidden = [...Object.keys({...report.flags, ...commonFlags}).filter(flag => !requestFlags[flag]), 'correlate'];
const asked: Command = {...report, flags: requestFlags};

function readWords(typed: string[]): Request {
	const words = typed.slice(typed[0] === 'subway-tui' ? 1 : 0);
	if (words[0] === 'report') words.shift();
	const {invocation, check} = readArguments(words, report.flags);
	const flag = forbidden.find(name => invocation.has(name) || words.includes(`--${name}`));
	if (flag)
		throw new UsageError(
			t('A recipe cannot use --{flag}.', {flag}),
			t('A block takes only views and filters: it can name no file, format or language.'),
		);
	check('report', asked);
	return readRequest(invocation);
}

/** In a block of several lines, the one that has the flag or value that a mistake quotes. */
export function lineOfMistake(node: Code, error: unknown): number {
	const quoted = error instanceof Failure ? (say(error.text).match(/(?<=")[^"]+(?=")|--[a-z][\w-]*/g) ?? []) : [];
	const lines = node.value.split('\n').map(line => (/^\s*#/.test(line) ? '' : line));
	const [at = 0] = [
		...quoted.map(text => lines.findIndex(line => line.includes(text))),
		lines.findIndex(line => line.trim() !== ''),
	].filter(index => index >= 0);
	return lineOf(node) + 1 + at;
}

function readBlock(name: string, node: Code, root: Root): Block {
	let options: Options;
	try {
		if (!root.children.includes(node))
			throw new UsageError(
				t('A block cannot stand inside a list or a quotation.'),
				t('Start its fence at the margin.'),
			);
		options = readOptions(node);
	} catch (error) {
		throw mistakeAt(name, lineOf(node), error);
	}
	try {
		const request = readWords(splitWords(node.value));
		if (request.filters.period && (options.months || options.since))
			throw new UsageError(t('The period was given twice.'), t('Leave out --period, or months= and since=.'));
		return {...options, node, line: lineOf(node) + 1, request};
	} catch (error) {
		throw mistakeAt(name, lineOfMistake(node, error), error);
	}
}

/** To Markdown, an open fence runs on to the end of the next block or of the file, and prose would pass for arguments. */
function checkFence(name: string, node: Code, text: string): void {
	const [opening, ...lines] = text.slice(node.position?.start.offset, node.position?.end.offset).split(/\r\n?|\n/);
	const fence = /^(`{3,}|~{3,})/.exec(opening)?.[0];
	if (!fence) return;
	const afterFence = (line: string): string | undefined =>
		line.startsWith(fence) ? line.replace(/^(`+|~+)/, '') : undefined;
	const isClosed = afterFence((lines.at(-1) ?? '').replace(/^[\s>]+/, ''))?.trim() === '';
	const opensAnother = node.value
		.split(/\r\n?|\n/)
		.some(line => /^ *\w/.test(afterFence(line.replace(/^ {0,3}/, '')) ?? ''));
	if (isClosed && !opensAnother) return;
	const mistake = new UsageError(
		t('The block that opens here is not closed.'),
		t('End it with {fence} on a line of its own.', {fence}),
	);
	throw mistakeAt(name, lineOf(node), mistake);
}

/** Braces around any other word are the author's own. */
function checkBlanks(name: string, node: Text): void {
	const known = blankNames.map(blank => `{${blank}}`);
	for (const {0: typed, 1: word, index} of node.value.matchAll(/\{ *(\w+) *\}/g)) {
		const found = known.includes(typed) ? [] : nearest(word, blankNames).map(blank => `{${blank}}`);
		if (found.length === 0) continue;
		const mistake = new UsageError(
			t('There is no placeholder {typed}.', {typed}),
			t('Did you mean {found, list, or}?', {found}),
		);
		throw mistakeAt(name, lineOf(node) + node.value.slice(0, index).split('\n').length - 1, mistake);
	}
}

/** Counts the cells that short rows of a table are filled up with. Gives up where nodes lie too deep. */
function sizeOf(node: Nodes, depth = 0): {depth: number; cells: number} {
	const inner =
		'children' in node && depth <= limits.recipeDepth ? node.children.map(child => sizeOf(child, depth + 1)) : [];
	const cells = node.type === 'table' ? node.children.length * (node.align?.length ?? 0) : 0;
	return {depth: max(inner, each => each.depth) ?? depth, cells: cells + sum(inner, each => each.cells)};
}

function parseWithinLimits(name: string, text: string): Root {
	const check = (size: number, most: number, what: string): void => {
		if (size > most)
			throw new UsageError(
				t(
					'{name} is too large for a recipe: it has over {most, number} {what, select, lines {lines} paragraph {characters in one paragraph} marks {marks of Markdown, such as * and |} blocks {blocks} other {levels of nesting}}.',
					{name, most, what},
				),
				t('Simplify it, or split it into several.'),
			);
	};
	const lines = text.trimEnd().split(/\r\n?|\n/);
	check(lines.length, limits.recipeLines, 'lines');
	let paragraph = 0;
	for (const line of lines) {
		paragraph = /^[ \t]*$/.test(line) ? 0 : paragraph + line.length;
		check(paragraph, limits.recipeParagraph, 'paragraph');
	}
	check(text.match(/[*_[\]<>|&\\]|`+|(?:[-+]|\d[.)])[ \t]/g)?.length ?? 0, limits.recipeMarks, 'marks');
	const root = parseMarkdown(text.trimEnd());
	const {depth, cells} = sizeOf(root);
	check(depth, limits.recipeDepth, 'depth');
	check(cells, limits.recipeMarks, 'marks');
	check(descendants(root).filter(isBlock).length, limits.recipeBlocks, 'blocks');
	return root;
}

export function readRecipe(name: string, text: string): Recipe {
	const root = parseWithinLimits(name, text);
	for (const node of descendants(root)) {
		if (node.type === 'code') checkFence(name, node, text);
		if (node.type === 'text') checkBlanks(name, node);
	}
	const blocks = descendants(root)
		.filter(isBlock)
		.map(node => readBlock(name, node, root));
	if (blocks.length > 0) return {name, root, blocks};
	throw new UsageError(
		t('{name} asks for no report.', {name}),
		t('Add a fenced block marked `report`. `subway-tui brief network --recipe` prints an example.'),
	);
}
