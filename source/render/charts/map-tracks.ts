// The routes of a map in a terminal: braille strokes from station to station.

import {rollup, sort, sum} from 'd3-array';
import {countBits} from '../../model/grain.ts';
import {mix} from '../colour.ts';
import type {Point, Track} from '../geometry/map-data.ts';
import {isRich, type Style, type Theme} from '../theme.ts';
import {braille, brailleBits, type Canvas} from './canvas.ts';
import {dotsAcross, dotsDown, type MapView} from './map-view.ts';

/** Visits the points of a grid that lie on a straight line. Either way round gives the same ones. */
function trace(
	ends: Point[],
	width: number,
	height: number,
	visit: (x: number, y: number, isSteep: boolean) => void,
): void {
	const [from, to] = (ends[0].x - ends[1].x || ends[0].y - ends[1].y) < 0 ? ends : ends.toReversed();
	if (to.x < 0 || from.x >= width || Math.max(from.y, to.y) < 0 || Math.min(from.y, to.y) >= height) return;
	const [across, down] = [to.x - from.x, to.y - from.y];
	const steps = Math.max(across, Math.abs(down), 1);
	for (let step = 0; step <= steps; step++) {
		const [x, y] = [Math.round(from.x + (across * step) / steps), Math.round(from.y + (down * step) / steps)];
		if (x >= 0 && x < width && y >= 0 && y < height) visit(x, y, Math.abs(down) > across);
	}
}

type Weight = 'dotted' | 'plain' | 'heavy';

/** A track's dots, as bits by cell. */
function dotsOf({links}: Track, view: MapView, weight: Weight): Map<number, number> {
	const cells = new Map<number, number>();
	const [width, height] = [view.width * dotsAcross, view.height * dotsDown];
	const set = (x: number, y: number): void => {
		const cell = Math.floor(y / dotsDown) * view.width + Math.floor(x / dotsAcross);
		cells.set(cell, (cells.get(cell) ?? 0) | brailleBits[y % dotsDown][x % dotsAcross]);
	};
	for (const link of links) {
		trace([view.dotOf(link[0]), view.dotOf(link[1])], width, height, (x, y, isSteep) => {
			if (weight === 'dotted' && (isSteep ? y : x) % 3 !== 0) return;
			set(x, y);
			if (weight === 'heavy') set(Math.min(width - 1, x + Number(isSteep)), Math.min(height - 1, y + Number(!isSteep)));
		});
	}
	return cells;
}

/** The same without braille: a character's code for each cell. */
function slopesOf({links, isDim}: Track, view: MapView): Map<number, number> {
	const cells = new Map<number, number>();
	for (const [from, to] of links) {
		const slope = (to.y - from.y) / (to.x - from.x);
		const glyph = isDim ? '.' : Math.abs(slope) < 0.7 ? '-' : Math.abs(slope) < 3.5 ? (slope > 0 ? '\\' : '/') : '|';
		trace([view.cellOf(from), view.cellOf(to)], view.width, view.height, (x, y) =>
			cells.set(y * view.width + x, glyph.charCodeAt(0)),
		);
	}
	return cells;
}

/** Where the stations' colours mean something, the routes give up theirs. */
function styleOf({colour, isDim}: Track, hasColour: boolean, hasChosen: boolean, theme: Theme): Style {
	if (!hasColour) return hasChosen && !isDim ? theme.dim : theme.border;
	if (!isDim) return theme.colour(colour);
	return isRich(theme)
		? theme.ink(mix(colour, theme.background === 'dark' ? '#30343c' : '#e0e0e0', 0.72))
		: theme.border;
}

/** The share of a map's cells at which its routes become a tangle, and the share that the main ones then get. */
const [tangled, legible] = [0.4, 0.18];

/** Where the routes would be a tangle, all but those through the busiest stations are dimmed. ASCII leaves them to their stations. */
function untangled(view: MapView, theme: Theme): Track[] {
	const {tracks, stations} = view.data;
	const area = view.width * view.height;
	const measured = tracks.map(track => ({track, cells: [...slopesOf(track, view).keys()]}));
	if (new Set(measured.flatMap(({cells}) => cells)).size < tangled * area) return tracks;
	const keyOf = (point: Point): number => {
		const {x, y} = view.cellOf(point);
		return y * view.width + x;
	};
	const shown = stations.filter(station => view.shows(station));
	const riders = rollup(shown, own => own[0].value, keyOf);
	const ridersOn = ({links}: Track): number =>
		sum(new Set(links.flatMap(link => link.filter(end => view.shows(end)).map(keyOf))), key => riders.get(key));
	const covered = new Set<number>();
	return sort(measured, ({track}) => -ridersOn(track)).flatMap(({track, cells}) => {
		if (covered.size > legible * area) return theme.isAscii ? [] : {...track, isDim: true};
		for (const cell of cells) covered.add(cell);
		return track;
	});
}

/**
 * Draws the dim routes and then the others over them. A cell has one colour: that of the route with the most dots in
 * it, and routes that share a track take turns. Returns the bright routes that are in view, the longest there first.
 */
export function drawTracks(canvas: Canvas, view: MapView, theme: Theme): Track[] {
	const {isColouredByRoute} = view.data;
	const hasChosen = view.data.tracks.some(({isDim}) => isDim);
	const tracks = isColouredByRoute && !hasChosen ? untangled(view, theme) : view.data.tracks;
	const lengths = new Map<Track, number>();
	for (const isDim of [true, false]) {
		const isBehind = isDim || !(isColouredByRoute || hasChosen);
		const weight = isBehind ? (isRich(theme) ? 'plain' : 'dotted') : hasChosen ? 'heavy' : 'plain';
		const cells = new Map<number, {bits: number; most: number; styles: Style[]}>();
		for (const track of tracks.filter(each => each.isDim === isDim)) {
			const style = styleOf(track, isColouredByRoute, hasChosen, theme);
			const own = theme.isAscii ? slopesOf({...track, isDim: isBehind}, view) : dotsOf(track, view, weight);
			if (!isDim && own.size > 0) lengths.set(track, own.size);
			for (const [key, bits] of own) {
				const cell = cells.get(key) ?? {bits: 0, most: 0, styles: []};
				const count = theme.isAscii ? 1 : countBits(bits);
				if (count > cell.most) Object.assign(cell, {most: count, styles: []});
				if (count === cell.most && !cell.styles.includes(style)) cell.styles.push(style);
				cell.bits = theme.isAscii ? bits : cell.bits | bits;
				cells.set(key, cell);
			}
		}
		for (const [key, {bits, styles}] of cells) {
			const [x, y] = [key % view.width, Math.floor(key / view.width)];
			const glyph = theme.isAscii ? String.fromCharCode(bits) : braille(bits);
			canvas.put(x, y, glyph, styles[(Math.floor(x / 2) + y) % styles.length]);
		}
	}
	return [...lengths].sort(([, a], [, b]) => b - a).map(([track]) => track);
}
