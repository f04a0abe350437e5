import type {StackedChart} from '../../model/chart.ts';
import type {Panel} from '../../model/panel.ts';
import type {Drawing, DrawOptions} from '../drawing.ts';
import {gutterWidth} from '../scrolling-list.ts';
import {spaces} from '../text.ts';
import {chartColumns, drawList, listCells} from './draw-list.ts';
import {segmentsOf, stackedBar, swatch} from './stacked-bar.ts';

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
