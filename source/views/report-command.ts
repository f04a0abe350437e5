import {filterArguments} from '../model/filter-flags.ts';
import type {Filters} from '../model/filters.ts';

/** The arguments of the `report` command that prints a view under these filters. */
export function reportArguments(view: string, filters: Filters): string[] {
	// A view such as --compare shares its flag with the filter that holds its value.
	const isNamedByFilter = filters[view as keyof Filters] !== undefined;
	return ['report', ...(isNamedByFilter ? [] : [`--${view}`]), ...filterArguments(filters)];
}
