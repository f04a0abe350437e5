import {say, t} from '../../language/messages.ts';
import type {MapChart, MapClass, Panel} from '../../model/panel.ts';
import {grouped} from '../../model/wording.ts';
import {mix} from '../colour.ts';
import {cellText, withUnit} from '../format-cell.ts';
import {
	type Area,
	boundsOf,
	fewStations,
	type MapData,
	type MapStation,
	mapData,
	mapLabel,
	namingOrder,
	type Point,
	roundDistance,
	roundDown,
	type Track,
} from '../geometry/map-data.ts';
import {type Disc, Lettering} from './map-lettering.ts';
import {pointsAlong, routePath, type Segment, type Sheet, segmentsOf} from './map-routes.ts';
import * as svg from './markup.ts';

const [wholeHeight, coreHeight, overviewHeight] = [820, 640, 200];
const padding = 30;
const names = {needed: 10, most: 60};
const radii = {least: 1.8, most: 9.5, key: 4.2};

interface Shape {
	/** None is a circle. */
	corners: number;
	/** Of the first corner, in corners. */
	turn?: number;
	isHollow?: boolean;
}

const shapes: Shape[] = [{corners: 4}, {corners: 3}, {corners: 4, turn: 0.5}, {corners: 0}, {corners: 5}, {corners: 6}];

/** In grey print the direction is in the shape, and the strength in the shade. */
const signs: Record<NonNullable<MapClass['sign']>, Shape> = {
	'well up': {corners: 3},
	up: {corners: 3},
	level: {corners: 0},
	down: {corners: 3, turn: 0.5},
	'well down': {corners: 3, turn: 0.5},
	unknown: {corners: 4, turn: 0.5, isHollow: true},
};

function marker({x, y, radius}: Disc, {corners, turn = 0}: Shape, look: svg.Attributes, tip?: string): string {
	if (corners === 0) return svg.element('circle', {cx: x, cy: y, r: radius, ...look}, tip);
	// Of the same area as the circle.
	const reach = radius * Math.sqrt((2 * Math.PI) / corners / Math.sin((2 * Math.PI) / corners));
	const points = Array.from({length: corners}, (_, corner) => {
		const angle = ((corner + turn) / corners) * 2 * Math.PI;
		return `${svg.rounded(x + reach * Math.sin(angle))},${svg.rounded(y - reach * Math.cos(angle))}`;
	});
	return svg.element('polygon', {points: points.join(' '), ...look}, tip);
}

const plainStation = {fill: svg.inks.paper, stroke: svg.inks.text, 'stroke-width': 1.1};

/** One map's way of drawing. */
class Pen {
	readonly isOfSizes: boolean;

	constructor(
		readonly data: MapData,
		readonly chart: MapChart,
	) {
		this.isOfSizes = chart.size?.step === chart.class;
	}

	/** A station's area is in proportion to its value. */
	radiusOf({value, rank}: Pick<MapStation, 'value' | 'rank'>): number {
		const {size} = this.chart;
		if (!size) return Math.max(2.6, 5 - rank * 0.6);
		return Math.max(radii.least, radii.most * Math.sqrt(Math.min(1, value / size.most) || 0));
	}

	station(disc: Disc, rank: number, tip?: string): string {
		if (this.data.isColouredByRoute) return marker(disc, {corners: 0}, plainStation, tip);
		const {colour, sign} = this.data.classes[rank];
		const shape = sign ? signs[sign] : this.isOfSizes ? {corners: 0} : shapes[rank % shapes.length];
		// The outline keeps pale colours visible on paper.
		const look = {
			fill: shape.isHollow ? svg.inks.paper : colour,
			stroke: mix(colour, '#000000', 0.5),
			'stroke-width': 0.6,
		};
		return marker(disc, shape, look, tip);
	}

	/** Where the stations' colours mean something, the routes give up theirs. */
	routes(segments: Map<Track, Segment[]>, weight: number): string[] {
		const hasChosen = this.data.tracks.some(({isDim}) => isDim);
		const lookOf = ({colour, isDim}: Track): svg.Attributes => {
			if (isDim) return {stroke: svg.inks.axis, 'stroke-width': 0.5 * weight, opacity: 0.35};
			if (this.data.isColouredByRoute) return {stroke: colour, 'stroke-width': (hasChosen ? 1.6 : 1) * weight};
			return {stroke: svg.inks.axis, 'stroke-width': (hasChosen ? 1 : 0.55) * weight, opacity: 0.6};
		};
		return [...segments]
			.sort(([a], [b]) => Number(b.isDim) - Number(a.isDim))
			.map(([track, own]) => routePath(own, lookOf(track), track.name));
	}
}

function sheetOf(area: Area, width: number, tallest: number): Sheet & {scale: number} {
	const scale = Math.min((width - 2 * padding) / area.width, (tallest - 2 * padding) / area.height);
	const height = Math.max(area.height * scale + 2 * padding + 16, Math.min(tallest, width / 3));
	const place = ({x, y}: Point): Point => ({
		x: width / 2 + (x - area.x) * scale,
		y: height / 2 - 8 + (y - area.y) * scale,
	});
	return {width, height, scale, place};
}

const border = ({width, height}: Sheet): string => svg.box(0, 0, width, height, 'none', {stroke: svg.inks.grid});

function mainMap(panel: Panel, pen: Pen, sheet: Sheet & {scale: number}): svg.Figure {
	const {data, chart} = pen;
	const {width, height, scale} = sheet;
	const shown = data.stations
		.map(station => ({station, ...sheet.place(station), radius: pen.radiusOf(station)}))
		.filter(({x, y, radius}) => Math.min(x, width - x, y, height - y) > radius);
	const weight = 2.4;
	const segments = segmentsOf(data.tracks, sheet, data.isColouredByRoute ? weight : 0);
	const along = [...segments].filter(([{isDim}]) => !isDim).map(([track, own]) => ({track, points: pointsAlong(own)}));
	const distance = roundDistance(width / 5.5 / scale);
	const [barEnd, barY] = [14 + distance.kilometres * scale, height - 14];
	const lettering = new Lettering(
		sheet,
		shown,
		along.flatMap(({points}) => points),
		[
			{left: 0, right: barEnd + 10 + svg.textWidth(distance.label), top: barY - 8, bottom: height},
			{left: width - 46, right: width, top: 0, bottom: 26},
		],
	);
	const discOf = new Map(shown.map(disc => [disc.station, disc]));
	const toName = namingOrder(panel, chart).flatMap(station => discOf.get(station) ?? []);
	const nameAll = (discs: typeof shown, isNeeded: boolean): string[] =>
		discs.flatMap(disc => lettering.station(disc, mapLabel(panel, chart, disc.station, 28), isNeeded));
	const tipOf = ({row}: MapStation): string =>
		svg.tip(...new Set([chart.label, chart.value, chart.remark ?? chart.value].map(key => cellText(panel, row, key))));
	const elements = [
		...pen.routes(segments, weight),
		// The small go over the large, which cannot be lost under them.
		...(chart.size ? shown : shown.toReversed()).map(disc => pen.station(disc, disc.station.rank, tipOf(disc.station))),
		...nameAll(toName.slice(0, names.needed), true),
		...(data.isColouredByRoute ? along : []).flatMap(({track, points}) => {
			const others = along.flatMap(other => (other.track.colour === track.colour ? [] : other.points));
			return lettering.route(track.name, track.colour, points, others);
		}),
		...nameAll(toName.slice(names.needed, names.most), false),
		border(sheet),
		svg.box(8, barY - 8, barEnd + 2 + svg.textWidth(distance.label), 16, svg.inks.paper, {opacity: 0.85}),
		svg.rule(14, barY, barEnd, barY, svg.inks.dim, {'stroke-width': 2}),
		svg.label(barEnd + 6, barY, distance.label, svg.dim),
		svg.label(width - 10, 16, t('↑ N##north on a map'), {...svg.dim, ...svg.atEnd}),
	];
	return {elements, height};
}

/** Every station, small, with a box around what the main map shows. */
function overview(pen: Pen, main: Sheet & {scale: number}): svg.Figure {
	const {data} = pen;
	const sheet = sheetOf(data.bounds, main.width, overviewHeight + 2 * padding);
	const [origin, corner] = [main.place({x: 0, y: 0}), sheet.place({x: 0, y: 0})];
	const ratio = sheet.scale / main.scale;
	const [left, top] = [Math.max(0, corner.x - origin.x * ratio), Math.max(0, corner.y - origin.y * ratio)];
	const dots = data.stations.map(station => {
		const point = sheet.place(station);
		return data.isColouredByRoute
			? svg.element('circle', {cx: point.x, cy: point.y, r: 0.6, fill: svg.inks.text})
			: pen.station({...point, radius: 1.4}, station.rank);
	});
	const elements = [
		...pen.routes(segmentsOf(data.tracks, sheet, 0), 1.2),
		...dots,
		svg.box(left, top, main.width * ratio, main.height * ratio, 'none', {
			stroke: svg.inks.dim,
			'stroke-dasharray': '3 2',
		}),
		border(sheet),
		svg.label(10, 16, t('The whole network'), svg.dim),
	];
	return {elements, height: sheet.height};
}

function legend(pen: Pen, width: number): svg.Figure {
	const {data, chart} = pen;
	const classes = data.classes.map(({label, count}, rank) => {
		const largest = data.stations.find(station => station.rank === rank);
		const radius = !chart.size || (pen.isOfSizes && largest) ? pen.radiusOf(largest ?? {value: 0, rank}) : radii.key;
		return {
			label: `${say(label)} (${grouped(count)})`,
			sample: (x: number, y: number) => pen.station({x, y, radius: Math.min(8, radius)}, rank),
		};
	});
	const top = roundDown(Math.max(1, chart.size?.most ?? 1));
	const sizes = [...new Set([top, top / 2, top / 10].map(roundDown))]
		.filter(value => value >= 1)
		.map(value => ({
			label: withUnit(grouped(value), chart.unit),
			sample: (x: number, y: number) =>
				marker({x, y, radius: pen.radiusOf({value, rank: 0})}, {corners: 0}, plainStation),
		}));
	return svg.stack(
		[
			svg.keyLegend(data.isColouredByRoute ? [] : classes, 18, width),
			svg.keyLegend(chart.size ? sizes : [], 18, width),
		],
		6,
	);
}

/** A network with long branches is drawn twice: its core at full size, and all of it small. */
export function mapFigure(panel: Panel, chart: MapChart, width = svg.figureWidth): svg.Figure {
	const data = mapData(panel, chart);
	if (data.stations.length === 0) return {elements: [], height: 0};
	const pen = new Pen(data, chart);
	const whole = sheetOf(data.bounds, width, wholeHeight);
	const dense = data.core(data.tracks.length > 0 ? 0.68 : 0.88, width / coreHeight);
	const corners = [-0.5, 0.5].map(half => ({x: dense.x + half * dense.width, y: dense.y + half * dense.height}));
	// The headline names the first station, so it is in view, unless a series of maps must stand still.
	const core = sheetOf(boundsOf([...corners, ...data.stations.slice(0, chart.frame ? 0 : 1)]), width, coreHeight);
	const hasCore = data.framed.length > fewStations && core.scale > 1.6 * whole.scale;
	const main = mainMap(panel, pen, hasCore ? core : whole);
	return svg.stack([main, legend(pen, width), ...(hasCore ? [overview(pen, core)] : [])], 10);
}
