import type {Panel, StackedChart} from '../../model/panel.ts';
import {cellText, formatCell} from '../format-cell.ts';
import {barColour, barData} from '../geometry/bar-data.ts';
import {fitted, spread, widest} from './lettering.ts';
import * as svg from './markup.ts';

const [pitch, leastHeight, leaderLength] = [19, 240, 44];

/** The bar stands upright, so that even the thinnest part has its name beside it. */
export function stackedFigure(panel: Panel, chart: StackedChart, width: number): svg.Figure {
	const {values, sum} = barData(panel, chart);
	const height = Math.max(leastHeight, values.length * pitch * 1.15);
	let reached = 0;
	const parts = values.map((value, row) => {
		const [top, size] = [reached, value > 0 ? (value / sum) * height : 0];
		reached += size;
		return {
			top,
			size,
			name: cellText(panel, row, chart.label),
			number: cellText(panel, row, chart.value),
			share: formatCell(value >= 0 ? value / sum : null, {type: 'share'}),
		};
	});
	const middles = spread(
		parts.map(({top, size}) => ({wish: top + size / 2, height: pitch})),
		0,
		height,
	);
	const barWidth = Math.round(width * (width < svg.phoneWidth ? 0.2 : 0.42));
	const shareEnd = barWidth + leaderLength + widest(parts.map(({share}) => share)) + 8;
	const elements = parts.flatMap(({top, size, name, number, share}, row) => {
		const [from, y] = [top + size / 2, middles[row]];
		const look = {
			fill: barColour(panel, chart, row, 'light'),
			stroke: svg.inks.paper,
			'stroke-width': Math.min(1.5, size / 3),
		};
		const leader = `M${barWidth + 2} ${svg.rounded(from)}h6L${barWidth + leaderLength - 6} ${svg.rounded(y)}h6`;
		return [
			size > 0
				? svg.element(
						'rect',
						{y: top, width: barWidth, height: size, ...look},
						svg.tip(name, number, share === number ? '' : share),
					)
				: '',
			size > 0 ? svg.element('path', {d: leader, fill: 'none', stroke: svg.inks.axis, 'stroke-width': 0.7}) : '',
			svg.label(shareEnd, y, share, {...svg.atEnd, ...svg.bold}),
			svg.label(shareEnd + 8, y, fitted(name, width - shareEnd - 8)),
		];
	});
	return {elements, height};
}
