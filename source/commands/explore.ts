import {resolve} from 'node:path';
import {languageCodes, languageOf} from '../language/languages.ts';
import {msg, t} from '../language/messages.ts';
import {UsageError} from '../model/errors.ts';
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
		msg('It comes back to where it was left, and filters given here outweigh those that were set then.'),
		msg('Without a terminal it prints the overview, as `report` does.'),
	],
	flags: {
		...filterOptions,
		fresh: {summary: msg('Do not come back to where it was left')},
		open: {takes: 'NAME', summary: msg('Open this bookmark; M keeps one')},
		tab: {takes: 'NAME', summary: msg('Open on this tab, such as map')},
		panel: {takes: 'NAME', summary: msg('Open on this panel, such as forecast')},
		theme: {
			takes: 'THEME',
			choices: backgrounds,
			summary: msg("The terminal's background. Default: what the terminal says"),
		},
	},
	examples: [
		'subway-tui',
		'subway-tui explore --line 2 --period 2019',
		'subway-tui explore --fresh --panel forecast',
		...examplesOf('explore'),
		'subway-tui explore --correlate rainfall.csv',
	],
	async run(invocation) {
		const filters = readFilters(invocation);
		const given = invocation.value('theme');
		const background = given === undefined ? undefined : parseChoice('theme', given, backgrounds);
		if (!process.stdin.isTTY || !process.stdout.isTTY || process.env.TERM === 'dumb') {
			const flag = ['open', 'tab', 'panel'].find(invocation.has);
			if (flag)
				throw new UsageError(
					t('--{flag} needs a terminal.', {flag}),
					t('Use `subway-tui report`; y in the explorer gives the command for any panel.'),
				);
			return (await import('./report.ts')).command.run(invocation);
		}
		const {runExplorer} = await import('../tui/run-explorer.ts');
		const correlate = filters.correlate && resolve(filters.correlate);
		if (correlate) await loadSeriesFile(correlate);
		const lang = invocation.value('lang');
		return runExplorer({
			database: invocation.database,
			filters: {...filters, correlate},
			isFresh: invocation.has('fresh'),
			bookmark: invocation.value('open'),
			tab: invocation.value('tab'),
			panel: invocation.value('panel'),
			language: lang ? parseChoice('lang', lang, languageCodes) : languageOf(process.env),
			isLanguageNamed: lang !== undefined,
			theme: detectTheme({env: process.env, isTerminal: true, ascii: invocation.has('ascii'), background}),
			isBackgroundKnown: background !== undefined,
		});
	},
};
