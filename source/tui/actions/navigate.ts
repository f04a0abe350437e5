import {t} from '../../language/messages.ts';
import {filterArguments} from '../../model/filter-flags.ts';
import type {Filters} from '../../model/filters.ts';
import {networkOf} from '../../model/network.ts';
import type {Move, Spot} from '../../render/drawing.ts';
import {narrowing} from '../../views/explain.ts';
import {viewNamed} from '../../views/index.ts';
import {accepts} from '../../views/run-view.ts';
import {type Pane, panesOf, type Source} from '../layout.ts';
import type {Screen} from '../screen.ts';
import {identityOf, type ShownPane} from '../shown-pane.ts';
import {changed, descended, filtered, following, type Scene, type State, warned} from '../state.ts';
import {trendTab} from '../tabs/index.ts';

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
	const cursors = {...state.scene.cursors, [pane.id]: {...spot, identity: identityOf(panel, row)}};
	return {...state, scene: {...state.scene, cursors}};
}

export function moveCursor({state, focused}: Screen, key: string): State {
	return pointed(state, focused, focused.drawing.move(moves[key]));
}

export function focusOn({state, scene, tab}: Screen, pane: Pane): State {
	return {...state, scene: {...scene, focus: {...scene.focus, [tab.id]: pane.id}}};
}

export function nextPane(screen: Screen, key: string): State {
	const {panes, visiblePanes, focusedPane, scene} = screen;
	const follower = key === 'w' && visiblePanes.find(pane => pane.id === scene.follower && pane !== focusedPane);
	const next = focusOn(screen, follower || following(panes, focusedPane, key === 'W' ? -1 : 1));
	return {...next, scene: {...next.scene, follower: undefined}};
}

export function goToTab(screen: Screen, key: string): State {
	const {state, tabs, tab} = screen;
	const numbered = key === '0' ? tabs[0] : tabs.find(each => screen.keyOf(each) === key);
	const wanted = key.endsWith('tab') ? following(tabs, tab, key === 'tab' ? 1 : -1) : numbered;
	if (!wanted || wanted === tab) return state;
	// From a station's page, Home is the network's again.
	const isLeaving = wanted.id === 'home' && tab.id === 'station';
	const filters = isLeaving ? {...state.scene.filters, station: undefined} : state.scene.filters;
	return changed(state, {filters, tab: wanted.id, isZoomed: false});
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

/** What Enter would narrow the filters to; undefined where that changes nothing. */
export function drillTarget({focused: {panel, row}, scene, tab}: Screen): Filters | undefined {
	if (!row) return undefined;
	const {period, ...rest} = narrowing(panel, row);
	// A board's train leads to its station, not to its date.
	const target = period && panel.view !== 'board' ? {...rest, period} : rest;
	const isElsewhere = tab.id !== 'station' || target.station?.[0] !== scene.filters.station?.[0];
	if (target.station && !('period' in target) && isElsewhere) return {station: target.station};
	const isSame = `${filterArguments({...scene.filters, ...target})}` === `${filterArguments(scene.filters)}`;
	return isSame ? undefined : target;
}

/** A grouping that was chosen for one period seldom suits another. */
function regrouped(settings: Scene['settings']): Scene['settings'] {
	return {...settings, trend: {isTable: settings.trend?.isTable}};
}

/** A station's page shows all of the station, on whichever line it was found. */
export function openStation({state, scene}: Screen, station: string[]): State {
	const filters = {...scene.filters, station, line: undefined, route: undefined, area: undefined, split: undefined};
	return descended(state, {filters, tab: 'station', focus: {...scene.focus, station: ''}});
}

/** A line's trend, with the keys in the list of its stations. */
export function openLine({state, scene}: Screen, chosen: Filters): State {
	const filters = {...scene.filters, split: undefined, ...chosen};
	return descended(state, {filters, tab: 'trend', focus: {...scene.focus, trend: 'ranking'}});
}

export function openJourney({state, scene}: Screen, journey: string[]): State {
	return descended(state, {
		filters: {...scene.filters, journey},
		tab: 'lines',
		focus: {...scene.focus, lines: 'journey'},
	});
}

/** The tab and pane that the selected figure comes from. */
export function paneBehind({focused: {pane, row}, tabs}: Screen): Source | undefined {
	const candidates = (row && 'view' in pane && pane.tiles?.(row)) || [];
	const panesIn = (tab: string): Pane[] => tabs.find(({id}) => id === tab)?.roomy.flatMap(panesOf) ?? [];
	return candidates.find(({tab, pane: wanted}) => panesIn(tab).some(({id}) => id === wanted));
}

export function drillDown(screen: Screen): State {
	const {state, scene, tab} = screen;
	const behind = paneBehind(screen);
	if (behind) {
		const filters = behind.isAllTime ? scene.filters : {...scene.filters, period: screen.period};
		return descended(state, {filters, tab: behind.tab, focus: {...scene.focus, [behind.tab]: behind.pane}});
	}
	const target = drillTarget(screen);
	if (!target) return state;
	if (target.station && !target.period) return openStation(screen, target.station);
	if ((target.line || target.route) && !target.period && tab.id !== 'station') return openLine(screen, target);
	if (target.area && !target.period) {
		// The list of areas becomes that of this one's stations.
		const settings = {...scene.settings, [screen.focusedPane.id]: {by: 'station'}};
		return descended(state, {filters: {...scene.filters, ...target}, settings});
	}
	// On a chart of several series, Enter narrows the time and keeps them all.
	const {split} = screen.focused.filters;
	const filters = {...scene.filters, ...target, ...(split && {[split]: scene.filters[split]})};
	if (!target.period && !target.days) return descended(state, {filters, cursors: scene.cursors});
	const next = tab.id === 'station' ? tab.id : trendTab(filters.network);
	return descended(state, {
		filters,
		tab: next,
		// One day is a single point of the trend, so the keys go to its stations.
		focus: {...scene.focus, [next]: target.period && target.period.from === target.period.to ? 'ranking' : ''},
		settings: regrouped(scene.settings),
	});
}

export function markable({focused: {panel, row}}: Screen): Scene['marks'] {
	const {station, line} = row && panel.chart?.kind !== 'line' ? narrowing(panel, row) : ({} as Filters);
	return station ? {of: 'station', names: station} : line && {of: 'line', names: line};
}

export function toggleMark(screen: Screen): State {
	const {state, scene, focused} = screen;
	const mark = markable(screen);
	if (!mark) return state;
	const [name] = mark.names;
	const before = scene.marks?.of === mark.of ? scene.marks.names : [];
	const names = before.includes(name) ? before.filter(other => other !== name) : [...before, name];
	const next = changed(state, {marks: names.length > 0 ? {of: mark.of, names} : undefined});
	return focused.panel.chart?.kind === 'map' ? next : pointed(next, focused, focused.drawing.move('down'));
}

/** The kind of filter that holds several names, which can be drawn apart or added up. */
export function splittable({filters}: Scene): Filters['split'] {
	if (!networkOf(filters.network).gates) return undefined;
	return (['station', 'line', 'area'] as const).find(name => (filters[name]?.length ?? 0) > 1);
}

/** Where several series are drawn: on a chart of this tab that can, the focused one first, or else on the trend. */
function chartForSeries({scene, tab, panes, focusedPane}: Screen): Partial<Scene> {
	const trend = trendTab(scene.filters.network);
	const canSplit = (pane: Pane): boolean => 'view' in pane && !pane.follows && accepts(viewNamed(pane.view), 'split');
	const isStaying = ![trend, 'home', 'station'].includes(tab.id);
	const own = isStaying && [focusedPane, ...panes].find(canSplit);
	return own
		? {focus: {...scene.focus, [tab.id]: own.id}}
		: {tab: trend, focus: {...scene.focus, [trend]: ''}, settings: regrouped(scene.settings)};
}

export function compareMarked(screen: Screen): State {
	const {state, scene} = screen;
	const {marks, filters} = scene;
	const onChart = chartForSeries(screen);
	if (marks) {
		const chosen =
			marks.of === 'station' ? {station: marks.names, line: undefined, route: undefined} : {line: marks.names};
		const split = networkOf(filters.network).gates && marks.of;
		return descended(state, {...onChart, filters: {...filters, ...chosen, split}});
	}
	if (filters.split) return filtered(state, {split: undefined});
	const split = splittable(scene);
	if (split) return changed(state, {...onChart, isZoomed: false, filters: {...filters, split}});
	return warned(state, t('Mark some lines or stations with Space first; c then draws them on one chart.'));
}
