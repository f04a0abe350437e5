import type {MapStation} from '../geometry/map-data.ts';
import type {Theme} from '../theme.ts';
import {braille, brailleBits} from './braille.ts';
import type {Canvas} from './canvas.ts';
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
