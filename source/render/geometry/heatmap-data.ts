import {say} from '../../language/messages.ts';
import {type Day, firstDayOf, mondayOf, monthAt, monthNames, yearOf} from '../../model/calendar.ts';
import {
	type CalendarChart,
	type Cell,
	type Column,
	columnOf,
	type HeatmapChart,
	type Panel,
	perPanel,
} from '../../model/panel.ts';
import {printable} from '../../model/wording.ts';
import {formatCell, formatShort} from '../format-cell.ts';
import {widthOf} from '../text.ts';
import {dayIn, hourAt, xAxisOf} from './axes.ts';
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
	const extent = extentOf(extremes);
	const ends = [extent.least, extent.most].map(value => formatShort(value, columnAt(0)));
	const partAt = (line: HeatmapLine, position: number): number =>
		partOf(valueAt(line, position), chart.scale === 'row' ? line.extent : extent);
	return {lines, headings, nameColumn, nameWidth, ends, columnAt, valueAt, partAt, find};
});

export interface CalendarData {
	rowOfDay: Map<Day, number>;
	/** Ascending, as are the years: only those that have a row. */
	days: Day[];
	years: number[];
	/** Leaves out the highest and lowest hundredth, so that one festival does not flatten every other day. */
	extent: Extent;
	/** The ends of its legend. */
	ends: [least: string, most: string];
}

/** A leap year that starts on a Sunday touches 54 weeks. */
export const weeksAcross = 54;

/** The Monday of a year's first column. */
export function firstMondayOf(year: number): Day {
	return mondayOf(firstDayOf(monthAt(year, 1)));
}

export function weekIn(year: number, day: Day): number {
	return Math.floor((day - firstMondayOf(year)) / 7);
}

/** The column that each month's name stands over. */
export function weeksOfMonths(year: number): number[] {
	return monthNames.map((_, month) => weekIn(year, firstDayOf(monthAt(year, month + 1)) + 3));
}

export const calendarData = perPanel((panel, chart: CalendarChart): CalendarData => {
	const rowOfDay = new Map(panel.rows.map((row, index) => [dayIn(row[chart.date]), index]));
	rowOfDay.delete(Number.NaN);
	const days = [...rowOfDay.keys()].sort((a, b) => a - b);
	const values = new Float64Array([...rowOfDay.values()].map(row => plotted(panel.rows[row][chart.value])))
		.filter(value => !Number.isNaN(value))
		.sort();
	const clipped = Math.floor(values.length / 100);
	const extent = {least: values[clipped] ?? 0, most: values.at(-1 - clipped) ?? 0};
	const end = (sign: string, value: number): string =>
		(clipped > 0 ? sign : '') + formatShort(value, columnOf(panel, chart.value));
	const most = `${end('≥', extent.most)} ${printable(chart.unit ?? '')}`;
	return {rowOfDay, days, years: [...new Set(days.map(yearOf))], extent, ends: [end('≤', extent.least), most]};
});
