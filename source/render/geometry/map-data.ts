import {sum} from 'd3-array';
import {msg, t} from '../../language/messages.ts';
import type {Position} from '../../model/filters.ts';
import {withoutBrackets} from '../../model/names.ts';
import {largestSize, type MapChart, type MapClass, type Panel, perPanel} from '../../model/panel.ts';
import {LatestAnswers, remembered} from '../../model/remembered.ts';
import {cellText} from '../format-cell.ts';
import {cut} from '../text.ts';
import {lineColour, seriesColour} from '../theme.ts';
import {clamp, extentOf, plotted} from './extent.ts';

/** Kilometres east and south of the map's centre. */
export interface Point {
	x: number;
	y: number;
}

/** Around its point. */
export type Area = Point & {width: number; height: number};

export interface MapStation extends Point {
	row: number;
	value: number;
	/** An index into the map's classes. */
	rank: number;
	/** 0 for the largest. On a map with no sizes, its rank. */
	step: number;
}

export interface Track {
	name: string;
	colour: string;
	isDim: boolean;
	links: Array<[Point, Point]>;
}

export interface MapData {
	/** Those with a position, busiest first. */
	stations: MapStation[];
	stationOfRow: Map<number, MapStation>;
	classes: Array<MapClass & {count: number}>;
	tracks: Track[];
	/** The colours would only repeat the sizes, so they are left to the routes, unless a series of maps is to show them swell. */
	isColouredByRoute: boolean;
	/** Of all the stations and routes, in kilometres. */
	width: number;
	height: number;
	/** The stations that decide what is shown. They are the same on each of a series of maps. */
	framed: Point[];
	/** Around those. */
	bounds: Area;
	/** Around this share of them, in a frame so many times as wide as tall: long branches make a whole network small. */
	core(share: number, aspect: number): Area;
	pointOf(position: Position): Point;
	positionOf(point: Point): Position;
}

const kilometresInDegree = 111.2;
const leastKilometres = 2;
/** A map of no more stations than this is of a route, an area or a small network, and is shown whole. */
export const fewStations = 100;
const unclassed = {name: '', label: msg('other##class on a map'), colour: '#999999', sign: 'unknown'} as const;

/** To 1, 2 or 5 times a power of ten. */
export function roundDown(most: number): number {
	const power = 10 ** Math.floor(Math.log10(most));
	return ([5, 2].find(multiple => multiple * power <= most) ?? 1) * power;
}

/** The longest round distance, in kilometres, that is no longer than this. */
export function roundDistance(most: number): {kilometres: number; label: string} {
	const kilometres = roundDown(most);
	return {
		kilometres,
		label:
			kilometres < 1
				? t('{metres, number} m', {metres: kilometres * 1000})
				: t('{kilometres, number} km', {kilometres}),
	};
}

type Weighed = Point & {weight: number};

export function boundsOf(points: Point[]): Area {
	const [across, down] = [extentOf(points.map(({x}) => x)), extentOf(points.map(({y}) => y))];
	return {
		x: (across.least + across.most) / 2,
		y: (down.least + down.most) / 2,
		width: Math.max(leastKilometres, across.most - across.least),
		height: Math.max(leastKilometres, down.most - down.least),
	};
}

/** Starts in the middle of the weight, and moves a few times towards the middle of the points that it has taken in. */
function coreOf(points: Weighed[], share: number, aspect: number): Area {
	const meanOf = (own: Weighed[]): Point => {
		const weight = sum(own, each => each.weight);
		return {x: sum(own, each => each.x * each.weight) / weight, y: sum(own, each => each.y * each.weight) / weight};
	};
	const wanted = share * sum(points, ({weight}) => weight);
	let inside = points;
	for (let round = 0; round < 3; round++) {
		const centre = meanOf(inside);
		const nearest = points
			.map(point => ({point, reach: Math.max(Math.abs(point.x - centre.x) / aspect, Math.abs(point.y - centre.y))}))
			.sort((a, b) => a.reach - b.reach);
		inside = [];
		for (let weight = 0; weight < wanted && inside.length < points.length; weight += inside[inside.length - 1].weight)
			inside.push(nearest[inside.length].point);
	}
	return boundsOf(inside);
}

/** Each move of the cursor asks again, and so does each of a series of maps. */
const coresOf = remembered((_frame: object) => new LatestAnswers<Area>(8), new WeakMap());

/** What is written beside a station. Its place on the map tells it from its namesakes. */
export function mapLabel(panel: Panel, chart: MapChart, {row, rank}: MapStation, width: number): string {
	const name = cut(withoutBrackets(cellText(panel, row, chart.label)), width);
	const isKnown = (chart.classes[rank] ?? unclassed).sign !== 'unknown';
	return chart.remark && isKnown ? `${name} ${cellText(panel, row, chart.remark)}` : name;
}

export const mapData = perPanel((panel, chart: MapChart): MapData => {
	const {routes = [], size} = chart;
	const placed = panel.rows
		.map((row, index) => ({
			index,
			latitude: plotted(row.latitude),
			longitude: plotted(row.longitude),
			value: plotted(row[chart.value]) || 0,
		}))
		.filter(({latitude, longitude}) => Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180)
		.sort((a, b) => b.value - a.value);
	const frame = chart.frame?.length ? chart.frame : placed;
	const all: Position[] = [...placed, ...frame, ...routes.flatMap(({links}) => links.flat())];
	const latitudes = extentOf(all.map(({latitude}) => latitude));
	const longitudes = extentOf(all.map(({longitude}) => longitude));
	const centre = {
		latitude: (latitudes.least + latitudes.most) / 2,
		longitude: (longitudes.least + longitudes.most) / 2,
	};
	// A degree of longitude shrinks away from the equator; without this, a city at 37° is a quarter too wide.
	const eastward = kilometresInDegree * Math.max(0.01, Math.cos((centre.latitude * Math.PI) / 180));
	const pointOf = ({latitude, longitude}: Position): Point => ({
		x: (longitude - centre.longitude) * eastward,
		y: (centre.latitude - latitude) * kilometresInDegree,
	});
	const classes = [...chart.classes, unclassed].map(known => ({...known, count: 0}));
	const stations = placed.map((place): MapStation => {
		const row = panel.rows[place.index];
		const found = chart.classes.findIndex(({name}) => name === String(row[chart.class] ?? ''));
		const rank = found < 0 ? chart.classes.length : found;
		classes[rank].count++;
		const {x, y} = pointOf(place);
		const step = clamp(size ? largestSize - (Number(row[size.step]) || 1) : rank, 0, largestSize - 1);
		return {x, y, row: place.index, value: place.value, rank, step};
	});
	// The core leans towards the riders, without shrinking to the few busiest stations.
	const framed = frame.map((place): Weighed => {
		const {x, y} = pointOf(place);
		return {x, y, weight: size ? Math.sqrt(Math.max(1, place.value)) : 1};
	});
	const names = [...new Set(routes.map(({name}) => name))];
	return {
		stations,
		stationOfRow: new Map(stations.map(station => [station.row, station])),
		classes: classes.filter(({count}, rank) => count > 0 || rank < chart.classes.length),
		tracks: routes.map(({name, isDim, links}) => ({
			name,
			isDim,
			colour: lineColour(panel.filters.network, name) ?? seriesColour(names.indexOf(name), 'dark'),
			links: links.map(([from, to]) => [pointOf(from), pointOf(to)]),
		})),
		isColouredByRoute: routes.length > 0 && size?.step === chart.class && !chart.frame,
		width: Math.max(leastKilometres, (longitudes.most - longitudes.least) * eastward),
		height: Math.max(leastKilometres, (latitudes.most - latitudes.least) * kilometresInDegree),
		framed,
		bounds: boundsOf(framed),
		core: (share, aspect) =>
			coresOf(frame).get(`${centre.latitude} ${centre.longitude} ${share} ${aspect}`, () =>
				coreOf(framed, share, aspect),
			),
		pointOf,
		positionOf: ({x, y}) => ({
			latitude: centre.latitude - y / kilometresInDegree,
			longitude: centre.longitude + x / eastward,
		}),
	};
});

/** In the order in which they get names: the busiest first, or on a map of change those that won or lost most riders. */
export const namingOrder = perPanel((panel, chart: MapChart): MapStation[] => {
	const {stations, classes} = mapData(panel, chart);
	const {remark, frame} = chart;
	// In a series of maps the names stand still.
	if (!remark || frame || !classes.some(({sign}) => sign === 'well up')) return stations;
	const moved = ({row, rank, value}: MapStation): number => {
		const percent = plotted(panel.rows[row][remark]);
		return (classes[rank].sign !== 'unknown' && Math.abs((value * percent) / (100 + percent))) || 0;
	};
	return stations.toSorted((a, b) => moved(b) - moved(a));
});
