import {t} from '../../language/messages.ts';
import type {HeatmapChart, Panel} from '../../model/panel.ts';
import {formatCell, formatShort, withUnit} from '../format-cell.ts';
import {heatmapData} from '../geometry/heatmap-data.ts';
import {cellGrid, mostTips} from './cell-grid.ts';
import {fitted, widest} from './lettering.ts';
import * as svg from './markup.ts';

const [top, pitch] = [18, 19];

export function heatmapFigure(panel: Panel, chart: HeatmapChart, width: number): svg.Figure {
	const data = heatmapData(panel, chart);
	const names = data.lines.map(({name}) => formatCell(name, data.nameColumn));
	const left = Math.min(widest(names), width * 0.38) + 8;
	const cellWidth = Math.min(90, (width - left) / data.headings.length);
	const headings = data.headings.map(heading => fitted(heading, 90));
	const stride = Math.ceil((widest(headings) + 6) / cellWidth);
	const cells = data.lines.flatMap((line, down) =>
		headings.map((_, across) => ({across, down, part: data.partAt(line, across), value: data.valueAt(line, across)})),
	);
	const filled = cells.filter(({value}) => !Number.isNaN(value));
	const shorts = filled.map(({value, across}) => formatShort(value, data.columnAt(across)));
	const hasNumbers = filled.length <= mostTips && widest(shorts) + 4 < cellWidth;
	const middleOf = (across: number): number => left + (across + 0.5) * cellWidth;
	const reading = ({across, value}: (typeof cells)[number]): string =>
		`${data.headings[across]}: ${formatCell(value, data.columnAt(across))}`;
	const areas =
		filled.length <= mostTips / 2
			? svg.hoverAreas(
					filled.map(cell => [
						left + cell.across * cellWidth,
						top + cell.down * pitch,
						cellWidth,
						pitch,
						svg.tip(names[cell.down], reading(cell)),
					]),
				)
			: svg.hoverAreas(
					names.map((name, line) => [
						0,
						top + line * pitch,
						width,
						pitch,
						svg.tip(name, ...filled.filter(({down}) => down === line).map(reading)),
					]),
				);
	const elements = [
		...headings.map((heading, at) =>
			at % stride === 0 && middleOf(at) + widest([heading]) / 2 <= width + 2
				? svg.tickLabel(middleOf(at), 7, heading, width)
				: '',
		),
		...names.map((name, line) => svg.label(0, top + (line + 0.5) * pitch, fitted(name, left - 8))),
		cellGrid(cells, left, top, cellWidth, pitch),
		...(hasNumbers ? filled : []).map(({across, down, part}, index) =>
			svg.label(middleOf(across), top + (down + 0.5) * pitch, shorts[index], {
				...svg.centred,
				...svg.small,
				fill: svg.inkOver(svg.shadeOf(part)),
			}),
		),
		areas,
	];
	const [least, most] = data.ends;
	const legend =
		chart.scale === 'row'
			? svg.rampLegend(t('low##end of a scale'), t('high, each row on its own scale'), width)
			: svg.rampLegend(least, withUnit(most, chart.unit), width);
	return svg.stack([legend, {elements, height: top + names.length * pitch}], 8);
}
