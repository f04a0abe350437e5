import type {Direction, Viewport} from '../drawing.ts';
import {clamp} from '../geometry/extent.ts';
import {fewStations, type MapData, type MapStation, type Point} from '../geometry/map-data.ts';

/** A braille cell is two dots by four, and a terminal's cell twice as tall as wide, so the dots are square. */
export const dotsAcross = 2;
export const dotsDown = 4;
/** Anything closer to the whole map than this might as well be all of it. */
const leastZoom = 1.4;
const mostZoom = 64;

const headings: Record<Direction, Point> = {
	up: {x: 0, y: -1},
	down: {x: 0, y: 1},
	left: {x: -1, y: 0},
	right: {x: 1, y: 0},
};

function fitting(area: {width: number; height: number}, width: number, height: number): number {
	return Math.min((width * dotsAcross - 1) / area.width, (height * dotsDown - 1) / area.height);
}

/** The part of a map that a grid of cells shows. */
export class MapView {
	readonly dotsPerKilometre: number;
	readonly zoom: number;
	readonly #centre: Point;

	constructor(
		readonly data: MapData,
		readonly width: number,
		readonly height: number,
		viewport: Viewport | undefined,
		selected: Point,
	) {
		const whole = fitting(data, width, height);
		this.zoom = clamp(viewport?.zoom ?? 1, 1, mostZoom);
		this.dotsPerKilometre = whole * this.zoom;
		const wanted = viewport?.centre ? data.pointOf(viewport.centre) : selected;
		const slack = (kilometres: number, dots: number): number =>
			Math.max(0, kilometres - (dots - 1) / this.dotsPerKilometre) / 2;
		const [x, y] = [slack(data.width, width * dotsAcross), slack(data.height, height * dotsDown)];
		this.#centre = {x: clamp(wanted.x, -x, x), y: clamp(wanted.y, -y, y)};
	}

	dotOf({x, y}: Point): Point {
		return {
			x: Math.floor((x - this.#centre.x) * this.dotsPerKilometre + (this.width * dotsAcross) / 2),
			y: Math.floor((y - this.#centre.y) * this.dotsPerKilometre + (this.height * dotsDown) / 2),
		};
	}

	cellOf(point: Point): Point {
		const {x, y} = this.dotOf(point);
		return {x: Math.floor(x / dotsAcross), y: Math.floor(y / dotsDown)};
	}

	shows(point: Point): boolean {
		const {x, y} = this.cellOf(point);
		return x >= 0 && x < this.width && y >= 0 && y < this.height;
	}

	/** This view if it shows the point, or else one centred on it. */
	following(point: Point): Viewport {
		return {zoom: this.zoom, centre: this.data.positionOf(this.shows(point) ? this.#centre : point)};
	}

	zoomed(step: 1 | -1, around: Point): Viewport {
		const zoom = Math.min(mostZoom, this.zoom * 2 ** step);
		return {zoom: zoom < leastZoom ? 1 : zoom, centre: this.data.positionOf(around)};
	}

	panned(direction: Direction): Viewport {
		const {x, y} = headings[direction];
		const centre = {
			x: this.#centre.x + (x * this.width * dotsAcross) / 4 / this.dotsPerKilometre,
			y: this.#centre.y + (y * this.height * dotsDown) / 4 / this.dotsPerKilometre,
		};
		return {zoom: this.zoom, centre: this.data.positionOf(centre)};
	}

	/** The nearest station that way which is in another cell, favouring those straight ahead. */
	toward(from: MapStation, direction: Direction): MapStation {
		const heading = headings[direction];
		const origin = this.cellOf(from);
		let [best, least] = [from, Number.POSITIVE_INFINITY];
		for (const station of this.data.stations) {
			const cell = this.cellOf(station);
			if ((cell.x - origin.x) * heading.x + (cell.y - origin.y) * heading.y <= 0) continue;
			const [x, y] = [station.x - from.x, station.y - from.y];
			const cost = x * heading.x + y * heading.y + 2.5 * Math.abs(x * heading.y + y * heading.x);
			if (cost < least) [best, least] = [station, cost];
		}
		return best;
	}
}

/** Where a map opens: on its own stations, or on their core if they are many. The smaller the pane, the closer. */
export function openingView(data: MapData, width: number, height: number): MapView {
	const cells = width * height;
	const all = data.bounds;
	const hasRoutes = data.tracks.length > 0;
	// Strokes need room between the stations, and plain dots hardly any.
	const room = cells / (8 * data.framed.length);
	const share = Math.min(0.96, hasRoutes ? 0.6 * room ** (room < 1 ? 0.22 : 0.1) : 0.95 * room ** 0.05);
	const core = data.core(share, (width * dotsAcross) / (height * dotsDown));
	const isClose =
		data.framed.length > fewStations && fitting(core, width, height) >= leastZoom * fitting(all, width, height);
	const area = isClose ? core : all;
	const margin = hasRoutes || isClose ? 0.93 : 1;
	const zoom = (margin * fitting(area, width, height)) / fitting(data, width, height);
	return new MapView(data, width, height, {zoom, centre: data.positionOf(area)}, area);
}
