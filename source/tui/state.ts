import type {LanguageCode} from '../language/languages.ts';
import type {Condition, Filters} from '../model/filters.ts';
import type {Network} from '../model/network.ts';
import type {Spot} from '../render/drawing.ts';
import type {Format} from '../render/format-panels.ts';
import type {Size} from './layout.ts';

export interface PaneSettings {
	by?: string;
	sort?: string;
	/** Empty, it also sets aside the command line's. */
	where?: Condition[];
	isTable?: boolean;
}

/** A cursor that stays on its row when the rows are ordered anew. */
interface KeptCursor extends Spot {
	/** Without one, the cursor stays at its index. */
	identity?: string;
}

/** The map, shown one hour or month after another. */
export interface Play {
	across: 'hours' | 'months';
	frames: number[];
	/** An index into the frames. */
	at: number;
	isPaused: boolean;
}

/** What someone is looking at. Going back and undoing each restore one of these. */
export interface Scene {
	filters: Filters & {network: Network};
	tab: string;
	/** The focused pane of each tab. */
	focus: Record<string, string>;
	isZoomed: boolean;
	settings: Record<string, PaneSettings>;
	cursors: Record<string, KeptCursor>;
	marks?: {of: 'line' | 'station'; names: string[]};
	/** Otherwise `filters.names` follows the language. */
	hasChosenNames?: boolean;
	/** All dates were picked. Otherwise a scene with no period shows the latest ones. */
	isAllTime?: boolean;
	/** The pane that is shown beside a list, in place of its first follower. */
	follower?: string;
	play?: Play;
}

export interface Bookmark {
	name: string;
	scene: Scene;
}

/** Names that differ only in case are one bookmark's. */
export const bookmarkKey = (name: string): string => name.trim().normalize().toLowerCase();

/** An import or a removal. It is tried, confirmed and then run, and goes on when its dialog is closed. */
export interface Job {
	command: 'import' | 'remove';
	path: string;
	stage: 'working' | 'question' | 'confirmation' | 'stopping' | 'ended';
	/** Until then it is only tried. */
	isConfirmed?: boolean;
	/** What the command has printed. */
	lines: string[];
	progress?: {fraction: number; text: string};
}

export type PickerName =
	| 'line'
	| 'route'
	| 'area'
	| 'station'
	| 'category'
	| 'search'
	| 'origin'
	| 'destination'
	| 'period'
	| 'baseline'
	| 'hours'
	| 'scenario'
	| 'network'
	| 'anything'
	| 'bookmark'
	| 'file';

export interface PickerDialog {
	kind: 'picker';
	name: PickerName;
	query: string;
	cursor: number;
	scroll: number;
	chosen: string[];
	/** Space has changed what is chosen. */
	isEdited: boolean;
	/** The query has found what it was typed for, so typing begins another. */
	isSpent: boolean;
}

export interface ExportDialog {
	kind: 'export';
	/** `tab` is all the tab's panels, as one HTML page. */
	format: Exclude<Format, 'text'> | 'tab';
	/** Without its extension. */
	name: string;
	/** The file exists, and the next Enter replaces it. */
	isTaken?: boolean;
	problem?: string;
}

/** The conditions that the focused pane's rows must meet, as they are typed. */
export interface WhereDialog {
	kind: 'where';
	text: string;
	problem?: string;
}

/** Something to read and scroll. */
export interface PageDialog {
	kind: 'page';
	name: 'help' | 'explain' | 'command';
	scroll: number;
}

export interface JobDialog {
	kind: 'job';
	/** The answer that is being typed. */
	text: string;
	/** Without it, the lines that sum up are in view. */
	scroll?: number;
}

export type Dialog = PickerDialog | ExportDialog | WhereDialog | PageDialog | JobDialog;

/** What a key asks of the world outside the state. */
export type Effect =
	| {type: 'quit' | 'suspend' | 'redraw'}
	| {type: 'copy'; text: string}
	| {type: 'save'; path: string; content: string; mayReplace: boolean}
	| {type: 'keep'; bookmark: Bookmark}
	| {type: 'forget'; name: string}
	| {type: 'list'; folder: string}
	| {type: 'start'; command: Job['command']; path: string}
	| {type: 'answer'; text: string}
	| {type: 'stop'};

export interface State {
	scene: Scene;
	/** The scenes that were drilled down from, for Esc. */
	trail: Scene[];
	/** For `u`. */
	past: Array<Pick<State, 'scene' | 'trail'>>;
	size: Size;
	language: LanguageCode;
	dialog?: Dialog;
	bookmarks?: Bookmark[];
	job?: Job;
	/** The folder that a typed path has reached. The names of folders end in a slash. */
	listing?: {folder: string; names: string[]};
	/** Shown in the bottom line until the next key. */
	message?: {text: string; tone: 'success' | 'warning'};
	/** Why the database cannot be read. It stands in place of the panels, which would only say that they have no data. */
	trouble?: string;
	effect?: Effect;
}

export function openingScene(filters: Scene['filters']): Scene {
	return {
		// The files' own names need no flag.
		filters: {...filters, names: filters.names === 'ko' ? undefined : filters.names},
		hasChosenNames: filters.names !== undefined,
		tab: '',
		focus: {},
		isZoomed: false,
		settings: {},
		cursors: {},
	};
}

export function openingState(filters: Scene['filters'], size: Size, language: LanguageCode): State {
	return {scene: openingScene(filters), trail: [], past: [], size, language};
}

/** A scene that is come back to does not start playing. */
const still = ({play, ...scene}: Scene): Scene => scene;

/** Changes the scene in a way that `u` undoes. */
export function changed(state: State, change: Partial<Scene>, trail = state.trail): State {
	const scene = {...state.scene, ...change};
	if (JSON.stringify(scene) === JSON.stringify(state.scene)) return state;
	return {...state, scene, trail, past: [...state.past.slice(-199), {scene: still(state.scene), trail: state.trail}]};
}

/** Changes the scene in a way that Esc comes back from. */
export function descended(state: State, change: Partial<Scene>): State {
	const fresh = {cursors: {}, marks: undefined, isZoomed: false};
	return changed(state, {...fresh, ...change}, [...state.trail.slice(-49), still(state.scene)]);
}

export function filtered(state: State, filters: Filters): State {
	return changed(state, {filters: {...state.scene.filters, ...filters}});
}

export function warned(state: State, text: string): State {
	return {...state, message: {text, tone: 'warning'}};
}

export function pickerDialog(name: PickerName, chosen: string[], cursor = 0): PickerDialog {
	return {kind: 'picker', name, query: '', cursor, scroll: 0, chosen, isEdited: false, isSpent: false};
}

/** For a picker that starts with nothing chosen. */
export function openList(name: PickerName): (screen: {state: State}) => State {
	return ({state}) => ({...state, dialog: pickerDialog(name, [])});
}

export function openPage(name: PageDialog['name']): (screen: {state: State}) => State {
	return ({state}) => ({...state, dialog: {kind: 'page', name, scroll: 0}});
}

/** The item after `current`, going round. */
export function following<Item>(items: readonly Item[], current: Item, step = 1): Item {
	return items[(items.indexOf(current) + step + items.length) % items.length];
}
