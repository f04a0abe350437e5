import {say, t} from '../language/messages.ts';
import {Failure} from '../model/errors.ts';
import {filterNames} from '../model/filter-flags.ts';
import type {FilterName, Filters} from '../model/filters.ts';
import type {Panel, Row} from '../model/panel.ts';
import {formatPeriod, type Span, spanOfMonth} from '../model/period.ts';
import {drawPanel} from '../render/draw-panel.ts';
import type {Drawing, DrawOptions, Spot} from '../render/drawing.ts';
import {wrap} from '../render/text.ts';
import type {Theme} from '../render/theme.ts';
import {findColumn} from '../views/arrange.ts';
import {narrowing} from '../views/explain.ts';
import {viewNamed} from '../views/index.ts';
import {accepts} from '../views/run-view.ts';
import type {View} from '../views/view.ts';
import {usualPeriod} from './dates.ts';
import {findingOf, within} from './draw/finding.ts';
import {drawTiles} from './draw/tiles.ts';
import type {Area, Pane, Size, UsualDates, ViewPane} from './layout.ts';
import {areaSetsOf, explained, type Library, messagePanel} from './library.ts';
import type {Play, Scene} from './state.ts';

/** The filters that choose data. A pane that does not honour one must say so. */
const choosing: FilterName[] = [
	'line',
	'route',
	'area',
	'station',
	'category',
	'period',
	'days',
	'hours',
	'season',
	'daypart',
	'measure',
];

interface Content {
	panel: Panel;
	/** Exactly what the view was run with. */
	filters: Filters;
	/** Filters that are set, but that the panel does not follow. */
	unapplied: FilterName[];
	grouping?: string;
	/** The dates that its neighbours show, where it shows all. */
	stressed?: Span;
	isPending?: boolean;
}

const pending = (): Pick<Content, 'panel' | 'isPending'> => ({panel: messagePanel(t('Working…')), isPending: true});

export function groupingsOf(pane: Pane, {filters}: Scene, library: Library): readonly string[] {
	const all = 'view' in pane ? (pane.groupings ?? viewNamed(pane.view).groupings ?? []) : [];
	return all.filter(by => by !== 'area' || areaSetsOf(library, filters.network).length > 0);
}

/** What tells a row from the others, whatever its figures. */
export function identityOf({columns}: Panel, row: Row): string {
	const naming = columns.filter(column => column.narrows);
	return (naming.length > 0 ? naming : columns.slice(0, 1)).map(({key}) => row[key]).join('\t');
}

/** Where the cursor was left, if that row is still there; else on the day that was drilled down to. */
function keptSpot(scene: Scene, pane: Pane, panel: Panel): Spot | undefined {
	const {period} = scene.filters;
	const isDated = period && panel.columns.some(({type}) => type === 'period');
	const kept = scene.cursors[pane.id] ?? (isDated && {identity: formatPeriod(period), cursor: 0});
	if (!kept) return undefined;
	const {identity, ...spot} = kept;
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

/** A pane's panel under exactly these filters. */
export function panelOf(pane: Pane, filters: Filters, library: Library): Panel {
	const {data} = library;
	if (!('view' in pane)) return library.panels(pane.id, {}, () => [{...pane.panel(data), isSample: data.isSample}])[0];
	const panels = library.panels(pane.view, filters);
	return panels[pane.part ?? 0] ?? messagePanel(panels[0].rows.length > 0 ? t('Nothing to show.') : panels[0].notes[0]);
}

/** The filters of the frame that is playing. */
function frameOf({across, frames, at}: Play): Filters {
	const frame = frames[at];
	return across === 'hours'
		? {across, hours: {from: frame, to: frame + 1}, daypart: undefined}
		: {across, period: spanOfMonth(frame)};
}

function usualDatesOf({usualDates}: ViewPane, view: View, {colour, across}: Filters): UsualDates {
	// Surveys and hourly counts may end before the daily ones do.
	if (accepts(view, 'colour') && colour === 'crowding') return 'all';
	if (accepts(view, 'colour') && colour === 'character') return 'hours';
	// The same two periods as the Change panel has.
	if (accepts(view, 'colour') && colour === 'change' && !across) return usualDates ?? 'all';
	return usualDates ?? (view.hasOwnDates ? 'all' : view.needsHours || across === 'hours' ? 'hours' : 'year');
}

function viewContent(scene: Scene, pane: ViewPane, library: Library, isHurried: boolean): Content {
	const view = viewNamed(pane.view);
	const settings = scene.settings[pane.id] ?? {};
	const {by, where, sort, top, ...shared} = scene.filters;
	const frame = pane.id === 'map' && scene.play ? frameOf(scene.play) : {};
	const period = shared.period ?? usualPeriod(library, scene, usualDatesOf(pane, view, {...shared, ...frame}));
	const narrowed = {...shared, period, ...frame, ...(pane.follows && leadersRow(scene, pane.follows, library))};
	const groupings = groupingsOf(pane, scene, library);
	const {data} = library;
	const grouping =
		groupings.find(each => each === (settings.by ?? by)) ?? pane.usualGrouping?.(narrowed, data) ?? groupings[0];
	const asked = {
		...narrowed,
		by: grouping === view.groupings?.[0] ? undefined : grouping,
		where: settings.where?.length ? settings.where : undefined,
		sort: settings.sort,
	};
	const wanted: Filters = pane.adjust?.(asked, data) ?? asked;
	let filters: Filters = Object.fromEntries(
		filterNames.filter(name => wanted[name] !== undefined && accepts(view, name)).map(name => [name, wanted[name]]),
	);
	const unapplied = choosing.filter(name => scene.filters[name] !== undefined && filters[name] === undefined);
	const lack = pane.lacks?.(filters);
	if (lack) return {panel: messagePanel(lack), filters, unapplied, grouping};
	if (isHurried && pane.isSlow && !library.has(view.name, filters)) return {...pending(), filters, unapplied, grouping};
	// Files of one kind, such as fares, may end before the usual dates begin. Their panes keep all that they have.
	const isOnUsualDates = !shared.period && filters.period && !scene.play && !pane.isSlow && pane.usualDates !== 'month';
	if (isOnUsualDates && panelOf(pane, {...filters, where: undefined}, library).rows.length === 0)
		filters = {...filters, period: undefined};
	// The command line's --where, --sort and --top are meant for lists, and would cut a time axis short.
	const {chart, columns} = panelOf(pane, filters, library);
	if (pane.part === undefined && chart?.kind !== 'line' && chart?.kind !== 'calendar') {
		const has = (name = ''): boolean => findColumn(columns, name) !== undefined;
		filters = {
			...filters,
			...(!settings.where && where?.every(({column}) => has(column)) && {where}),
			top: filters.top ?? top,
			sort: filters.sort ?? (has(sort?.split(':')[0]) ? sort : undefined),
		};
	}
	const stressed = pane.id === 'trend' ? usualPeriod(library, scene) : undefined;
	return {panel: panelOf(pane, filters, library), filters, unapplied, grouping, stressed};
}

/** A pane's panel under the scene's filters. In a hurry, a slow one that is not at hand is left pending. */
export function contentOf(scene: Scene, pane: Pane, library: Library, isHurried = false): Content {
	if ('view' in pane) {
		try {
			return viewContent(scene, pane, library, isHurried);
		} catch (error) {
			// Working out a pane's filters reads data too, which may have lost the chosen station meanwhile.
			if (!(error instanceof Failure)) throw error;
			return {panel: messagePanel(explained(error)), filters: {}, unapplied: []};
		}
	}
	const unapplied = choosing.filter(name => scene.filters[name] !== undefined);
	if (isHurried && pane.isSlow && !library.has(pane.id, {})) return {...pending(), filters: {}, unapplied};
	return {panel: panelOf(pane, {}, library), filters: {}, unapplied};
}

/** The selected row's sentences, which its table cuts short. They always take the same room, so the table keeps still. */
function spelledOut(panel: Panel, row: Row, keys: string[], {width, height}: Size, theme: Theme): string[] {
	const room = Math.min(keys.length * 2, Math.floor(height / 3));
	const columns = panel.columns.filter(({key}) => keys.includes(key) && row[key]);
	const wrapped = columns.map(({key, label}) => wrap(theme.text(`${say(label)}: ${row[key]}`), width));
	// Offsets into the text, not cells.
	const labelEnds = wrapped.flatMap((lines, at) =>
		lines.map((_, y) => (y === 0 ? say(columns[at].label).length + 1 : 0)),
	);
	const shown = within(room, wrapped.flat(), width).map(
		(line, y) => theme.accent(line.slice(0, labelEnds[y])) + line.slice(labelEnds[y]),
	);
	return [theme.border('─'.repeat(width)), ...Array.from({length: room}, (_, y) => shown[y] ?? '')];
}

/** A pane as it is on screen now. */
export interface ShownPane extends Content {
	pane: Pane;
	area: Area;
	/** Where the drawing lies, inside the border and between the lines above and below it. */
	inner: Area;
	isFocused: boolean;
	isTable: boolean;
	drawing: Drawing;
	above: string[];
	below: string[];
	/** It is shown here, so the panes after this one leave it out. */
	caveat?: string;
	spot?: Spot;
	row?: Row;
}

function markedRows({columns, rows}: Panel, marks: Scene['marks']): Set<number> | undefined {
	const column = marks && columns.find(({narrows}) => narrows === marks.of);
	return (
		column && new Set(rows.flatMap((row, index) => (marks.names.includes(String(row[column.key])) ? [index] : [])))
	);
}

export function showPane(
	{pane, area}: {pane: Pane; area: Area},
	content: Content,
	{scene, theme, isFocused, told}: {scene: Scene; theme: Theme; isFocused: boolean; told: string[]},
): ShownPane {
	const {panel} = content;
	const whole = {x: area.x + 2, y: area.y + 1, width: area.width - 4, height: area.height - 2};
	const kept = keptSpot(scene, pane, panel);
	const isTable = !panel.chart || (scene.settings[pane.id]?.isTable ?? ('view' in pane && pane.isTable === true));
	const below =
		pane.spellsOut && panel.rows.length > 0 && whole.height > 9
			? spelledOut(panel, panel.rows[kept?.cursor ?? 0], pane.spellsOut, whole, theme)
			: [];
	const own = 'view' in pane ? pane : undefined;
	// A headline that wraps in some frames would make the map jump.
	const says = scene.play ? 'line' : scene.isZoomed ? undefined : own?.says;
	const room = {...whole, height: whole.height - below.length};
	const {lines: above, caveat} = findingOf(panel, {isTable, told, says}, room, theme);
	const inner = {...whole, y: whole.y + above.length, height: whole.height - above.length - below.length};
	const options: DrawOptions = {
		width: inner.width,
		height: inner.height,
		theme,
		isFocused,
		isOnScreen: true,
		isTerse: says === 'nothing' || says === 'headline',
		stressed: content.stressed,
		table: pane,
		mode: isTable ? 'table' : 'chart',
		marked: markedRows(panel, scene.marks),
	};
	const start = (): Spot | undefined =>
		panel.rows.length > 0 && (isTable || panel.chart?.kind === 'bars') ? {cursor: 0} : drawPanel(panel, options).start;
	const spot = kept ?? start();
	// A short pane needs its last line for a row more than for a read-out.
	const hasCursor = isFocused || (inner.height > 8 && !options.isTerse);
	const drawing = (own?.tiles ? drawTiles : drawPanel)(panel, {...options, ...(hasCursor && spot)});
	const row = spot && panel.rows[spot.cursor];
	return {...content, pane, area, inner, isFocused, isTable, drawing, above, below, caveat, spot, row};
}
