import {convertHangulToQwerty} from 'es-hangul';
import {printable} from '../model/wording.ts';
import {focusOn, pointed} from './actions/move.ts';
import {bindingsOf, edit} from './dialog-keys.ts';
import {dialogOf} from './draw/dialog.ts';
import {isTooSmall, targetsOf} from './draw/frame.ts';
import {contains, type Point} from './layout.ts';
import {Screen} from './screen.ts';
import type {Effect, State} from './state.ts';
import type {Input} from './terminal/key-decoder.ts';

const anywhere: Record<string, Effect> = {
	'ctrl-c': {type: 'quit'},
	'ctrl-z': {type: 'suspend'},
	'ctrl-l': {type: 'redraw'},
};

const hasField = ({dialog}: State): boolean => dialog !== undefined && dialog.kind !== 'page';

function press(screen: Screen, key: string): State {
	const {state} = screen;
	if (Object.hasOwn(anywhere, key)) return {...state, effect: anywhere[key]};
	if (isTooSmall(state.size)) return key === 'q' ? {...state, effect: {type: 'quit'}} : state;
	const binding = bindingsOf(screen).find(({keys, when}) => keys.includes(key) && (!when || when(screen)));
	if (binding) return binding.run(screen, key);
	const character = key === 'space' ? ' ' : key;
	return hasField(state) && [...character].length === 1 ? edit(screen, text => text + printable(character)) : state;
}

/** With a Korean keyboard on, ㅂ is q, and a composed syllable is the keys that made it. */
export function keysIn(state: State, key: string): string[] {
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

/** The state after an input. It changes nothing: what must happen outside is the new state's `effect`. */
export function reduce(screen: Screen, input: Exclude<Input, {type: 'background'}>): State {
	if (input.type === 'key') return press(screen, input.key);
	if (isTooSmall(screen.state.size)) return screen.state;
	if (input.type === 'paste') return edit(screen, text => text + printable(input.text).trim());
	return input.action === 'click' ? click(screen, input) : roll(screen, input.action, input);
}
