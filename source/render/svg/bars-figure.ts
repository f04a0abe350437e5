import type {BarChart, StackedChart} from '../../model/chart.ts';
import {columnOf, type Panel} from '../../model/panel.ts';
import {inkOn} from '../colour.ts';
import {formatCell} from '../format-cell.ts';
import {barColour, barData, secondLabel} from '../geometry/bar-data.ts';
import {partOf} from '../geometry/extent.ts';
import {yAxisOf} from '../geometry/y-axis.ts';
import {cut} from '../text.ts';
import {type Key, keyLegend} from './legends.ts';
import {atEnd, box, centred, dim, type Figure, figureWidth, inks, label, rule, stack, textWidth} from './markup.ts';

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

const height = 44;

export function stackedFigure(panel: Panel, chart: StackedChart): Figure {
	const {values, sum} = barData(panel, chart);
	const column = columnOf(panel, chart.label);
	const elements: string[] = [];
	let x = 0;
	const keys = values.map((value, index): Key => {
		const name = formatCell(panel.rows[index][chart.label], column);
		const share = formatCell(value >= 0 ? value / sum : null, {type: 'share'});
		const colour = barColour(panel, chart, index, 'light');
		if (value > 0) {
			const width = (value / sum) * figureWidth;
			const inside = [`${name} ${share}`, name].find(text => textWidth(text) + 8 < width) ?? '';
			elements.push(
				box(x, 0, width, height, colour, {stroke: '#ffffff'}),
				label(x + width / 2, height / 2, inside, {...centred, fill: inkOn(colour)}),
			);
			x += width;
		}
		return {label: `${name} ${share}`, sample: (left, y) => box(left - 6, y - 6, 12, 12, colour)};
	});
	return stack([{elements, height}, keyLegend(keys)], 10);
}
