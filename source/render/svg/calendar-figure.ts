import {describeWithWeekday, monthName, weekdayName} from '../../language/dates.ts';
import {type Day, firstDayOf, monthAt, monthOf, weekdayOf, yearOf} from '../../model/calendar.ts';
import {type CalendarChart, columnOf, type Panel} from '../../model/panel.ts';
import {formatCell} from '../format-cell.ts';
import {calendarData, weekIn, weeksAcross, weeksOfMonths} from '../geometry/calendar-data.ts';
import {partOf, plotted} from '../geometry/extent.ts';
import {cellGrid, mostTips} from './cell-grid.ts';
import * as svg from './markup.ts';

const [margin, headHeight] = [34, 18];

export function calendarFigure(panel: Panel, chart: CalendarChart, width: number): svg.Figure {
	const {years, days, rowOfDay, extent, ends} = calendarData(panel, chart);
	const pitch = (width - margin) / weeksAcross;
	const valueOn = (day: Day): number => plotted(panel.rows[rowOfDay.get(day) ?? -1]?.[chart.value]);
	const reading = (day: Day): string =>
		`${describeWithWeekday(day)}: ${formatCell(valueOn(day), columnOf(panel, chart.value))}`;
	const blocks = years.map(year => {
		const own = days.filter(day => yearOf(day) === year && !Number.isNaN(valueOn(day)));
		const xOf = (day: Day): number => margin + weekIn(year, day) * pitch;
		const extremes = (month: number): string[] => {
			const sorted = own
				.filter(day => monthOf(day) === monthAt(year, month + 1))
				.sort((a, b) => valueOn(b) - valueOn(a));
			return sorted.length > 0 ? [`▲ ${reading(sorted[0])}`, `▼ ${reading(sorted[sorted.length - 1])}`] : [];
		};
		const elements = [
			svg.label(0, 7, String(year), svg.bold),
			...weeksOfMonths(year).map((week, month) =>
				pitch > 8 || month % 2 === 0 ? svg.label(margin + week * pitch, 7, monthName(month + 1), svg.dim) : '',
			),
			...(pitch > 8 ? [0, 2, 4, 6] : [0, 6]).map(day =>
				svg.label(0, headHeight + (day + 0.5) * pitch, weekdayName(day), {...svg.dim, ...svg.small}),
			),
			cellGrid(
				own.map(day => ({across: weekIn(year, day), down: weekdayOf(day), part: partOf(valueOn(day), extent)})),
				margin,
				headHeight,
				pitch,
				pitch,
			),
			days.length <= mostTips
				? svg.hoverAreas(
						own.map(day => [xOf(day), headHeight + weekdayOf(day) * pitch, pitch, pitch, svg.tip(reading(day))]),
					)
				: svg.hoverAreas(
						weeksOfMonths(year).map((_, month) => [
							xOf(firstDayOf(monthAt(year, month + 1))),
							headHeight,
							5 * pitch,
							7 * pitch,
							svg.tip(...extremes(month)),
						]),
					),
		];
		return {elements, height: headHeight + 7 * pitch};
	});
	return svg.stack([svg.rampLegend(...ends, width), ...blocks], 12);
}
