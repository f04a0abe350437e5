import type {BarChart} from '../../model/chart.ts';
import type {Panel} from '../../model/panel.ts';
import type {Drawing, DrawOptions} from '../drawing.ts';
import {gutterWidth} from '../scrolling-list.ts';
import {tableWidth} from '../table-layout.ts';
import {padStart} from '../text.ts';
import {bar} from './bar.ts';
import {chartColumns, drawList, listCells} from './draw-list.ts';

export function drawBars(panel: Panel, chart: BarChart, options: DrawOptions): Drawing | undefined {
	const {width, theme} = options;
	const rankWidth = chart.isRanked && width >= 30 ? String(panel.rows.length).length + 1 : 0;
	const room = width - gutterWidth - rankWidth;
	const columns = chartColumns(panel, chart, room, Math.max(4, Math.floor(room / 4)));
	if (!columns) return undefined;
	const barWidth = room - tableWidth(columns) - 1;
	return drawList(panel, chart, options, index => {
		const rank = rankWidth > 0 ? theme.dim(padStart(`${index + 1} `, rankWidth)) : '';
		return `${rank}${listCells(panel, index, columns, options)} ${bar(panel, chart, index, barWidth, theme)}`;
	});
}
