import type {Style} from '../theme.ts';
import {braille, brailleBits, type Canvas} from './canvas.ts';

export interface FineLine {
	/** For each column of dots, an unrounded row (0 is the bottom) or NaN for a gap. */
	rows: readonly number[];
	style: Style;
	/** Set into the line at intervals, so that it differs from the others without its colour. */
	marker?: string;
}

const markers = '○△□◇×+abcde';
const markerSpacing = 28;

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
	rows.forEach((row, x) => {
		if (Number.isNaN(row)) return;
		// A column of dots reaches halfway to its neighbours, so a steep line has no holes.
		const ends = [rows[x - 1], row, rows[x + 1]].filter(Number.isFinite).map(other => dotOf((row + other) / 2));
		for (let y = Math.min(...ends), last = Math.max(...ends); y <= last; y++) {
			const cell = (y >> 2) * width + (x >> 1);
			cells.set(cell, (cells.get(cell) ?? 0) | brailleBits[y & 3][x & 1]);
		}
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
		let due = 4 + ((index * 10) % markerSpacing);
		rows.forEach((row, x) => {
			if (Number.isNaN(row)) return;
			const isAlone = ![rows[x - 1], rows[x + 1]].some(Number.isFinite);
			// A marker waits for a place where the line runs through the middle of a cell.
			const isDue = marker !== undefined && x >= due && (Math.abs(row - Math.round(row)) < 0.2 || x >= due + 16);
			if (isAlone || isDue) canvas.put(x >> 1, canvas.height - 1 - Math.round(row), marker ?? '•', style);
			if (isDue) due = x + markerSpacing;
		});
	});
}
