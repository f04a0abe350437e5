import {english, type Message, msg, say, speaking, t, type Wording} from '../language/messages.ts';
import {type Gates, networkOf} from '../model/network.ts';
import type {Direction} from '../render/drawing.ts';
import type {Need} from '../views/ridership/lacking.ts';
import {showCommand} from './actions/command.ts';
import {openExport} from './actions/export.ts';
import {jobHint, openImport, removeFile, selectsFile} from './actions/files.ts';
import {otherLook} from './actions/look.ts';
import * as navigate from './actions/navigate.ts';
import {canPlay, startPlaying} from './actions/play.ts';
import * as shape from './actions/shape.ts';
import {isFilterable, openWhere} from './actions/where.ts';
import {areaSetsOf} from './library.ts';
import {openPicker} from './pickers/index.ts';
import type {Screen} from './screen.ts';
import {groupingsOf} from './shown-pane.ts';
import {changed, filtered, following, openList, openPage, type State, warned} from './state.ts';

export interface Binding {
	keys: string[];
	/** The keys as people read them. Default: the keys themselves. */
	label?: Wording;
	/** Without it, the key always works. */
	when?(screen: Screen): unknown;
	/** Where the network's files lack this, the key says so. */
	needs?: Need;
	/** Its words in the bottom line, and how early it gets a place there. */
	hint?: [rank: number, words: Message | ((screen: Screen) => string | false | undefined)];
	run(screen: Screen, key: string): State;
}

export function pressed(screen: Screen, binding: Binding, key: string): State {
	const lack = screen.lack(binding.needs);
	return lack ? warned(screen.state, lack) : binding.run(screen, key);
}

const radii = [undefined, 500, 1000, 2000];

const gatesIn = ({scene}: Screen): Gates | undefined => networkOf(scene.filters.network).gates;
const countsRiders = (screen: Screen): boolean => gatesIn(screen) !== undefined;
const hasRoutes = (screen: Screen): boolean => countsRiders(screen) && !gatesIn(screen)?.sharesGates;
const hasLanguages = (screen: Screen): boolean => gatesIn(screen)?.stationList !== undefined;
const hasAreaSets =
	(least: number) =>
	({scene, world}: Screen): boolean =>
		areaSetsOf(world.library, scene.filters.network).length >= least;
const hasPanes = ({panes}: Screen): boolean => panes.length > 1;
const hasRows = ({focused}: Screen): boolean => focused.panel.rows.length > 0;
const shows =
	(view: string) =>
	({focusedPane: pane}: Screen) =>
		'view' in pane && pane.view === view;

function drillHint(screen: Screen): string | undefined {
	if (navigate.paneBehind(screen)) return t('open##key hint');
	const target = navigate.drillTarget(screen);
	return target && (target.station && !target.period ? t('open station##key hint') : t('drill down##key hint'));
}

function compareHint({scene}: Screen): string | undefined {
	if (scene.marks) return t('compare {count, number}##key hint', {count: scene.marks.names.length});
	return scene.filters.split ? t('add up##key hint') : navigate.splittable(scene) && t('compare##key hint');
}

function importHint(screen: Screen): string | false {
	return jobHint(screen) ?? ((screen.isSample || screen.tab.id === 'data') && t('import##key hint'));
}

function clearHint({scene}: Screen): string | false {
	const {network: _, names: __, correlate: ___, ...rest} = scene.filters;
	const hasConditions = Object.values(scene.settings).some(({where}) => where?.length);
	return (hasConditions || scene.isAllTime || Object.values(rest).some(Boolean)) && t('clear##key hint');
}

/** In the language that it leads to, for someone who cannot read the one on screen. */
function languageHint(screen: Screen): string {
	const next = screen.world.speeches.get(shape.nextLanguage(screen).language) ?? english;
	return speaking(next, () => t('English##the name of the language of this catalogue'));
}

interface KeyGroup {
	name: Message;
	bindings: Array<Binding & {does: Message}>;
}

/** Handling, the help screen, the bottom line and docs/reference/explorer.md all come from this table. */
export const keyTable: KeyGroup[] = [
	{
		name: msg('Move##group of keys'),
		bindings: [
			{
				keys: [...'0123456789', 'tab', 'shift-tab'],
				label: '0-9 Tab',
				does: msg('Go to a tab; Shift-Tab goes back'),
				run: navigate.goToTab,
			},
			{
				keys: ['up', 'down', 'left', 'right', ...'hjkl'],
				label: msg('arrows hjkl'),
				does: msg('Move in a list, chart or map'),
				run: navigate.moveCursor,
			},
			{
				keys: Object.keys(navigate.moves).slice(8),
				label: 'PgUp PgDn g G',
				does: msg('Move by a page, or to either end'),
				run: navigate.moveCursor,
			},
			{
				keys: ['w', 'W'],
				does: msg('Next or previous panel'),
				when: hasPanes,
				hint: [4, msg('next panel##key hint')],
				run: navigate.nextPane,
			},
			{
				keys: ['z'],
				does: msg('Zoom the panel to the full screen'),
				when: hasPanes,
				hint: [12, ({scene}) => !scene.isZoomed && t('zoom##key hint')],
				run: ({state, scene}) => changed(state, {isZoomed: !scene.isZoomed}),
			},
			{
				keys: ['enter'],
				label: 'Enter',
				does: msg('Drill down into the selected row'),
				hint: [2, drillHint],
				run: navigate.drillDown,
			},
			{
				keys: ['escape', 'backspace'],
				label: 'Esc',
				does: msg('Go back'),
				when: ({state, scene}) => scene.isZoomed || scene.marks || state.trail.length > 0,
				hint: [2, ({scene}) => (scene.marks && !scene.isZoomed ? t('unmark##key hint') : t('back##key hint'))],
				run: navigate.goBack,
			},
			{
				keys: ['/'],
				does: msg('Go to any station or line'),
				hint: [1, msg('search##key hint')],
				run: openPicker('search'),
			},
			{
				keys: [':'],
				does: msg('Find any command, panel or bookmark'),
				hint: [3, msg('find##key hint')],
				run: openList('anything'),
			},
			{
				keys: ['J'],
				does: msg('Plan a journey between two stations'),
				when: countsRiders,
				needs: 'order',
				hint: [7, ({tab}) => (tab.id === 'lines' || tab.id === 'home') && t('journey##key hint')],
				run: openPicker('origin'),
			},
			{
				keys: ['+', '-', '='],
				label: '+ -',
				does: msg('Zoom a map in or out'),
				when: ({focused}) => focused.drawing.zoom,
				hint: [3, msg('zoom##key hint, of a map')],
				run: ({state, focused}, key) => navigate.pointed(state, focused, focused.drawing.zoom?.(key === '-' ? -1 : 1)),
			},
			{
				keys: ['shift-up', 'shift-down', 'shift-left', 'shift-right'],
				label: msg('Shift-arrows'),
				does: msg('Pan a map'),
				when: ({focused}) => focused.drawing.pan,
				hint: [10, msg('pan##key hint')],
				run: ({state, focused}, key) =>
					navigate.pointed(state, focused, focused.drawing.pan?.(key.slice('shift-'.length) as Direction)),
			},
		],
	},
	{
		name: msg('Filter##group of keys'),
		bindings: [
			{keys: ['L'], does: msg('Pick lines'), when: countsRiders, needs: 'lines', run: openPicker('line')},
			{
				keys: ['R'],
				does: msg('Pick routes, as the signs name them'),
				when: hasRoutes,
				needs: 'lines',
				run: openPicker('route'),
			},
			{keys: ['A'], does: msg('Pick areas'), when: hasAreaSets(1), run: openPicker('area')},
			{
				keys: ['Z'],
				does: msg('Next set of areas'),
				when: hasAreaSets(2),
				hint: [5, ({focused}) => focused.grouping === 'area' && t('other areas##key hint')],
				run: shape.nextAreaSet,
			},
			{keys: ['S'], does: msg('Pick stations'), run: openPicker('station')},
			{
				keys: ['C'],
				does: msg('Pick fares or kinds of rider'),
				when: countsRiders,
				needs: 'categories',
				run: openPicker('category'),
			},
			{keys: ['P'], does: msg('Pick a period'), run: openPicker('period')},
			{
				keys: ['[', ']'],
				does: msg('Previous or next period'),
				hint: [9, ({period}) => period && t('period##key hint')],
				run: shape.stepPeriod,
			},
			{
				keys: ['H'],
				does: msg('Pick hours'),
				needs: 'hourly',
				hint: [8, ({tab}) => (tab.id === 'hours' || tab.id === 'transfers') && t('hours##key hint')],
				run: openPicker('hours'),
			},
			{keys: ['N'], does: msg('Pick a network'), run: openPicker('network')},
			{
				keys: ['d', 'D'],
				does: msg('Next or previous type of day'),
				needs: 'daily',
				run: (screen, key) => shape.cycle('days', key === 'D' ? -1 : 1)(screen),
			},
			{
				keys: ['m'],
				does: msg('Count boardings, alightings or both'),
				when: countsRiders,
				needs: 'bothDirections',
				run: shape.cycle('measure'),
			},
			{
				keys: ['o'],
				does: msg('Next season'),
				when: countsRiders,
				hint: [5, ({tab}) => tab.id === 'map' && t('season##key hint')],
				run: shape.cycle('season'),
			},
			{
				keys: ['p'],
				does: msg('Next part of the day'),
				needs: 'hourly',
				when: countsRiders,
				hint: [5, ({tab}) => tab.id === 'map' && t('part of day##key hint')],
				run: shape.cycle('daypart'),
			},
			{
				keys: ['f'],
				does: msg('Keep the rows that meet conditions'),
				when: isFilterable,
				hint: [4, msg('filter##key hint')],
				run: openWhere,
			},
			{keys: ['x'], does: msg('Clear the filters'), hint: [7, clearHint], run: shape.clearFilters},
			{
				keys: ['u'],
				does: msg('Undo'),
				when: ({state}) => state.past.length > 0,
				hint: [13, msg('undo##key hint')],
				run: navigate.undo,
			},
		],
	},
	{
		name: msg('Look##group of keys'),
		bindings: [
			{
				keys: ['b'],
				does: msg('Next grouping'),
				when: ({focusedPane, scene, world}) => groupingsOf(focusedPane, scene, world.library).length > 1,
				hint: [11, msg('group##key hint')],
				run: shape.nextGrouping,
			},
			{
				keys: ['s'],
				does: msg('Sort, by the selected column if any'),
				when: screen => shape.sortsOf(screen).length > 0,
				hint: [6, msg('sort##key hint')],
				run: shape.nextSort,
			},
			{
				keys: ['t'],
				does: msg('Chart or table'),
				when: ({focused}) => focused.panel.chart,
				hint: [10, ({focused}) => (focused.isTable ? t('chart##key hint') : t('table##key hint'))],
				run: shape.toggleTable,
			},
			{
				keys: ['v'],
				does: msg('Other colours, scale, or crowding'),
				when: otherLook,
				hint: [2, screen => otherLook(screen)?.hint],
				run: screen => otherLook(screen)?.show() ?? screen.state,
			},
			{
				keys: ['>'],
				does: msg('Play the map, by hour or month'),
				when: canPlay,
				needs: 'positions',
				hint: [1, ({tab}) => (tab.id === 'map' || tab.id === 'home') && t('play##key hint')],
				run: screen => startPlaying(screen),
			},
			{
				keys: ['space'],
				label: 'Space',
				does: msg('Mark a line or station'),
				when: navigate.markable,
				hint: [9, msg('mark##key hint')],
				run: navigate.toggleMark,
			},
			{
				keys: ['c'],
				does: msg('Compare the marked rows on one chart'),
				hint: [2, compareHint],
				run: navigate.compareMarked,
			},
			{
				keys: ['B'],
				does: msg('Pick the period to compare with'),
				when: countsRiders,
				hint: [3, screen => shows('compare')(screen) && t('baseline##key hint')],
				run: openPicker('baseline'),
			},
			{
				keys: ['F'],
				does: msg('Set a what-if beside the forecast'),
				needs: 'daily',
				when: countsRiders,
				hint: [3, screen => shows('forecast')(screen) && t('what if##key hint')],
				run: openPicker('scenario'),
			},
			{
				keys: ['r'],
				does: msg('Widen the radius of a shop site'),
				needs: 'positions',
				when: shows('site'),
				hint: [3, msg('radius##key hint')],
				run: ({state, scene}) => filtered(state, {radius: following(radii, scene.filters.radius)}),
			},
			{
				keys: ['n'],
				does: msg('Next names for stations and lines'),
				when: hasLanguages,
				hint: [14, msg('names##key hint')],
				run: shape.nextNames,
			},
			{keys: ['a'], does: msg('Switch between English and Korean'), hint: [7, languageHint], run: shape.nextLanguage},
		],
	},
	{
		name: msg('Data##tab or pane'),
		bindings: [
			{keys: ['I'], does: msg('Import a file or folder'), hint: [0, importHint], run: openImport},
			{
				keys: ['X'],
				does: msg('Remove the file selected in Files'),
				when: selectsFile,
				hint: [1, msg('remove##key hint')],
				run: removeFile,
			},
		],
	},
	{
		name: msg('Share##group of keys'),
		bindings: [
			{
				keys: ['i'],
				does: msg('Explain the number; show all notes'),
				when: hasRows,
				hint: [8, msg('explain##key hint')],
				run: openPage('explain'),
			},
			{
				keys: ['e'],
				does: msg('Export the panel to a file'),
				when: hasRows,
				hint: [1, msg('export##key hint')],
				run: openExport,
			},
			{
				keys: ['y'],
				does: msg('Show and copy the command that prints it'),
				when: ({focused}) => focused.panel.view !== '',
				hint: [11, msg('command##key hint')],
				run: showCommand,
			},
			{keys: ['M'], does: msg('Keep, open or delete a bookmark'), run: openList('bookmark')},
			{keys: ['?'], does: msg('Help'), hint: [0, msg('help##key hint')], run: openPage('help')},
			{
				keys: ['q'],
				does: msg('Quit; so does Ctrl-C'),
				hint: [0, msg('quit##key hint')],
				run: ({state}) => ({...state, effect: {type: 'quit'}}),
			},
		],
	},
];

export const dashboardKeys = keyTable.flatMap(({bindings}) => bindings);

export const labelOf = ({label, keys}: Binding): string => say(label ?? keys.join(' '));
