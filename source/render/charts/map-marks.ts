import type {MapStation, Point} from '../geometry/map-data.ts';
import {cut, widthOf} from '../text.ts';
import type {Style, Theme} from '../theme.ts';
import {braille, brailleBits, type Canvas} from './canvas.ts';
import {dotsAcross, dotsDown, type MapView} from './map-view.ts';

const shapes = {unicode: '●◆▲■○◇△□×+', ascii: '#*+o.x%=:~'};

/** Patches of braille dots that shrink with the class, as [x, y] pairs. */
const patches = ['00 10 01 11', '00 01 11', '00 10', '00 11', '00', '00 01', '10 01'].map(dots =>
	dots.split(' ').map(([x, y]) => [Number(x), Number(y)]),
);

/** A patch as near to a dot as it can be while staying in that dot's cell. */
function patchBits(rank: number, x: number, y: number): number {
	const patch = patches[Math.min(rank, patches.length - 1)];
	const left = Math.min(x, dotsAcross - 1 - Math.max(...patch.map(dot => dot[0])));
	const top = Math.min(y, dotsDown - 1 - Math.max(...patch.map(dot => dot[1])));
	return patch.reduce((bits, [across, down]) => bits | brailleBits[top + down][left + across], 0);
}

/**
 * Draws the stations and returns each class's glyph. Braille places them to a quarter of a cell, which keeps the
 * network's shape; once they have room, shapes tell the classes apart better.
 */
export function drawMarks(canvas: Canvas, view: MapView, visible: MapStation[], theme: Theme): string[] {
	const cells = new Map<number, {rank: number; bits: number}>();
	for (const station of visible) {
		const {x, y} = view.dotOf(station);
		const key = Math.floor(y / dotsDown) * canvas.width + Math.floor(x / dotsAcross);
		const cell = cells.get(key) ?? {rank: station.rank, bits: 0};
		cells.set(key, {
			rank: Math.min(cell.rank, station.rank),
			bits: cell.bits | patchBits(station.rank, x % dotsAcross, y % dotsDown),
		});
	}
	const hasShapes = theme.isAscii || visible.length <= 30 || (view.zoom > 1 && cells.size > visible.length * 0.9);
	const set = theme.isAscii ? shapes.ascii : shapes.unicode;
	const glyphs = view.data.classes.map((_, rank) =>
		hasShapes ? set[rank % set.length] : braille(patchBits(rank, 0, 1)),
	);
	for (const [key, {rank, bits}] of cells) {
		const style = theme.colour(view.data.classes[rank].colour);
		canvas.put(key % canvas.width, Math.floor(key / canvas.width), hasShapes ? glyphs[rank] : braille(bits), style);
	}
	return glyphs;
}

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
