import type {Style} from '../theme.ts';
import {braille, brailleBits} from './braille.ts';
import type {Canvas} from './canvas.ts';

export interface FineLine {
	/** For each column, an unrounded row (0 is the bottom) or NaN for a gap. */
	rows: readonly number[];
	style: Style;
	/** Set into the line at intervals, so that it differs from the others without its colour. */
	marker?: string;
}

const markers = '○△□◇×+abcde';
const markerSpacing = 14;

export function fineMarker(index: number): string | undefined {
	return markers[index - 1];
}

export function fineSample(index: number): string {
	return `⠒${fineMarker(index) ?? '⠒'}⠒`;
}

/** The dots of a line, as bits by cell. */
function dotsOf(rows: readonly number[], {width, height}: Canvas): Map<number, number> {
	const cells = new Map<number, number>();
	const dotOf = (row: number): number => Math.ceil((height - 0.5 - row) * 4) - 1;
	const column = (x: number, from: number, to: number): void => {
		for (let y = Math.min(from, to); y <= Math.max(from, to); y++) {
			const cell = (y >> 2) * width + (x >> 1);
			cells.set(cell, (cells.get(cell) ?? 0) | brailleBits[y & 3][x & 1]);
		}
	};
	rows.forEach((row, x) => {
		if (Number.isNaN(row)) return;
		const toward = (other: number | undefined, part: number): number =>
			dotOf(other === undefined || Number.isNaN(other) ? row : row + (other - row) * part);
		// Each column of dots reaches a quarter of the way to its neighbours, so a steep line has no holes.
		column(x * 2, toward(rows[x - 1], 0.25), dotOf(row));
		column(x * 2, dotOf(row), toward(rows[x + 1], 0.25));
		column(x * 2 + 1, toward(rows[x + 1], 0.25), toward(rows[x + 1], 0.75));
	});
	return cells;
}

/** Lines in braille, at four heights to a cell. Where they share cells, all their dots show and their colours take turns. */
export function drawFineLines(canvas: Canvas, lines: readonly FineLine[]): void {
	const cells = new Map<number, {bits: number; styles: Style[]}>();
	for (const {rows, style} of lines) {
		for (const [cell, bits] of dotsOf(rows, canvas)) {
			const known = cells.get(cell);
			cells.set(cell, {bits: bits | (known?.bits ?? 0), styles: [...(known?.styles ?? []), style]});
		}
	}
	for (const [cell, {bits, styles}] of cells) {
		const x = cell % canvas.width;
		canvas.put(x, Math.floor(cell / canvas.width), braille(bits), styles[x % styles.length]);
	}
	lines.forEach(({rows, style, marker}, index) => {
		let due = 2 + ((index * 5) % markerSpacing);
		rows.forEach((row, x) => {
			if (Number.isNaN(row)) return;
			const isAlone = Number.isNaN(rows[x - 1] ?? Number.NaN) && Number.isNaN(rows[x + 1] ?? Number.NaN);
			// A marker waits for a place where the line runs through the middle of a cell.
			const isDue = marker !== undefined && x >= due && (Math.abs(row - Math.round(row)) < 0.2 || x >= due + 8);
			if (isAlone || isDue) canvas.put(x, canvas.height - 1 - Math.round(row), marker ?? '•', style);
			if (isDue) due = x + markerSpacing;
		});
	});
}
