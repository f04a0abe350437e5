import {firstDayOf, monthAt, monthNames, weekdayNames, weekdayOf, yearOf} from '../../model/calendar.ts';
import type {CalendarChart, HeatmapChart, Panel} from '../../model/panel.ts';
import {inkOn, rampColour} from '../colour.ts';
import {formatCell, formatShort} from '../format-cell.ts';
import {partOf, plotted} from '../geometry/extent.ts';
import {calendarData, heatmapData, weekIn, weeksAcross} from '../geometry/heatmap-data.ts';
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
	const gap = cellWidth > 6 ? 1 : 0;
	const elements = headings.map((heading, at) =>
		at % stride === 0 ? svg.label(left + (at + 0.5) * cellWidth, 8, heading, {...svg.dim, ...svg.centred}) : '',
	);
	data.lines.forEach((line, index) => {
		const y = top + index * pitch;
		elements.push(svg.label(0, y + pitch / 2, cut(formatCell(line.name, data.nameColumn), longestName)));
		line.rows.forEach((_, at) => {
			const value = data.valueAt(line, at);
			if (Number.isNaN(value)) return;
			const colour = rampColour(partOf(value, chart.scale === 'row' ? line.extent : data.extent), 'light');
			elements.push(svg.box(left + at * cellWidth, y, cellWidth - gap, pitch - 1, colour));
			if (cellWidth > 54)
				elements.push(
					svg.label(left + (at + 0.5) * cellWidth, y + pitch / 2, formatShort(value, data.columnAt(at)), {
						...svg.centred,
						fill: inkOn(colour),
					}),
				);
		});
	});
	const [least, most] = [data.extent.least, data.extent.most].map(value => formatShort(value, data.columnAt(0)));
	const legend =
		chart.scale === 'row'
			? svg.rampLegend(left, 'low', 'high, each row on its own scale')
			: svg.rampLegend(left, least, `${most} ${chart.unit ?? ''}`);
	return svg.stack([{elements, height: top + data.lines.length * pitch}, legend], 10);
}

const [margin, headHeight] = [40, 18];
const dayPitch = (svg.figureWidth - margin) / weeksAcross;

export function calendarFigure(panel: Panel, chart: CalendarChart): svg.Figure {
	const {years, rowOfDay, extent, ends} = calendarData(panel, chart);
	const blocks = new Map(
		years.map(year => [
			year,
			[
				svg.label(0, 7, String(year), {'font-weight': 'bold'}),
				...monthNames.map((name, month) =>
					svg.label(margin + weekIn(year, firstDayOf(monthAt(year, month + 1)) + 3) * dayPitch, 7, name, svg.dim),
				),
				...weekdayNames.map((name, weekday) =>
					svg.label(0, headHeight + (weekday + 0.4) * dayPitch, name, {...svg.dim, 'font-size': 10}),
				),
			],
		]),
	);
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
