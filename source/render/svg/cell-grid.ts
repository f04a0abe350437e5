// The shaded cells of heatmaps and calendars.
import {groups, range} from 'd3-array';
import {t} from '../../language/messages.ts';
import {rampColour} from '../colour.ts';
import {clamp} from '../geometry/extent.ts';
import {fitted, textWidth} from './lettering.ts';
import * as svg from './markup.ts';

export interface GridCell {
	across: number;
	down: number;
	/** From 0 to 1; NaN is a gap. */
	part: number;
}

/** Beyond this many cells, a tip for each would make a page heavy, and they share tips. */
export const mostTips = (width: number): number => width * 0.52;

/** Few enough that all the cells of one shade can be one path. */
const shadeCount = 16;

/** Darker is more, so the order holds in grey. */
export function shadeOf(part: number): string {
	return rampColour(Math.min(shadeCount - 1, Math.floor(part * shadeCount)) / (shadeCount - 1), 'light');
}

/** Shaded cells, as one path of thick dashes for each shade: a few bytes a run of cells. A gap is a dot. */
export function cellGrid(
	cells: readonly GridCell[],
	left: number,
	top: number,
	cellWidth: number,
	cellHeight: number,
	shadedHeight?: number,
): string {
	const [length, thickness] = [cellWidth, cellHeight].map(size => svg.rounded(1 - Math.min(1, size / 10) / size));
	const dot = 1.6;
	const runs: Array<{shade: string; across: number; down: number; count: number}> = [];
	for (const {across, down, part} of cells.toSorted((a, b) => a.down - b.down || a.across - b.across)) {
		const [shade, run] = [Number.isNaN(part) ? '' : shadeOf(part), runs.at(-1)];
		if (run?.shade === shade && run.down === down && run.across + run.count === across) run.count++;
		else runs.push({shade, across, down, count: 1});
	}
	const dashesOf = (drawn: number): svg.Attributes => ({'stroke-dasharray': `${drawn} ${svg.rounded(1 - drawn)}`});
	const dotLength = Math.min(length, svg.rounded(dot / cellWidth));
	const gaps = {
		stroke: svg.inks.axis,
		'stroke-width': dot / cellHeight,
		transform: `translate(${svg.rounded((length - dotLength) / 2)} 0)`,
		...dashesOf(dotLength),
	};
	const strokes = groups(runs, ({shade}) => shade).map(([shade, own]) => {
		const d = own.map(({across, down, count}) => `M${across} ${down}h${count}`).join('');
		return svg.element('path', {d, ...(shade ? {stroke: shade} : gaps)});
	});
	const transform = `translate(${svg.rounded(left)} ${svg.rounded(top + cellHeight / 2)}) scale(${cellWidth.toFixed(4)} ${cellHeight.toFixed(4)})`;
	return svg.element(
		'g',
		{
			transform,
			fill: 'none',
			...dashesOf(length),
			'stroke-width': shadedHeight ? shadedHeight / cellHeight : thickness,
		},
		strokes.join(''),
	);
}

export function shadeKey(least: string, most: string, hasGaps: boolean, width: number): svg.Figure {
	const [start, y, gap] = [textWidth(least) + 6, 8, hasGaps ? t('no data') : ''];
	const room = width - (hasGaps ? textWidth(gap) + 24 : 0);
	const step = clamp(Math.floor((room - start - textWidth(most) - 6) / shadeCount), 3, 10);
	const end = start + shadeCount * step + 6;
	const last = fitted(most, room - end);
	const gapAt = end + textWidth(last) + 16;
	const elements = [
		svg.label(0, y, least, svg.dim),
		...range(shadeCount).map(at => svg.box(start + at * step, y - 5, step + 0.4, 10, shadeOf(at / shadeCount))),
		svg.label(end, y, last, svg.dim),
		hasGaps ? svg.box(gapAt, y - 1, 2, 2, svg.inks.axis) : '',
		svg.label(gapAt + 8, y, gap, svg.dim),
	];
	return {elements, height: 16};
}
