// Choosing what to import or remove, and steering the command that does it.
import {sep} from 'node:path';
import {msg, t} from '../../language/messages.ts';
import {standingLocation} from '../../store/history.ts';
import type {Picker} from '../pickers/index.ts';
import type {Choice} from '../pickers/search.ts';
import type {Screen} from '../screen.ts';
import {type Job, type PickerDialog, pickerDialog, type State, warned} from '../state.ts';

/** A file that is dropped on a terminal comes in quotes, or with backslashes before its spaces. */
function pathIn(query: string): string {
	const quoted = /^(['"])(.*)\1\s*$/.exec(query);
	if (quoted) return quoted[2];
	return sep === '/' ? query.replace(/\\(\W)/g, '$1') : query;
}

/** The folder ends in its separator, and is empty for the current one. */
function partsOf(query: string): [folder: string, start: string] {
	const path = pathIn(query);
	const end = Math.max(path.lastIndexOf('/'), path.lastIndexOf(sep)) + 1;
	return [path.slice(0, end), path.slice(end)];
}

/** Asks for the folder that a typed path has reached. */
export function withListing(state: State): State {
	const {dialog, listing} = state;
	if (dialog?.kind !== 'picker' || dialog.name !== 'file') return listing ? {...state, listing: undefined} : state;
	const [folder] = partsOf(dialog.query);
	return folder === listing?.folder || state.effect ? state : {...state, effect: {type: 'list', folder}};
}

const folded = (name: string): string => name.normalize().toLowerCase();

/** Files are recognised by their content, so only the kinds that never hold a table are left out. They can still be typed. */
const neverData =
	/\.(db|db-wal|db-shm|sqlite3?|lock|pdf|docx?|pptx?|hwpx?|md|html?|png|jpe?g|gif|webp|heic|svg|mp[34]|mov|[cm]?[jt]sx?|py|sh|exe|dmg|pkg|deb|iso)$/i;

/** The names that hold what was typed, those that start with it first. */
function namesFor({state: {listing}}: Screen, query: string): {starting: string[]; holding: string[]} {
	const [folder, start] = partsOf(query);
	const wanted = folded(start);
	const names = (listing?.folder === folder ? listing.names : []).filter(
		name => folded(name).includes(wanted) && !neverData.test(name) && (!name.startsWith('.') || start.startsWith('.')),
	);
	const isExact = (name: string): number => Number(name === start || name === `${start}/`);
	return {
		starting: names.filter(name => folded(name).startsWith(wanted)).sort((a, b) => isExact(b) - isExact(a)),
		holding: names.filter(name => !folded(name).startsWith(wanted)),
	};
}

const typed = (state: State, query: string): State => ({...state, dialog: {...pickerDialog('file', []), query}});

/** As a shell does, unless the cursor has been moved to a name. */
export function completePath(screen: Screen, {query, cursor}: PickerDialog): State {
	const [folder, start] = partsOf(query);
	const {starting, holding} = namesFor(screen, query);
	const chosen = cursor > 0 ? filePicker.choices(screen, query)[cursor] : undefined;
	if (chosen) return typed(screen.state, chosen.value);
	const names = starting.length > 0 ? starting : holding;
	const letters = [...(names[0] ?? '')];
	while (!names.every(name => name.startsWith(letters.join('')))) letters.pop();
	return letters.length >= [...start].length ? typed(screen.state, folder + letters.join('')) : screen.state;
}

const showJob = (state: State): State => ({...state, dialog: {kind: 'job', text: ''}});

function started(state: State, command: Job['command'], path: string): State {
	return showJob({...state, job: {command, path, stage: 'working', lines: []}, effect: {type: 'start', command, path}});
}

export const filePicker: Picker = {
	title: msg('Import a file or folder'),
	prompt: msg('Type a path, or drop a file here'),
	isWide: true,
	choices(screen, query) {
		const [folder, start] = partsOf(query);
		const {starting, holding} = namesFor(screen, query);
		const names = [...starting, ...holding].map((name): Choice => ({value: folder + name, label: name}));
		if (start !== '' && names.length > 0) return names;
		// What is not listed may still be there, such as an s3:// address. If not, the import says so.
		const path = folder + start || '.';
		const label = start === '' ? t('Import all of {path}', {path: folder || './'}) : t('Import {path}', {path});
		return [{value: path, label, isNew: true}, ...names];
	},
	apply: ({state}, [{value, isNew}]) =>
		!isNew && value.endsWith('/') ? typed(state, value) : started(state, 'import', value),
};

/** One job runs at a time, so while there is one, this shows it. */
export function openImport({state}: Screen): State {
	return state.job ? showJob(state) : typed(state, '');
}

export const selectsFile = (screen: Screen): boolean =>
	screen.focusedPane.id === 'files' && screen.focused.row !== undefined;

export function removeFile({state, focused: {row}, world}: Screen): State {
	if (state.job) return showJob(state);
	const {data} = world.library;
	if (world.isBorrowed) return warned(state, t('The sample is not in a database. Your first import takes its place.'));
	const location = data.read(() => standingLocation(data.db, Number(row?.run), String(row?.path)));
	if (!location) return warned(state, t('The database holds nothing of this file, so there is nothing to remove.'));
	return started(state, 'remove', location);
}

export function answer({state}: Screen, job: Job, text: string): State {
	const change =
		job.stage === 'confirmation'
			? {isConfirmed: true, lines: [], progress: undefined}
			: {lines: [...job.lines, `  › ${text}`]};
	return showJob({...state, job: {...job, ...change, stage: 'working'}, effect: {type: 'answer', text}});
}

/** Once it has begun to change the database, the dialog stays to say how far it got. */
export function stopJob({state}: Screen, job: Job): State {
	return {
		...state,
		dialog: job.isConfirmed ? state.dialog : undefined,
		job: {...job, stage: 'stopping'},
		effect: {type: 'stop'},
	};
}

export function jobHint({state: {job}}: Screen): string | undefined {
	if (!job) return undefined;
	if (job.stage === 'question' || job.stage === 'confirmation') return t('waiting for you##key hint');
	if (job.stage === 'ended') return t('see how it ended##key hint');
	const percent = Math.floor((job.progress?.fraction ?? 0) * 100);
	return job.command === 'remove'
		? t('removing…##key hint')
		: job.isConfirmed
			? t('importing {percent}%##key hint', {percent})
			: t('reading {percent}%##key hint', {percent});
}
