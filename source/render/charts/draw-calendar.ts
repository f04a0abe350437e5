import {describeWithWeekday, monthName, weekdayName} from '../../language/dates.ts';
import {type Day, weekdayOf, yearOf} from '../../model/calendar.ts';
import {type CalendarChart, columnOf, type Panel, withoutDetails} from '../../model/panel.ts';
import type {Drawing, DrawOptions, Move, Spot} from '../drawing.ts';
import {
	type CalendarData,
	calendarData,
	firstMondayOf,
	weekIn,
	weeksAcross,
	weeksOfMonths,
} from '../geometry/calendar-data.ts';
import {clamp, partOf, plotted} from '../geometry/extent.ts';
import {dayIn} from '../period-cell.ts';
import {ScrollingList} from '../scrolling-list.ts';
import {cut, joinFitting, padEnd, widthOf} from '../text.ts';
import {isRich} from '../theme.ts';
import {Canvas} from './canvas.ts';
import {exactValue, otherValues} from './read-out.ts';
import {cellCursor, shadeAt, shadeLegend} from './shades.ts';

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

	const legend = shadeLegend(...data.ends, theme);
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
			let free = margin;
			weeksOfMonths(year).forEach((week, month) => {
				if (week < weeks.first) return;
				// A wide name pushes the next one along, so that they never touch.
				const [x, name] = [Math.max(free, margin + (week - weeks.first) * cellWidth), monthName(month + 1)];
				canvas.write(x, top, name, theme.dim);
				free = x + widthOf(name) + 1;
			});
		}
		weekdays.visible.forEach((weekday, line) => {
			const y = top + headHeight + line;
			canvas.write(1, y, cut(weekdayName(weekday), margin - 2, ''), theme.dim);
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
		const parts = [theme.accent(describeWithWeekday(today)), exactValue(row[chart.value], column, chart.unit, theme)];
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
