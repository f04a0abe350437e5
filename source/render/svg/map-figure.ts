import type {MapChart} from '../../model/chart.ts';
import type {Panel} from '../../model/panel.ts';
import {grouped} from '../../model/wording.ts';
import {mix} from '../colour.ts';
import {columnOf} from '../column-of.ts';
import {formatCell} from '../format-cell.ts';
import {mapData, type Point, roundDistance} from '../geometry/map-data.ts';
import {cut} from '../text.ts';
import {keyLegend} from './legends.ts';
import {
	atEnd,
	box,
	dim,
	element,
	type Figure,
	figureWidth,
	inks,
	label,
	rounded,
	rule,
	stack,
	textWidth,
} from './markup.ts';

const [padding, tallest, mostLabels] = [28, 820, 14];

/** Corners and the turn of the first; no corners is a circle. */
const shapes = [
	[0, 0],
	[4, 0],
	[3, 0],
	[4, 0.5],
	[3, 0.5],
	[5, 0],
	[6, 0],
];

function marker({x, y}: Point, rank: number, colour: string): string {
	const radius = Math.max(3.2, 5.4 - rank * 0.55);
	const [corners, turn] = shapes[rank % shapes.length];
	// The outline keeps yellow and cyan visible on paper.
	const look = {fill: colour, stroke: mix(colour, '#000000', 0.5), 'stroke-width': 0.6};
	if (corners === 0) return element('circle', {cx: x, cy: y, r: radius - 0.8, ...look});
	const points = Array.from({length: corners}, (_, corner) => {
		const angle = ((corner + turn) / corners) * 2 * Math.PI;
		return `${rounded(x + radius * Math.sin(angle))},${rounded(y - radius * Math.cos(angle))}`;
	});
	return element('polygon', {points: points.join(' '), ...look});
}

/** Names in the order given, each at whichever side of its station is free of other names. */
function nameLabels(named: Array<Point & {name: string}>): string[] {
	const taken = named.slice(0, mostLabels).map(({x, y}) => ({left: x - 4, right: x + 4, y}));
	const labels: string[] = [];
	for (const {x, y, name} of named) {
		const width = textWidth(name) * 0.92;
		const isFree = (left: number): boolean =>
			left > 2 &&
			left + width < figureWidth - 2 &&
			taken.every(other => Math.abs(other.y - y) > 12 || other.right < left || other.left > left + width);
		const left = [x + 7, x - 7 - width].find(isFree);
		if (left === undefined || labels.length === mostLabels) continue;
		taken.push({left, right: left + width, y});
		const [at, look] = left > x ? [left, {'font-size': 11}] : [left + width, {'font-size': 11, ...atEnd}];
		labels.push(
			label(at, y, name, {...look, stroke: '#ffffff', 'stroke-width': 3, 'stroke-linejoin': 'round'}) +
				label(at, y, name, look),
		);
	}
	return labels;
}

export function mapFigure(panel: Panel, chart: MapChart): Figure {
	const data = mapData(panel, chart);
	const scale = Math.min((figureWidth - 2 * padding) / data.width, (tallest - 2 * padding) / data.height);
	const height = data.height * scale + 2 * padding + 16;
	const place = ({x, y}: Point): Point => ({
		x: figureWidth / 2 + x * scale,
		y: padding + (data.height / 2 + y) * scale,
	});
	const column = columnOf(panel, chart.label);
	const named = data.stations
		.slice(0, mostLabels * 3)
		.map(station => ({...place(station), name: cut(formatCell(panel.rows[station.row][chart.label], column), 28)}));
	const distance = roundDistance(140 / scale);
	const [barEnd, barY] = [14 + distance.kilometres * scale, height - 14];
	const elements = [
		box(0, 0, figureWidth, height, 'none', {stroke: inks.grid}),
		...data.stations
			.toReversed()
			.sort((a, b) => b.rank - a.rank)
			.map(station => marker(place(station), station.rank, data.classes[station.rank].colour)),
		...nameLabels(named),
		rule(14, barY, barEnd, barY, inks.dim, {'stroke-width': 2}),
		label(barEnd + 6, barY, distance.label, dim),
		label(figureWidth - 10, 16, '↑ N', {...dim, ...atEnd}),
	];
	const keys = data.classes.map(({label, count, colour}, rank) => ({
		label: `${label} (${grouped(count)})`,
		sample: (x: number, y: number) => marker({x, y}, rank, colour),
	}));
	return stack([{elements, height}, keyLegend(keys, 10)], 10);
}
