import {t} from '../../language/messages.ts';
import {filterArguments} from '../../model/filter-flags.ts';
import type {Filters} from '../../model/filters.ts';
import {shellWord} from '../../model/wording.ts';
import {reportArguments} from '../../views/report-command.ts';
import type {Pane} from '../layout.ts';
import type {Screen} from '../screen.ts';
import {openPage, type State} from '../state.ts';

/** The arguments that print a pane's panel. */
export const argumentsOf = (pane: Pane, filters: Filters): string[] =>
	'view' in pane ? reportArguments(pane.view, filters) : pane.command;

/** The words of the command that prints the focused panel, quoted for a shell. */
export function commandFor({focused: {pane, filters}, world: {database}}: Screen): string[] {
	return ['subway-tui', ...argumentsOf(pane, filters), ...(database ? ['--db', database] : [])].map(shellWord);
}

/** The words of the command that opens this screen, with the focused panel's grouping, sort and conditions. */
export function openingCommandFor({scene, tab, panes, focusedPane, focused, world: {database}}: Screen): string[] {
	const {isAllTime, hasChosenNames, play} = scene;
	// Of a map that is playing, it opens the frame.
	const filters = play ? {...scene.filters, ...focused.filters} : scene.filters;
	const {by = filters.by, sort = filters.sort, where = filters.where} = scene.settings[focusedPane.id] ?? {};
	const period = filters.period ?? (isAllTime ? {} : undefined);
	const names = hasChosenNames ? (filters.names ?? 'ko') : undefined;
	return [
		...['subway-tui', 'explore', '--fresh', '--tab', tab.id],
		...(focusedPane === panes[0] ? [] : ['--panel', focusedPane.id]),
		...filterArguments({...filters, period, names, by, sort, where}),
		...(database ? ['--db', database] : []),
	].map(shellWord);
}

export function copyOpeningCommand(screen: Screen): State {
	const message = {text: t('Sent the command that opens this screen to the clipboard.'), tone: 'success'} as const;
	return {...screen.state, message, effect: {type: 'copy', text: openingCommandFor(screen).join(' ')}};
}

export function showCommand(screen: Screen): State {
	return {...openPage('command')(screen), effect: {type: 'copy', text: commandFor(screen).join(' ')}};
}
