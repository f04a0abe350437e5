import type {MapStation, Point} from '../geometry/map-data.ts';
import {widthOf} from '../text.ts';
import type {Style, Theme} from '../theme.ts';
import type {Canvas} from './canvas.ts';
import type {Marks} from './map-marks.ts';
import type {MapView} from './map-view.ts';

/** What it costs to write over a cell. */
const costs = {route: 1, station: 5, large: 14};
const mostLabels = 34;

interface Berth extends Point {
	/** With the blanks that go around the name. */
	text: string;
	cost: number;
}

/** Writes names on a map. None touches another, or hides the cursor, a pin or a station that has a name. */
export class Labels {
	readonly #isTaken: Uint8Array;

	constructor(
		readonly canvas: Canvas,
		readonly view: MapView,
		/** The station that each marked cell shows. */
		readonly shown: Map<number, MapStation>,
	) {
		this.#isTaken = new Uint8Array(canvas.width * canvas.height);
	}

	pin(station: MapStation, glyph: string, style: Style): void {
		const {x, y} = this.view.cellOf(station);
		this.#write({x, y, text: glyph}, style);
	}

	/** The cursor, and its station's name whatever that hides. */
	point(station: MapStation, name: string, style: Style, theme: Theme): void {
		const {x, y} = this.view.cellOf(station);
		this.pin(station, theme.isAscii ? '#' : '❖', style);
		const berth = this.#best({x, y}, this.#beside(x, y, name));
		if (berth) this.#write(berth, style);
	}

	/** In the order given, as many as suit the size of the map. */
	name(stations: MapStation[], labelOf: (station: MapStation) => string, marks: Marks): void {
		const {width, height} = this.canvas;
		const wanted = Math.min(mostLabels, 2 + Math.floor((width * height) / 190));
		// A few stations all get their names, where there is room.
		let left = stations.length <= 2 * wanted ? stations.length : wanted;
		for (const [index, station] of stations.slice(0, 3 * wanted).entries()) {
			const {x, y} = this.view.cellOf(station);
			if (left === 0) return;
			if (this.#isTaken[y * width + x] || (this.shown.get(y * width + x) ?? station) !== station) continue;
			const name = labelOf(station);
			const berth = this.#best({x, y}, [...this.#beside(x, y, name), ...this.#around(x, y, name)]);
			// The busiest may hide more of the map than the rest.
			if (!berth || berth.cost > (index < wanted / 2 ? 28 : 11)) continue;
			this.#isTaken[y * width + x] = 1;
			if (!this.shown.has(y * width + x)) this.canvas.put(x, y, marks.least, marks.styleOf(station));
			this.#write(berth);
			left--;
		}
	}

	#beside(x: number, y: number, name: string): Berth[] {
		const text = ` ${name} `;
		return [
			{x: x + 1, y, text, cost: 0},
			{x: x - widthOf(text), y, text, cost: 0.5},
		];
	}

	/** Above and below, where it is less plain whose name it is. */
	#around(x: number, y: number, text: string): Berth[] {
		const length = widthOf(text);
		return [y - 1, y + 1].flatMap(row => [
			{x: x - Math.floor(length / 2), y: row, text, cost: 4},
			{x, y: row, text, cost: 5},
			{x: x - length + 1, y: row, text, cost: 5},
		]);
	}

	#best(of: Point, berths: Berth[]): Berth | undefined {
		let best: Berth | undefined;
		for (const berth of berths) {
			berth.cost += this.#costOf(berth, of);
			if (berth.cost < (best?.cost ?? Number.POSITIVE_INFINITY)) best = berth;
		}
		return best;
	}

	#costOf({x, y, text}: Berth, of: Point): number {
		const {canvas} = this;
		const [start, end] = [x, x + widthOf(text)];
		if (!canvas.has(start, y) || !canvas.has(end - 1, y)) return Number.POSITIVE_INFINITY;
		const margin = text.startsWith(' ') ? 1 : 2;
		let cost = 0;
		for (let at = Math.max(0, start - margin); at < Math.min(canvas.width, end + margin); at++) {
			if (at === of.x && y === of.y) continue;
			const cell = y * canvas.width + at;
			if (this.#isTaken[cell]) return Number.POSITIVE_INFINITY;
			const station = this.shown.get(cell);
			const own = station
				? station.step === 0
					? costs.large
					: costs.station
				: canvas.isBlank(at, y)
					? 0
					: costs.route;
			// A station next to a name would seem to own it.
			cost += at >= start && at < end ? own : station ? (margin > 1 ? 2 * costs.large : own) : 0;
		}
		return cost;
	}

	#write({x, y, text}: Omit<Berth, 'cost'>, style?: Style): void {
		const start = y * this.canvas.width + x;
		this.canvas.write(x, y, text, style);
		this.#isTaken.fill(1, start, start + widthOf(text));
	}
}
