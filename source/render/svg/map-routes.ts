// The routes of a map on paper.

import {group} from 'd3-array';
import type {Point, Track} from '../geometry/map-data.ts';
import * as svg from './markup.ts';

export type Segment = [Point, Point];

export interface Sheet {
	width: number;
	height: number;
	place(point: Point): Point;
}

/** The part of a segment that is on the sheet. A figure has no ids, which a clip path would need. */
function clipped([from, to]: Segment, {width, height}: Sheet): Segment[] {
	let [start, end] = [0, 1];
	for (const [axis, most] of [
		['x', width],
		['y', height],
	] as const) {
		const run = to[axis] - from[axis];
		if (run === 0 && (from[axis] < 1 || from[axis] > most - 1)) return [];
		if (run === 0) continue;
		const edges = [(1 - from[axis]) / run, (most - 1 - from[axis]) / run];
		[start, end] = [Math.max(start, Math.min(...edges)), Math.min(end, Math.max(...edges))];
	}
	const at = (part: number): Point => ({x: from.x + (to.x - from.x) * part, y: from.y + (to.y - from.y) * part});
	return start < end ? [[at(start), at(end)]] : [];
}

/** Each track's segments. Routes of different colours between the same two stations run side by side, `gap` apart. */
export function segmentsOf(tracks: Track[], sheet: Sheet, gap: number): Map<Track, Segment[]> {
	const all = tracks.flatMap(track =>
		track.links.map(link => ({track, ends: link.map(sheet.place).sort((a, b) => a.x - b.x || a.y - b.y)})),
	);
	const segments = new Map(tracks.map((track): [Track, Segment[]] => [track, []]));
	for (const shared of group(all, ({track, ends}) => JSON.stringify([track.isDim, ends])).values()) {
		const colours = [...new Set(shared.map(({track}) => track.colour))];
		for (const {track, ends} of shared) {
			const [from, to] = ends;
			const length = Math.hypot(to.x - from.x, to.y - from.y);
			if (length === 0) continue;
			const aside = track.isDim ? 0 : ((colours.indexOf(track.colour) - (colours.length - 1) / 2) * gap) / length;
			const moved = ({x, y}: Point): Point => ({x: x - (to.y - from.y) * aside, y: y + (to.x - from.x) * aside});
			segments.get(track)?.push(...clipped([moved(from), moved(to)], sheet));
		}
	}
	return segments;
}

export function routePath(segments: Segment[], look: svg.Attributes, name: string): string {
	const at = ({x, y}: Point): string => `${x.toFixed(1)} ${y.toFixed(1)}`;
	const d = segments.map(([from, to]) => `M${at(from)}L${at(to)}`).join('');
	return d && svg.element('path', {d, fill: 'none', 'stroke-linecap': 'round', ...look}, svg.tip(name));
}

/** Points every few pixels along the segments. */
export function pointsAlong(segments: Segment[]): Point[] {
	return segments.flatMap(([from, to]) => {
		const steps = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / 8);
		return Array.from({length: steps}, (_, step) => ({
			x: from.x + ((to.x - from.x) * (step + 0.5)) / steps,
			y: from.y + ((to.y - from.y) * (step + 0.5)) / steps,
		}));
	});
}
