import {msg, t} from '../../language/messages.ts';
import type {Position} from '../../model/filters.ts';
import type {MapChart, MapClass} from '../../model/map-chart.ts';
import {perPanel} from '../../model/panel.ts';
import {extentOf, plotted} from './extent.ts';

/** Kilometres east and south of the map's centre. */
export interface Point {
	x: number;
	y: number;
}

export interface MapStation extends Point {
	row: number;
	/** An index into the map's classes. */
	rank: number;
}

export interface MapData {
	/** Those with a position, busiest first. */
	stations: MapStation[];
	stationOfRow: Map<number, MapStation>;
	classes: Array<MapClass & {count: number}>;
	/** In kilometres. */
	width: number;
	height: number;
	/** Where nine stations in ten are, each way: a few long branches make a whole network small. */
	core: Point & {width: number; height: number};
	pointOf(position: Position): Point;
	positionOf(point: Point): Position;
}

const kilometresInDegree = 111.2;
const leastKilometres = 2;
const unclassed = {name: '', label: msg('other##class on a map'), colour: '#999999'};

/** The longest round distance, in kilometres, that is no longer than this. */
export function roundDistance(most: number): {kilometres: number; label: string} {
	const power = 10 ** Math.floor(Math.log10(most));
	const kilometres = ([5, 2].find(multiple => multiple * power <= most) ?? 1) * power;
	return {
		kilometres,
		label:
			kilometres < 1
				? t('{metres, number} m', {metres: kilometres * 1000})
				: t('{kilometres, number} km', {kilometres}),
	};
}

function middleOf(values: number[]): {centre: number; size: number} {
	const sorted = new Float64Array(values).sort();
	const outside = Math.floor(sorted.length / 20);
	const [least = 0, most = 0] = [sorted.at(outside), sorted.at(-1 - outside)];
	return {centre: (least + most) / 2, size: Math.max(leastKilometres, most - least)};
}

export const mapData = perPanel((panel, chart: MapChart): MapData => {
	const placed = panel.rows
		.map((row, index) => ({
			index,
			latitude: plotted(row.latitude),
			longitude: plotted(row.longitude),
			value: plotted(row[chart.value]) || 0,
		}))
		.filter(({latitude, longitude}) => Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180)
		.sort((a, b) => b.value - a.value);
	const latitudes = extentOf(placed.map(({latitude}) => latitude));
	const longitudes = extentOf(placed.map(({longitude}) => longitude));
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
	const stations = placed.map(place => {
		const found = chart.classes.findIndex(({name}) => name === String(panel.rows[place.index][chart.class] ?? ''));
		const rank = found < 0 ? chart.classes.length : found;
		classes[rank].count++;
		return {...pointOf(place), row: place.index, rank};
	});
	const [across, down] = [middleOf(stations.map(({x}) => x)), middleOf(stations.map(({y}) => y))];
	return {
		core: {x: across.centre, y: down.centre, width: across.size, height: down.size},
		stations,
		stationOfRow: new Map(stations.map(station => [station.row, station])),
		classes: classes.filter(({count}, rank) => count > 0 || rank < chart.classes.length),
		width: Math.max(leastKilometres, (longitudes.most - longitudes.least) * eastward),
		height: Math.max(leastKilometres, (latitudes.most - latitudes.least) * kilometresInDegree),
		pointOf,
		positionOf: ({x, y}) => ({
			latitude: centre.latitude - y / kilometresInDegree,
			longitude: centre.longitude + x / eastward,
		}),
	};
});
