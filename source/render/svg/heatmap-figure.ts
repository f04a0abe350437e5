import {monthName, weekdayName} from '../../language/dates.ts';
import {t} from '../../language/messages.ts';
import {weekdayNames, weekdayOf, yearOf} from '../../model/calendar.ts';
import type {CalendarChart, HeatmapChart, Panel} from '../../model/panel.ts';
import {inkOn, rampColour} from '../colour.ts';
import {formatCell, formatShort, withUnit} from '../format-cell.ts';
import {calendarData, weekIn, weeksAcross, weeksOfMonths} from '../geometry/calendar-data.ts';
import {partOf, plotted} from '../geometry/extent.ts';
import {heatmapData} from '../geometry/heatmap-data.ts';
import {cut} from '../text.ts';
import * as svg from './markup.ts';

const [top, pitch, longestName] = [20, 19, 30];

export function heatmapFigure(panel: Panel, chart: HeatmapChart): svg.Figure {
	const data = heatmapData(panel, chart);
	const left = Math.min(longestName, data.nameWidth) * svg.characterWidth + 10;
	const cellWidth = Math.min(90, (svg.figureWidth - left) / data.headings.length);
	const headings = data.headings.map(heading => cut(heading, 14));
	const stride = Math.ceil(
		(headings.reduce((most, heading) => Math.max(most, svg.textWidth(heading)), 0) + 6) / cellWidth,
	);
	const middleOf = (at: number): number => left + (at + 0.5) * cellWidth;
	const gap = cellWidth > 6 ? 1 : 0;
	const elements = headings.map((heading, at) => (at % stride === 0 ? svg.tickLabel(middleOf(at), 8, heading) : ''));
	data.lines.forEach((line, index) => {
		const y = top + index * pitch;
		elements.push(svg.label(0, y + pitch / 2, cut(formatCell(line.name, data.nameColumn), longestName)));
		line.rows.forEach((_, at) => {
			const part = data.partAt(line, at);
			if (Number.isNaN(part)) return;
			const colour = rampColour(part, 'light');
			elements.push(svg.box(left + at * cellWidth, y, cellWidth - gap, pitch - 1, colour));
			const text = cellWidth > 54 ? formatShort(data.valueAt(line, at), data.columnAt(at)) : '';
			elements.push(svg.label(middleOf(at), y + pitch / 2, text, {...svg.centred, fill: inkOn(colour)}));
		});
	});
	const [least, most] = data.ends;
	const legend =
		chart.scale === 'row'
			? svg.rampLegend(left, t('low##end of a scale'), t('high, each row on its own scale'))
			: svg.rampLegend(left, least, withUnit(most, chart.unit));
	return svg.stack([{elements, height: top + data.lines.length * pitch}, legend], 10);
}

const [margin, headHeight] = [40, 18];
const dayPitch = (svg.figureWidth - margin) / weeksAcross;

export function calendarFigure(panel: Panel, chart: CalendarChart): svg.Figure {
	const {years, rowOfDay, extent, ends} = calendarData(panel, chart);
	const labelsOf = (year: number): string[] => [
		svg.label(0, 7, String(year), {'font-weight': 'bold'}),
		...weeksOfMonths(year).map((week, month) => svg.label(margin + week * dayPitch, 7, monthName(month + 1), svg.dim)),
		...weekdayNames.map((_, day) =>
			svg.label(0, headHeight + (day + 0.4) * dayPitch, weekdayName(day), {...svg.dim, 'font-size': 10}),
		),
	];
	const blocks = new Map(years.map(year => [year, labelsOf(year)]));
	for (const [day, row] of rowOfDay) {
		const value = plotted(panel.rows[row][chart.value]);
		if (Number.isNaN(value)) continue;
		const [x, y] = [margin + weekIn(yearOf(day), day) * dayPitch, headHeight + weekdayOf(day) * dayPitch];
		blocks
			.get(yearOf(day))
			?.push(svg.box(x, y, dayPitch - 1, dayPitch - 1, rampColour(partOf(value, extent), 'light')));
	}
	const legend = svg.rampLegend(margin, ...ends);
	return svg.stack(
		[...[...blocks.values()].map(elements => ({elements, height: headHeight + 7 * dayPitch})), legend],
		12,
	);
}
