import type {HeatmapChart} from '../model/chart.ts';
import type {Panel} from '../model/panel.ts';
import {heatmapLegend} from './charts/draw-heatmap.ts';
import {shadeAt} from './charts/shades.ts';
import {chartLines} from './draw-panel.ts';
import {partOf} from './geometry/extent.ts';
import {heatmapData} from './geometry/heatmap-data.ts';
import {measuredColumns, tableWidth} from './table-layout.ts';
import {cut, cutOrPad, joinFitting} from './text.ts';
import {textTable} from './text-table.ts';
import type {Theme} from './theme.ts';

/** For each line of a heatmap, its highest cell. */
function peaks(panel: Panel): Panel {
	if (panel.chart?.kind !== 'heatmap' || 'columns' in panel.chart.cells) return panel;
	const {lines, valueAt} = heatmapData(panel, panel.chart);
	const {column: across, value} = panel.chart.cells;
	const rows = lines.flatMap(line =>
		line.rows.filter((_, position) => valueAt(line, position) === line.extent.most).slice(0, 1),
	);
	const columns = panel.columns.map(column =>
		column.key === across
			? {...column, label: 'Highest at'}
			: column.key === value
				? {...column, isDetail: false}
				: column,
	);
	return {...panel, columns, rows: rows.map(row => panel.rows[row])};
}

/** Where the cells are columns of the table, the shades go beside them. */
function shadedTable(panel: Panel, chart: HeatmapChart, width: number, theme: Theme): string[][] {
	const data = heatmapData(panel, chart);
	const strip = (index: number): string =>
		data.headings
			.map((_, position) => {
				const value = data.valueAt(data.lines[index], position);
				if (Number.isNaN(value)) return '  ';
				const {glyph, style} = shadeAt(
					partOf(value, chart.scale === 'row' ? data.lines[index].extent : data.extent),
					theme,
				);
				return style(glyph.repeat(2));
			})
			.join('');
	const heading = data.headings
		.map(text => cutOrPad(cut(text, 1, ''), 2))
		.join('')
		.trimEnd();
	const cells = 'columns' in chart.cells ? chart.cells.columns : [];
	const columns = panel.columns.map((column, index) => ({
		...column,
		isDetail: index > 0 && !cells.includes(column.key) && column.key !== chart.row,
	}));
	const hasRoom = (own: Panel): boolean =>
		tableWidth(measuredColumns(own).filter(({column}) => !column.isDetail)) + 2 + cells.length * 2 <= width;
	const table = [panel, {...panel, columns}].find(hasRoom);
	if (!table) return [textTable({...panel, columns}, width, theme)];
	return [
		textTable(table, width, theme, {after: {width: cells.length * 2, heading, of: strip}}),
		[joinFitting(heatmapLegend(chart, data, theme), width)],
	];
}

export function heatmapBlocks(panel: Panel, chart: HeatmapChart, width: number, theme: Theme): string[][] {
	if ('columns' in chart.cells) return shadedTable(panel, chart, width, theme);
	const height = heatmapData(panel, chart).lines.length + 2;
	const isShort = panel.rows.length <= 20;
	return [chartLines(panel, width, height, theme), textTable(isShort ? panel : peaks(panel), width, theme)];
}
