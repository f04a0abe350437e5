import {type Gates, networkOf} from '../model/network.ts';
import type {Direction} from '../render/drawing.ts';
import {openExport, showCommand} from './actions/export.ts';
import * as navigate from './actions/navigate.ts';
import {openPicker} from './actions/pick.ts';
import * as shape from './actions/shape.ts';
import type {Screen} from './screen.ts';
import {groupingsOf} from './shown-pane.ts';
import {changed, filtered, following, openPage, type State} from './state.ts';

export interface Binding {
	keys: string[];
	/** The keys as people read them. Default: the keys themselves. */
	label?: string;
	/** Without it, the key always works. */
	when?(screen: Screen): unknown;
	/** Its words in the bottom line, and how early it gets a place there. */
	hint?: [rank: number, words: string | ((screen: Screen) => string | false | undefined)];
	run(screen: Screen, key: string): State;
}

const radii = [undefined, 500, 1000, 2000];

const gatesIn = ({scene}: Screen): Gates | undefined => networkOf(scene.filters.network).gates;
const countsRiders = (screen: Screen): boolean => gatesIn(screen) !== undefined;
const hasRoutes = (screen: Screen): boolean => countsRiders(screen) && !gatesIn(screen)?.sharesGates;
const hasLanguages = (screen: Screen): boolean => gatesIn(screen)?.stationList !== undefined;
const hasPanes = ({panes}: Screen): boolean => panes.length > 1;
const hasRows = ({focused}: Screen): boolean => focused.panel.rows.length > 0;
const shows =
	(view: string) =>
	({focusedPane: pane}: Screen) =>
		'view' in pane && pane.view === view;

function drillHint(screen: Screen): string | undefined {
	const target = navigate.drillTarget(screen);
	return target && (target.station && !target.period ? 'open station' : 'drill down');
}

function compareHint({scene}: Screen): string | undefined {
	if (scene.marks) return `compare ${scene.marks.names.length}`;
	return scene.filters.split ? 'add up' : navigate.splittable(scene) && 'compare';
}

function clearHint({scene}: Screen): string | false {
	const {network: _, names: __, correlate: ___, ...rest} = scene.filters;
	return Object.values(rest).some(Boolean) && 'clear';
}

function colourHint(screen: Screen): string {
	const {scale, colour} = shape.otherColouring(screen) ?? {};
	if (scale) return scale === 'row' ? 'scale each row' : 'one scale';
	return colour ? 'by character' : 'by size';
}

/** Handling, the help screen, the bottom line and docs/explorer.md all come from this table. */
export const keyTable: Record<string, Array<Binding & {does: string}>> = {
	Move: [
		{
			keys: [...'123456789', 'tab', 'shift-tab'],
			label: '1-9 Tab',
			does: 'Go to a tab; Shift-Tab goes back',
			run: navigate.goToTab,
		},
		{
			keys: ['up', 'down', 'left', 'right', ...'hjkl'],
			label: 'arrows hjkl',
			does: 'Move in a list, chart or map',
			run: navigate.moveCursor,
		},
		{
			keys: Object.keys(navigate.moves).slice(8),
			label: 'PgUp PgDn g G',
			does: 'Move by a page, or to either end',
			run: navigate.moveCursor,
		},
		{keys: ['w', 'W'], does: 'Next or previous panel', when: hasPanes, hint: [4, 'next panel'], run: navigate.nextPane},
		{
			keys: ['z'],
			does: 'Zoom the panel to the full screen',
			when: hasPanes,
			hint: [12, ({scene}) => !scene.isZoomed && 'zoom'],
			run: ({state, scene}) => changed(state, {isZoomed: !scene.isZoomed}),
		},
		{
			keys: ['enter'],
			label: 'Enter',
			does: 'Drill down into the selected row',
			hint: [2, drillHint],
			run: navigate.drillDown,
		},
		{
			keys: ['escape', 'backspace'],
			label: 'Esc',
			does: 'Go back',
			when: ({state, scene}) => scene.isZoomed || scene.marks || state.trail.length > 0,
			hint: [2, ({scene}) => (scene.marks && !scene.isZoomed ? 'unmark' : 'back')],
			run: navigate.goBack,
		},
		{keys: ['/'], does: 'Go to any station or line', hint: [1, 'search'], run: openPicker('search')},
		{
			keys: ['+', '-', '='],
			label: '+ -',
			does: 'Zoom a map in or out',
			when: ({focused}) => focused.drawing.zoom,
			hint: [3, 'zoom'],
			run: ({state, focused}, key) => navigate.pointed(state, focused, focused.drawing.zoom?.(key === '-' ? -1 : 1)),
		},
		{
			keys: ['shift-up', 'shift-down', 'shift-left', 'shift-right'],
			label: 'Shift-arrows',
			does: 'Pan a map',
			when: ({focused}) => focused.drawing.pan,
			hint: [10, 'pan'],
			run: ({state, focused}, key) =>
				navigate.pointed(state, focused, focused.drawing.pan?.(key.slice('shift-'.length) as Direction)),
		},
	],
	Filter: [
		{keys: ['L'], does: 'Pick lines', when: countsRiders, run: openPicker('line')},
		{keys: ['R'], does: 'Pick routes, as the signs name them', when: hasRoutes, run: openPicker('route')},
		{keys: ['S'], does: 'Pick stations', run: openPicker('station')},
		{keys: ['P'], does: 'Pick a period', run: openPicker('period')},
		{
			keys: ['[', ']'],
			does: 'Previous or next period',
			hint: [9, ({scene}) => scene.filters.period && 'period'],
			run: shape.stepPeriod,
		},
		{
			keys: ['H'],
			does: 'Pick hours',
			hint: [8, ({tab}) => (tab.id === 'hours' || tab.id === 'transfers') && 'hours'],
			run: openPicker('hours'),
		},
		{keys: ['N'], does: 'Pick a network', run: openPicker('network')},
		{
			keys: ['d', 'D'],
			does: 'Next or previous type of day',
			run: (screen, key) => shape.cycle('days', key === 'D' ? -1 : 1)(screen),
		},
		{keys: ['m'], does: 'Count boardings, alightings or both', when: countsRiders, run: shape.cycle('measure')},
		{
			keys: ['o'],
			does: 'Next season',
			when: countsRiders,
			hint: [5, ({tab}) => tab.id === 'map' && 'season'],
			run: shape.cycle('season'),
		},
		{
			keys: ['p'],
			does: 'Next part of the day',
			when: countsRiders,
			hint: [5, ({tab}) => tab.id === 'map' && 'part of day'],
			run: shape.cycle('daypart'),
		},
		{keys: ['x'], does: 'Clear the filters', hint: [7, clearHint], run: shape.clearFilters},
		{keys: ['u'], does: 'Undo', when: ({state}) => state.past.length > 0, hint: [13, 'undo'], run: navigate.undo},
	],
	Look: [
		{
			keys: ['b'],
			does: 'Next grouping',
			when: ({focusedPane}) => groupingsOf(focusedPane).length > 1,
			hint: [11, 'group'],
			run: shape.nextGrouping,
		},
		{
			keys: ['s'],
			does: 'Sort, by the selected column if any',
			when: screen => shape.sortsOf(screen).length > 0,
			hint: [6, 'sort'],
			run: shape.nextSort,
		},
		{
			keys: ['t'],
			does: 'Chart or table',
			when: ({focused}) => focused.panel.chart,
			hint: [10, ({focused}) => (focused.isTable ? 'chart' : 'table')],
			run: shape.toggleTable,
		},
		{
			keys: ['v'],
			does: "Switch a heatmap's scale or a map's colours",
			when: shape.otherColouring,
			hint: [5, colourHint],
			run: shape.recolour,
		},
		{
			keys: ['space'],
			label: 'Space',
			does: 'Mark a line or station',
			when: navigate.markable,
			hint: [9, 'mark'],
			run: navigate.toggleMark,
		},
		{keys: ['c'], does: 'Compare the marked rows on one chart', hint: [2, compareHint], run: navigate.compareMarked},
		{
			keys: ['B'],
			does: 'Pick the period to compare with',
			when: countsRiders,
			hint: [3, screen => shows('compare')(screen) && 'baseline'],
			run: openPicker('baseline'),
		},
		{
			keys: ['F'],
			does: 'Set a what-if beside the forecast',
			when: countsRiders,
			hint: [3, screen => shows('forecast')(screen) && 'what if'],
			run: openPicker('scenario'),
		},
		{
			keys: ['r'],
			does: 'Widen the radius of a shop site',
			when: shows('site'),
			hint: [3, 'radius'],
			run: ({state, scene}) => filtered(state, {radius: following(radii, scene.filters.radius)}),
		},
		{
			keys: ['n'],
			does: 'Next language for station names',
			when: hasLanguages,
			hint: [14, 'language'],
			run: shape.cycle('names'),
		},
	],
	Share: [
		{keys: ['i'], does: 'Explain the selected number', when: hasRows, hint: [8, 'explain'], run: openPage('explain')},
		{keys: ['e'], does: 'Export the panel to a file', when: hasRows, hint: [1, 'export'], run: openExport},
		{
			keys: ['y'],
			does: 'Show and copy the command that prints it',
			when: ({focused}) => focused.panel.view !== '',
			hint: [11, 'command'],
			run: showCommand,
		},
		{keys: ['?'], does: 'Help', hint: [0, 'help'], run: openPage('help')},
		{
			keys: ['q'],
			does: 'Quit; so does Ctrl-C',
			hint: [0, 'quit'],
			run: ({state}) => ({...state, effect: {type: 'quit'}}),
		},
	],
};

export const labelOf = ({label, keys}: Binding): string => label ?? keys.join(' ');
