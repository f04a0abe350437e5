import {say} from '../../language/messages.ts';
import {type BarChart, columnOf, type Panel, type StackedChart} from '../../model/panel.ts';
import {inkOn} from '../colour.ts';
import {cellText, formatCell} from '../format-cell.ts';
import {yAxisOf} from '../geometry/axes.ts';
import {barColour, barData, secondLabel} from '../geometry/bar-data.ts';
import {partOf} from '../geometry/extent.ts';
import {starOf} from '../marks.ts';
import {cut} from '../text.ts';
import * as svg from './markup.ts';

const pitch = 22;
const steps = 61;
const trackWidth = 30;

/** A station's tick on its line, which runs up and down as the glyph does. */
function trackPiece(glyph: string, y: number, colour: string): string {
	const x = glyph.length > 1 ? 14 : 2;
	const [up, down] = [/[├└]/, /[├┌]/].map(joins => (joins.test(glyph) ? pitch / 2 : 1.5));
	return svg.box(x, y - up, 3, up + down, colour) + svg.box(x, y - 1.5, 9, 3, colour);
}

export function barsFigure(panel: Panel, chart: BarChart): svg.Figure {
	const {values, extent} = barData(panel, chart);
	const [nameColumn, column] = [columnOf(panel, chart.label), columnOf(panel, chart.value)];
	const second = secondLabel(panel, chart);
	const nameColumns = second ? [nameColumn, second] : [nameColumn];
	const names = panel.rows.map(
		row =>
			cut(nameColumns.map(named => formatCell(row[named.key], named)).join(' '), 36) + starOf(panel, row, nameColumn),
	);
	const numbers = panel.rows.map(row => formatCell(row[chart.value], column));
	const widest = (texts: string[]): number => texts.reduce((most, text) => Math.max(most, svg.textWidth(text)), 0);
	const rankWidth = chart.track ? trackWidth : chart.isRanked ? svg.textWidth(String(names.length)) + 10 : 0;
	const numberWidth = widest(numbers) + 10;
	const left = rankWidth + widest(names) + 12 + (extent.least < 0 ? numberWidth : 0);
	const length = Math.max(40, svg.figureWidth - left - numberWidth);
	const xOf = (value: number): number => left + partOf(value, extent) * length;
	const bottom = names.length * pitch + 4;
	const round = yAxisOf(extent, steps, column, [9, 10, 11, 12, 14, 16, 18, 20]).ticks.filter(
		({value}) => value >= extent.least && value <= extent.most,
	);
	const apart = round.length > 1 ? xOf(round[1].value) - xOf(round[0].value) : length;
	const stride = Math.ceil((widest(round.map(({label}) => label)) + 8) / apart);
	const ticks = round.filter((_, index) => index % stride === 0);

	const bars = values.flatMap((value, index) => {
		const y = (index + 0.5) * pitch;
		const end = xOf(value || 0);
		return [
			chart.isRanked ? svg.label(rankWidth - 10, y, String(index + 1), {...svg.dim, ...svg.atEnd}) : '',
			chart.track ? trackPiece(String(panel.rows[index][chart.track]), y, barColour(panel, chart, index, 'light')) : '',
			svg.label(rankWidth, y, names[index]),
			value
				? svg.box(Math.min(end, xOf(0)), y - 7.5, Math.abs(end - xOf(0)), 15, barColour(panel, chart, index, 'light'))
				: '',
			value < 0 ? svg.label(end - 6, y, numbers[index], svg.atEnd) : svg.label(end + 6, y, numbers[index]),
		];
	});
	const caption =
		chart.unit && !say(column.label).toLowerCase().includes(chart.unit.toLowerCase())
			? `${say(column.label)} (${chart.unit})`
			: say(column.label);
	return {
		elements: [
			...ticks.flatMap(tick => [
				svg.rule(xOf(tick.value), 0, xOf(tick.value), bottom, svg.inks.grid),
				svg.tickLabel(xOf(tick.value), bottom + 12, tick.label),
			]),
			...bars,
			svg.rule(xOf(0), 0, xOf(0), bottom, svg.inks.axis),
			svg.label(left + length / 2, bottom + 32, caption, {...svg.dim, ...svg.centred}),
		],
		height: bottom + 42,
	};
}

const height = 44;

export function stackedFigure(panel: Panel, chart: StackedChart): svg.Figure {
	const {values, sum} = barData(panel, chart);
	const elements: string[] = [];
	let x = 0;
	const keys = values.map((value, index): svg.Key => {
		const name = cellText(panel, index, chart.label);
		const share = formatCell(value >= 0 ? value / sum : null, {type: 'share'});
		const colour = barColour(panel, chart, index, 'light');
		if (value > 0) {
			const width = (value / sum) * svg.figureWidth;
			const inside = [`${name} ${share}`, name].find(text => svg.textWidth(text) + 8 < width) ?? '';
			elements.push(
				svg.box(x, 0, width, height, colour, {stroke: '#ffffff'}),
				svg.label(x + width / 2, height / 2, inside, {...svg.centred, fill: inkOn(colour)}),
			);
			x += width;
		}
		return {label: `${name} ${share}`, sample: (left, y) => svg.box(left - 6, y - 6, 12, 12, colour)};
	});
	return svg.stack([{elements, height}, svg.keyLegend(keys)], 10);
}
