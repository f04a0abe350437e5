import type {MapStation, Point} from '../geometry/map-data.ts';
import {cut, widthOf} from '../text.ts';
import type {Style, Theme} from '../theme.ts';
import type {Canvas} from './canvas.ts';
import type {MapView} from './map-view.ts';

/** Beside its station, where it hides nothing. */
function writeBeside(canvas: Canvas, {x, y}: Point, name: string): boolean {
	const length = widthOf(name);
	const start = [x + 1, x - length - 2].find(at => canvas.isBlank(at, y, length + 2));
	if (start !== undefined) canvas.write(start + 1, y, name);
	return start !== undefined;
}

/**
 * The busiest stations are where the map is fullest, so they are numbered in place and named in a key.
 * Returns the key. A cell that several share shows the busiest one's number.
 */
export function numberBusiest(
	canvas: Canvas,
	view: MapView,
	busiest: MapStation[],
	nameOf: (row: number) => string,
	theme: Theme,
): string[] {
	for (const [index, station] of [...busiest.entries()].reverse()) {
		const {x, y} = view.cellOf(station);
		canvas.put(x, y, String(index + 1), theme.bold);
	}
	return busiest.map((station, index) => `${theme.bold(String(index + 1))} ${nameOf(station.row)}`);
}

/** Names its station on the emptier side. In a crowd the name would hide the map, and is left to the read-out. */
export function drawCursor(canvas: Canvas, {x, y}: Point, name: string, style: Style): void {
	const text = ` ${cut(name, 24)} `;
	const length = widthOf(text);
	const hiddenFrom = (start: number): number =>
		start < 0 || start + length > canvas.width
			? length
			: Array.from({length}, (_, at) => canvas.isBlank(start + at, y)).filter(isBlank => !isBlank).length;
	const start = hiddenFrom(x + 1) <= hiddenFrom(x - length) ? x + 1 : x - length;
	canvas.put(x, y, '◉', style);
	if (hiddenFrom(start) <= 2) {
		canvas.write(start, y, text, style);
	} else {
		canvas.put(x - 1, y, '[', style);
		canvas.put(x + 1, y, ']', style);
	}
}

/** Names stations in the order given, as many as suit the size of the map. */
export function nameStations(
	canvas: Canvas,
	view: MapView,
	stations: MapStation[],
	nameOf: (row: number) => string,
): void {
	let wanted = Math.min(30, 3 + Math.floor((canvas.width * canvas.height) / 150));
	for (const station of stations.slice(0, wanted * 4)) {
		if (wanted > 0 && writeBeside(canvas, view.cellOf(station), cut(nameOf(station.row), 18))) wanted--;
	}
}
