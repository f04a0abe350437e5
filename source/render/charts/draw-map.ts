import {say, t} from '../../language/messages.ts';
import {compareNames} from '../../model/names.ts';
import type {MapChart} from '../../model/panel.ts';
import {columnOf, type Panel} from '../../model/panel.ts';
import {printable} from '../../model/wording.ts';
import type {Drawing, DrawOptions, Spot} from '../drawing.ts';
import {cellText} from '../format-cell.ts';
import {clamp} from '../geometry/extent.ts';
import {
	type MapData,
	type MapStation,
	mapData,
	mapLabel,
	namingOrder,
	roundDistance,
	type Track,
} from '../geometry/map-data.ts';
import {cut, flow, joinFitting, padStart, widthOf} from '../text.ts';
import type {Theme} from '../theme.ts';
import {Canvas} from './canvas.ts';
import {Labels} from './map-labels.ts';
import {drawMarks, type Marks, marksFor} from './map-marks.ts';
import {drawTracks} from './map-tracks.ts';
import {dotsAcross, MapView, openingView} from './map-view.ts';
import {exactValue, otherValues} from './read-out.ts';

function scaleBar(view: MapView, theme: Theme): string {
	const cellsPerKilometre = view.dotsPerKilometre / dotsAcross;
	const {kilometres, label} = roundDistance(10 / cellsPerKilometre);
	return theme.dim(`├${'─'.repeat(Math.max(0, Math.round(kilometres * cellsPerKilometre) - 1))}┤ ${label}`);
}

/** The routes that are most in view come first, since there may be room for only some. */
function routeKey(tracks: Track[], width: number, theme: Theme): string {
	const keys = tracks.map(({name, colour}) => `${theme.colour(colour)('⠶⠶')} ${theme.dim(printable(name))}`);
	const count = keys.findLastIndex((_, last) => widthOf(keys.slice(0, last + 1).join('  ')) <= width) + 1;
	const byName = [...keys.keys()].slice(0, count).sort((a, b) => compareNames(tracks[a].name, tracks[b].name));
	return byName.map(index => keys[index]).join('  ');
}

/** The lines under the map: the classes, then whatever else fits. */
function legendLines(keys: string[], others: string[], width: number, height: number): string[] {
	const lines = flow(keys, width).slice(0, height);
	while (lines.length < height) lines.push('');
	const last = lines.pop();
	if (last === undefined) return [];
	const room = width - widthOf(last);
	const fitting = joinFitting(
		others.filter(other => widthOf(other) <= room - 2),
		room - 2,
	);
	return [...lines, fitting ? last + padStart(fitting, room) : last];
}

function viewOf(
	data: MapData,
	chart: MapChart,
	size: [number, number],
	options: DrawOptions,
	selected: MapStation,
): MapView {
	if (options.viewport) return new MapView(data, ...size, options.viewport, selected);
	const view = openingView(data, ...size);
	// A series of maps stands still, wherever its busiest station is.
	const isFollowed = options.cursor !== undefined && !chart.frame && !view.shows(selected);
	return isFollowed ? new MapView(data, ...size, view.following(selected), selected) : view;
}

/** Under this many lines, a key to the routes would take too much of the map. */
const leastForRouteKey = 22;

export function drawMap(panel: Panel, chart: MapChart, options: DrawOptions): Drawing | undefined {
	const {width, height, theme, cursor} = options;
	const data = mapData(panel, chart);
	if (data.stations.length === 0 || width < 12 || height < 2) return undefined;
	const selected = data.stationOfRow.get(cursor ?? -1) ?? data.stations[0];
	const labels = data.classes.map(({label}) => cut(printable(say(label)), 24));
	const keysOf = ({samples}: Marks): string[] =>
		samples.flatMap((sample, rank) => (sample ? `${sample} ${theme.dim(labels[rank])}` : []));
	const room = height - Number(cursor !== undefined);
	const hasRouteKey = data.isColouredByRoute && theme.depth !== 'none' && room >= leastForRouteKey;
	// The marks depend on how crowded the map is, and the map's height on the legend of those marks.
	const marks = marksFor(viewOf(data, chart, [width, room], options, selected), chart, theme);
	const keys = keysOf(marks);
	const isSize = chart.size?.step === chart.class;
	// The smaller sizes follow from the larger, but every colour needs its words.
	const legendHeight = Math.min(flow(keys, width).length, Math.floor(room / 3), isSize && room < 30 ? 1 : room);
	const view = viewOf(data, chart, [width, room - legendHeight - Number(hasRouteKey)], options, selected);
	const visible = data.stations.filter(station => view.shows(station));

	const canvas = new Canvas(view.width, view.height);
	const tracks = drawTracks(canvas, view, theme);
	const names = new Labels(canvas, view, drawMarks(canvas, view, visible, marks));
	for (const station of visible) {
		if (options.marked?.has(station.row)) names.pin(station, theme.isAscii ? '!' : '✱', theme.warning);
	}
	const labelOf = (station: MapStation): string =>
		mapLabel(panel, chart, station, clamp(Math.floor(width / 4), 12, 22));
	const isPointed = cursor === selected.row && view.shows(selected);
	if (isPointed)
		names.point(selected, labelOf(selected), options.isFocused === false ? theme.bold : theme.highlighted, theme);
	names.name(
		namingOrder(panel, chart).filter(
			station => view.shows(station) && !(isPointed && station === selected) && (!chart.size || station.value > 0),
		),
		labelOf,
		marks,
	);

	const outside = data.stations.length - visible.length;
	const others = [
		scaleBar(view, theme),
		...(outside > 0 ? [theme.dim(t('{outside, number} out of view', {outside}))] : []),
	];
	const lines = [
		...canvas.lines(),
		...(hasRouteKey ? [routeKey(tracks, width, theme)] : []),
		...legendLines(keys, others, width, legendHeight),
	];
	if (cursor !== undefined) {
		const row = panel.rows[cursor];
		const value = exactValue(row[chart.value], columnOf(panel, chart.value), chart.unit, theme);
		const where =
			cursor !== selected.row ? [theme.warning(t('no position'))] : isSize ? [] : [theme.dim(labels[selected.rank])];
		const shown = [chart.label, chart.value, chart.class, chart.size?.step ?? '', 'latitude', 'longitude'];
		const columns = panel.columns.toSorted((a, b) => Number(b.key === chart.remark) - Number(a.key === chart.remark));
		const name = theme.accent(cellText(panel, cursor, chart.label));
		lines.push(joinFitting([name, value, ...where, ...otherValues(columns, row, shown, theme)], width));
	}

	const spot = (station: MapStation): Spot => ({cursor: station.row, viewport: view.following(station)});
	return {
		lines,
		start: {cursor: data.stations[0].row},
		move(move) {
			if (move === 'up' || move === 'down' || move === 'left' || move === 'right')
				return spot(view.toward(selected, move));
			// Paging goes by size, which reaches the stations that share a cell.
			const last = data.stations.length - 1;
			const index = data.stations.indexOf(selected);
			return spot(data.stations[clamp({pageUp: index - 1, pageDown: index + 1, first: 0, last}[move], 0, last)]);
		},
		at(x, y) {
			if (!canvas.has(x, y)) return undefined;
			const distances = visible
				.map(station => view.cellOf(station))
				.map(cell => Math.hypot(cell.x - x, (cell.y - y) * 2));
			const least = distances.reduce((a, b) => Math.min(a, b), 6);
			return distances.includes(least) ? spot(visible[distances.indexOf(least)]) : undefined;
		},
		zoom: step => ({cursor: selected.row, viewport: view.zoomed(step, selected)}),
		pan: direction => ({cursor: selected.row, viewport: view.panned(direction)}),
	};
}
