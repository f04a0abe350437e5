import {say} from '../../language/messages.ts';
import {type Cell, type Column, columnOf, type HeatmapChart, type Panel, perPanel} from '../../model/panel.ts';
import {printable} from '../../model/wording.ts';
import {formatCell, formatShort} from '../format-cell.ts';
import {widthOf} from '../text.ts';
import {hourAt, xAxisOf} from './axes.ts';
import {type Extent, extentOf, partOf, plotted} from './extent.ts';

export interface HeatmapLine {
	name: Cell;
	/** The panel's row at each position that has one. Sparse. */
	rows: number[];
	extent: Extent;
}

export interface HeatmapData {
	lines: HeatmapLine[];
	/** One for each position across. */
	headings: string[];
	nameColumn: Column;
	nameWidth: number;
	/** The least and the most, as a legend writes them. */
	ends: string[];
	/** The size of the largest value, up or down. */
	most: number;
	/** The column that holds the value at a position. */
	columnAt(position: number): Column;
	/** NaN for a gap. */
	valueAt(line: HeatmapLine, position: number): number;
	/** Where that value lies on the chart's scale, from 0 to 1. */
	partAt(line: HeatmapLine, position: number): number;
	/** The line and position of a panel's row. */
	find(row: number, key?: string): {line: number; position: number};
}

interface Across extends Pick<HeatmapData, 'headings' | 'columnAt'> {
	positionsOf(row: number): number[];
}

function across(panel: Panel, {cells}: HeatmapChart): Across {
	if ('columns' in cells) {
		const columns = cells.columns.map(key => columnOf(panel, key));
		const positions = columns.map((_, position) => position);
		return {
			headings: columns.map(({label}) => printable(say(label))),
			columnAt: at => columns[at],
			positionsOf: () => positions,
		};
	}
	const [column, value] = [columnOf(panel, cells.column), columnOf(panel, cells.value)];
	const axis = xAxisOf(panel, column, column.type === 'hour' ? 'hour' : 'category');
	const hours = (): string[] =>
		Array.from({length: axis.length}, (_, slot) => String(hourAt(axis, slot)).padStart(2, '0'));
	return {
		headings: axis.step === 'hour' ? hours() : axis.categories,
		columnAt: () => value,
		positionsOf: row => [axis.slotOfRow[row]],
	};
}

export const heatmapData = perPanel((panel, chart: HeatmapChart): HeatmapData => {
	const {headings, columnAt, positionsOf} = across(panel, chart);
	const isWide = 'columns' in chart.cells;
	const lines: HeatmapLine[] = [];
	const lineOfName = new Map<Cell, number>();
	const lineOfRow = panel.rows.map((row, index) => {
		const name = row[chart.row];
		const line = lineOfName.get(name) ?? lines.push({name, rows: [], extent: {least: 0, most: 0}}) - 1;
		if (!isWide) lineOfName.set(name, line);
		for (const position of positionsOf(index)) lines[line].rows[position] = index;
		return line;
	});
	const valueAt = ({rows}: HeatmapLine, position: number): number =>
		plotted(panel.rows[rows[position]]?.[columnAt(position).key]);
	const nameColumn = columnOf(panel, chart.row);
	const extremes: number[] = [];
	let nameWidth = 1;
	for (const line of lines) {
		const values = Object.keys(line.rows).map(position => valueAt(line, Number(position)));
		line.extent = extentOf(values);
		if (!values.every(Number.isNaN)) extremes.push(line.extent.least, line.extent.most);
		nameWidth = Math.max(nameWidth, widthOf(formatCell(line.name, nameColumn)));
	}
	const find = (row: number, key?: string): {line: number; position: number} => ({
		line: lineOfRow[row],
		position: positionsOf(row).find(position => columnAt(position).key === key) ?? positionsOf(row)[0],
	});
	const extent = extentOf(extremes, chart.range ?? []);
	const ends = [extent.least, extent.most].map(value => formatShort(value, columnAt(0)));
	const partAt = (line: HeatmapLine, position: number): number =>
		partOf(valueAt(line, position), chart.scale === 'row' ? line.extent : extent);
	const most = Math.max(-extent.least, extent.most);
	return {lines, headings, nameColumn, nameWidth, ends, most, columnAt, valueAt, partAt, find};
});
