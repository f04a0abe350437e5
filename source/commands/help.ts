import {group} from 'd3-array';
import {msg, say, t, type Wording} from '../language/messages.ts';
import {didYouMean} from '../model/suggest.ts';
import {padEnd, widthOf, wrap} from '../render/text.ts';
import type {Theme} from '../render/theme.ts';
import {type Command, commonFlags, type Example, type Flag} from './command.ts';
import {commands} from './index.ts';
import {themeOf} from './output.ts';

const width = Math.min(Math.max(process.stdout.columns || 100, 60), 110);
const theme = (): Theme => themeOf(process.stdout);

function section(title: string, lines: string[]): string {
	return [theme().bold(title), ...lines.map(line => `  ${line}`)].join('\n');
}

interface Entry {
	term: string;
	meaning: string;
	topic?: Wording;
}

/** In two columns, each entry under its topic. */
function definitions(entries: Entry[]): string[] {
	const indent = entries.some(({topic}) => topic) ? '  ' : '';
	const termWidth = Math.max(...entries.map(({term}) => widthOf(indent + term))) + 2;
	const linesOf = ({term, meaning}: Entry): string[] =>
		wrap(theme().text(meaning), width - termWidth - 2).map(
			(line, index) => theme().accent(padEnd(index === 0 ? indent + theme().text(term) : '', termWidth)) + line,
		);
	return [...group(entries, ({topic}) => topic && say(topic))].flatMap(([topic, own]) => [
		...(topic ? [theme().bold(theme().text(topic))] : []),
		...own.flatMap(linesOf),
	]);
}

function flagSections(flags: Record<string, Flag>): string[] {
	const entries = Object.entries(flags).map(([name, {takes, summary, choices, section: heading, topic}]) => ({
		title: heading ? say(heading) : t('Options##help heading'),
		term: `--${name}${takes ? ` ${takes}` : ''}`,
		meaning: choices ? `${say(summary)} [${choices.join(', ')}]` : say(summary),
		topic,
	}));
	return [...group(entries, ({title}) => title)].map(([title, own]) => section(title, definitions(own)));
}

function examples(all: Example[], title = t('Examples##help heading')): string {
	const typed = (line: string): string => `${theme().dim('$')} ${line}`;
	const linesOf = (example: Example): string[] =>
		typeof example === 'string' ? [typed(example)] : [theme().text(say(example[0])), `  ${typed(example[1])}`];
	return section(title, all.flatMap(linesOf));
}

export function commandHelp(name: string, command: Command): string {
	const {table} = command;
	const parts = [
		t('{summary}.##the first line of a help page', {summary: commands[name].summary}),
		section(t('Usage##help heading'), [theme().text(`subway-tui ${name} ${command.usage}`)]),
		...(command.details ?? []).map(paragraph => wrap(theme().text(say(paragraph)), width).join('\n')),
		...flagSections({...command.flags, ...commonFlags}),
		...(table ? [section(say(table.title), definitions(table.rows.map(([term, meaning]) => ({term, meaning}))))] : []),
		examples(command.examples),
	];
	return `${parts.join('\n\n')}\n`;
}

const firstSteps: Example[] = [
	[msg('Bring your files in; `import --help` says where to get them'), 'subway-tui import ./data'],
	[msg('Look around; until something is imported, in a generated sample'), 'subway-tui'],
	[msg('Ask one question; `report --help` lists them'), 'subway-tui report --summary'],
	[msg('Make a page to send to someone'), 'subway-tui brief network --out month.html'],
];

export function generalHelp(): string {
	const parts = [
		t('Import public transit files into SQLite and explore them in the terminal.'),
		examples(firstSteps, t('Start here##help heading')),
		section(t('Usage##help heading'), ['subway-tui [COMMAND] [OPTIONS]', 'subway-tui COMMAND --help']),
		section(
			t('Commands##help heading'),
			definitions(Object.entries(commands).map(([term, {summary, topic}]) => ({term, meaning: say(summary), topic}))),
		),
		...flagSections(commonFlags),
	];
	return `${parts.join('\n\n')}\n`;
}

/** People type a view's name where a command belongs. */
export async function hintForUnknown(typed: string): Promise<string> {
	const {views} = await import('../views/index.ts');
	if (views.some(({name}) => name === typed))
		return t('That is a view: write `subway-tui report --{view}`.', {view: typed});
	return didYouMean(typed, Object.keys(commands)) ?? t('`subway-tui --help` lists the commands.');
}
