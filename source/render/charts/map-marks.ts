// The stations of a map in a terminal. Every glyph here is one cell wide in East Asian terminals too.

import type {MapChart, MapClass} from '../../model/panel.ts';
import type {MapStation} from '../geometry/map-data.ts';
import {isRich, type Style, type Theme, unstyled} from '../theme.ts';
import {braille, brailleBits, type Canvas} from './canvas.ts';
import {dotsAcross, dotsDown, type MapView} from './map-view.ts';

export interface Marks {
	/** A braille glyph stands for so many dots, set where the station is. None leaves the station to its route. */
	glyphOf(station: MapStation): string | undefined;
	styleOf(station: MapStation): Style;
	/** For a station that has a name beside it, and no glyph. */
	least: string;
	/** For the legend, by class. */
	samples: Array<string | undefined>;
}

/** From the largest size down, for maps with up to this many stations to a cell. */
const ladders = {
	onRoutes: [
		{upTo: 0.035, unicode: '◉⦁∙⚬⋅', ascii: '@Oo*+'},
		{upTo: 0.13, unicode: '◉⦁∙', ascii: '@Oo'},
		{upTo: 0.3, unicode: '◉∙', ascii: '@o'},
		{upTo: Number.POSITIVE_INFINITY, unicode: '∙', ascii: 'o'},
	],
	alone: [
		{upTo: 0.035, unicode: '◉⦁∙⚬⋅', ascii: '@Oo+.'},
		{upTo: 0.13, unicode: '◉⦁∙⠆⠂', ascii: '@Oo+.'},
		{upTo: Number.POSITIVE_INFINITY, unicode: '⦁∙⠶⠆⠂', ascii: '@Oo+.'},
	],
	// A colour needs some ink to be told from the next.
	coloured: [
		{upTo: 0.13, unicode: '◉⦁⦁∙∙', ascii: '@Oooo'},
		{upTo: Number.POSITIVE_INFINITY, unicode: '⦁∙∙∙∙', ascii: 'Ooooo'},
	],
};

const signs: Record<NonNullable<MapClass['sign']>, [unicode: string, ascii: string]> = {
	'well up': ['▴', '^'],
	up: ['▵', '+'],
	level: ['∙', '='],
	down: ['▿', '-'],
	'well down': ['▾', 'v'],
	unknown: ['◌', '?'],
};
const shapes = {unicode: '✦▴▪∙⚬▾▫▵', ascii: '*^%o+v=x'};

/** Shapes tell the classes apart where there are too few colours to; else glyphs are left to tell the sizes. */
export function marksFor(view: MapView, {size, class: column}: MapChart, theme: Theme): Marks {
	const {classes, framed, isColouredByRoute, tracks} = view.data;
	const set = theme.isAscii ? 'ascii' : 'unicode';
	const crowding = framed.filter(point => view.shows(point)).length / (view.width * view.height);
	const isOrdered = !size || size.step === column;
	const kind = isColouredByRoute ? 'onRoutes' : isOrdered ? 'alone' : 'coloured';
	// Braille dots would be lost among the routes.
	const most = kind === 'alone' && tracks.length > 0 ? 0 : crowding;
	const ladder = (ladders[kind].find(({upTo}) => most <= upTo) ?? ladders[kind][0])[set];
	const hasShapes = !isOrdered && !(isRich(theme) && !theme.isAscii);
	const glyphAt = (rank: number, step: number): string | undefined => {
		const {sign} = classes[rank];
		if (sign && (hasShapes || sign === 'unknown')) return signs[sign][Number(theme.isAscii)];
		return hasShapes ? shapes[set][rank % shapes[set].length] : ladder[step];
	};
	const styleAt = (rank: number): Style =>
		isColouredByRoute ? (rank === 0 ? theme.bold : unstyled) : theme.colour(classes[rank].colour);
	return {
		glyphOf: ({rank, step}) => glyphAt(rank, step),
		styleOf: ({rank}) => styleAt(rank),
		least: theme.isAscii ? '.' : '⋅',
		samples: classes.map((_, rank) => {
			const glyph = glyphAt(rank, isOrdered ? Math.min(rank, 4) : 1);
			return glyph && styleAt(rank)(glyph);
		}),
	};
}

/** Patches of dots as [x, y] pairs, by the glyph that stands for each. */
const patches: Record<string, number[][]> = Object.fromEntries(
	Object.entries({'⠶': '00 10 01 11', '⠆': '00 01', '⠂': '00'}).map(([glyph, dots]) => [
		glyph,
		dots.split(' ').map(([x, y]) => [Number(x), Number(y)]),
	]),
);

const isPatch = (glyph: string): boolean => Object.hasOwn(patches, glyph);

/** A patch as near to a dot as it can be while staying in that dot's cell. */
function patchBits(patch: number[][], x: number, y: number): number {
	const left = Math.min(x, dotsAcross - 1 - Math.max(...patch.map(dot => dot[0])));
	const top = Math.min(y, dotsDown - 1 - Math.max(...patch.map(dot => dot[1])));
	return patch.reduce((bits, [across, down]) => bits | brailleBits[top + down][left + across], 0);
}

/** Draws the stations, which come busiest first, and returns the one that each marked cell shows. */
export function drawMarks(
	canvas: Canvas,
	view: MapView,
	stations: MapStation[],
	marks: Marks,
): Map<number, MapStation> {
	const shown = new Map<number, MapStation>();
	const dots = new Map<number, number>();
	for (const station of stations) {
		const [cell, dot] = [view.cellOf(station), view.dotOf(station)];
		const key = cell.y * view.width + cell.x;
		// One that no route passes must still be seen.
		const glyph = marks.glyphOf(station) ?? (canvas.isBlank(cell.x, cell.y) ? marks.least : undefined);
		if (!glyph || (shown.has(key) && !(dots.has(key) && isPatch(glyph)))) continue;
		if (isPatch(glyph))
			dots.set(key, (dots.get(key) ?? 0) | patchBits(patches[glyph], dot.x % dotsAcross, dot.y % dotsDown));
		const first = shown.get(key) ?? station;
		shown.set(key, first);
		canvas.put(cell.x, cell.y, dots.has(key) ? braille(dots.get(key) ?? 0) : glyph, marks.styleOf(first));
	}
	return shown;
}
