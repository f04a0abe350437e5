import {say, t} from '../../language/messages.ts';
import type {MapChart} from '../../model/map-chart.ts';
import type {Panel} from '../../model/panel.ts';
import {grouped} from '../../model/wording.ts';
import {mix} from '../colour.ts';
import {cellText} from '../format-cell.ts';
import {type MapData, type MapStation, mapData, type Point, roundDistance} from '../geometry/map-data.ts';
import {cut} from '../text.ts';
import * as svg from './markup.ts';

interface Berth extends Point {
	left: number;
	right: number;
	distance: number;
}

const nearest = 7;
const distances = [nearest, 20, 36, 56, 80, 110, 150];
const angles = Array.from({length: 16}, (_, step) => (step / 16) * 2 * Math.PI);
const halo = {stroke: '#ffffff', 'stroke-width': 3, 'stroke-linejoin': 'round'};

function berthsAround(station: Point, width: number): Berth[] {
	return distances.flatMap(distance =>
		(distance === nearest ? [0, Math.PI] : angles).map(angle => {
			const [x, y] = [station.x + distance * Math.cos(angle), station.y + distance * Math.sin(angle)];
			const left = x < station.x ? x - width : x;
			return {x, y, left, right: left + width, distance};
		}),
	);
}

/** Each name goes where it hides the fewest stations, with a leader if that is not beside its own. */
function mapNames(named: Array<Point & {name: string}>, stations: Point[], height: number): string[] {
	const taken: Berth[] = [];
	const isFree = ({left, right, y}: Berth): boolean =>
		left > 4 &&
		right < svg.figureWidth - 4 &&
		y > 10 &&
		y < height - 28 &&
		// The compass has the top right corner.
		(y > 30 || right < svg.figureWidth - 50) &&
		taken.every(other => Math.abs(other.y - y) > 13 || other.right + 4 < left || other.left > right + 4);
	const costOf = ({left, right, y, distance}: Berth): number =>
		distance / 30 +
		stations.filter(other => Math.abs(other.y - y) < 9 && other.x > left - 3 && other.x < right + 3).length;
	const leaders: string[] = [];
	const texts = named.flatMap(station => {
		const free = berthsAround(station, svg.textWidth(station.name) * 0.9).filter(isFree);
		const costs = free.map(costOf);
		const berth = free[costs.indexOf(Math.min(...costs))];
		if (!berth) return [];
		taken.push(berth);
		if (berth.distance > nearest)
			leaders.push(svg.rule(station.x, station.y, berth.x, berth.y, svg.inks.text, {'stroke-width': 0.6}));
		const isLeft = berth.x < station.x;
		const look = {'font-size': 11, ...(isLeft ? svg.atEnd : {})};
		return [{...look, ...halo}, look].map(attributes =>
			svg.label(berth.x + (isLeft ? -1 : 1), berth.y, station.name, attributes),
		);
	});
	return [...leaders, ...texts];
}

const [wholeHeight, coreHeight, overviewHeight] = [820, 680, 320];
const [padding, mostNames] = [28, 10];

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

function marker({x, y}: Point, rank: number, colour: string, size: number): string {
	const radius = Math.max(3.2, 5.4 - rank * 0.55) * size;
	const [corners, turn] = shapes[rank % shapes.length];
	// The outline keeps yellow and cyan visible on paper.
	const look = {fill: colour, stroke: mix(colour, '#000000', 0.5), 'stroke-width': 0.6};
	if (corners === 0) return svg.element('circle', {cx: x, cy: y, r: radius * 0.85, ...look});
	const points = Array.from({length: corners}, (_, corner) => {
		const angle = ((corner + turn) / corners) * 2 * Math.PI;
		return `${svg.rounded(x + radius * Math.sin(angle))},${svg.rounded(y - radius * Math.cos(angle))}`;
	});
	return svg.element('polygon', {points: points.join(' '), ...look});
}

type Area = MapData['core'];

function scaleOf(area: Area, tallest: number): number {
	return Math.min((svg.figureWidth - 2 * padding) / area.width, (tallest - 2 * padding) / area.height);
}

/** One framed view of the map. `over` draws on top of the stations that it shows. */
function frame(
	data: MapData,
	area: Area,
	tallest: number,
	markerSize: number,
	over: (place: (point: Point) => Point, shown: MapStation[], height: number) => string[],
): svg.Figure {
	const scale = scaleOf(area, tallest);
	const height = area.height * scale + 2 * padding + 16;
	const place = ({x, y}: Point): Point => ({
		x: svg.figureWidth / 2 + (x - area.x) * scale,
		y: padding + (area.height / 2 + y - area.y) * scale,
	});
	const isInside = ({x, y}: Point): boolean => x > 5 && x < svg.figureWidth - 5 && y > 5 && y < height - 5;
	const shown = data.stations.filter(station => isInside(place(station)));
	const distance = roundDistance(140 / scale);
	const [barEnd, barY] = [14 + distance.kilometres * scale, height - 14];
	const elements = [
		svg.box(0, 0, svg.figureWidth, height, 'none', {stroke: svg.inks.grid}),
		...shown
			.toReversed()
			.sort((a, b) => b.rank - a.rank)
			.map(station => marker(place(station), station.rank, data.classes[station.rank].colour, markerSize)),
		...over(place, shown, height),
		svg.rule(14, barY, barEnd, barY, svg.inks.dim, {'stroke-width': 2}),
		svg.label(barEnd + 6, barY, distance.label, svg.dim),
		svg.label(svg.figureWidth - 10, 16, t('↑ N##north on a map'), {...svg.dim, ...svg.atEnd}),
	];
	return {elements, height};
}

/** A network with long branches is drawn twice: its core at full size, and all of it small. */
export function mapFigure(panel: Panel, chart: MapChart): svg.Figure {
	const data = mapData(panel, chart);
	const whole = {x: 0, y: 0, width: data.width, height: data.height};
	const hasCore = data.stations.length > 100 && scaleOf(data.core, coreHeight) > 1.5 * scaleOf(whole, wholeHeight);
	const nameOf = ({row}: MapStation): string => cut(cellText(panel, row, chart.label), 28);
	const main = frame(data, hasCore ? data.core : whole, hasCore ? coreHeight : wholeHeight, 1, (place, shown, height) =>
		mapNames(
			shown.slice(0, mostNames).map(station => ({...place(station), name: nameOf(station)})),
			shown.map(place),
			height,
		),
	);
	const overview = (): svg.Figure =>
		frame(data, whole, overviewHeight, 0.5, () => [svg.label(10, 16, t('The whole network'), svg.dim)]);
	const keys = data.classes.map(({label, count, colour}, rank) => ({
		label: `${say(label)} (${grouped(count)})`,
		sample: (x: number, y: number) => marker({x, y}, rank, colour, 1),
	}));
	return svg.stack([main, ...(hasCore ? [overview()] : []), svg.keyLegend(keys, 10)], 10);
}
