// Where a calendar's days and names go in a pane: as a wall calendar if every month fits, and otherwise in strips.
import {greatest, range} from 'd3-array';
import {monthInWords, monthName, weekdayName} from '../../language/dates.ts';
import {type Day, monthOf, monthOfYear, weekdayOf, yearOfMonth} from '../../model/calendar.ts';
import {
	type CalendarData,
	daysIn,
	namedWeek,
	type Strip,
	weekOfMonth,
	weeksIn,
	yearGap,
} from '../geometry/calendar-data.ts';
import {clamp} from '../geometry/extent.ts';
import {ScrollingList} from '../scrolling-list.ts';
import {cut, padStart, widthOf} from '../text.ts';

export interface CalendarPage {
	height: number;
	cellWidth: number;
	cellHeight: number;
	/** A wall calendar's weeks run across, and its days have room for their numbers. */
	isWall: boolean;
	cells: Array<{day: Day; x: number; y: number}>;
	names: Array<{text: string; x: number; y: number; isStrong?: boolean}>;
	scrollTo(day: Day): number;
}

export interface Room {
	width: number;
	height: number;
}

/** The months' names, then the seven days. */
export const linesInStrip = 8;
const [leastWallCell, widestWallCell, tallestCell] = [3, 9, 3];

export function wallPage({months}: CalendarData, {width, height}: Room): CalendarPage | undefined {
	const arrangements = range(1, Math.min(months.length, width / 7 / leastWallCell) + 1).flatMap(across => {
		const shelves = range(0, months.length, across).map(first => months.slice(first, first + across));
		const weeks = shelves.map(shelf => Math.max(...shelf.map(weeksIn)));
		const spare = height - 2 * shelves.length;
		const allWeeks = weeks.reduce((sum, count) => sum + count, 0);
		const fitting = Math.min(widestWallCell, Math.floor(((width + 1) / across - 1) / 7));
		const cellHeight = Math.min(tallestCell, Math.floor(spare / allWeeks), Math.ceil(fitting / 2.5));
		const cellWidth = Math.min(fitting, 3 + 3 * cellHeight);
		const gap = Number(spare - allWeeks * cellHeight >= shelves.length - 1);
		return cellWidth >= leastWallCell && cellHeight > 0 ? [{across, shelves, weeks, cellWidth, cellHeight, gap}] : [];
	});
	const best = greatest(
		arrangements,
		({cellWidth, cellHeight, shelves}) => cellWidth * cellHeight - shelves.length / 100,
	);
	if (!best) return undefined;
	const {across, shelves, weeks, cellWidth, cellHeight, gap} = best;
	const pitch = 7 * cellWidth + Math.min(3, Math.floor((width - across * 7 * cellWidth) / Math.max(1, across - 1)));
	const page: CalendarPage = {
		height: -gap,
		cellWidth,
		cellHeight,
		isWall: true,
		cells: [],
		names: [],
		scrollTo: () => 0,
	};
	shelves.forEach((shelf, index) => {
		const top = page.height + gap;
		shelf.forEach((month, at) => {
			const xOf = (weekday: number): number => at * pitch + weekday * cellWidth;
			page.names.push({text: monthInWords(month), x: xOf(0), y: top, isStrong: true});
			for (const weekday of range(7)) {
				const text = padStart(cut(weekdayName(weekday), cellWidth - 1, ''), 2);
				page.names.push({text, x: xOf(weekday), y: top + 1});
			}
			for (const day of daysIn(month))
				page.cells.push({day, x: xOf(weekdayOf(day)), y: top + 2 + weekOfMonth(day) * cellHeight});
		});
		page.height = top + 2 + weeks[index] * cellHeight;
	});
	return page;
}

const margin = yearGap;

/** The names over a strip. A year stands before its first month, or for January where there is no gap. */
function namesOver({months}: Strip, xOf: (week: number) => number, y: number): CalendarPage['names'] {
	const inView = months.filter(placed => xOf(namedWeek(placed)) >= margin);
	let free = margin;
	return inView.flatMap((placed, index) => {
		const {month} = placed;
		const before = inView[index - 1]?.month;
		const year = {text: String(yearOfMonth(month)), y, isStrong: true};
		const isNewYear = before !== undefined && yearOfMonth(before) !== yearOfMonth(month);
		// A wide name pushes the next one along, so that they never touch.
		const x = Math.max(free, xOf(namedWeek(placed)));
		const name = isNewYear && before === month - 1 ? {...year, x} : {text: monthName(monthOfYear(month)), x, y};
		free = x + widthOf(name.text) + 1;
		if (index === 0) return [{...year, x: 0}, name];
		return isNewYear && before !== month - 1 ? [{...year, x: x - yearGap}, name] : [name];
	});
}

/** Scrolls by strips, and in a very small pane by days and weeks too, to keep `today` in view. */
export function stripPage({strips}: CalendarData, {width, height}: Room, today: Day, scroll?: number): CalendarPage {
	const indexOf = (day: Day): number =>
		strips.findIndex(({months}) => months.some(({month}) => month === monthOf(day)));
	const list = new ScrollingList(strips.length, Math.max(1, Math.floor(height / linesInStrip)), indexOf(today), scroll);
	const longest = strips.reduce((most, {weeks}) => Math.max(most, weeks), 0);
	const cellWidth = clamp(Math.floor((width - margin) / longest), 1, 5);
	const cellHeight = clamp(Math.floor((height / strips.length - 1) / 7), 1, Math.min(tallestCell, cellWidth + 1));
	const monthStart = strips[indexOf(today)].months.find(({month}) => month === monthOf(today))?.week ?? 0;
	const weeks = new ScrollingList(longest, Math.floor((width - margin) / cellWidth), monthStart + weekOfMonth(today));
	const weekdays = new ScrollingList(7, clamp(height - 1, 1, 7), weekdayOf(today));
	const head = Number(height > 1);
	const block = head + weekdays.visible.length * cellHeight;
	const gap = Number(list.visible.length * (block + 1) - 1 <= height);
	const xOf = (week: number): number => margin + (week - weeks.first) * cellWidth;
	const page: CalendarPage = {
		height: list.visible.length * (block + gap) - gap,
		cellWidth,
		cellHeight,
		isWall: false,
		cells: [],
		names: [],
		scrollTo: day => list.scrollTo(indexOf(day)),
	};
	list.visible.forEach((index, at) => {
		const top = at * (block + gap);
		const yOf = (weekday: number): number => top + head + (weekday - weekdays.first) * cellHeight;
		if (head > 0) page.names.push(...namesOver(strips[index], xOf, top));
		for (const weekday of weekdays.visible)
			page.names.push({text: cut(weekdayName(weekday), margin - 2, ''), x: 1, y: yOf(weekday)});
		for (const {month, week} of strips[index].months) {
			for (const day of daysIn(month)) {
				const x = xOf(week + weekOfMonth(day));
				if (x >= margin && x + cellWidth <= width && weekdays.visible.includes(weekdayOf(day)))
					page.cells.push({day, x, y: yOf(weekdayOf(day))});
			}
		}
	});
	return page;
}
