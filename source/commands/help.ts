import {say, t} from '../language/messages.ts';
import {padEnd, widthOf, wrap} from '../render/text.ts';
import type {Theme} from '../render/theme.ts';
import {type Command, commonFlags, type Flag} from './command.ts';
import {commands} from './index.ts';
import {themeOf} from './output.ts';

const width = Math.min(Math.max(process.stdout.columns || 100, 60), 110);
const theme = (): Theme => themeOf(process.stdout);

function section(title: string, lines: string[]): string {
	return [theme().bold(title), ...lines.map(line => `  ${line}`)].join('\n');
}

function definitions(entries: Array<[term: string, meaning: string]>): string[] {
	const termWidth = Math.max(...entries.map(([term]) => widthOf(term))) + 2;
	return entries.flatMap(([term, meaning]) =>
		wrap(theme().text(meaning), width - termWidth - 2).map(
			(line, index) => theme().accent(padEnd(index === 0 ? theme().text(term) : '', termWidth)) + line,
		),
	);
}

function flagSections(flags: Record<string, Flag>): string[] {
	const sections = new Map<string, Array<[string, string]>>();
	for (const [name, {takes, summary, choices, section: heading}] of Object.entries(flags)) {
		const title = heading ? say(heading) : t('Options##help heading');
		const entry: [string, string] = [
			`--${name}${takes ? ` ${takes}` : ''}`,
			choices ? `${say(summary)} [${choices.join(', ')}]` : say(summary),
		];
		sections.set(title, [...(sections.get(title) ?? []), entry]);
	}
	return [...sections].map(([title, entries]) => section(title, definitions(entries)));
}

const examples = (lines: string[]): string =>
	section(
		t('Examples##help heading'),
		lines.map(line => `${theme().dim('$')} ${line}`),
	);

export function commandHelp(name: string, command: Command): string {
	const parts = [
		t('{summary}.##the first line of a help page', {summary: commands[name].summary}),
		section(t('Usage##help heading'), [theme().text(`subway-tui ${name} ${command.usage}`)]),
		...(command.details ?? []).map(paragraph => wrap(theme().text(say(paragraph)), width).join('\n')),
		...flagSections({...command.flags, ...commonFlags}),
		examples(command.examples),
	];
	return `${parts.join('\n\n')}\n`;
}

export function generalHelp(): string {
	const parts = [
		t('Import public transit files into SQLite and explore them in the terminal.'),
		section(t('Usage##help heading'), ['subway-tui [COMMAND] [OPTIONS]', 'subway-tui COMMAND --help']),
		section(
			t('Commands##help heading'),
			definitions(Object.entries(commands).map(([name, {summary}]) => [name, say(summary)])),
		),
		...flagSections(commonFlags),
		examples(['subway-tui import ./data', 'subway-tui', 'subway-tui report --weekday']),
	];
	return `${parts.join('\n\n')}\n`;
}
