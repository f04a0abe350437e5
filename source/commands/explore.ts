import {resolve} from 'node:path';
import {languageCodes, languageOf} from '../language/languages.ts';
import {msg} from '../language/messages.ts';
import {parseChoice} from '../model/filter-values.ts';
import {examplesOf} from '../model/network.ts';
import {detectTheme} from '../render/theme.ts';
import {loadSeriesFile} from '../store/series-file.ts';
import type {Command} from './command.ts';
import {filterOptions, readFilters} from './filter-options.ts';

const backgrounds = ['light', 'dark'] as const;

export const command: Command = {
	usage: '[FILTERS]',
	operands: [0, 0],
	details: [
		msg(
			'Opens the explorer with these filters set; press ? there for the keys. Until something is imported it shows a generated sample.',
		),
		msg('Without a terminal it prints the overview, as `report` does.'),
	],
	flags: {
		...filterOptions,
		theme: {
			takes: 'THEME',
			choices: backgrounds,
			summary: msg("The terminal's background. Default: what the terminal says"),
		},
	},
	examples: [
		'subway-tui',
		'subway-tui explore --line 2 --period 2019',
		...examplesOf('explore'),
		'subway-tui explore --correlate rainfall.csv',
	],
	async run(invocation) {
		const filters = readFilters(invocation);
		const given = invocation.value('theme');
		const background = given === undefined ? undefined : parseChoice('theme', given, backgrounds);
		if (!process.stdin.isTTY || !process.stdout.isTTY || process.env.TERM === 'dumb') {
			return (await import('./report.ts')).command.run(invocation);
		}
		const {runExplorer} = await import('../tui/run-explorer.ts');
		const correlate = filters.correlate && resolve(filters.correlate);
		if (correlate) await loadSeriesFile(correlate);
		const lang = invocation.value('lang');
		return runExplorer({
			database: invocation.database,
			isDatabaseNamed: invocation.has('db'),
			filters: {...filters, correlate},
			language: lang ? parseChoice('lang', lang, languageCodes) : languageOf(process.env),
			isLanguageNamed: lang !== undefined,
			theme: detectTheme({env: process.env, isTerminal: true, ascii: invocation.has('ascii'), background}),
			isBackgroundKnown: background !== undefined,
		});
	},
};
