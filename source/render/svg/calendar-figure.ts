import {greatest, least, range} from 'd3-array';
import {dated, describeWithWeekday, monthInWords, monthName, weekdayName} from '../../language/dates.ts';
import {type Day, type Month, monthOfYear, weekdayOf, yearOfMonth} from '../../model/calendar.ts';
import {type CalendarChart, columnOf, type Panel} from '../../model/panel.ts';
import {formatCell} from '../format-cell.ts';
import {
	type CalendarData,
	calendarData,
	daysIn,
	namedWeek,
	type Strip,
	weekOfMonth,
	weeksIn,
} from '../geometry/calendar-data.ts';
import {partOf} from '../geometry/extent.ts';
import {cellGrid, mostTips, shadeKey, shadeOf} from './cell-grid.ts';
import {textWidth} from './lettering.ts';
import * as svg from './markup.ts';

interface Calendar extends CalendarData {
	width: number;
	partOn(day: Day): number;
	/** For a month's days: a tip each, or where there are too many, one with the highest and lowest. */
	areasOf(month: Month, whole: svg.Bounds, boundsOf: (day: Day) => svg.Bounds): svg.HoverArea[];
}

const [margin, headHeight, monthGap] = [34, 18, 14];

function stripFigure(calendar: Calendar, {months}: Strip, pitch: number): svg.Figure {
	const xOf = (week: number): number => margin + week * pitch;
	const names = months.flatMap((placed, index) => {
		const [{month}, before] = [placed, months[index - 1]?.month];
		const x = xOf(namedWeek(placed));
		const [year, name] = [String(yearOfMonth(month)), monthName(monthOfYear(month))];
		const isCrowded = pitch < 8 && before === month - 1;
		if (isCrowded && month % 3 !== 0) return [];
		if (before !== undefined && yearOfMonth(before) === yearOfMonth(month)) return [{x, text: name, isYear: false}];
		if (before === month - 1) return [{x, text: year, isYear: true}];
		return [
			{x: index === 0 ? 0 : x - margin, text: year, isYear: true},
			{x, text: name, isYear: false},
		];
	});
	// Years are placed first, and months where there is room left.
	const shown: typeof names = [];
	const endOf = ({x, text}: (typeof names)[number]): number => x + textWidth(text) + 4;
	for (const name of names.toSorted((a, b) => Number(b.isYear) - Number(a.isYear)))
		if (endOf(name) <= calendar.width + 4 && shown.every(other => endOf(other) <= name.x || endOf(name) <= other.x))
			shown.push(name);
	const cells = months.flatMap(({month, week}) =>
		daysIn(month).map(day => ({across: week + weekOfMonth(day), down: weekdayOf(day), part: calendar.partOn(day)})),
	);
	const areas = months.flatMap(({month, week}) =>
		calendar.areasOf(month, [xOf(namedWeek({month, week})), headHeight, 4.5 * pitch, 7 * pitch], day => [
			xOf(week + weekOfMonth(day)),
			headHeight + weekdayOf(day) * pitch,
			pitch,
			pitch,
		]),
	);
	const elements = [
		...shown.map(({x, text, isYear}) => svg.label(x, 7, text, isYear ? svg.bold : svg.dim)),
		...range(0, 7, Math.ceil(12 / pitch)).map(day =>
			svg.label(0, headHeight + (day + 0.5) * pitch, weekdayName(day), {...svg.dim, ...svg.small}),
		),
		cellGrid(cells, margin, headHeight, pitch, pitch),
		svg.hoverAreas(areas),
	];
	return {elements, height: headHeight + 7 * pitch};
}

/** A row of months as on a wall calendar. */
function shelfFigure(calendar: Calendar, months: Month[], pitch: number): svg.Figure {
	const [top, rise] = [34, Math.min(pitch, 28)];
	const elements = months.flatMap((month, index) => {
		const left = index * (7 * pitch + monthGap);
		const boundsOf = (day: Day): svg.Bounds => [
			left + weekdayOf(day) * pitch,
			top + weekOfMonth(day) * rise,
			pitch,
			rise,
		];
		const cells = daysIn(month).map(day => ({
			day,
			across: weekdayOf(day),
			down: weekOfMonth(day),
			part: calendar.partOn(day),
		}));
		const dates = cells
			.filter(({part}) => pitch > 20 && !Number.isNaN(part))
			.map(({day, part}) => {
				const [x, y] = boundsOf(day);
				return svg.label(Math.round(x + pitch / 2), Math.round(y + rise / 2), dated('%-d', day), {
					fill: svg.inkOver(shadeOf(part)),
				});
			});
		const weekdays = range(7).map(day =>
			svg.label(left + (day + 0.5) * pitch, 25, pitch > 27 ? weekdayName(day) : weekdayName(day)[0]),
		);
		return [
			svg.label(left, 8, monthInWords(month), svg.bold),
			cellGrid(cells, left, top, pitch, rise),
			svg.element('g', {...svg.centred, ...svg.small, ...svg.dim}, [...weekdays, ...dates].join('')),
			svg.hoverAreas(calendar.areasOf(month, [left, top, 7 * pitch, weeksIn(month) * rise], boundsOf)),
		];
	});
	return {elements, height: top + Math.max(...months.map(weeksIn)) * rise};
}

export function calendarFigure(panel: Panel, chart: CalendarChart, width: number): svg.Figure {
	const data = calendarData(panel, chart);
	const {months, strips, valueOn} = data;
	const column = columnOf(panel, chart.value);
	const reading = (day: Day): string => `${describeWithWeekday(day)}: ${formatCell(valueOn(day), column)}`;
	const calendar: Calendar = {
		...data,
		width,
		partOn: day => partOf(valueOn(day), data.extent),
		areasOf(month, whole, boundsOf) {
			const days = daysIn(month).filter(day => !Number.isNaN(valueOn(day)));
			if (data.days.length <= mostTips(width)) return days.map(day => [boundsOf(day), svg.tip(reading(day))]);
			const [high, low] = [greatest(days, valueOn), least(days, valueOn)];
			return high === undefined || low === undefined
				? []
				: [[whole, svg.tip(`▲ ${reading(high)}`, `▼ ${reading(low)}`)]];
		},
	};
	const isPhone = width < svg.phoneWidth;
	const isWall = months.length <= (isPhone ? 12 : 8);
	const across = isPhone
		? months.length > 4
			? 3
			: 2
		: months.length <= 3 || months.length === 5 || months.length === 6
			? 3
			: 4;
	const longest = strips.reduce((most, {weeks}) => Math.max(most, weeks), 0);
	const blocks = isWall
		? range(0, months.length, across).map(first =>
				shelfFigure(calendar, months.slice(first, first + across), (width - (across - 1) * monthGap) / across / 7),
			)
		: strips.map(strip => stripFigure(calendar, strip, (width - margin) / longest));
	const drawn = isWall ? months : strips.flatMap(strip => strip.months.map(({month}) => month));
	const hasGaps = drawn.flatMap(daysIn).some(day => Number.isNaN(valueOn(day)));
	return svg.stack([shadeKey(...data.ends, hasGaps, width), ...blocks], 12);
}
