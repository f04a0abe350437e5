import type {Move, Spot} from '../../render/drawing.ts';
import type {Pane} from '../layout.ts';
import {identityOf} from '../pane-content.ts';
import type {Screen} from '../screen.ts';
import type {ShownPane} from '../shown-pane.ts';
import {changed, following, type State} from '../state.ts';

export const moves: Record<string, Move> = {
	up: 'up',
	k: 'up',
	down: 'down',
	j: 'down',
	left: 'left',
	h: 'left',
	right: 'right',
	l: 'right',
	pageup: 'pageUp',
	pagedown: 'pageDown',
	home: 'first',
	g: 'first',
	end: 'last',
	G: 'last',
};

/** Puts a pane's cursor somewhere. Moving about is not something to undo. */
export function pointed(state: State, {pane, panel}: ShownPane, spot: Spot | undefined): State {
	const row = spot && panel.rows[spot.cursor];
	if (!spot || !row) return state;
	const bookmarks = {...state.scene.bookmarks, [pane.id]: {...spot, identity: identityOf(panel, row)}};
	return {...state, scene: {...state.scene, bookmarks}};
}

export function moveCursor({state, focused}: Screen, key: string): State {
	return pointed(state, focused, focused.drawing.move(moves[key]));
}

export function focusOn({state, scene, tab}: Screen, pane: Pane): State {
	return {...state, scene: {...scene, focus: {...scene.focus, [tab.id]: pane.id}}};
}

export function nextPane(screen: Screen, key: string): State {
	return focusOn(screen, following(screen.panes, screen.focusedPane, key === 'W' ? -1 : 1));
}

export function goToTab({state, tabs, tab}: Screen, key: string): State {
	const wanted = key.endsWith('tab') ? following(tabs, tab, key === 'tab' ? 1 : -1) : tabs[Number(key) - 1];
	return wanted && wanted !== tab ? changed(state, {tab: wanted.id, isZoomed: false}) : state;
}

export function undo({state}: Screen): State {
	return {...state, ...state.past.at(-1), past: state.past.slice(0, -1)};
}

/** One step out: of a zoom, of marking, or of drilling down. */
export function goBack({state, scene}: Screen): State {
	const earlier = state.trail.at(-1);
	if (scene.isZoomed) return changed(state, {isZoomed: false});
	if (scene.marks) return changed(state, {marks: undefined});
	if (!earlier) return state;
	return {...changed(state, {marks: undefined, ...earlier}), trail: state.trail.slice(0, -1)};
}
