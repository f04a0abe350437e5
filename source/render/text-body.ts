import type {BarChart, Chart, StackedChart} from '../model/chart.ts';
import type {Panel, Row} from '../model/panel.ts';
import {counted, grouped} from '../model/wording.ts';
import {bar} from './charts/bar.ts';
import {linesInYear} from './charts/draw-calendar.ts';
import {segmentsOf, stackedBar, swatch} from './charts/stacked-bar.ts';
import {drawChart} from './draw-panel.ts';
import {calendarData} from './geometry/calendar-data.ts';
import {clamp} from './geometry/extent.ts';
import {heatmapData} from './geometry/heatmap-data.ts';
import {mapData} from './geometry/map-data.ts';
import {padStart} from './text.ts';
import {textTable} from './text-table.ts';
import type {Theme} from './theme.ts';

export interface TextBody {
	blocks: string[][];
	/** What the text leaves out. */
	omission?: string;
}

/** Where the chart already shows every row and the view sets no limit, a table longer than this helps nobody. */
const usualRows: Partial<Record<Chart['kind'], number>> = {line: 36, calendar: 14, map: 15};
const usualHeatmapLines = 40;
const advice = '--top N or --format csv gives more.';

/** How many rows to list. */
export function rowLimit(panel: Panel, usual = Number.POSITIVE_INFINITY): number {
	return panel.filters.top === undefined ? (panel.textRows ?? usual) : Number.POSITIVE_INFINITY;
}

function withRows(panel: Panel, rows: Row[]): Panel {
	return rows.length === panel.rows.length ? panel : {...panel, rows};
}

function chartLines(panel: Panel, width: number, height: number, theme: Theme): string[] {
	const lines = drawChart(panel, {width, height, theme, mode: 'chart'})?.lines ?? [];
	return lines.slice(0, lines.findLastIndex(line => line.trim() !== '') + 1);
}

function barTable(panel: Panel, chart: BarChart, width: number, theme: Theme): string[] {
	const rankWidth = chart.isRanked ? String(panel.rows.length).length + 2 : 0;
	return textTable(panel, width, theme, {
		before: {width: rankWidth, of: index => (rankWidth > 0 ? theme.dim(padStart(`${index + 1}  `, rankWidth)) : '')},
		after: {
			width: width < 40 ? 0 : clamp(Math.floor(width / 6), 8, 24),
			of: (index, room) => bar(panel, chart, index, Math.min(40, room), theme),
		},
	});
}

function stackedBlocks(whole: Panel, shown: Panel, chart: StackedChart, width: number, theme: Theme): string[][] {
	const {bar, labels} = stackedBar(whole, chart, segmentsOf(whole, chart, Math.min(100, width)), theme);
	const before = {width: 3, of: (index: number) => `${swatch(whole, chart, index, theme)} `};
	return [[labels, bar, bar].filter(Boolean), textTable(shown, width, theme, {before})];
}

/** The first lines of a heatmap, whole. */
export function leadingLines(panel: Panel, usual = usualHeatmapLines): {shown: Panel; omission?: string} {
	if (panel.chart?.kind !== 'heatmap') return {shown: panel};
	const {lines, find} = heatmapData(panel, panel.chart);
	const isByCell = 'column' in panel.chart.cells;
	const limit = rowLimit(panel, usual);
	// With a row for each cell, a limit of several lines' worth counts cells.
	const kept = isByCell && limit > usual * 2 && limit < panel.rows.length ? find(limit - 1).line + 1 : limit;
	if (kept >= lines.length) return {shown: panel};
	const shown = withRows(
		panel,
		panel.rows.filter((_, row) => find(row).line < kept),
	);
	return {shown, omission: `${counted(lines.length - kept, 'more row')} left out; ${advice}`};
}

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

function heatmapBody(panel: Panel, width: number, theme: Theme): TextBody {
	const {shown, omission} = leadingLines(panel);
	const height = shown.rows.length + 2;
	return {blocks: [chartLines(shown, width, height, theme), textTable(peaks(shown), width, theme)], omission};
}

function chartHeight(panel: Panel, chart: Chart, width: number): number {
	if (chart.kind === 'calendar') return calendarData(panel, chart).years.length * linesInYear + 1;
	if (chart.kind !== 'map') return width > 110 ? 18 : 15;
	const map = mapData(panel, chart);
	return clamp(Math.round(((width - 22) * map.height) / map.width / 2), 10, 36);
}

/** A panel's chart and table for a message. Of a long run of dates, the table keeps the latest. */
export function textBody(panel: Panel, width: number, theme: Theme): TextBody {
	const {chart, rows} = panel;
	if (chart?.kind === 'heatmap') return heatmapBody(panel, width, theme);
	const usual = chart && usualRows[chart.kind];
	const limit = rowLimit(panel, usual !== undefined && rows.length > usual + 12 ? usual : undefined);
	const isDated =
		chart?.kind === 'calendar' || (chart?.kind === 'line' && chart.step !== 'hour' && chart.step !== 'category');
	const keepsLatest = isDated && panel.filters.sort === undefined;
	const shown = withRows(panel, keepsLatest ? rows.slice(Math.max(0, rows.length - limit)) : rows.slice(0, limit));
	const left = rows.length - shown.rows.length;
	const omission =
		left === 0
			? undefined
			: keepsLatest
				? `The table has the last ${grouped(shown.rows.length)} of ${grouped(rows.length)} rows; --format csv gives them all.`
				: `${counted(left, 'more row')} left out; ${advice}`;
	if (chart?.kind === 'bars') return {blocks: [barTable(shown, chart, width, theme)], omission};
	if (chart?.kind === 'stacked') return {blocks: stackedBlocks(panel, shown, chart, width, theme), omission};
	const drawn = chart ? chartLines(panel, Math.min(width, 140), chartHeight(panel, chart, width), theme) : [];
	return {blocks: [drawn, shown.rows.length > 0 ? textTable(shown, width, theme) : []], omission};
}
