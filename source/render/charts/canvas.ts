import {widthOf} from '../text.ts';
import type {Style} from '../theme.ts';

/** A grid of cells that turns into lines, with one escape sequence for each run of a style. */
export class Canvas {
	readonly #glyphs: string[];
	readonly #styles: Array<Style | undefined>;

	constructor(
		readonly width: number,
		readonly height: number,
	) {
		this.#glyphs = new Array(width * height).fill(' ');
		this.#styles = new Array(width * height).fill(undefined);
	}

	has(x: number, y: number): boolean {
		return x >= 0 && x < this.width && y >= 0 && y < this.height;
	}

	isBlank(x: number, y: number): boolean {
		return this.has(x, y) && this.#glyphs[y * this.width + x] === ' ';
	}

	put(x: number, y: number, glyph: string, style?: Style): void {
		if (!this.has(x, y)) return;
		this.#glyphs[y * this.width + x] = glyph;
		this.#styles[y * this.width + x] = style;
	}

	/** Sets a ground behind a cell's glyph. */
	underlay(x: number, y: number, ground: (style: Style | undefined) => Style): void {
		if (this.has(x, y)) this.#styles[y * this.width + x] = ground(this.#styles[y * this.width + x]);
	}

	/** Text of any width, held in its first cell: put nothing over it afterwards. Left out unless it fits whole. */
	write(x: number, y: number, text: string, style?: Style): void {
		const length = widthOf(text);
		if (!this.has(x, y) || x + length > this.width) return;
		for (let at = 0; at < length; at++) this.put(x + at, y, at === 0 ? text : '', style);
	}

	lines(): string[] {
		return Array.from({length: this.height}, (_, y) => {
			let line = '';
			for (let cell = y * this.width, end = cell + this.width; cell < end; ) {
				const style = this.#styles[cell];
				let run = '';
				while (cell < end && this.#styles[cell] === style) run += this.#glyphs[cell++];
				line += style ? style(run) : run;
			}
			return line.trimEnd();
		});
	}
}

/** The bit of each dot in a braille cell, by row and then column. */
export const brailleBits = [
	[0x01, 0x08],
	[0x02, 0x10],
	[0x04, 0x20],
	[0x40, 0x80],
];

export const braille = (bits: number): string => String.fromCharCode(0x2800 + bits);
