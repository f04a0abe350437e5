import {type Message, msg} from '../language/messages.ts';
import {clamp} from '../render/geometry/extent.ts';
import {stepOf} from '../render/scrolling-list.ts';
import {deleteBookmark} from './actions/bookmarks.ts';
import {copyOpeningCommand} from './actions/command.ts';
import {nextFormat, save} from './actions/export.ts';
import {answer, completePath, stopJob} from './actions/files.ts';
import {moves} from './actions/navigate.ts';
import {acceptChoice, allPickers, listOf, moveInPicker, toggleChoice, withQuery} from './actions/pick.ts';
import {framesOf, nextFrame, startPlaying, stopPlaying} from './actions/play.ts';
import {acceptWhere, completeColumn} from './actions/where.ts';
import {jobPage} from './draw/job.ts';
import {pageOf} from './draw/page.tsx';
import {type Binding, dashboardKeys} from './key-table.ts';
import type {Choice} from './pickers/search.ts';
import type {Screen} from './screen.ts';
import type {ExportDialog, Job, JobDialog, PageDialog, PickerDialog, Play, State, WhereDialog} from './state.ts';

const close = ({state}: Screen): State => ({...state, dialog: undefined});

/** Changes the text of the open dialog's field. */
export function edit({state}: Screen, change: (text: string) => string): State {
	const {dialog} = state;
	if (dialog?.kind === 'picker')
		return {
			...state,
			dialog: withQuery(
				dialog,
				change(dialog.isSpent ? '' : dialog.query).slice(0, dialog.name === 'file' ? 1000 : 200),
			),
		};
	if (dialog?.kind === 'where') return {...state, dialog: {kind: 'where', text: change(dialog.text).slice(0, 500)}};
	if (dialog?.kind === 'job' && state.job?.stage === 'question')
		return {...state, dialog: {...dialog, text: change(dialog.text).slice(0, 500)}};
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
	const current = (screen: Screen): Choice => {
		const {choices, list} = listOf(screen, dialog);
		return choices[list.cursor ?? 0];
	};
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
			when: () => allPickers[dialog.name].isMultiple,
			hint: [1, msg('select several##key hint')],
			run: screen => toggleChoice(screen, dialog),
		},
		{
			keys: ['tab'],
			label: 'Tab',
			when: () => dialog.name === 'file',
			hint: [1, msg('complete##key hint')],
			run: screen => completePath(screen, dialog),
		},
		{
			keys: ['delete', 'ctrl-d'],
			label: 'Del',
			when: screen => dialog.name === 'bookmark' && !current(screen).isNew,
			hint: [1, msg('delete##key hint')],
			run: screen => deleteBookmark(screen, current(screen).value),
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
		{
			keys: ['o'],
			when: () => dialog.name === 'command',
			hint: [1, msg('copy the second command##key hint')],
			run: copyOpeningCommand,
		},
		{keys: ['escape', 'enter', ...'q?iy'], label: 'Esc', hint: [0, msg('close##key hint')], run: close},
	];
}

function jobKeys(job: Job, dialog: JobDialog): Binding[] {
	const scroll: Binding = {
		keys: ['down', 'up', 'pageup', 'pagedown', 'home', 'end'],
		label: '↑ ↓',
		when: screen => jobPage(screen, job, dialog).lines.length > jobPage(screen, job, dialog).room,
		hint: [1, msg('scroll##key hint')],
		run(screen, key) {
			const {lines, room, first} = jobPage(screen, job, dialog);
			const next = clamp(first + stepOf(moves[key], room, lines.length), 0, lines.length - room);
			return {...screen.state, dialog: {...dialog, scroll: next}};
		},
	};
	const stop = (screen: Screen): State => stopJob(screen, job);
	const cancel: Binding = {keys: ['escape'], label: 'Esc', hint: [0, msg('cancel##key hint')], run: stop};
	const enter = (hint: Message, text: string): Binding => ({
		keys: ['enter'],
		label: 'Enter',
		hint: [0, hint],
		run: screen => answer(screen, job, text),
	});
	if (job.stage === 'question')
		return [enter(msg('answer##key hint'), dialog.text), scroll, ...fieldKeys.filter(({run}) => run !== close), cancel];
	if (job.stage === 'confirmation')
		return [enter(job.command === 'import' ? msg('import##key hint') : msg('remove##key hint'), 'y'), scroll, cancel];
	if (job.stage === 'ended') {
		const dismiss = (screen: Screen): State => ({...close(screen), job: undefined});
		return [scroll, {keys: ['escape', 'enter', 'q'], label: 'Esc', hint: [0, msg('close##key hint')], run: dismiss}];
	}
	return [
		{keys: ['escape', 'q'], label: 'Esc', hint: [0, msg('explore meanwhile##key hint')], run: close},
		{keys: ['x'], hint: [0, msg('stop##key hint')], run: stop},
		scroll,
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
export function bindingsOf({state: {dialog, job}, scene: {play}}: Screen): Binding[] {
	if (!dialog && play) {
		const own = playKeys(play);
		return [...own, ...dashboardKeys.filter(({keys}) => !own.some(binding => binding.keys.includes(keys[0])))];
	}
	if (!dialog) return dashboardKeys;
	if (dialog.kind === 'job') return jobKeys(job as Job, dialog);
	if (dialog.kind === 'picker') return pickerKeys(dialog);
	if (dialog.kind === 'where') return whereKeys(dialog);
	return dialog.kind === 'export' ? exportKeys(dialog) : pageKeys(dialog);
}
