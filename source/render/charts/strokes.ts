import {type PlotConfig, plot} from 'asciichart';
import type {Style, Theme} from '../theme.ts';
import {braille, brailleBits, type Canvas} from './canvas.ts';

/** How one series is drawn, so that it differs from the others without its colour. */
interface Stroke {
	/** Level, the four corners, upright. */
	glyphs: string;
	/** Set into the line at intervals, once the kinds of line have run out. */
	marker?: string;
}

const strokes = {
	unicode: ['─╰╭╮╯│', '━┗┏┓┛┃', '╌╰╭╮╯╎', '═╚╔╗╝║'],
	ascii: ["-'..'|", '******', 'xxxxxx', '=####|'],
};
const markerSpacing = 6;

export function strokeOf(index: number, theme: Theme): Stroke {
	const kinds = theme.isAscii ? strokes.ascii : strokes.unicode;
	return index < kinds.length
		? {glyphs: kinds[index]}
		: {glyphs: kinds[0], marker: String.fromCharCode(97 + index - kinds.length)};
}

export function strokeSample(index: number, theme: Theme): string {
	const {glyphs, marker} = strokeOf(index, theme);
	return glyphs[0] + (marker ?? glyphs[0]) + glyphs[0];
}

/** asciichart draws one unbroken run of whole rows. Its own axis, two cells wide, is cut off. */
function plotRun(run: number[], rows: number, glyphs: string): string[] {
	const symbols = [' ', ' ', ' ', ' ', ...glyphs] as PlotConfig['symbols'];
	const config = {min: 0, max: rows - 1, height: rows - 1, offset: 2, format: () => ' ', symbols};
	// It draws the steps between values, so the last needs a neighbour.
	return plot([...run, run[run.length - 1]], config)
		.split('\n')
		.map(line => line.slice(2));
}

interface StrokedLine extends Stroke {
	/** For each column of the canvas, a row (0 is the bottom) or NaN for a gap. */
	rows: readonly number[];
	style: Style;
}

function drawStroke(canvas: Canvas, {rows, glyphs, marker, style}: StrokedLine): void {
	const top = canvas.height - 1;
	for (let start = 0, end = 0; start < rows.length; start = end + 1) {
		for (end = start; end < rows.length && !Number.isNaN(rows[end]); ) end++;
		if (end - start === 1) canvas.put(start, top - rows[start], marker ?? (glyphs[0] === '─' ? '•' : glyphs[0]), style);
		if (end - start < 2) continue;
		plotRun(rows.slice(start, end), canvas.height, glyphs).forEach((line, y) => {
			for (let x = 0; x < line.length; x++) if (line[x] !== ' ') canvas.put(start + x, y, line[x], style);
		});
		if (!marker) continue;
		const phase = marker.charCodeAt(0) % Math.min(markerSpacing, end - start);
		for (let x = start + phase; x < end; x += markerSpacing) canvas.put(x, top - rows[x], marker, style);
	}
}

/** The last line lies on top. Where several run level together they take turns, so that none is hidden. */
export function drawStrokes(canvas: Canvas, lines: readonly StrokedLine[]): void {
	for (const line of lines) drawStroke(canvas, line);
	for (let x = 0; x < canvas.width; x++) {
		const level = lines.filter(({rows}) => rows[x] === rows[x + 1]);
		for (const line of level) {
			const sharing = level.filter(({rows}) => rows[x] === line.rows[x]);
			if (sharing.length > 1 && sharing[x % sharing.length] === line)
				canvas.put(x, canvas.height - 1 - line.rows[x], line.marker ?? line.glyphs[0], line.style);
		}
	}
}

/** Set into each fine line but the first, so that it differs from the others without its colour. */
const markers = '△□◇×+abcdef';
const fineMarkerSpacing = 28;

export function fineSample(index: number): string {
	return `⠒${markers[index - 1] ?? '⠒'}⠒`;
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

/**
 * Lines in braille, at four heights to a cell: for each column of dots, an unrounded row (0 is the bottom) or NaN for
 * a gap. Where they share cells, all their dots show and their colours take turns.
 */
export function drawFineLines(canvas: Canvas, lines: number[][], colours: Style[]): void {
	const cells = new Map<number, {bits: number; styles: Style[]}>();
	for (const [index, rows] of lines.entries()) {
		for (const [cell, bits] of dotsOf(rows, canvas)) {
			const known = cells.get(cell);
			cells.set(cell, {bits: bits | (known?.bits ?? 0), styles: [...(known?.styles ?? []), colours[index]]});
		}
	}
	for (const [cell, {bits, styles}] of cells) {
		const x = cell % canvas.width;
		canvas.put(x, Math.floor(cell / canvas.width), braille(bits), styles[x % styles.length]);
	}
	lines.forEach((rows, index) => {
		const marker = markers[index - 1];
		let due = 4 + ((index * 10) % fineMarkerSpacing);
		rows.forEach((row, x) => {
			if (Number.isNaN(row)) return;
			const isAlone = ![rows[x - 1], rows[x + 1]].some(Number.isFinite);
			// A marker waits for a place where the line runs through the middle of a cell.
			const isDue = marker !== undefined && x >= due && (Math.abs(row - Math.round(row)) < 0.2 || x >= due + 16);
			if (isAlone || isDue) canvas.put(x >> 1, canvas.height - 1 - Math.round(row), marker ?? '•', colours[index]);
			if (isDue) due = x + fineMarkerSpacing;
		});
	});
}
