import {msg, say, t} from '../language/messages.ts';
import {UsageError} from '../model/errors.ts';
import {sampleNotice} from '../model/panel.ts';
import {pageHtml} from '../render/format-html.ts';
import {exhibitsOf} from '../render/page.ts';
import {builtIn} from './briefing/built-in.ts';
import type {Command, Example} from './command.ts';
import {filterOptions} from './filter-options.ts';
import {output} from './output.ts';
import {withData} from './with-data.ts';

function listRecipes(): string {
	const entries = Object.entries(builtIn);
	const width = Math.max(...entries.map(([name]) => name.length)) + 2;
	const lines = entries.map(
		([name, {summary, needs}]) => name.padEnd(width) + say(summary) + (needs ? ` (${needs.example})` : ''),
	);
	return `${lines.join('\n')}\n`;
}

// A recipe can ask for no file, so there is no block that a series could go to.
const {correlate: _, ...filters} = filterOptions;

export const command: Command = {
	usage: 'NAME|FILE [FILTERS]',
	operands: [0, 1],
	details: [
		msg(
			'NAME is {names, list, or}. FILE is a recipe of your own: Markdown whose fenced blocks each hold the arguments of one report. The filters apply to every block that does not set its own, and the period is the latest whole month unless one is given.',
			{names: Object.keys(builtIn)},
		),
	],
	flags: {
		out: {takes: 'FILE', summary: msg('Write one .html page, or .md with its figures beside it')},
		force: {summary: msg('Overwrite files that differ')},
		list: {summary: msg('List the built-in recipes')},
		recipe: {summary: msg('Print the recipe, to copy and change')},
		...filters,
		compare: {...filters.compare, isRepeatable: true},
	},
	examples: [
		...Object.entries(builtIn).map(
			([name, {summary, needs}]): Example => [
				summary,
				['subway-tui brief', name, needs?.example, `--out ${name}.html`].filter(Boolean).join(' '),
			],
		),
		[msg('Start a recipe of your own'), 'subway-tui brief network --recipe > monthly.md'],
		[msg('Use it, for another month'), 'subway-tui brief monthly.md --period 2025-05 --out may.md'],
	],
	async run(invocation) {
		const {operands, has, value} = invocation;
		if (has('list')) return void output.result(listRecipes());
		if (operands.length === 0)
			throw new UsageError(
				t('brief needs a recipe.'),
				t('Name {names, list, or}, or a Markdown file of your own.', {names: Object.keys(builtIn)}),
			);
		// Completion and the help load every command, and need no Markdown parser.
		const {planBriefing, recipeText, writeBriefing} = await import('./briefing/make.ts');
		const out = value('out');
		if (has('recipe')) {
			if (out)
				throw new UsageError(t('--recipe prints the recipe, and writes no file.'), t('Use > in place of --out.'));
			return void output.result(recipeText(operands[0]));
		}
		const make = planBriefing(invocation);
		if (!out && process.stdout.isTTY)
			throw new UsageError(t('A briefing needs a file to go to.'), t('Add --out FILE, ending in .html or .md.'));
		const page = await withData(invocation.database, make);
		if (exhibitsOf(page).some(({panel}) => panel.isSample))
			output.warning(sampleNotice, t('Importing a real file removes the sample.'));
		for (const part of page.parts) if ('leftOut' in part) output.warning(part.leftOut);
		if (out) output.note(writeBriefing(page, out, has('force') ? 'anything' : 'nothing'));
		else output.result(pageHtml(page));
		return 0;
	},
};
