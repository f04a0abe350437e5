// From the arguments of `brief` to its page, for that command and for `watch --brief`.

import {closeSync, existsSync, openSync, readSync, statSync} from 'node:fs';
import {basename} from 'node:path';
import {limits} from '../../input/limits.ts';
import {type Message, msg, t} from '../../language/messages.ts';
import {codeOf, Failure, messageOf, UsageError} from '../../model/errors.ts';
import {filterArguments} from '../../model/filter-flags.ts';
import {didYouMean} from '../../model/suggest.ts';
import {exhibitsOf, type Page} from '../../render/page.ts';
import type {Data} from '../../store/data.ts';
import {commandLine} from '../../views/report-command.ts';
import type {Invocation} from '../command.ts';
import {readBaselines, readFilters} from '../filter-options.ts';
import {builtIn, builtInText} from './built-in.ts';
import {compose} from './compose.ts';
import {readRecipe} from './recipe.ts';
import {checkDestination, type Replacing, save} from './save.ts';

/** A pipe does not tell its size, so no more is read than shows it to be too long. */
function readStart(path: string): Buffer | undefined {
	const [file, bytes] = [openSync(path, 'r'), Buffer.alloc(limits.recipeBytes + 1)];
	try {
		for (let size = 0, more = 0; size < bytes.length; size += more) {
			more = readSync(file, bytes, size, bytes.length - size, null);
			if (more === 0) return bytes.subarray(0, size);
		}
		return undefined;
	} finally {
		closeSync(file);
	}
}

function readText(path: string): string {
	const stats = statSync(path);
	const bytes = stats.isFile() || stats.isFIFO() ? readStart(path) : undefined;
	const text = bytes && new TextDecoder().decode(bytes);
	if (text !== undefined && !/[\0\ufffd]/.test(text)) return text;
	throw new Failure(
		t('{path} is not a recipe.', {path}),
		t('A recipe is a Markdown file in UTF-8, of at most {kilobytes} kB.', {kilobytes: limits.recipeBytes / 1000}),
	);
}

/** A built-in name outranks a file of that name, which `./line` still reaches. */
export function recipeText(name: string): string {
	if (Object.hasOwn(builtIn, name)) return builtInText(name);
	if (!existsSync(name))
		throw new UsageError(
			t('There is no recipe or file "{name}".', {name}),
			didYouMean(name, Object.keys(builtIn)) ?? t('`subway-tui brief --list` lists the built-in recipes.'),
		);
	try {
		return readText(name);
	} catch (error) {
		if (!codeOf(error)) throw error;
		throw new Failure(
			t('{path} cannot be read ({cause}).', {path: name, cause: messageOf(error)}),
			t('Check its permissions.'),
		);
	}
}

/** Every mistake that can be found without the data is told now. */
export function planBriefing(invocation: Invocation): (data: Data) => Page {
	const {operands, database, value} = invocation;
	const [name] = operands;
	const given = {filters: readFilters(invocation), baselines: readBaselines(invocation)};
	const recipe = readRecipe(name, recipeText(name));
	const own = Object.hasOwn(builtIn, name) ? builtIn[name] : undefined;
	if (own?.needs && !own.needs.filters.some(filter => given.filters[filter]))
		throw new UsageError(
			t('The briefing "{name}" needs {flags, list, or}.', {name, flags: own.needs.filters.map(flag => `--${flag}`)}),
			t('Write `subway-tui brief {name} {example}`.', {name, example: own.needs.example}),
		);
	const out = value('out');
	if (out !== undefined) checkDestination(out, own ? [database] : [database, name]);
	const filters = [
		...filterArguments({...given.filters, compare: undefined}),
		...given.baselines.flatMap(compare => filterArguments({compare})),
	];
	// The page is handed to others, so it names files without their folders.
	const command = commandLine(['brief', basename(name), ...filters, ...(out ? ['--out', basename(out)] : [])]);
	return data => ({...compose(data, recipe, given), command});
}

/** Returns what to tell of it. */
export function writeBriefing(page: Page, out: string, replacing: Replacing): Message {
	const beside = save(page, out, replacing);
	return msg(
		'Wrote {out}: {figures, plural, one {# figure} other {# figures}}{beside, plural, =0 {} one {, with # file beside it} other {, with # files beside it}}.',
		{out, figures: exhibitsOf(page).length, beside},
	);
}
