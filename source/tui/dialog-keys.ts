import {msg} from '../language/messages.ts';
import {clamp} from '../render/geometry/extent.ts';
import {stepOf} from '../render/scrolling-list.ts';
import {nextFormat, save} from './actions/export.ts';
import {moves} from './actions/navigate.ts';
import {acceptChoice, moveInPicker, toggleChoice, withQuery} from './actions/pick.ts';
import {framesOf, nextFrame, startPlaying, stopPlaying} from './actions/play.ts';
import {acceptWhere, completeColumn} from './actions/where.ts';
import {pageOf} from './draw/page.tsx';
import {type Binding, dashboardKeys} from './key-table.ts';
import {pickers} from './pickers.ts';
import type {Screen} from './screen.ts';
import type {ExportDialog, PageDialog, PickerDialog, Play, State, WhereDialog} from './state.ts';

const close = ({state}: Screen): State => ({...state, dialog: undefined});

/** Changes the text of the open dialog's field. */
export function edit({state}: Screen, change: (text: string) => string): State {
	const {dialog} = state;
	if (dialog?.kind === 'picker')
		return {...state, dialog: withQuery(dialog, change(dialog.isSpent ? '' : dialog.query).slice(0, 200))};
	if (dialog?.kind === 'where') return {...state, dialog: {kind: 'where', text: change(dialog.text).slice(0, 500)}};
	if (dialog?.kind !== 'export') return state;
	return {...state, dialog: {kind: 'export', format: dialog.format, name: change(dialog.name).slice(0, 1000)}};
}

const fieldKeys: Binding[] = [
	{keys: ['backspace'], run: screen => edit(screen, text => [...text].slice(0, -1).join(''))},
	{
		keys: ['ctrl-u', 'ctrl-w'],
		label: 'Ctrl-U',
		hint: [3, msg('empty##key hint')],
		run: screen => edit(screen, () => ''),
	},
	{keys: ['escape'], label: 'Esc', hint: [0, msg('cancel##key hint')], run: close},
];

function pickerKeys(dialog: PickerDialog): Binding[] {
	const steps: Record<string, string> = {tab: 'down', 'shift-tab': 'up', 'ctrl-n': 'down', 'ctrl-p': 'up'};
	return [
		{
			keys: ['enter'],
			label: 'Enter',
			hint: [0, dialog.isEdited ? msg('apply##key hint') : msg('choose##key hint')],
			run: screen => acceptChoice(screen, dialog),
		},
		{
			keys: ['space'],
			label: 'Space',
			when: () => pickers[dialog.name].isMultiple,
			hint: [1, msg('select several##key hint')],
			run: screen => toggleChoice(screen, dialog),
		},
		{
			keys: ['down', 'up', 'pageup', 'pagedown', 'home', 'end', ...Object.keys(steps)],
			label: '↑ ↓',
			hint: [2, msg('move##key hint')],
			run: (screen, key) => moveInPicker(screen, dialog, moves[steps[key] ?? key]),
		},
		...fieldKeys,
	];
}

function exportKeys(dialog: ExportDialog): Binding[] {
	return [
		{
			keys: ['enter'],
			label: 'Enter',
			hint: [0, dialog.isTaken ? msg('replace##key hint') : msg('save##key hint')],
			run: screen => save(screen, dialog),
		},
		{
			keys: ['tab', 'right', 'down', 'shift-tab', 'left', 'up'],
			label: 'Tab',
			hint: [1, msg('format##key hint')],
			run: (screen, key) => nextFormat(screen, dialog, ['tab', 'right', 'down'].includes(key) ? 1 : -1),
		},
		...fieldKeys,
	];
}

function whereKeys(dialog: WhereDialog): Binding[] {
	return [
		{keys: ['enter'], label: 'Enter', hint: [0, msg('apply##key hint')], run: screen => acceptWhere(screen, dialog)},
		{keys: ['tab'], label: 'Tab', hint: [1, msg('column##key hint')], run: screen => completeColumn(screen, dialog)},
		...fieldKeys,
	];
}

function pageKeys(dialog: PageDialog): Binding[] {
	const scroll = (screen: Screen, key: string): State => {
		const {lines, room} = pageOf(screen, dialog);
		const step = stepOf(moves[key] ?? 'pageDown', room, lines.length);
		return {...screen.state, dialog: {...dialog, scroll: clamp(dialog.scroll + step, 0, lines.length - room)}};
	};
	const isLong = (screen: Screen): boolean => pageOf(screen, dialog).lines.length > pageOf(screen, dialog).room;
	return [
		{
			keys: ['down', 'space', ...Object.keys(moves)],
			label: '↑ ↓',
			when: isLong,
			hint: [1, msg('scroll##key hint')],
			run: scroll,
		},
		{keys: ['escape', 'enter', ...'q?iy'], label: 'Esc', hint: [0, msg('close##key hint')], run: close},
	];
}

/** While it plays, these come before the usual keys. */
function playKeys(play: Play): Binding[] {
	const other = play.across === 'hours' ? 'months' : 'hours';
	return [
		{
			keys: ['space', '>'],
			label: 'Space',
			hint: [0, play.isPaused ? msg('play##key hint') : msg('pause##key hint')],
			run: ({state}) => nextFrame(state, 0, !play.isPaused),
		},
		{
			keys: ['[', ']'],
			hint: [0, msg('step##key hint')],
			run: ({state}, key) => nextFrame(state, key === '[' ? -1 : 1, true),
		},
		{
			keys: ['b'],
			when: screen => framesOf(screen, other).length > 1,
			hint: [0, other === 'hours' ? msg('the day##key hint') : msg('the months##key hint')],
			run: screen => startPlaying(screen, [other]),
		},
		{
			keys: ['escape', 'backspace'],
			label: 'Esc',
			hint: [0, msg('stop##key hint')],
			run: stopPlaying,
		},
	];
}

/** The keys of the open dialog, or else of the dashboards. */
export function bindingsOf({state: {dialog}, scene: {play}}: Screen): Binding[] {
	if (!dialog && play) {
		const own = playKeys(play);
		return [...own, ...dashboardKeys.filter(({keys}) => !own.some(binding => binding.keys.includes(keys[0])))];
	}
	if (!dialog) return dashboardKeys;
	if (dialog.kind === 'picker') return pickerKeys(dialog);
	if (dialog.kind === 'where') return whereKeys(dialog);
	return dialog.kind === 'export' ? exportKeys(dialog) : pageKeys(dialog);
}
