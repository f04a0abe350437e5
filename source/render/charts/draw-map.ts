import {say, t} from '../../language/messages.ts';
import type {MapChart} from '../../model/map-chart.ts';
import {columnOf, type Panel} from '../../model/panel.ts';
import {grouped, printable} from '../../model/wording.ts';
import type {Direction, Drawing, DrawOptions, Spot, Viewport} from '../drawing.ts';
import {cellText} from '../format-cell.ts';
import {clamp} from '../geometry/extent.ts';
import {type MapData, type MapStation, mapData, type Point, roundDistance} from '../geometry/map-data.ts';
import {cut, flow, joinFitting, padEnd, padStart, widthOf} from '../text.ts';
import type {Style, Theme} from '../theme.ts';
import {braille, brailleBits, Canvas} from './canvas.ts';
import {exactValue, otherValues} from './read-out.ts';

/** A braille cell is two dots by four, and a terminal's cell twice as tall as wide, so the dots are square. */
const dotsAcross = 2;
const dotsDown = 4;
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

/** Where the explorer opens: close on the core of a large network, if that is much smaller than the whole. */
function openingView(data: MapData, width: number, height: number, selected: Point): MapView {
	const zoom = fitting(data.core, width, height) / fitting(data, width, height);
	const viewport =
		data.stations.length > 100 && zoom >= leastZoom ? {zoom, centre: data.positionOf(data.core)} : undefined;
	const view = new MapView(data, width, height, viewport, selected);
	return new MapView(data, width, height, view.following(selected), selected);
}

/** The part of a map that a grid of cells shows. */
class MapView {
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

type NameOf = (row: number) => string;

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
function drawMarks(canvas: Canvas, view: MapView, visible: MapStation[], theme: Theme): string[] {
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
function numberBusiest(canvas: Canvas, view: MapView, busiest: MapStation[], nameOf: NameOf, theme: Theme): string[] {
	for (const [index, station] of [...busiest.entries()].reverse()) {
		const {x, y} = view.cellOf(station);
		canvas.put(x, y, String(index + 1), theme.bold);
	}
	return busiest.map((station, index) => `${theme.bold(String(index + 1))} ${nameOf(station.row)}`);
}

/** Names its station on the emptier side. In a crowd the name would hide the map, and is left to the read-out. */
function drawCursor(canvas: Canvas, {x, y}: Point, name: string, style: Style): void {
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
function nameStations(canvas: Canvas, view: MapView, stations: MapStation[], nameOf: NameOf): void {
	let wanted = Math.min(30, 3 + Math.floor((canvas.width * canvas.height) / 150));
	for (const station of stations.slice(0, wanted * 4)) {
		if (wanted > 0 && writeBeside(canvas, view.cellOf(station), cut(nameOf(station.row), 18))) wanted--;
	}
}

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
	const nameOf = (row: number): string => cellText(panel, row, chart.label);
	const labels = data.classes.map(({label}) => cut(printable(say(label)), 24));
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
		outside > 0 ? theme.dim(t('{outside, number} out of view', {outside})) : '',
		...(busiest.length > 0 ? ['', theme.dim(t('Highest in view')), ...busiest] : []),
	];
	const lines = canvas.lines().map((line, y) => (hasSide && side[y] ? padEnd(line, view.width + 2) + side[y] : line));
	const below = flow([...keys, scaleBar(view, theme)], width);
	lines.push(...below.slice(0, belowHeight));
	if (cursor !== undefined) {
		const row = panel.rows[cursor];
		const value = exactValue(row[chart.value], columnOf(panel, chart.value), chart.unit, theme);
		const where = cursor === selected.row ? theme.dim(labels[selected.rank]) : theme.warning(t('no position'));
		const shown = [chart.label, chart.value, chart.class, 'latitude', 'longitude'];
		lines.push(
			joinFitting(
				[theme.accent(nameOf(cursor)), value, where, ...otherValues(panel.columns, row, shown, theme)],
				width,
			),
		);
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
