import {type Day, formatDay, monthNames, weekdayNames, weekdayOf, yearOf} from '../../model/calendar.ts';
import {type CalendarChart, columnOf, type HeatmapChart, type Panel, withoutDetails} from '../../model/panel.ts';
import {remembered} from '../../model/remembered.ts';
import {printable} from '../../model/wording.ts';
import {rampColour} from '../colour.ts';
import {styledCell} from '../draw-table.ts';
import type {Drawing, DrawOptions, Move, Spot} from '../drawing.ts';
import {cellText, formatCell, formatShort} from '../format-cell.ts';
import {dayIn} from '../geometry/axes.ts';
import {clamp, partOf, plotted} from '../geometry/extent.ts';
import {
	type CalendarData,
	calendarData,
	firstMondayOf,
	type HeatmapData,
	type HeatmapLine,
	heatmapData,
	weekIn,
	weeksAcross,
	weeksOfMonths,
} from '../geometry/heatmap-data.ts';
import {gutterWidth, listLine, ScrollingList} from '../scrolling-list.ts';
import {cut, cutOrPad, joinFitting, padEnd, padStart, spaces, widthOf} from '../text.ts';
import {isRich, type Style, type Theme} from '../theme.ts';
import {Canvas} from './canvas.ts';
import {exactValue, otherValues, withWeekday} from './read-out.ts';

interface Shade {
	glyph: string;
	style: Style;
	/** For text or a cursor inside the cell. */
	inside: Style;
}

const colourLevels = 24;

/** In colour the glyph is there too, hidden by its own ground, so that a heatmap survives being pasted. */
const shadesOf = remembered((theme: Theme): Shade[] => {
	const glyphs = theme.isAscii ? '.:+*#@' : '·░▒▓█';
	if (!isRich(theme)) return [...glyphs].map(glyph => ({glyph, style: theme.accent, inside: theme.bold}));
	return Array.from({length: colourLevels}, (_, level) => {
		const colour = rampColour(level / (colourLevels - 1), theme.background);
		const glyph = glyphs[Math.floor((level / colourLevels) * glyphs.length)];
		// Editors raise the contrast of punctuation, which would uncover it; they leave blocks alone.
		return {
			glyph: /[░▒▓█]/.test(glyph) || theme.isAscii ? glyph : ' ',
			style: theme.fill(colour, colour),
			inside: theme.fill(colour),
		};
	});
}, new WeakMap());

/** `part` runs from 0 to 1. NaN, a gap, has no shade. */
export function shadeAt(part: number, theme: Theme): Shade | undefined {
	const shades = shadesOf(theme);
	return shades[Math.min(shades.length - 1, Math.floor(part * shades.length))];
}

/** "0 ·░▒▓█ 12.5k" */
function shadeLegend(least: string, most: string, theme: Theme): string {
	const length = theme.isAscii || isRich(theme) ? 12 : 10;
	const ramp = Array.from({length}, (_, at) => {
		const part = at / (length - 1);
		// Half-height blocks keep the legend apart from the cells above it.
		if (isRich(theme) && !theme.isAscii) return theme.ink(rampColour(part, theme.background))('▄');
		const shade = shadeAt(part, theme);
		return shade?.style(shade.glyph);
	});
	return `${theme.dim(least)} ${ramp.join('')} ${theme.dim(most)}`;
}

/** The cursor, filling one cell of a heatmap. */
function cellCursor(width: number, theme: Theme): string {
	return width === 1 ? (theme.isAscii ? 'X' : '◆') : `[${' '.repeat(width - 2)}]`;
}

const widestCell = 16;

export function heatmapLegend(chart: HeatmapChart, data: HeatmapData, theme: Theme): string[] {
	if (chart.scale === 'row') return [shadeLegend('low', 'high', theme), theme.dim('each row on its own scale')];
	const [least, most] = data.ends;
	return [shadeLegend(least, `${most} ${printable(chart.unit ?? '')}`.trim(), theme)];
}

/** The nearest position in the line that has a row, looking one way or (0) both. */
function nearest({rows}: HeatmapLine, from: number, sign: number): number | undefined {
	for (let distance = Math.abs(sign); distance <= Math.max(from, rows.length); distance++) {
		if (sign <= 0 && from - distance in rows) return from - distance;
		if (sign >= 0 && from + distance in rows) return from + distance;
	}
	return undefined;
}

export function drawHeatmap(panel: Panel, chart: HeatmapChart, options: DrawOptions): Drawing | undefined {
	const {width, height, theme, cursor, marked} = options;
	const data = heatmapData(panel, chart);
	const count = data.headings.length;
	if (count === 0 || width < 12 || height < 2) return undefined;
	const here = data.find(cursor ?? 0, options.cursorColumn);
	const room = width - gutterWidth - 1;
	const cellWidth = clamp(
		Math.floor((room - Math.min(data.nameWidth, Math.max(10, Math.floor(room / 6)))) / count),
		1,
		widestCell,
	);
	const nameWidth = Math.min(data.nameWidth, 28, Math.max(6, room - cellWidth * count));
	const left = gutterWidth + nameWidth + 1;
	const across = new ScrollingList(
		count,
		Math.floor((width - left) / cellWidth),
		cursor === undefined ? 0 : here.position,
	);
	const hasFooter = height > 2 && (cursor !== undefined || data.lines.length + 2 > height);
	const hasLegend = height >= 6 || !hasFooter;
	const list = new ScrollingList(
		data.lines.length,
		Math.max(1, height - 1 - Number(hasFooter) - Number(hasLegend)),
		cursor === undefined ? undefined : here.line,
		options.scroll,
	);
	const numberWidth = Math.max(5, ...data.ends.map(end => end.length));
	const hasNumbers = cellWidth >= numberWidth + 2;

	const canvas = new Canvas(across.visible.length * cellWidth, list.visible.length);
	list.visible.forEach((index, y) => {
		const line = data.lines[index];
		across.visible.forEach((position, at) => {
			const value = data.valueAt(line, position);
			const isCursor = cursor !== undefined && index === here.line && position === here.position;
			const shade = shadeAt(data.partAt(line, position), theme);
			if (shade && hasNumbers) {
				const number = padStart(formatShort(value, data.columnAt(position)), numberWidth);
				const spare = Math.max(0, cellWidth - number.length - 1);
				const lead = isRich(theme) ? spaces(spare) : padStart(shade.glyph.repeat(Math.min(2, spare)), spare);
				const text = isCursor ? `${lead.slice(1)}[${number}]` : `${lead}${number} `;
				canvas.write(at * cellWidth, y, cut(text, cellWidth), isRich(theme) || isCursor ? shade.inside : undefined);
			} else if (isCursor) canvas.write(at * cellWidth, y, cellCursor(cellWidth, theme), shade?.inside);
			else if (shade) canvas.write(at * cellWidth, y, shade.glyph.repeat(cellWidth), shade.style);
		});
	});

	const headingWidth = Math.min(8, Math.max(...across.visible.map(position => widthOf(data.headings[position]))));
	const stride = Math.ceil((headingWidth + 1) / cellWidth);
	const headings = across.visible
		.filter((_, at) => at % stride === 0 && left + at * cellWidth + headingWidth <= width)
		.map(position => {
			const heading = cut(data.headings[position], stride * cellWidth - 1);
			const styled = cursor !== undefined && position === here.position ? theme.accent(heading) : theme.dim(heading);
			return cutOrPad(hasNumbers ? padStart(styled, cellWidth - 1) : styled, stride * cellWidth);
		});
	const lines = [(spaces(left) + headings.join('')).trimEnd()];
	canvas.lines().forEach((cells, y) => {
		const line = data.lines[list.visible[y]];
		const name = cutOrPad(styledCell(panel, line.name, data.nameColumn, theme), nameWidth);
		const isMarked = marked !== undefined && marked.size > 0 && line.rows.some(row => marked.has(row));
		lines.push(listLine(`${name} `, list.visible[y] === list.cursor, isMarked, {...options, width: left}) + cells);
	});
	const indent = left + 40 <= width ? left : 0;
	if (hasLegend) lines.push(spaces(indent) + joinFitting(heatmapLegend(chart, data, theme), width - indent));
	if (hasFooter) {
		const row = panel.rows[cursor ?? 0];
		const heading =
			'column' in chart.cells ? cellText(panel, cursor ?? 0, chart.cells.column) : data.headings[here.position];
		const column = data.columnAt(here.position);
		const parts = [
			theme.accent(`${formatCell(row[chart.row], data.nameColumn)} · ${heading}`),
			exactValue(row[column.key], column, chart.unit, theme),
		];
		while (lines.length < height - 1) lines.push('');
		lines.push(list.footer(cursor === undefined ? [] : parts, options));
	}

	const spot = (index: number, from: number, sign = 0): Spot => {
		const position = nearest(data.lines[index], from, sign) ?? from;
		return {
			cursor: data.lines[index].rows[position],
			cursorColumn: data.columnAt(position).key,
			scroll: list.scrollTo(index),
		};
	};
	const [top] = data.lines;
	const peak = top.rows.findIndex((_, position) => data.valueAt(top, position) === top.extent.most);
	const sideways: Partial<Record<Move, number>> = {left: -1, right: 1};
	return {
		lines,
		start: {...spot(0, Math.max(0, peak)), scroll: 0},
		move: move => spot(list.after(move), here.position, sideways[move]),
		at(x, y) {
			const position = x < left ? here.position : across.visible[Math.floor((x - left) / cellWidth)];
			return y - 1 in list.visible && position !== undefined ? spot(list.visible[y - 1], position) : undefined;
		},
	};
}

/** The months' names, then the seven days. */
export const linesInYear = 8;
const margin = 5;
const steps: Record<Move, number> = {
	up: -1,
	down: 1,
	left: -7,
	right: 7,
	pageUp: -364,
	pageDown: 364,
	first: -1e7,
	last: 1e7,
};

/** The first day with data that is at least `step` days away. */
function dayAfter({days}: CalendarData, from: Day, step: number): Day {
	const found = step > 0 ? days.find(day => day >= from + step) : days.findLast(day => day <= from + step);
	if (found !== undefined) return found;
	return Math.abs(step) === 7 ? from : days[step > 0 ? days.length - 1 : 0];
}

/** A year's day at a week and weekday, unless that falls in the year before or after. */
function dayAtCell(year: number, week: number, weekday: number): Day {
	const day = firstMondayOf(year) + week * 7 + weekday;
	return yearOf(day) === year ? day : Number.NaN;
}

export function drawCalendar(panel: Panel, chart: CalendarChart, options: DrawOptions): Drawing | undefined {
	const {width, height, theme, cursor} = options;
	const data = calendarData(panel, chart);
	if (data.days.length === 0 || width < 12 || height < 2) return undefined;
	const column = columnOf(panel, chart.value);
	const latest = data.days[data.days.length - 1];
	const pointed = cursor === undefined ? Number.NaN : dayIn(panel.rows[cursor][chart.date]);
	const today = Number.isNaN(pointed) ? latest : pointed;
	const yearIndex = data.years.indexOf(yearOf(today));

	const legend = shadeLegend(data.ends[0], data.ends[1].trim(), theme);
	const hasOwnLegendLine =
		cursor !== undefined && height >= linesInYear + 2 && ((height - 1) % linesInYear > 0 || width < 90);
	const room = height - 1 - Number(hasOwnLegendLine);
	const years = new ScrollingList(
		data.years.length,
		Math.max(1, Math.floor(room / linesInYear)),
		yearIndex,
		options.scroll,
	);
	const weekdays = new ScrollingList(7, clamp(room - 1, 1, 7), weekdayOf(today));
	const cellWidth = clamp(Math.floor((width - margin) / weeksAcross), 1, 3);
	const weeks = new ScrollingList(weeksAcross, Math.floor((width - margin) / cellWidth), weekIn(yearOf(today), today));
	const headHeight = Number(room > 1);
	const blockHeight = headHeight + weekdays.visible.length;

	const canvas = new Canvas(width, years.visible.length * blockHeight);
	years.visible.forEach((index, block) => {
		const year = data.years[index];
		const top = block * blockHeight;
		if (headHeight > 0) {
			canvas.write(0, top, String(year), theme.bold);
			weeksOfMonths(year).forEach((week, month) => {
				if (week >= weeks.first)
					canvas.write(margin + (week - weeks.first) * cellWidth, top, monthNames[month], theme.dim);
			});
		}
		weekdays.visible.forEach((weekday, line) => {
			const y = top + headHeight + line;
			canvas.write(1, y, weekdayNames[weekday], theme.dim);
			weeks.visible.forEach((week, at) => {
				const day = dayAtCell(year, week, weekday);
				const value = plotted(panel.rows[data.rowOfDay.get(day) ?? -1]?.[chart.value]);
				const shade = shadeAt(partOf(value, data.extent), theme);
				const x = margin + at * cellWidth;
				if (cursor !== undefined && day === today) canvas.write(x, y, cellCursor(cellWidth, theme), shade?.inside);
				else if (shade) canvas.write(x, y, shade.glyph.repeat(cellWidth), shade.style);
				// Without shades of colour, a dot is the lowest value.
				else if (isRich(theme) && !Number.isNaN(day)) canvas.write(x, y, '·'.padEnd(cellWidth), theme.border);
			});
		});
	});

	const lines = canvas.lines();
	if (cursor === undefined || hasOwnLegendLine)
		lines.push(padEnd('', widthOf(legend) + margin <= width ? margin : 0) + legend);
	if (cursor !== undefined) {
		const row = panel.rows[data.rowOfDay.get(today) ?? cursor];
		const parts = [
			theme.accent(withWeekday(formatDay(today))),
			exactValue(row[chart.value], column, chart.unit, theme),
		];
		const others = otherValues(withoutDetails(panel), row, [chart.date, chart.value, 'days'], theme);
		while (lines.length < height - 1) lines.push('');
		lines.push(joinFitting([...parts, hasOwnLegendLine ? '' : legend, ...others], width));
	}

	const spot = (day: Day): Spot | undefined => {
		const row = data.rowOfDay.get(day);
		return row === undefined ? undefined : {cursor: row, scroll: years.scrollTo(data.years.indexOf(yearOf(day)))};
	};
	return {
		lines,
		start: spot(latest),
		move: move => spot(dayAfter(data, today, steps[move])),
		at(x, y) {
			const year = data.years[years.visible[Math.floor(y / blockHeight)]];
			const week = weeks.visible[Math.floor((x - margin) / cellWidth)];
			return spot(dayAtCell(year, week, weekdays.visible[(y % blockHeight) - headHeight]));
		},
	};
}
