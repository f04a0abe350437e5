import {say, t} from '../language/messages.ts';
import {
	type BarChart,
	type Chart,
	type HeatmapChart,
	type Panel,
	type StackedChart,
	sampleNotice,
} from '../model/panel.ts';
import {printable} from '../model/wording.ts';
import {calendarHeight} from './charts/draw-calendar.ts';
import {heatmapLegend} from './charts/draw-heatmap.ts';
import {bar, lead, segmentsOf, stackedBar, swatch} from './charts/draw-list.ts';
import {shadeAt} from './charts/shades.ts';
import {chartLines} from './draw-panel.ts';
import {measuredColumns, tableWidth, textTable} from './draw-table.ts';
import {type Excerpt, latestRows, leadingRows, rowsOfEachSeries} from './excerpts.ts';
import {leadsOf} from './geometry/bar-data.ts';
import {clamp} from './geometry/extent.ts';
import {heatmapData} from './geometry/heatmap-data.ts';
import {lineData} from './geometry/line-data.ts';
import {mapData} from './geometry/map-data.ts';
import {captionOf, closingNotes, hasFinding} from './panel-prose.ts';
import {cut, cutOrPad, joinFitting, toAscii, wrap} from './text.ts';
import {type Style, type Theme, unstyled} from './theme.ts';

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
			? {...column, label: t('Highest at')}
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
				const shade = shadeAt(data.partAt(data.lines[index], position), theme);
				return shade ? shade.style(shade.glyph.repeat(2)) : '  ';
			})
			.join('');
	const heading = data.headings
		.map(text => cutOrPad([...text][0] ?? '', 2))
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

function heatmapBlocks(panel: Panel, chart: HeatmapChart, width: number, theme: Theme): string[][] {
	if ('columns' in chart.cells) return shadedTable(panel, chart, width, theme);
	const height = heatmapData(panel, chart).lines.length + 2;
	const isShort = panel.rows.length <= 20;
	return [chartLines(panel, width, height, theme), textTable(isShort ? panel : peaks(panel), width, theme)];
}

/** Where the chart already shows every row and the view sets no limit, a table longer than this helps nobody. */
const usualRows: Partial<Record<Chart['kind'], number>> = {line: 24, calendar: 14, map: 15, heatmap: 30};
const fewRows = 48;
/** Four series keep all their hours. */
const splitHourRows = 96;

function barTable(panel: Panel, chart: BarChart, width: number, theme: Theme): string[] {
	const rankWidth = chart.isRanked || chart.track ? (leadsOf(panel, chart)[0]?.length ?? 0) + 2 : 0;
	return textTable(panel, width, theme, {
		before: {width: rankWidth, of: index => (rankWidth > 0 ? `${lead(panel, chart, index, theme)}  ` : '')},
		after: {
			width: width < 40 ? 0 : clamp(Math.floor(width / 6), 8, 24),
			of: (index, room) => bar(panel, chart, index, Math.min(40, room), theme),
		},
	});
}

function stackedBlocks(whole: Panel, shown: Panel, chart: StackedChart, width: number, theme: Theme): string[][] {
	const [bar, labels] = stackedBar(whole, chart, segmentsOf(whole, chart, Math.min(100, width)), theme);
	const before = {width: 3, of: (index: number) => `${swatch(whole, chart, index, theme)} `};
	return [[labels, bar, bar].filter(Boolean), textTable(shown, width, theme, {before})];
}

function chartHeight(panel: Panel, chart: Chart, width: number): number {
	if (chart.kind === 'calendar') return calendarHeight(panel, chart);
	if (chart.kind !== 'map') return width > 110 ? 18 : 15;
	const map = mapData(panel, chart);
	return clamp(Math.round(((width - 22) * map.height) / map.width / 2), 10, 36);
}

/** Hours are listed as they are drawn, from 04:00, one series after another. */
function inChartOrder(panel: Panel): Panel {
	const {chart, filters, rows} = panel;
	if (chart?.kind !== 'line' || chart.step !== 'hour' || filters.sort) return panel;
	const {slotOfRow} = lineData(panel, chart).axis;
	const names = rows.map(row => row[chart.split ?? '']);
	const seriesOfRow = names.map(name => names.indexOf(name));
	const order = [...rows.keys()].sort((a, b) => seriesOfRow[a] - seriesOfRow[b] || slotOfRow[a] - slotOfRow[b]);
	return {...panel, rows: order.map(row => rows[row])};
}

function dateKeyOf(chart: Chart | undefined): string | undefined {
	if (chart?.kind === 'calendar') return chart.date;
	// Of a forecast, the first days matter most.
	return chart?.kind === 'line' && !chart.interval && chart.step !== 'hour' && chart.step !== 'category'
		? chart.x
		: undefined;
}

function tableRows(panel: Panel): Excerpt {
	const {chart, rows} = panel;
	const usual = rows.length > fewRows ? chart && usualRows[chart.kind] : undefined;
	const isSorted = panel.filters.sort !== undefined;
	const dateKey = isSorted ? undefined : dateKeyOf(chart);
	if (chart?.kind !== 'line' || !chart.split)
		return dateKey ? latestRows(panel, dateKey, usual) : leadingRows(panel, usual);
	if (chart.step === 'hour' && !isSorted) return rowsOfEachSeries(panel, chart, 'largest', splitHourRows);
	return rowsOfEachSeries(panel, chart, dateKey ? 'latest' : 'first', usual);
}

/** A panel's chart and table, and a sentence on what they leave out. */
function textBody(panel: Panel, width: number, theme: Theme): {blocks: string[][]; omission?: string} {
	const {chart} = panel;
	if (chart?.kind === 'heatmap') {
		const {shown, omission} = leadingRows(panel, usualRows.heatmap);
		return {blocks: heatmapBlocks(shown, chart, width, theme), omission};
	}
	const {shown, omission} = tableRows(panel);
	if (chart?.kind === 'bars') return {blocks: [barTable(shown, chart, width, theme)], omission};
	if (chart?.kind === 'stacked') return {blocks: stackedBlocks(panel, shown, chart, width, theme), omission};
	const drawn = chart ? chartLines(panel, Math.min(width, 140), chartHeight(panel, chart, width), theme) : [];
	return {blocks: [drawn, shown.rows.length > 0 ? textTable(inChartOrder(shown), width, theme) : []], omission};
}

const widestProse = 100;

function prose(texts: ReadonlyArray<string | undefined>, style: Style, width: number, indent = ''): string[] {
	const room = Math.min(width, widestProse) - indent.length;
	return texts.flatMap(text => (text ? wrap(printable(text), room).map(line => indent + style(line.trimEnd())) : []));
}

function blocksOf(panel: Panel, width: number, theme: Theme): string[][] {
	const {blocks, omission} = panel.rows.length > 0 ? textBody(panel, width, theme) : {blocks: [], omission: ''};
	const [heading, caption, caveat, footnotes] = hasFinding(panel)
		? [panel.headline, captionOf(panel), panel.caveat, [panel.legend]]
		: [panel.title, panel.subtitle, undefined, panel.notes];
	return [
		[
			...prose([heading], theme.bold, width),
			...prose([caption], theme.dim, width),
			...prose([panel.isSample ? say(sampleNotice) : '', caveat], theme.warning, width),
		],
		...blocks,
		prose([omission, ...footnotes], theme.dim, width),
	];
}

function noteLines(panels: readonly Panel[], width: number, theme: Theme): string[] {
	const lines = closingNotes(panels).flatMap(({heading, notes}) => [
		...prose([heading], unstyled, width),
		...prose(notes, theme.dim, width, heading ? '  ' : ''),
	]);
	// Without a heading, they would pass for the last panel's own.
	return panels.length > 1 && lines.length > 0 ? [theme.bold(t('Notes##at the end of a report')), ...lines] : lines;
}

export function formatText(panels: readonly Panel[], width: number, theme: Theme): string {
	const block = (lines: string[]): string => lines.map(line => cut(line.trimEnd(), width).trimEnd()).join('\n');
	const texts = panels.map(panel => blocksOf(panel, width, theme).map(block).filter(Boolean).join('\n\n'));
	const parts = [...texts, block(noteLines(panels, width, theme))].filter(Boolean);
	const text = `${parts.join(panels.length > 1 ? '\n\n\n' : '\n\n')}\n`;
	return theme.isAscii ? toAscii(text) : text;
}
