import {firstDayOf, monthAt, monthNames, weekdayNames, weekdayOf, yearOf} from '../../model/calendar.ts';
import type {CalendarChart} from '../../model/chart.ts';
import type {Panel} from '../../model/panel.ts';
import {rampColour} from '../colour.ts';
import {calendarData, weekIn, weeksAcross} from '../geometry/calendar-data.ts';
import {partOf, plotted} from '../geometry/extent.ts';
import {rampLegend} from './legends.ts';
import {box, dim, type Figure, figureWidth, label, stack} from './markup.ts';

const [left, top] = [40, 18];
const pitch = (figureWidth - left) / weeksAcross;

export function calendarFigure(panel: Panel, chart: CalendarChart): Figure {
	const {years, rowOfDay, extent, ends} = calendarData(panel, chart);
	const blocks = new Map(
		years.map(year => [
			year,
			[
				label(0, 7, String(year), {'font-weight': 'bold'}),
				...monthNames.map((name, month) =>
					label(left + weekIn(year, firstDayOf(monthAt(year, month + 1)) + 3) * pitch, 7, name, dim),
				),
				...weekdayNames.map((name, weekday) =>
					label(0, top + (weekday + 0.4) * pitch, name, {...dim, 'font-size': 10}),
				),
			],
		]),
	);
	for (const [day, row] of rowOfDay) {
		const value = plotted(panel.rows[row][chart.value]);
		if (Number.isNaN(value)) continue;
		const [x, y] = [left + weekIn(yearOf(day), day) * pitch, top + weekdayOf(day) * pitch];
		blocks.get(yearOf(day))?.push(box(x, y, pitch - 1, pitch - 1, rampColour(partOf(value, extent), 'light')));
	}
	const legend = rampLegend(left, ...ends);
	return stack([...[...blocks.values()].map(elements => ({elements, height: top + 7 * pitch})), legend], 12);
}
