import {type BarChart, columnOf, type Panel} from '../../model/panel.ts';
import {formatCell, withUnit} from '../format-cell.ts';
import {barColour, barData, secondLabel} from '../geometry/bar-data.ts';
import {partOf} from '../geometry/extent.ts';
import {markReason, starOf} from '../marks.ts';
import {fitted, textWidth, widest} from './lettering.ts';
import * as svg from './markup.ts';
import {measureCaption} from './measure-caption.ts';

const trackWidth = 34;

/** A station on its line, which runs up and down as the glyph does. */
function trackPiece(glyph: string, y: number, pitch: number, colour: string): string {
	const x = glyph.length > 1 ? 20 : 7;
	const [up, down] = [/[├└]/, /[├┌]/].map(joins => (joins.test(glyph) ? pitch / 2 + 0.3 : 0));
	return (
		svg.box(x - 2.5, y - up, 5, up + down, colour) +
		svg.element('circle', {cx: x, cy: y, r: 4, fill: svg.inks.paper, stroke: colour, 'stroke-width': 2})
	);
}

/** Every bar has its number at its end, so there is no axis to read. */
export function barsFigure(panel: Panel, chart: BarChart, width: number): svg.Figure {
	const {values, extent} = barData(panel, chart);
	const [nameColumn, column] = [columnOf(panel, chart.label), columnOf(panel, chart.value)];
	const second = secondLabel(panel, chart);
	const nameColumns = second ? [nameColumn, second] : [nameColumn];
	const names = panel.rows.map(row => nameColumns.map(named => formatCell(row[named.key], named)).join(' '));
	const numbers = panel.rows.map(row => formatCell(row[chart.value], column));
	const nameLeft = chart.track ? trackWidth : chart.isRanked ? textWidth(String(names.length)) + 8 : 0;
	const [before, after] = [true, false].map(
		isNegative => widest(numbers.filter((_, row) => values[row] < 0 === isNegative)) + 6,
	);
	const beside = Math.min(widest(names) + 16, width * 0.42);
	// On a phone, long names go over their bars.
	const isOver = width < 500 && widest(names) + 16 > beside;
	const [pitch, thickness] = isOver ? [33, 11] : [22, 15];
	const left = nameLeft + (isOver ? 0 : beside) + (extent.least < 0 ? before : 0);
	const xOf = (value: number): number => left + partOf(value, extent) * Math.max(20, width - left - after);
	const bars = values.flatMap((value, index) => {
		const row = panel.rows[index];
		const middle = (index + 0.5) * pitch;
		const [nameY, y] = isOver ? [middle - 7, middle + 7] : [middle, middle];
		const [end, colour] = [xOf(value || 0), barColour(panel, chart, index, 'light')];
		const title = svg.tip(names[index], withUnit(numbers[index], chart.unit), markReason(panel, row));
		const bar = {x: Math.min(end, xOf(0)), y: y - thickness / 2, width: Math.abs(end - xOf(0)), height: thickness};
		return [
			chart.isRanked && !chart.track
				? svg.label(nameLeft - 8, nameY, String(index + 1), {...svg.dim, ...svg.atEnd})
				: '',
			chart.track ? trackPiece(String(row[chart.track]), middle, pitch, colour) : '',
			svg.label(
				nameLeft,
				nameY,
				fitted(names[index], (isOver ? width - nameLeft : beside) - 16) + starOf(panel, row, nameColumn),
			),
			value ? svg.element('rect', {...bar, fill: colour}, title) : '',
			value < 0 ? svg.label(end - 5, y, numbers[index], svg.atEnd) : svg.label(end + 5, y, numbers[index]),
		];
	});
	const height = names.length * pitch;
	const zero = isOver ? '' : svg.rule(xOf(0), 0, xOf(0), height, svg.inks.axis);
	return svg.stack(
		[svg.prose([measureCaption(column, chart.unit)], width, 12, svg.dim), {elements: [...bars, zero], height}],
		4,
	);
}
