import {t} from '../../language/messages.ts';
import type {HeatmapChart, Panel} from '../../model/panel.ts';
import {formatCell, formatShort, withUnit} from '../format-cell.ts';
import {heatmapData} from '../geometry/heatmap-data.ts';
import {distinctlyCut} from '../short-names.ts';
import {cellGrid, mostTips, shadeKey, shadeOf} from './cell-grid.ts';
import {fitted, textWidth, widest} from './lettering.ts';
import * as svg from './markup.ts';

const [top, pitch] = [18, 19];

export function heatmapFigure(panel: Panel, chart: HeatmapChart, width: number): svg.Figure {
	const data = heatmapData(panel, chart);
	const names = data.lines.map(({name}) => formatCell(name, data.nameColumn));
	const left = Math.min(widest(names), width * 0.38) + 8;
	const cellWidth = Math.min(90, (width - left) / data.headings.length);
	const headings = data.headings.map(heading => fitted(heading, 90));
	const stride = Math.ceil((widest(headings) + 4) / cellWidth);
	const cells = data.lines.flatMap((line, down) =>
		headings.map((_, across) => ({across, down, part: data.partAt(line, across), value: data.valueAt(line, across)})),
	);
	const filled = cells.filter(({value}) => !Number.isNaN(value));
	const shorts = filled.map(({value, across}) => formatShort(value, data.columnAt(across)));
	const hasNumbers = filled.length <= 400 && (widest(shorts) * 11) / 12 + 3 < cellWidth;
	const middleOf = (across: number): number => left + (across + 0.5) * cellWidth;
	const reading = ({across, value}: (typeof cells)[number]): string =>
		`${data.headings[across]}: ${formatCell(value, data.columnAt(across))}`;
	const areas =
		filled.length <= mostTips(width) && !hasNumbers
			? filled.map(
					(cell): svg.HoverArea => [
						[left + cell.across * cellWidth, top + cell.down * pitch, cellWidth, pitch],
						svg.tip(names[cell.down], reading(cell)),
					],
				)
			: names.map(
					(name, line): svg.HoverArea => [
						[0, top + line * pitch, width, pitch],
						svg.tip(name, ...filled.filter(({down}) => down === line).map(reading)),
					],
				);
	const numbers = (hasNumbers ? filled : []).map(({across, down, part}, index) =>
		svg.label(Math.round(middleOf(across)), top + (down + 0.5) * pitch - 0.5, shorts[index], {
			fill: svg.inkOver(shadeOf(part)),
		}),
	);
	const hasRoom = (at: number): boolean => at % stride === 0 && middleOf(at) + textWidth(headings[at]) / 2 <= width + 1;
	const elements = [
		...headings.map((heading, at) => (hasRoom(at) ? svg.tickLabel(middleOf(at), 7, heading, width) : '')),
		...distinctlyCut(names, left - 8, textWidth).map((name, line) => svg.label(0, top + (line + 0.5) * pitch, name)),
		cellGrid(cells, left, top, cellWidth, pitch),
		svg.element('g', {...svg.centred, ...svg.small}, numbers.join('')),
		svg.hoverAreas(areas),
	];
	const [least, most] =
		chart.scale === 'row'
			? [t('low##end of a scale'), t('high, each row on its own scale')]
			: [data.ends[0], withUnit(data.ends[1], chart.unit)];
	return svg.stack(
		[shadeKey(least, most, filled.length < cells.length, width), {elements, height: top + names.length * pitch}],
		8,
	);
}
