import {t} from '../../language/messages.ts';
import {firstDayOf, lastDayOf, monthOf, seasons} from '../../model/calendar.ts';
import {dayTypes} from '../../model/holidays.ts';
import {dayparts} from '../../model/hours.ts';
import {languages, measures} from '../../model/network.ts';
import type {Panel} from '../../model/panel.ts';
import {overlapsMonth, type Span, spanOfMonth, unitOf} from '../../model/period.ts';
import {isNumeric} from '../../render/format-cell.ts';
import {shownColumns} from '../../render/marks.ts';
import {areaSetsOf, coveredMonths, coveredSpan, currentAreaSet} from '../library.ts';
import {renamedScene} from '../names.ts';
import type {Screen} from '../screen.ts';
import {groupingsOf} from '../shown-pane.ts';
import {changed, filtered, following, type PaneSettings, type Scene, type State, warned} from '../state.ts';

/** The first of each is the default, which is kept as no filter at all. */
const cycles = {
	days: dayTypes,
	measure: measures,
	season: ['all', ...seasons],
	daypart: ['all', ...dayparts],
};

export function cycle(name: keyof typeof cycles, step = 1): (screen: Screen) => State {
	return ({state, scene}) => {
		const values: readonly string[] = cycles[name];
		const next = following(values, scene.filters[name] ?? values[0], step);
		return filtered(state, {[name]: next === values[0] ? undefined : next});
	};
}

export function nextNames({state, scene, world}: Screen): State {
	const next = following(languages, scene.filters.names ?? 'ko');
	return changed(state, {
		...renamedScene(scene, world.library, next === 'ko' ? undefined : next),
		hasChosenNames: true,
	});
}

/** Chosen areas stay, so that one set can divide an area of another. */
export function nextAreaSet({state, scene: {filters}, world}: Screen): State {
	const sets = areaSetsOf(world.library, filters.network);
	const current = currentAreaSet(world.library, filters) ?? sets[0];
	const next = sets[(sets.indexOf(current) + 1) % sets.length];
	return filtered(state, {areas: next === sets[0] && !filters.area ? undefined : next.name});
}

export function nextLanguage({state, world}: Screen): State {
	return {...state, language: following([...world.speeches.keys()], state.language)};
}

/** Whole months move by months, whatever their lengths. */
function shifted(span: Span, step: number): Span {
	if (unitOf(span) === 'day') {
		const days = (span.to - span.from + 1) * step;
		return {from: span.from + days, to: span.to + days};
	}
	const months = (monthOf(span.to) - monthOf(span.from) + 1) * step;
	return {from: firstDayOf(monthOf(span.from) + months), to: lastDayOf(monthOf(span.to) + months)};
}

export function stepPeriod({state, scene, world, period}: Screen, key: string): State {
	const {network} = scene.filters;
	const covered = coveredSpan(world.library, network);
	if (!covered) return state;
	const step = key === '[' ? -1 : 1;
	const months = coveredMonths(world.library, network);
	let next = period
		? shifted({from: period.from ?? covered.from, to: period.to ?? covered.to}, step)
		: spanOfMonth(months[step < 0 ? months.length - 1 : 0]);
	const isBeyond = (span: Span): boolean => (step < 0 ? span.to < covered.from : span.from > covered.to);
	while (!isBeyond(next) && !months.some(month => overlapsMonth(next, month))) next = shifted(next, step);
	if (isBeyond(next)) {
		return warned(state, step < 0 ? t('There is no earlier data.') : t('There is no later data.'));
	}
	const {trend: _, calendar: __, ...cursors} = scene.cursors;
	return changed(state, {filters: {...scene.filters, period: next}, cursors});
}

export function clearFilters({state, scene}: Screen): State {
	const {network, names, correlate} = scene.filters;
	const settings = Object.fromEntries(
		Object.entries(scene.settings).map(([id, own]) => [id, {...own, where: undefined}]),
	);
	return changed(state, {filters: {network, names, correlate}, settings, marks: undefined, isAllTime: undefined}, []);
}

export function settled(
	{state, scene, focusedPane: {id}}: Screen,
	change: PaneSettings,
	rest: Partial<Scene> = {},
): State {
	return changed(state, {settings: {...scene.settings, [id]: {...scene.settings[id], ...change}}, ...rest});
}

function drawsList({chart}: Panel): boolean {
	return chart?.kind === 'bars' || (chart?.kind === 'heatmap' && 'columns' in chart.cells);
}

/** Whether the focused pane's rows can be sorted and sifted. A command could not do that to one of a view's several panels. */
export function isList({focused: {pane, panel, isTable}}: Screen): boolean {
	return 'view' in pane && pane.part === undefined && (isTable || drawsList(panel));
}

export function toggleTable(screen: Screen): State {
	const {isTable, panel} = screen.focused;
	// A line through some of its rows would show gaps that the data lacks.
	const dropped = isTable && {sort: undefined, ...(!drawsList(panel) && {where: undefined})};
	return settled(screen, {isTable: !isTable, ...dropped});
}

export function nextGrouping(screen: Screen): State {
	return settled(screen, {
		by: following(groupingsOf(screen.focusedPane, screen.scene, screen.world.library), screen.focused.grouping),
		sort: undefined,
		where: undefined,
	});
}

/** The orders that `s` steps through: both ways by the column under the cursor, or else each column in turn. */
export function sortsOf(screen: Screen): string[] {
	const {panel, isTable, spot} = screen.focused;
	const {chart, columns, rows} = panel;
	if (!isList(screen) || rows.length < 2) return [];
	const column = columns.find(({key}) => key === spot?.cursorColumn);
	if (column) return [column.key, `${column.key}:${isNumeric(column) ? 'asc' : 'desc'}`];
	if (chart?.kind === 'bars' && !isTable)
		return [...(chart.isRanked ? [] : [chart.value]), `${chart.value}:asc`, chart.label];
	return shownColumns(panel)
		.filter(({isDetail}) => !isDetail)
		.map(({key}) => key);
}

export function nextSort(screen: Screen): State {
	const {focused, scene} = screen;
	const sorts = sortsOf(screen);
	const sort = sorts[sorts.indexOf(focused.filters.sort ?? '') + 1];
	// The cursor goes to the new first row, and keeps its column.
	const cursor = {cursor: 0, cursorColumn: focused.spot?.cursorColumn};
	return settled(screen, {sort}, {cursors: {...scene.cursors, [focused.pane.id]: cursor}});
}
