import type {LineChart} from '../../model/chart.ts';
import type {Panel} from '../../model/panel.ts';
import {printable} from '../../model/wording.ts';
import type {Drawing, DrawOptions} from '../drawing.ts';
import {type LineData, lineData} from '../geometry/line-data.ts';
import {yAxisOf} from '../geometry/y-axis.ts';
import {flow, joinFitting, padStart, widthOf} from '../text.ts';
import {type Style, seriesColour, type Theme} from '../theme.ts';
import {bandSample, drawBand, hasRange} from './band.ts';
import {Canvas} from './canvas.ts';
import {drawFineLines, fineMarker, fineSample} from './fine-lines.ts';
import {LineCursor} from './line-cursor.ts';
import {Resampler} from './resample.ts';
import {drawStrokes, strokeOf, strokeSample} from './stroke.ts';
import {xAxisLines} from './x-axis-lines.ts';

const sparseSpacing = 10;
const shortHeight = 13;
const typicalMargin = 7;

function colourOf(data: LineData, index: number, theme: Theme): string {
	return data.series[index].colour ?? seriesColour(index, theme.background);
}

function legend(chart: LineChart, data: LineData, resampler: Resampler, isFine: boolean, theme: Theme): string[] {
	const band = bandSample(data, colourOf(data, 0, theme), theme);
	const sample = (index: number): string => (isFine ? fineSample(index) : strokeSample(strokeOf(index, theme)));
	const named = data.series.map(
		({label}, index) => `${theme.colour(colourOf(data, index, theme))(sample(index))} ${label}`,
	);
	const {span} = isFine ? finer(resampler) : resampler;
	const slots = data.axis.step === 'category' ? 'values' : `${data.axis.step}s`;
	const unit = printable(chart.unit ?? (named.length > 1 ? '' : data.series[0].label));
	return [
		theme.dim(unit),
		...(named.length > 1 ? named : []),
		data.undrawn > 0 ? theme.warning(`${data.undrawn} more not drawn`) : '',
		resampler.timeline.isCut ? theme.dim('// long gap, cut short') : '',
		data.interval ? `${band} ${theme.dim('interval')}` : '',
		span > 1 ? theme.dim(`means of ${data.axis.step === 'day' && span > 2 ? '' : 'up to '}${span} ${slots}`) : '',
		hasRange(data, resampler) ? `${band} ${theme.dim('lowest and highest')}` : '',
	].filter(Boolean);
}

/**
 * Box glyphs hold one value to a cell. That is too coarse for a short chart, one line hides another that runs close
 * to it, and neighbouring values would be averaged where braille has room for them all.
 */
function needsFineLines(data: LineData, {width, height, theme, hasFineLines}: DrawOptions): boolean {
	if (!hasFineLines || theme.isAscii) return false;
	if (data.series.length > 1) return theme.depth !== 'none';
	return height < shortHeight || new Resampler(data.axis, Math.max(2, width - typicalMargin)).span === 2;
}

/** For the dots of braille, of which a cell has two across. */
function finer({axis, columns}: Resampler): Resampler {
	return new Resampler(axis, columns * 2 - 1);
}

export function drawLine(panel: Panel, chart: LineChart, options: DrawOptions): Drawing | undefined {
	const {width, height, theme} = options;
	const data = lineData(panel, chart);
	if (data.series.length === 0) return undefined;
	const cursor = new LineCursor(panel, chart, data, options);
	const hasCursor = options.cursor !== undefined && height > 2;
	const room = height - Number(hasCursor);
	const axisHeight = room >= 6 ? 2 : Number(room >= 3);
	const isFine = needsFineLines(data, options);
	const legendFor = (margin: number): string[] =>
		flow(legend(chart, data, new Resampler(data.axis, Math.max(2, width - margin)), isFine, theme), width);
	const legendHeight = Math.min(legendFor(typicalMargin).length, Math.floor(room / (data.series.length > 1 ? 4 : 7)));
	const rows = room - axisHeight - legendHeight;
	const yAxis = yAxisOf(
		data.extent,
		rows,
		data.series[0].column,
		rows < 5 ? [1, 2] : rows < 9 ? [2, 3] : rows < 16 ? [2, 3, 4, 5] : [3, 4, 5, 6, 7],
	);
	const margin = Math.max(0, ...yAxis.ticks.map(({label}) => widthOf(label))) + 2;
	if (width - margin < 2) return undefined;
	const resampler = new Resampler(data.axis, width - margin);
	const rowOf = (value: number): number => Math.abs(Math.round(yAxis.rowOf(value)));
	const rowsOf = (values: Float64Array, by: Resampler, scale: (value: number) => number): number[] =>
		by.sample(values).mean.map(value => (Number.isNaN(value) ? value : scale(value)));
	const strokes = data.series.map(({values}) => rowsOf(values, resampler, rowOf));
	const styles = data.series.map((_, index) => theme.colour(colourOf(data, index, theme)));

	const canvas = new Canvas(resampler.columns, rows);

	const cursorX = resampler.columnOf(cursor.slot);
	if (chart.baseline !== undefined)
		for (let x = 0; x < canvas.width; x++) canvas.put(x, rows - 1 - rowOf(chart.baseline), '┄', theme.dim);
	if (hasCursor && options.isFocused !== false)
		for (let y = 0; y < rows; y++) canvas.put(cursorX, y, '┊', theme.border);
	const selected = data.series.indexOf(cursor.series);
	const order = strokes
		.map((_, index) => index)
		.sort((a, b) => Number(a === selected) - Number(b === selected) || b - a);
	if (isFine) {
		const dots = finer(resampler);
		drawFineLines(
			canvas,
			data.series.map(({values}, index) => ({
				rows: rowsOf(values, dots, yAxis.rowOf),
				style: styles[index],
				marker: fineMarker(index),
			})),
		);
	} else {
		drawStrokes(
			canvas,
			order.map(index => ({rows: strokes[index], stroke: strokeOf(index, theme), style: styles[index]})),
		);
	}
	// Far apart, the values are marked, or the steps between them would pass for data.
	if (resampler.timeline.length * sparseSpacing <= canvas.width) {
		for (const index of order) {
			data.series[index].values.forEach((value, slot) => {
				if (!Number.isNaN(value)) canvas.put(resampler.columnOf(slot), rows - 1 - rowOf(value), '•', styles[index]);
			});
		}
	}
	const point = (row: number, glyph: string, style: Style): void => {
		const value = panel.rows[row]?.[cursor.series.column.key];
		if (typeof value === 'number')
			canvas.put(resampler.columnOf(data.axis.slotOfRow[row]), rows - 1 - rowOf(value), glyph, style);
	};
	for (const row of options.marked ?? []) point(row, '◆', theme.warning);
	if (hasCursor) point(cursor.row, theme.isAscii ? '@' : '●', options.isFocused === false ? theme.dim : theme.bold);

	drawBand(canvas, data, resampler, value => rows - 1 - rowOf(value), colourOf(data, 0, theme), theme);

	const plot = canvas.lines().map((line, y) => {
		const tick = yAxis.ticks.find(({row}) => row === rows - 1 - y);
		return `${padStart(theme.dim(tick?.label ?? ''), margin - 2)} ${theme.border(tick ? '┤' : '│')}${line}`;
	});
	const legendLines = legendFor(margin);
	return {
		lines: [
			...Array.from({length: legendHeight}, (_, y) => legendLines[y] ?? ''),
			...plot,
			...xAxisLines(resampler, margin, width, theme).slice(2 - axisHeight),
			...(hasCursor ? [joinFitting(cursor.readOut(theme), width)] : []),
		],
		start: cursor.start,
		move: move => cursor.move(move),
		at(x, y) {
			if (x < margin || x >= width || y < legendHeight || y >= room) return undefined;
			const misses = strokes
				.map(stroke => Math.abs(legendHeight + rows - 1 - stroke[x - margin] - y))
				.map(miss => (Number.isNaN(miss) ? height : miss));
			return cursor.near(resampler.slotAt(x - margin), data.series[misses.indexOf(Math.min(...misses))]);
		},
	};
}
