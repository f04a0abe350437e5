import {filterArguments} from '../../model/filter-flags.ts';
import type {Filters} from '../../model/filters.ts';
import {shellWord} from '../../model/wording.ts';
import type {Screen} from '../screen.ts';
import {openPage, type State} from '../state.ts';

/** The arguments of the `report` command that prints a view under these filters. */
function reportArguments(view: string, filters: Filters): string[] {
	// A view such as --compare shares its flag with the filter that holds its value.
	const isNamedByFilter = filters[view as keyof Filters] !== undefined;
	return ['report', ...(isNamedByFilter ? [] : [`--${view}`]), ...filterArguments(filters)];
}

/** The words of the command that prints the focused panel, quoted for a shell. */
export function commandFor({focused: {pane, filters}, world: {database}}: Screen): string[] {
	const words = 'view' in pane ? reportArguments(pane.view, filters) : pane.command;
	return ['subway-tui', ...words, ...(database ? ['--db', database] : [])].map(shellWord);
}

export function showCommand(screen: Screen): State {
	return {...openPage('command')(screen), effect: {type: 'copy', text: commandFor(screen).join(' ')}};
}
