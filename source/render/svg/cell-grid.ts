import * as svg from './markup.ts';

export interface GridCell {
	across: number;
	down: number;
	/** From 0 to 1; NaN is a gap. */
	part: number;
}

/** Beyond this many cells, a tip for each would make a page heavy, and they share tips. */
export const mostTips = 400;

/** Shaded cells, as one path of thick strokes for each shade: a few bytes a cell. A gap is a dot. */
export function cellGrid(
	cells: readonly GridCell[],
	left: number,
	top: number,
	cellWidth: number,
	cellHeight: number,
): string {
	const [length, thickness] = [cellWidth, cellHeight].map(size =>
		size > 4 ? svg.rounded(1 - Math.min(1, size / 10) / size) : 1,
	);
	const paths = new Map<string, string>();
	for (const {across, down, part} of cells) {
		const shade = Number.isNaN(part) ? '' : svg.shadeOf(part);
		const stroke = shade
			? `M${across} ${down}h${length}`
			: `M${svg.rounded(across + 0.45 - 0.8 / cellWidth)} ${down}h${svg.rounded(1.6 / cellWidth)}`;
		paths.set(shade, (paths.get(shade) ?? '') + stroke.replace('h0.', 'h.'));
	}
	const strokes = [...paths].map(([shade, d]) =>
		svg.element(
			'path',
			shade ? {d, stroke: shade} : {d, stroke: svg.inks.axis, 'stroke-width': 1.6 / cellHeight, opacity: 0.6},
		),
	);
	const transform = `translate(${svg.rounded(left)} ${svg.rounded(top + cellHeight / 2)}) scale(${cellWidth.toFixed(4)} ${cellHeight.toFixed(4)})`;
	return svg.element('g', {transform, 'stroke-width': thickness}, strokes.join(''));
}
