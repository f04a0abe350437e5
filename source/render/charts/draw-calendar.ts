import {dated, describeWithWeekday} from '../../language/dates.ts';
import type {Day} from '../../model/calendar.ts';
import {type CalendarChart, type Column, columnOf, type Panel, withoutDetails} from '../../model/panel.ts';
import type {Drawing, DrawOptions, Move, Spot} from '../drawing.ts';
import {formatShort, shortWidth} from '../format-cell.ts';
import {type CalendarData, calendarData} from '../geometry/calendar-data.ts';
import {partOf} from '../geometry/extent.ts';
import {dayIn} from '../period-cell.ts';
import {cutOrPad, joinFitting, padStart, spaces, widthOf} from '../text.ts';
import {isRich, type Theme} from '../theme.ts';
import {type CalendarPage, linesInStrip, stripPage, wallPage} from './calendar-pages.ts';
import {Canvas} from './canvas.ts';
import {exactValue, otherValues} from './read-out.ts';
import {cellCursor, shadeAt, shadeLegend} from './shades.ts';

/** The lines that show all of a calendar and its legend. */
export const calendarHeight = (panel: Panel, chart: CalendarChart): number =>
	calendarData(panel, chart).strips.length * linesInStrip + 1;

const legendInReadOut = 72;
const farSteps = {pageUp: -364, pageDown: 364, first: -1e7, last: 1e7};
const stripSteps: Record<Move, number> = {up: -1, down: 1, left: -7, right: 7, ...farSteps};
const wallSteps: Record<Move, number> = {up: -7, down: 7, left: -1, right: 1, ...farSteps, pageUp: -28, pageDown: 28};

/** The first day with data that is at least `step` days away. */
function dayAfter({days}: CalendarData, from: Day, step: number): Day {
	const found = step > 0 ? days.find(day => day >= from + step) : days.findLast(day => day <= from + step);
	if (found !== undefined) return found;
	return Math.abs(step) === 7 ? from : days[step > 0 ? days.length - 1 : 0];
}

function paint(
	canvas: Canvas,
	page: CalendarPage,
	data: CalendarData,
	column: Column,
	today: Day | undefined,
	theme: Theme,
): void {
	const {cellWidth, cellHeight, isWall} = page;
	const hasValues = isWall && cellHeight > 1 && cellWidth > shortWidth(column, data.extent.most);
	for (const {text, x, y, isStrong} of page.names) canvas.write(x, y, text, isStrong ? theme.bold : theme.dim);
	for (const {day, x, y} of page.cells) {
		const value = data.valueOn(day);
		const shade = shadeAt(partOf(value, data.extent), theme);
		const date = isWall ? padStart(dated('%-d', day), 2) : '';
		for (let line = 0; line < cellHeight; line++) {
			const isValue = shade && hasValues && line === 1;
			const text = line === 0 ? date : isValue ? formatShort(value, column) : '';
			const write = (cell: string, style = shade?.inside): void =>
				canvas.write(x, y + line, cutOrPad(cell, cellWidth, ''), style);
			if (day === today && line === 0)
				write(cellWidth > 3 && date ? `[${date}]` : date ? `${date}◂` : cellCursor(cellWidth, theme));
			// Without shades of colour, a dot is the lowest value.
			else if (!shade) write(line === 0 ? date || (isRich(theme) ? '·' : '') : '', theme.border);
			else if (isRich(theme) && text) write(isValue ? padStart(text, cellWidth - 1) : text);
			else if (isRich(theme) || !isWall) write(shade.glyph.repeat(cellWidth), shade.style);
			else
				write(text + shade.glyph.repeat(Math.max(0, cellWidth - widthOf(text) - Number(cellWidth > 3))), shade.style);
		}
	}
}

export function drawCalendar(panel: Panel, chart: CalendarChart, options: DrawOptions): Drawing | undefined {
	const {width, height, theme, cursor} = options;
	const data = calendarData(panel, chart);
	if (data.days.length === 0 || width < 12 || height < 2) return undefined;
	const column = columnOf(panel, chart.value);
	const latest = data.days[data.days.length - 1];
	const pointed = cursor === undefined ? Number.NaN : dayIn(panel.rows[cursor][chart.date]);
	const today = Number.isNaN(pointed) ? latest : pointed;

	const legend = shadeLegend(...data.ends, theme);
	// A wide read-out has room for the legend, where it cannot have a line of its own.
	const needsLine = cursor !== undefined && width < legendInReadOut && height >= linesInStrip + 2;
	const room = {width, height: height - 1 - Number(needsLine)};
	const page = wallPage(data, room) ?? stripPage(data, room, today, options.scroll);
	const isRoomy = page.height + 2 <= height;
	const canvas = new Canvas(width, page.height);
	paint(canvas, page, data, column, cursor === undefined ? undefined : today, theme);

	const lines = canvas.lines();
	const indent = page.isWall || widthOf(legend) + 5 > width ? 0 : 5;
	if (cursor === undefined || isRoomy) lines.push(spaces(indent) + legend);
	if (cursor !== undefined) {
		const row = panel.rows[data.rowOfDay.get(today) ?? cursor];
		const parts = [theme.accent(describeWithWeekday(today)), exactValue(row[chart.value], column, chart.unit, theme)];
		const others = otherValues(withoutDetails(panel), row, [chart.date, chart.value, 'days'], theme);
		while (lines.length < height - 1) lines.push('');
		lines.push(joinFitting([...parts, isRoomy ? '' : legend, ...others], width));
	}

	const spot = (day: Day): Spot | undefined => {
		const row = data.rowOfDay.get(day);
		return row === undefined ? undefined : {cursor: row, scroll: page.scrollTo(day)};
	};
	return {
		lines,
		start: spot(latest),
		move: move => spot(dayAfter(data, today, (page.isWall ? wallSteps : stripSteps)[move])),
		at(x, y) {
			const hit = page.cells.find(
				cell => x >= cell.x && x < cell.x + page.cellWidth && y >= cell.y && y < cell.y + page.cellHeight,
			);
			return hit && spot(hit.day);
		},
	};
}
