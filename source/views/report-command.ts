import {spoken} from '../language/messages.ts';
import {filterArguments} from '../model/filter-flags.ts';
import type {FilterName, Filters} from '../model/filters.ts';
import {shellWord} from '../model/wording.ts';

/** The arguments of the `report` command that prints a view under these filters. */
export function reportArguments(view: string, filters: Filters): string[] {
	// A view such as --compare shares its flag with the filter that holds its value.
	const isNamedByFilter = filters[view as FilterName] !== undefined;
	return ['report', ...(isNamedByFilter ? [] : [`--${view}`]), ...filterArguments(filters)];
}

/** A command for someone else to run: it names the language, and not the database. */
export function commandLine(words: string[]): string {
	const {code} = spoken();
	return ['subway-tui', ...words, ...(code === 'en' ? [] : ['--lang', code])].map(shellWord).join(' ');
}
