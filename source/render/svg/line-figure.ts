import {greatest, least, sum} from 'd3-array';
import {t} from '../../language/messages.ts';
import type {LineChart, Panel} from '../../model/panel.ts';
import {describeMeans, Resampler, Timeline} from '../charts/resample.ts';
import {legibleOn} from '../colour.ts';
import {formatCell} from '../format-cell.ts';
import {dateOfSlot, hourAt, type XAxis, type YAxis, yAxisOf} from '../geometry/axes.ts';
import {clamp, extentOf} from '../geometry/extent.ts';
import {apartLabel, type LineData, lineData, undrawnLabel} from '../geometry/line-data.ts';
import {seriesColour} from '../theme.ts';
import {spread, textWidth, widest, wrapped} from './lettering.ts';
import {type Band, type DrawnSeries, hollow, LinePlot, tint, yRows} from './line-plot.ts';
import * as svg from './markup.ts';
import {measureCaption} from './measure-caption.ts';

interface Lines {
	panel: Panel;
	chart: LineChart;
	data: LineData;
	series: DrawnSeries[];
	resampler: Resampler;
	band?: Band;
	yAxis: YAxis;
	width: number;
}

/** More lines than there are dashes would be a tangle, and each gets a small plot of its own. */
const dashes = [undefined, '7 3', '2 2.5', '9 3 2 3', '13 3'];
const [labelPitch, sampleLength, mostTips] = [13, 34, 150];

/** Every value where there is room, and otherwise means, of whole weeks if they are days. */
function resamplerFor(axis: XAxis, room: number): Resampler {
	const {length} = Timeline.of(axis);
	const columns = length <= room ? length : Math.min(room, length / (axis.step === 'day' ? 3 : 1));
	return new Resampler(axis, Math.max(2, Math.floor(columns)));
}

const axisWidth = ({ticks}: YAxis): number => widest(ticks.map(({label}) => label)) + 8;

/** The highest and lowest values, written above and below the line, where nothing else can be. */
function extremes({series: [{joined, column}], data: {axis}, chart, width}: Lines, plot: LinePlot): string[] {
	const slots = [...joined.keys()].filter(slot => !Number.isNaN(joined[slot]));
	const [high = 0, low = 0] = [greatest(slots, slot => joined[slot]), least(slots, slot => joined[slot])];
	if (slots.length < 3 || joined[high] === joined[low] || chart.interval) return [];
	return [high, low].flatMap(slot => {
		const [x, y] = [plot.xOf(slot), plot.yOf(joined[slot])];
		const textY = y + (slot === high ? -12 : 12);
		if (textY > plot.bottom - 6) return [];
		const when =
			axis.step === 'hour'
				? formatCell(hourAt(axis, slot), {type: 'hour'})
				: (axis.categories[slot] ?? dateOfSlot(axis, slot));
		const text = `${formatCell(joined[slot], column)} · ${when}`;
		const half = textWidth(text) / 2;
		if (2 * half > width - plot.left) return [];
		const middle = clamp(x, plot.left + half, width - half);
		const look = {...svg.centred, ...svg.small, ...svg.bold};
		return [
			svg.marker(x, y, 0, 3.2, {fill: svg.inks.text}),
			svg.label(middle, textY, text, {...look, ...svg.halo}),
			svg.label(middle, textY, text, look),
		];
	});
}

/** All the series in one plot, each named at its end. */
function together(lines: Lines): svg.Figure {
	const {panel, chart, data, series, band, yAxis, width} = lines;
	const names = series.length > 1 ? series.map(({label}) => wrapped(label, Math.min(150, width * 0.24), 3)) : [];
	const heights = names.map(({length}) => length * labelPitch + 3);
	const left = axisWidth(yAxis);
	const right = width - (names.length > 0 ? widest(names.flat()) + sampleLength : 0);
	const height = Math.max(clamp(width * 0.42, 200, 310), sum(heights));
	const plot = new LinePlot([left, 14, right - left, height], lines.resampler, yAxis);
	const wishes = names.map((_, index) => {
		const last = [...series[index].values, ...series[index].sampled.mean].findLast(value => !Number.isNaN(value));
		return {wish: last === undefined ? plot.bottom : plot.yOf(last), height: heights[index]};
	});
	const labels = spread(wishes, 0, plot.bottom + 6).flatMap((y, index) => {
		const {colour, dashes, shape} = series[index];
		return [
			svg.rule(right + 4, y, right + sampleLength - 4, y, colour, {'stroke-width': 2, 'stroke-dasharray': dashes}),
			svg.marker(right + sampleLength - 7, y, shape, 3.2, {fill: colour}),
			...names[index].map((text, line) =>
				svg.label(right + sampleLength, y + (line - (names[index].length - 1) / 2) * labelPitch, text),
			),
		];
	});
	const elements = [
		...plot.grid(true, chart.baseline),
		...plot.xAxis(0, width),
		...(band ? plot.band(band, series[0].colour) : []),
		...series.toReversed().flatMap(each => plot.stroke(each)),
		...(series.length === 1 ? extremes(lines, plot) : labels),
		plot.tips(panel, chart, data, mostTips / Math.max(1, series.length / 3)),
	];
	return {elements, height: plot.bottom + 22};
}

/** A small plot for each series, all on one scale. */
function apart({panel, chart, data, series, resampler, yAxis, width}: Lines): svg.Figure {
	const [across, gap, height, left] = [width < svg.phoneWidth ? 2 : 3, 14, 90, axisWidth(yAxis)];
	const plotWidth = (width - left - (across - 1) * gap) / across;
	const names = series.map(({label}) => wrapped(label, plotWidth / svg.boldness, 2));
	const head = Math.max(...names.map(({length}) => length)) * labelPitch + 10;
	const pitch = head + height + 32;
	const elements = series.flatMap((own, index) => {
		const [x, y] = [left + (index % across) * (plotWidth + gap), Math.floor(index / across) * pitch];
		const plot = new LinePlot([x, y + head, plotWidth, height], resampler, yAxis);
		return [
			...names[index].map((text, line) => svg.label(x, y + 9 + line * labelPitch, text, svg.bold)),
			...plot.grid(index % across === 0, chart.baseline),
			...plot.xAxis(x - gap / 2 + 2, Math.min(width, plot.right + gap / 2 - 2)),
			...plot.stroke(own),
			plot.tips(panel, chart, {...data, series: [own]}, Math.floor(mostTips / series.length)),
		];
	});
	return {elements, height: Math.ceil(series.length / across) * pitch - 10};
}

function keysOf({data, series, band, resampler}: Lines): svg.Key[] {
	const [{colour}] = series;
	const keys: svg.Key[] = [
		{
			label: !band ? '' : data.interval ? t('Interval##around a forecast') : t('lowest and highest'),
			sample: (x, y) => svg.box(x - 7, y - 6, 14, 12, colour, tint(colour)),
		},
		{label: apartLabel(data), sample: (x, y) => hollow(x, y, series.length === 1 ? colour : svg.inks.dim)},
		{
			label: resampler.timeline.isCut ? t('long gap, cut short') : '',
			sample: (x, y) => svg.label(x, y, '//', {...svg.dim, ...svg.centred}),
		},
	];
	return keys.filter(({label}) => label);
}

export function lineFigure(panel: Panel, chart: LineChart, width: number): svg.Figure {
	const data = lineData(panel, chart);
	const {axis, interval} = data;
	const count = data.series.length;
	if (count === 0) return {elements: [], height: 0};
	const isApart = count > dashes.length;
	const resampler = resamplerFor(axis, isApart ? Math.max(72, width / 6) : width / (count > 2 ? 2.6 : 1.7));
	const series = data.series.map((own, index): DrawnSeries => {
		const rank = isApart ? 0 : index;
		const colour = legibleOn('light', own.colour ?? seriesColour(rank, 'light'));
		return {...own, sampled: resampler.sample(own.joined), colour, dashes: dashes[rank], shape: rank};
	});
	// A mean of many days would hide a record day, so a lone series is drawn over the range that it averages.
	const band =
		interval && !isApart
			? {low: resampler.sample(interval.low).low, high: resampler.sample(interval.high).high}
			: resampler.span > 1 && count === 1
				? series[0].sampled
				: undefined;
	const extent = extentOf(
		...series.flatMap(({sampled, apart, values}) => [sampled.mean, apart.map(slot => values[slot])]),
		...(band ? [band.low, band.high] : []),
		[chart.baseline ?? Number.NaN],
	);
	const size = extent.most - extent.least;
	const floor = extent.least - size / (count === 1 ? 9 : 25);
	const padded = {least: extent.least >= 0 ? Math.max(0, floor) : floor, most: extent.most + size / 25};
	const yAxis = yAxisOf(
		padded,
		yRows,
		series[0].column,
		isApart ? [18, 20, 22, 24, 26, 28] : [9, 10, 11, 12, 13, 14, 15, 16, 18, 20],
	);
	const lines = {panel, chart, data, series, resampler, band, yAxis, width};
	const caption = [
		measureCaption(chart.split ? series[0].column : {label: count === 1 ? series[0].label : ''}, chart.unit),
		resampler.span > 1 ? describeMeans(axis.step, resampler.span) : '',
		isApart ? t('all on one scale') : '',
		undrawnLabel(data),
	];
	return svg.stack(
		[
			svg.prose([caption.filter(Boolean).join(' · ')], width, 12, svg.dim),
			(isApart ? apart : together)(lines),
			svg.keyLegend(keysOf(lines), 14, width),
		],
		4,
	);
}
