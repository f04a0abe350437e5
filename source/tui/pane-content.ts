import {filterNames} from '../model/filter-flags.ts';
import type {FilterName, Filters} from '../model/filters.ts';
import type {Panel, Row} from '../model/panel.ts';
import {formatPeriod} from '../model/period.ts';
import type {Spot} from '../render/drawing.ts';
import {narrowing} from '../views/explain-row.ts';
import {viewNamed} from '../views/index.ts';
import {accepts} from '../views/run-view.ts';
import type {Pane, ViewPane} from './layout.ts';
import {type Library, messagePanel} from './library.ts';
import type {Scene} from './state.ts';

/** The filters that choose data. A pane that does not honour one must say so. */
const choosing: FilterName[] = ['line', 'route', 'station', 'period', 'days', 'hours', 'season', 'daypart', 'measure'];

export interface Content {
	panel: Panel;
	/** Exactly what the view was run with. */
	filters: Filters;
	/** Filters that are set, but that the panel does not follow. */
	unapplied: FilterName[];
	grouping?: string;
	isPending?: boolean;
}

export function groupingsOf(pane: Pane): readonly string[] {
	return 'view' in pane ? (pane.groupings ?? viewNamed(pane.view).groupings ?? []) : [];
}

/** What tells a row from the others, whatever its figures. */
export function identityOf({columns}: Panel, row: Row): string {
	const naming = columns.filter(column => column.narrows);
	return (naming.length > 0 ? naming : columns.slice(0, 1)).map(({key}) => row[key]).join('\t');
}

/** Where the cursor was left, if that row is still there; else on the day that was drilled down to. */
export function keptSpot(scene: Scene, pane: Pane, panel: Panel): Spot | undefined {
	const {identity, ...spot} = scene.bookmarks[pane.id] ?? {
		identity: formatPeriod(scene.filters.period ?? {}),
		cursor: 0,
	};
	const isIt = (row: Row | undefined): boolean =>
		row !== undefined && (identity === undefined || identityOf(panel, row) === identity);
	const cursor = isIt(panel.rows[spot.cursor]) ? spot.cursor : panel.rows.findIndex(isIt);
	return cursor < 0 ? undefined : {...spot, cursor};
}

function leadersRow(scene: Scene, leader: ViewPane, library: Library): Filters {
	const {panel} = contentOf(scene, leader, library);
	const row = panel.rows[keptSpot(scene, leader, panel)?.cursor ?? 0];
	return row ? narrowing(panel, row) : {};
}

function viewContent(scene: Scene, pane: ViewPane, library: Library, isHurried: boolean): Content {
	const view = viewNamed(pane.view);
	const settings = scene.settings[pane.id] ?? {};
	const {by, sort, top, ...shared} = scene.filters;
	const narrowed = {...shared, ...(pane.follows && leadersRow(scene, pane.follows, library))};
	const groupings = groupingsOf(pane);
	const {data} = library;
	const grouping =
		groupings.find(each => each === (settings.by ?? by)) ?? pane.usualGrouping?.(narrowed, data) ?? groupings[0];
	const asked = {...narrowed, by: grouping === view.groupings?.[0] ? undefined : grouping, sort: settings.sort};
	const wanted: Filters = pane.adjust?.(asked, data) ?? asked;
	let filters: Filters = Object.fromEntries(
		filterNames.filter(name => wanted[name] !== undefined && accepts(view, name)).map(name => [name, wanted[name]]),
	);
	const unapplied = choosing.filter(name => scene.filters[name] !== undefined && filters[name] === undefined);
	const lack = pane.lacks?.(filters);
	if (lack) return {panel: messagePanel(lack), filters, unapplied, grouping};
	if (isHurried && pane.isSlow && !library.has(view.name, filters)) {
		return {panel: messagePanel('Working…'), filters, unapplied, grouping, isPending: true};
	}
	const run = (): Panel => {
		const panels = library.panels(view.name, filters);
		return panels[pane.part ?? 0] ?? messagePanel(panels[0].rows.length > 0 ? 'Nothing to show.' : panels[0].notes[0]);
	};
	// The command line's --sort and --top are meant for lists, and would cut a time axis short.
	const {chart, columns} = run();
	if (pane.part === undefined && chart?.kind !== 'line' && chart?.kind !== 'calendar') {
		const isKnown = columns.some(({key}) => key === sort?.split(':')[0]);
		filters = {...filters, top: filters.top ?? top, sort: filters.sort ?? (isKnown ? sort : undefined)};
	}
	return {panel: run(), filters, unapplied, grouping};
}

/** A pane's panel under the scene's filters. In a hurry, a slow one that is not at hand is left pending. */
export function contentOf(scene: Scene, pane: Pane, library: Library, isHurried = false): Content {
	if ('view' in pane) return viewContent(scene, pane, library, isHurried);
	const unapplied = choosing.filter(name => scene.filters[name] !== undefined);
	if (isHurried && pane.isSlow && !library.has(pane.id, {})) {
		return {panel: messagePanel('Working…'), filters: {}, unapplied, isPending: true};
	}
	const {data} = library;
	const [panel] = library.panels(pane.id, {}, () => [{...pane.panel(data), isSample: data.isSample}]);
	return {panel, filters: {}, unapplied};
}
