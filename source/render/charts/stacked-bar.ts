import type {StackedChart} from '../../model/chart.ts';
import {columnOf, type Panel} from '../../model/panel.ts';
import type {Drawing, DrawOptions} from '../drawing.ts';
import {formatCell} from '../format-cell.ts';
import {barColour, barData} from '../geometry/bar-data.ts';
import {gutterWidth} from '../scrolling-list.ts';
import {spaces, widthOf} from '../text.ts';
import {isRich, type Theme} from '../theme.ts';
import {chartColumns, drawList, listCells} from './draw-list.ts';

export interface Segment {
	row: number;
	x: number;
	width: number;
	share: number;
}

/** The parts that are wide enough to see. Together they fill the width. */
export function segmentsOf(panel: Panel, chart: StackedChart, width: number): Segment[] {
	const {values, sum} = barData(panel, chart);
	const segments: Segment[] = [];
	let [before, x] = [0, 0];
	values.forEach((value, row) => {
		if (!(value > 0)) return;
		before += value;
		const end = Math.round((before / sum) * width);
		if (end > x) segments.push({row, x, width: end - x, share: value / sum});
		x = end;
	});
	return segments;
}

/** Neighbours differ in pattern where colour cannot be relied on. */
function block(panel: Panel, chart: StackedChart, row: number, width: number, theme: Theme): string {
	const colour = barColour(panel, chart, row, theme.background);
	if (isRich(theme)) return theme.fill(colour, colour)('█'.repeat(width));
	return theme.colour(colour)((theme.isAscii ? '#=%:' : '█░▓▒')[row % 4].repeat(width));
}

/** A part's key in the list. */
export function swatch(panel: Panel, chart: StackedChart, row: number, theme: Theme): string {
	if (!isRich(theme) || theme.isAscii) return block(panel, chart, row, 2, theme);
	return theme.ink(barColour(panel, chart, row, theme.background))('■■');
}

/** The bar, and a line that names the parts that have room. */
export function stackedBar(
	panel: Panel,
	chart: StackedChart,
	segments: Segment[],
	theme: Theme,
): {bar: string; labels: string} {
	const column = columnOf(panel, chart.label);
	const parts = segments.map(({row, width, share}, index) => {
		const [name, percent] = [
			formatCell(panel.rows[row][chart.label], column),
			formatCell(share, {type: 'share', digits: 0}),
		];
		const label = [`${name} ${percent}`, name, percent].find(text => widthOf(text) < width) ?? '';
		// Two railways of one route share a colour, so a sliver of background parts them.
		const [colour, next] = segments
			.slice(index, index + 2)
			.map(part => barColour(panel, chart, part.row, theme.background));
		const isParted = isRich(theme) && colour === next;
		const edge = isParted ? theme.ink(colour)(theme.isAscii ? '|' : '▊') : '';
		return {
			bar: block(panel, chart, row, width - Number(isParted), theme) + edge,
			label: label + spaces(width - widthOf(label)),
		};
	});
	return {
		bar: parts.map(({bar}) => bar).join(''),
		labels: parts
			.map(({label}) => label)
			.join('')
			.trimEnd(),
	};
}

const swatchWidth = 2;

export function drawStacked(panel: Panel, chart: StackedChart, options: DrawOptions): Drawing | undefined {
	const {width, height, theme, cursor} = options;
	const columns = chartColumns(panel, chart, width - gutterWidth - swatchWidth - 1, 0);
	if (!columns || height < 2) return undefined;
	const segments = segmentsOf(panel, chart, width);
	const {bar, labels} = stackedBar(panel, chart, segments, theme);
	const selected = segments.find(({row}) => row === cursor);
	const pointer = selected ? spaces(selected.x + Math.floor((selected.width - 1) / 2)) + theme.accent('▲') : '';
	const isTall = height >= panel.rows.length + 5;
	const heading = height < 7 ? [bar] : isTall ? [labels, bar, bar, pointer] : [labels, bar, pointer];
	const lineOf = (index: number): string =>
		`${swatch(panel, chart, index, theme)} ${listCells(panel, index, columns, options)}`;
	const list = drawList(panel, chart, options, lineOf, heading);
	return {
		...list,
		at(x, y) {
			if (y >= heading.length) return list.at(x, y);
			const segment = segments.findLast(candidate => candidate.x <= x);
			return segment && {cursor: segment.row};
		},
	};
}
