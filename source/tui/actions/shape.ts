import type {Filters} from '../../model/filters.ts';
import {isNumeric} from '../../render/format-cell.ts';
import {viewNamed} from '../../views/index.ts';
import {accepts} from '../../views/run-view.ts';
import {groupingsOf} from '../pane-content.ts';
import type {Screen} from '../screen.ts';
import {changed, filtered, following, type PaneSettings, type Scene, type State} from '../state.ts';

function settled({state, scene, focusedPane: {id}}: Screen, change: PaneSettings, rest: Partial<Scene> = {}): State {
	return changed(state, {settings: {...scene.settings, [id]: {...scene.settings[id], ...change}}, ...rest});
}

export function toggleTable(screen: Screen): State {
	return settled(screen, {isTable: !screen.focused.isTable, ...(screen.focused.isTable && {sort: undefined})});
}

export function nextGrouping(screen: Screen): State {
	return settled(screen, {by: following(groupingsOf(screen.focusedPane), screen.focused.grouping), sort: undefined});
}

/** The orders that `s` steps through: both ways by the column under the cursor, or else each column in turn. */
export function sortsOf({focused: {pane, panel, isTable, spot}}: Screen): string[] {
	const {chart, columns, rows} = panel;
	const isList = chart?.kind === 'bars' || (chart?.kind === 'heatmap' && 'columns' in chart.cells);
	if (!('view' in pane) || pane.part !== undefined || rows.length < 2 || !(isTable || isList)) return [];
	const column = columns.find(({key}) => key === spot?.cursorColumn);
	if (column) return [column.key, `${column.key}:${isNumeric(column) ? 'asc' : 'desc'}`];
	if (chart?.kind === 'bars' && !isTable)
		return [...(chart.isRanked ? [] : [chart.value]), `${chart.value}:asc`, chart.label];
	return columns.filter(({isDetail}) => !isDetail).map(({key}) => key);
}

export function nextSort(screen: Screen): State {
	const {focused, scene} = screen;
	const sorts = sortsOf(screen);
	const sort = sorts[sorts.indexOf(focused.filters.sort ?? '') + 1];
	// The cursor goes to the new first row, and keeps its column.
	const bookmark = {cursor: 0, cursorColumn: focused.spot?.cursorColumn};
	return settled(screen, {sort}, {bookmarks: {...scene.bookmarks, [focused.pane.id]: bookmark}});
}

/** The other way to colour the focused heatmap or map, if it has one. */
export function otherColouring({focused: {pane, panel}, scene}: Screen): Filters | undefined {
	if (!('view' in pane)) return undefined;
	const view = viewNamed(pane.view);
	if (panel.chart?.kind === 'heatmap' && accepts(view, 'scale')) {
		return {scale: panel.chart.scale === 'row' ? 'absolute' : 'row'};
	}
	return accepts(view, 'colour') ? {colour: scene.filters.colour === 'character' ? undefined : 'character'} : undefined;
}

export function recolour(screen: Screen): State {
	return filtered(screen.state, otherColouring(screen) ?? {});
}
