import {EventEmitter} from 'node:events';
import {writeFileSync} from 'node:fs';
import {homedir} from 'node:os';
import {resolve} from 'node:path';
import {convertHangulToQwerty} from 'es-hangul';
import {english, type Message, msg, type Speech, say, speak, t} from '../language/messages.ts';
import {codeOf, messageOf} from '../model/errors.ts';
import {networks} from '../model/network.ts';
import {printable} from '../model/wording.ts';
import {createTheme} from '../render/theme.ts';
import type {Data} from '../store/data.ts';
import {withListing} from './actions/files.ts';
import {focusOn, pointed} from './actions/navigate.ts';
import {millisecondsOfFrame, nextFrame, stoppedIfLeft} from './actions/play.ts';
import {bindingsOf, edit} from './dialog-keys.ts';
import {dialogOf} from './draw/dialog.ts';
import {drawFrame, type Frame, isTooSmall, targetsOf} from './draw/frame.ts';
import {pressed} from './key-table.ts';
import {contains, type Point, type Size} from './layout.ts';
import {Library} from './library.ts';
import {renamedScene, withUsualNames} from './names.ts';
import {Screen, type World} from './screen.ts';
import {type Effect, type ExportDialog, openingState, type Scene, type State} from './state.ts';
import type {Input} from './terminal/key-decoder.ts';

const anywhere: Record<string, Effect> = {
	'ctrl-c': {type: 'quit'},
	'ctrl-z': {type: 'suspend'},
	'ctrl-l': {type: 'redraw'},
};

const hasField = ({dialog, job}: State): boolean =>
	dialog?.kind === 'job' ? job?.stage === 'question' : dialog !== undefined && dialog.kind !== 'page';

function press(screen: Screen, key: string): State {
	const {state} = screen;
	if (Object.hasOwn(anywhere, key)) return {...state, effect: anywhere[key]};
	if (isTooSmall(state.size) || state.trouble) return key === 'q' ? {...state, effect: {type: 'quit'}} : state;
	const binding = bindingsOf(screen).find(({keys, when}) => keys.includes(key) && (!when || when(screen)));
	if (binding) return pressed(screen, binding, key);
	const character = key === 'space' ? ' ' : key;
	return hasField(state) && [...character].length === 1 ? edit(screen, text => text + printable(character)) : state;
}

/** With a Korean keyboard on, ㅂ is q, and a composed syllable is the keys that made it. */
function keysIn(state: State, key: string): string[] {
	return !hasField(state) && /^[ㄱ-ㅣ가-힣]$/.test(key) ? [...convertHangulToQwerty(key)] : [key];
}

function click(screen: Screen, point: Point): State {
	const {state, world} = screen;
	const target = targetsOf(screen).find(area => contains(area, point));
	if (target?.key) return press(screen, target.key);
	if (target?.pane) return focusOn(screen, target.pane);
	if (target?.dialog) {
		const next = new Screen({...state, dialog: target.dialog}, world);
		return target.thenKey ? press(next, target.thenKey) : next.state;
	}
	if (state.dialog) {
		const isInside = contains(dialogOf(screen, state.dialog).area, point);
		return isInside ? state : press(screen, 'escape');
	}
	const shown = screen.shown.find(({area}) => contains(area, point));
	if (!shown) return state;
	const spot = contains(shown.inner, point)
		? shown.drawing.at(point.x - shown.inner.x, point.y - shown.inner.y)
		: undefined;
	const isAgain = shown.isFocused && spot && spot.cursor === shown.spot?.cursor;
	if (isAgain && (spot.cursorColumn ?? shown.spot?.cursorColumn) === shown.spot?.cursorColumn)
		return press(screen, 'enter');
	return pointed(focusOn(screen, shown.pane), shown, spot);
}

function roll(screen: Screen, direction: 'up' | 'down', point: Point): State {
	if (screen.state.dialog) return press(screen, direction);
	const shown = screen.shown.find(({area}) => contains(area, point));
	if (!shown) return screen.state;
	const focused = new Screen(focusOn(screen, shown.pane), screen.world);
	const isUp = direction === 'up';
	if (shown.drawing.zoom) return press(focused, isUp ? '+' : '-');
	const isAlongTime = !shown.isTable && shown.panel.chart?.kind === 'line';
	return press(focused, isAlongTime ? (isUp ? 'left' : 'right') : direction);
}

function respond(screen: Screen, input: Exclude<Input, {type: 'background'}>): State {
	if (input.type === 'key') return press(screen, input.key);
	if (isTooSmall(screen.state.size) || screen.state.trouble) return screen.state;
	if (input.type === 'paste') return edit(screen, text => text + printable(input.text).trim());
	return input.action === 'click' ? click(screen, input) : roll(screen, input.action, input);
}

const speechOf = ({language}: State, {speeches}: World): Speech => speeches.get(language) ?? english;

/** Whatever brought a scene about, be it going back or another network, its names suit the language. */
function named(state: State, world: World): State {
	return {...state, scene: withUsualNames(state.scene, world.library, speechOf(state, world).code)};
}

/** The state after an input. It changes nothing: what must happen outside is the new state's `effect`. */
export function reduce(screen: Screen, input: Exclude<Input, {type: 'background'}>): State {
	return named(withListing(stoppedIfLeft(screen.state, respond(screen, input))), screen.world);
}

/** Another process may have removed a user's network. */
const isKnown = (data: Data, {filters}: Scene): boolean =>
	data.read(() => networks.some(({id}) => id === filters.network));

const causes: Record<string, Message> = {
	ENOENT: msg('There is no such folder. Type another name.'),
	EACCES: msg('You may not write there. Type a path in another folder.'),
	EISDIR: msg('That is a folder. Type another name.'),
	ENOSPC: msg('The disk is full. Make room, or type a path on another disk.'),
};

export const fromHome = (path: string): string => path.replace(/^~(?=\/)/, homedir);

/** Writes an export, and gives the state that tells how that went. The dialog stays open unless it was saved. */
function saveFile(state: State, {path, content, mayReplace}: Effect & {type: 'save'}): State {
	const fullPath = resolve(fromHome(path));
	try {
		writeFileSync(fullPath, content, {flag: mayReplace ? 'w' : 'wx'});
		return {...state, dialog: undefined, message: {text: t('Saved {path}', {path: fullPath}), tone: 'success'}};
	} catch (error) {
		const dialog = state.dialog as ExportDialog;
		if (codeOf(error) === 'EEXIST') return {...state, dialog: {...dialog, isTaken: true}};
		const problem = say(causes[codeOf(error) ?? ''] ?? msg('It cannot be saved: {cause}', {cause: messageOf(error)}));
		return {...state, dialog: {...dialog, isTaken: false, problem}};
	}
}

/** One run of the explorer: it holds the state, feeds the reducer, and tells of each new frame and effect. */
export class Session extends EventEmitter<{frame: []; effect: [Effect]}> {
	frame: Frame = {rows: []};
	#screen: Screen;
	#finishing?: NodeJS.Timeout;
	#playing?: NodeJS.Timeout;
	#wasSample = false;

	constructor(state: State, world: World) {
		super();
		this.#screen = new Screen(named(state, world), world);
		this.draw();
	}

	/** With every panel worked out. */
	get screen(): Screen {
		return this.#screen;
	}

	/** Keys that came together are drawn once. */
	handle(inputs: Input[]): void {
		if (inputs.length === 0) return;
		const {library, isBorrowed} = this.#screen.world;
		if (!isKnown(library.data, this.#screen.scene)) this.reload(library.data, isBorrowed);
		for (const input of inputs) {
			const {state, world} = this.#screen;
			if (input.type === 'background') {
				const theme = createTheme(world.theme.depth, input.background, world.theme.isAscii);
				this.#screen = new Screen(state, {...world, theme});
			} else if (input.type === 'key') {
				for (const key of keysIn(state, input.key)) this.#apply({type: 'key', key});
			} else this.#apply(input);
		}
		this.draw();
	}

	/** For what happens outside, with no key. */
	update(change: (state: State) => State): void {
		const {state, world} = this.#screen;
		this.#screen = new Screen(named(change(state), world), world);
		this.draw();
	}

	resize(size: Size): void {
		this.update(state => ({...state, size}));
	}

	/** Shows data that has changed. If the network on screen was removed, or is gone with the sample, it starts afresh on one that is there. */
	reload(data: Data, isBorrowed: boolean): void {
		const {state, world, scene} = this.#screen;
		const isGone =
			!isKnown(data, scene) || (this.#wasSample && !data.isSample && !data.hasNetwork(scene.filters.network));
		const withData = isGone ? networks.find(({id}) => data.hasNetwork(id))?.id : undefined;
		const network = withData ?? (isKnown(data, scene) ? undefined : networks[0].id);
		// The new data may lack the station list, and then knows only the files' own names.
		const kept = (): Scene => (scene.hasChosenNames ? scene : renamedScene(scene, world.library, undefined));
		const past = state.past.filter(earlier => isKnown(data, earlier.scene));
		const dialog = state.dialog?.kind === 'job' ? state.dialog : undefined;
		const next = network
			? {...state, ...openingState({network}, state.size, state.language), dialog}
			: {...state, scene: kept(), past};
		const fresh = {...world, library: new Library(data), isBorrowed};
		this.#screen = new Screen(named(next, fresh), fresh);
		this.draw();
	}

	/** Slow panels come in a second frame, unless a key has moved on by then. */
	draw(): void {
		clearTimeout(this.#finishing);
		const {state, world} = this.#screen;
		speak(speechOf(state, world));
		this.#keepPlaying();
		const mayWait = this.#screen.visiblePanes.some(pane => pane.isSlow) && !state.dialog && !isTooSmall(state.size);
		const hurried = mayWait ? new Screen(state, world, true) : this.#screen;
		this.#show(hurried);
		if (mayWait && hurried.shown.some(shown => shown.isPending)) {
			this.#finishing = setTimeout(() => this.#show(this.#screen), 10);
		}
	}

	close(): void {
		clearTimeout(this.#finishing);
		clearTimeout(this.#playing);
		this.removeAllListeners();
	}

	/** The next frame is timed from the start of this one, and keys do not put it off. A dialog holds it. */
	#keepPlaying(): void {
		const {play} = this.#screen.scene;
		if (!play || play.isPaused || this.#screen.state.dialog) {
			clearTimeout(this.#playing);
			this.#playing = undefined;
			return;
		}
		this.#playing ??= setTimeout(() => {
			this.#playing = undefined;
			this.#screen = new Screen(nextFrame(this.#screen.state), this.#screen.world);
			this.draw();
		}, millisecondsOfFrame(play));
	}

	#show(screen: Screen): void {
		// One moment of the database, so that the panels agree with each other.
		this.frame = screen.world.library.data.read(() => drawFrame(screen));
		this.#wasSample = screen.isSample;
		this.emit('frame');
	}

	#apply(input: Exclude<Input, {type: 'background'}>): void {
		const {state, world} = this.#screen;
		speak(speechOf(state, world));
		const screen = state.message ? new Screen({...state, message: undefined}, world) : this.#screen;
		const {effect, ...next} = reduce(screen, input);
		this.#screen = new Screen(effect?.type === 'save' ? saveFile(next, effect) : next, world);
		if (effect) this.emit('effect', effect);
	}
}
