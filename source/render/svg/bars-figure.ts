import type {BarChart} from '../../model/chart.ts';
import type {Panel} from '../../model/panel.ts';
import {columnOf} from '../column-of.ts';
import {formatCell} from '../format-cell.ts';
import {barColour, barData, secondLabel} from '../geometry/bar-data.ts';
import {partOf} from '../geometry/extent.ts';
import {yAxisOf} from '../geometry/y-axis.ts';
import {cut} from '../text.ts';
import {atEnd, box, centred, dim, type Figure, figureWidth, inks, label, rule, textWidth} from './markup.ts';

const pitch = 22;
const steps = 61;

export function barsFigure(panel: Panel, chart: BarChart): Figure {
	const {values, extent} = barData(panel, chart);
	const [nameColumn, column] = [columnOf(panel, chart.label), columnOf(panel, chart.value)];
	const second = secondLabel(panel, chart);
	const nameColumns = second ? [nameColumn, second] : [nameColumn];
	const names = panel.rows.map(row => cut(nameColumns.map(named => formatCell(row[named.key], named)).join(' '), 36));
	const numbers = panel.rows.map(row => formatCell(row[chart.value], column));
	const widest = (texts: string[]): number => texts.reduce((most, text) => Math.max(most, textWidth(text)), 0);
	const rankWidth = chart.isRanked ? textWidth(String(names.length)) + 10 : 0;
	const numberWidth = widest(numbers) + 10;
	const left = rankWidth + widest(names) + 12 + (extent.least < 0 ? numberWidth : 0);
	const length = Math.max(40, figureWidth - left - numberWidth);
	const xOf = (value: number): number => left + partOf(value, extent) * length;
	const bottom = names.length * pitch + 4;
	const ticks = yAxisOf(extent, steps, column, [9, 10, 11, 12, 14, 16, 18, 20]).ticks.filter(
		({value}) => value >= extent.least && value <= extent.most,
	);

	const bars = values.flatMap((value, index) => {
		const y = (index + 0.5) * pitch;
		const end = xOf(value || 0);
		return [
			chart.isRanked ? label(rankWidth - 10, y, String(index + 1), {...dim, ...atEnd}) : '',
			label(rankWidth, y, names[index]),
			value
				? box(Math.min(end, xOf(0)), y - 7.5, Math.abs(end - xOf(0)), 15, barColour(panel, chart, index, 'light'))
				: '',
			value < 0 ? label(end - 6, y, numbers[index], atEnd) : label(end + 6, y, numbers[index]),
		];
	});
	const caption =
		chart.unit && !column.label.toLowerCase().includes(chart.unit.toLowerCase())
			? `${column.label} (${chart.unit})`
			: column.label;
	return {
		elements: [
			...ticks.flatMap(tick => [
				rule(xOf(tick.value), 0, xOf(tick.value), bottom, inks.grid),
				label(xOf(tick.value), bottom + 12, tick.label, {...dim, ...centred}),
			]),
			...bars,
			rule(xOf(0), 0, xOf(0), bottom, inks.axis),
			label(left + length / 2, bottom + 32, caption, {...dim, ...centred}),
		],
		height: bottom + 42,
	};
}
