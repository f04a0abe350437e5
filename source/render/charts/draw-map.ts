import type {MapChart} from '../../model/chart.ts';
import {columnOf, type Panel} from '../../model/panel.ts';
import {grouped, printable} from '../../model/wording.ts';
import type {Drawing, DrawOptions, Spot} from '../drawing.ts';
import {formatCell} from '../format-cell.ts';
import {clamp} from '../geometry/extent.ts';
import {type MapStation, mapData, roundDistance} from '../geometry/map-data.ts';
import {cut, flow, joinFitting, padEnd, padStart, widthOf} from '../text.ts';
import type {Theme} from '../theme.ts';
import {Canvas} from './canvas.ts';
import {drawCursor, drawMarks, nameStations, numberBusiest} from './map-marks.ts';
import {dotsAcross, MapView, openingView} from './map-view.ts';
import {exactValue, otherValues} from './read-out.ts';

function scaleBar(view: MapView, theme: Theme): string {
	const cellsPerKilometre = view.dotsPerKilometre / dotsAcross;
	const {kilometres, label} = roundDistance(10 / cellsPerKilometre);
	return theme.dim(`├${'─'.repeat(Math.max(0, Math.round(kilometres * cellsPerKilometre) - 1))}┤ ${label}`);
}

export function drawMap(panel: Panel, chart: MapChart, options: DrawOptions): Drawing | undefined {
	const {width, height, theme, cursor, viewport} = options;
	const data = mapData(panel, chart);
	if (data.stations.length === 0 || width < 12 || height < 2) return undefined;
	const selected = data.stationOfRow.get(cursor ?? -1) ?? data.stations[0];
	const nameOf = (row: number): string => formatCell(panel.rows[row][chart.label], columnOf(panel, chart.label));
	const labels = data.classes.map(({label}) => cut(printable(label), 24));
	const labelWidth = Math.max(...labels.map(widthOf));
	const sideWidth = Math.max(width < 110 ? 18 : 24, labelWidth + 3 + grouped(data.stations.length).length);
	const room = height - Number(cursor !== undefined);
	const hasSide = width >= sideWidth * 3 && room >= labels.length + 3;
	const keyTexts = labels.map(label => `x ${label}`);
	const belowHeight = hasSide ? 0 : Math.min(flow(keyTexts, width).length, Math.floor(room / 4));
	const size = [hasSide ? width - sideWidth - 2 : width, room - belowHeight] as const;
	const view =
		cursor !== undefined && !viewport
			? openingView(data, ...size, selected)
			: new MapView(data, ...size, viewport, selected);
	const visible = data.stations.filter(station => view.shows(station));

	const canvas = new Canvas(view.width, view.height);
	const glyphs = drawMarks(canvas, view, visible, theme);
	const keyRoom = hasSide && visible.length > 30 ? clamp(room - labels.length - 5, 0, 9) : 0;
	const busiest = numberBusiest(canvas, view, visible.slice(0, keyRoom), nameOf, theme);
	for (const station of visible) {
		if (options.marked?.has(station.row))
			canvas.put(view.cellOf(station).x, view.cellOf(station).y, theme.isAscii ? '!' : '★', theme.warning);
	}
	const isPointed = cursor === selected.row && view.shows(selected);
	const cursorStyle = options.isFocused === false ? theme.bold : theme.highlighted;
	if (isPointed) drawCursor(canvas, view.cellOf(selected), nameOf(selected.row), cursorStyle);
	const unnamed = visible.filter(station => !(isPointed && station === selected));
	nameStations(canvas, view, unnamed, nameOf);

	const keys = data.classes.map(({colour}, rank) => `${theme.colour(colour)(glyphs[rank])} ${labels[rank]}`);
	const counts = keys.map(
		(key, rank) => key + padStart(theme.dim(grouped(data.classes[rank].count)), sideWidth - widthOf(key)),
	);
	const outside = data.stations.length - visible.length;
	const side = [
		...counts,
		'',
		scaleBar(view, theme),
		outside > 0 ? theme.dim(`${grouped(outside)} out of view`) : '',
		...(busiest.length > 0 ? ['', theme.dim('Highest in view'), ...busiest] : []),
	];
	const lines = canvas.lines().map((line, y) => (hasSide && side[y] ? padEnd(line, view.width + 2) + side[y] : line));
	const below = flow([...keys, scaleBar(view, theme)], width);
	lines.push(...below.slice(0, belowHeight));
	if (cursor !== undefined) {
		const row = panel.rows[cursor];
		const value = exactValue(row[chart.value], columnOf(panel, chart.value), chart.unit, theme);
		const where = cursor === selected.row ? theme.dim(labels[selected.rank]) : theme.warning('no position');
		const others = otherValues(panel, row, [chart.label, chart.value, chart.class, 'latitude', 'longitude'], theme);
		lines.push(joinFitting([theme.accent(nameOf(cursor)), value, where, ...others], width));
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
