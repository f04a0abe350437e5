import type {HeatmapChart} from '../../model/chart.ts';
import type {Panel} from '../../model/panel.ts';
import {inkOn, rampColour} from '../colour.ts';
import {formatCell, formatShort} from '../format-cell.ts';
import {partOf} from '../geometry/extent.ts';
import {heatmapData} from '../geometry/heatmap-data.ts';
import {cut} from '../text.ts';
import {rampLegend} from './legends.ts';
import {box, centred, characterWidth, dim, type Figure, figureWidth, label, stack, textWidth} from './markup.ts';

const [top, pitch, longestName] = [20, 19, 30];

export function heatmapFigure(panel: Panel, chart: HeatmapChart): Figure {
	const data = heatmapData(panel, chart);
	const left = Math.min(longestName, data.nameWidth) * characterWidth + 10;
	const cellWidth = Math.min(90, (figureWidth - left) / data.headings.length);
	const headings = data.headings.map(heading => cut(heading, 14));
	const stride = Math.ceil((headings.reduce((most, heading) => Math.max(most, textWidth(heading)), 0) + 6) / cellWidth);
	const gap = cellWidth > 6 ? 1 : 0;
	const elements = headings.map((heading, at) =>
		at % stride === 0 ? label(left + (at + 0.5) * cellWidth, 8, heading, {...dim, ...centred}) : '',
	);
	data.lines.forEach((line, index) => {
		const y = top + index * pitch;
		elements.push(label(0, y + pitch / 2, cut(formatCell(line.name, data.nameColumn), longestName)));
		line.rows.forEach((_, at) => {
			const value = data.valueAt(line, at);
			if (Number.isNaN(value)) return;
			const colour = rampColour(partOf(value, chart.scale === 'row' ? line.extent : data.extent), 'light');
			elements.push(box(left + at * cellWidth, y, cellWidth - gap, pitch - 1, colour));
			if (cellWidth > 54)
				elements.push(
					label(left + (at + 0.5) * cellWidth, y + pitch / 2, formatShort(value, data.columnAt(at)), {
						...centred,
						fill: inkOn(colour),
					}),
				);
		});
	});
	const [least, most] = [data.extent.least, data.extent.most].map(value => formatShort(value, data.columnAt(0)));
	const legend =
		chart.scale === 'row'
			? rampLegend(left, 'low', 'high, each row on its own scale')
			: rampLegend(left, least, `${most} ${chart.unit ?? ''}`);
	return stack([{elements, height: top + data.lines.length * pitch}, legend], 10);
}
