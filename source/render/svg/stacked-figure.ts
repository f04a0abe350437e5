import type {StackedChart} from '../../model/chart.ts';
import type {Panel} from '../../model/panel.ts';
import {inkOn} from '../colour.ts';
import {columnOf} from '../column-of.ts';
import {formatCell} from '../format-cell.ts';
import {barColour, barData} from '../geometry/bar-data.ts';
import {type Key, keyLegend} from './legends.ts';
import {box, centred, type Figure, figureWidth, label, stack, textWidth} from './markup.ts';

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
