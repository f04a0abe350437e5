import {t} from '../../language/messages.ts';
import type {LineChart, Panel} from '../../model/panel.ts';
import {describeMeans, Resampler, Timeline, ticksOf} from '../charts/resample.ts';
import {legibleOn} from '../colour.ts';
import {yAxisOf} from '../geometry/axes.ts';
import {clamp, extentOf} from '../geometry/extent.ts';
import {apartLabel, type LineData, lineData, undrawnLabel} from '../geometry/line-data.ts';
import {seriesColour} from '../theme.ts';
import {spread, textWidth, widest, wrapped} from './lettering.ts';
import {tipOfSlots} from './line-tips.ts';
import * as svg from './markup.ts';
import {measureCaption} from './measure-caption.ts';

const [top, rows, labelPitch, leaderLength] = [8, 61, 13, 26];
/** Series differ in print without colour too. */
const dashes = [undefined, '7 3', '2 2.5', '9 3 2 3', '13 3', '4 4', '9 3 2 3 2 3'];
const mostReadings = 360;

/** The unbroken runs of places that have a value. */
function runsIn(...lists: number[][]): number[][] {
	const runs: number[][] = [[]];
	for (let at = 0; at < lists[0].length; at++) {
		if (lists.every(values => !Number.isNaN(values[at]))) runs[runs.length - 1].push(at);
		else if (runs[runs.length - 1].length > 0) runs.push([]);
	}
	return runs.filter(run => run.length > 0);
}

const hollow = (cx: number, cy: number, stroke: string): string =>
	svg.element('circle', {cx, cy, r: 3.4, fill: svg.inks.paper, stroke, 'stroke-width': 1.4});

/** Every value where there is room, and otherwise means, of whole weeks if they are days. */
function resamplerFor({axis, series}: LineData, width: number): Resampler {
	const {length} = Timeline.of(axis);
	const room = Math.floor(width / (series.length > 3 ? 5 : 1.7));
	return new Resampler(
		axis,
		Math.max(2, length <= room ? length : Math.min(room, Math.floor(length / (axis.step === 'day' ? 3 : 1)))),
	);
}

export function lineFigure(panel: Panel, chart: LineChart, width: number): svg.Figure {
	const data = lineData(panel, chart);
	const {axis, series, interval} = data;
	if (series.length === 0) return {elements: [], height: 0};
	const resampler = resamplerFor(data, width);
	const {timeline, columns, span} = resampler;
	const lines = series.map(({joined}) => resampler.sample(joined));
	const hasRange = span > 1 && series.length === 1 && !interval;
	const band = interval
		? {low: resampler.sample(interval.low).low, high: resampler.sample(interval.high).high}
		: hasRange && lines[0];
	const extent = extentOf(
		...lines.map(({mean}) => mean),
		...series.map(({apart, values}) => apart.map(slot => values[slot])),
		...(band ? [band.low, band.high] : []),
		[chart.baseline ?? Number.NaN],
	);
	const padding = (extent.most - extent.least) / 25;
	const least = extent.least >= 0 ? Math.max(0, extent.least - padding) : extent.least - padding;
	const yAxis = yAxisOf(
		{least, most: extent.most + padding},
		rows,
		series[0].column,
		[9, 10, 11, 12, 13, 14, 15, 16, 18, 20],
	);

	const names = series.length > 1 ? series.map(({label}) => wrapped(label, Math.min(150, width * 0.25), 3)) : [];
	const heights = names.map(({length}) => length * labelPitch + 2);
	const plotHeight = Math.max(
		clamp(width * 0.42, 200, 310),
		heights.reduce((sum, height) => sum + height, 0),
	);
	const left = widest(yAxis.ticks.map(({label}) => label)) + 8;
	const [right, bottom] = [width - (names.length > 0 ? widest(names.flat()) + leaderLength : 0), top + plotHeight];
	const length = right - left - 12;
	const xAt = (part: number): number => left + 6 + (axis.length === 1 ? 0.5 : part) * length;
	const xOfColumn = (column: number): number => xAt(column / (columns - 1));
	const xOf = (slot: number): number => xAt(timeline.positionOf(slot) / (timeline.length - 1));
	const yOfRow = (row: number): number => bottom - (row / (rows - 1)) * plotHeight;
	const yOf = (value: number): number => yOfRow(yAxis.rowOf(value));
	const points = (run: number[], values: number[]): string =>
		run.map(at => `${Number(xOfColumn(at).toFixed(1))},${Number(yOf(values[at]).toFixed(1))}`).join(' ');
	const looks = series.map(({colour}, index) => ({
		stroke: legibleOn('light', colour ?? seriesColour(index, 'light')),
		'stroke-width': span === 1 && length / columns < 3 ? 1.2 : 2,
		'stroke-dasharray': dashes[index % dashes.length],
	}));
	const tint = {fill: looks[0].stroke, 'fill-opacity': 0.18};
	const hasDots = length / columns > (series.length > 3 ? 40 : 12);
	const strokes = lines.map(({mean}, index) =>
		runsIn(mean).flatMap(run => [
			run.length > 1
				? svg.element('polyline', {
						points: points(run, mean),
						fill: 'none',
						'stroke-linejoin': 'round',
						...looks[index],
					})
				: '',
			...(run.length === 1 || hasDots ? run : []).map(at =>
				svg.element('circle', {cx: xOfColumn(at), cy: yOf(mean[at]), r: 2.6, fill: looks[index].stroke}),
			),
		]),
	);

	const wishes = names.map((_, index) => {
		const last = [lines[index].mean, [...series[index].values]].map(values =>
			values.findLast(value => !Number.isNaN(value)),
		);
		return {wish: yOf(last[0] ?? last[1] ?? least), height: heights[index]};
	});
	const labels = spread(wishes, 0, bottom + 8).flatMap((y, index) => [
		svg.rule(right + 2, y, right + leaderLength - 4, y, looks[index].stroke, {...looks[index], 'stroke-width': 2}),
		...names[index].map((text, line) =>
			svg.label(right + leaderLength, y + (line - (names[index].length - 1) / 2) * labelPitch, text),
		),
	]);

	let free = Number.NEGATIVE_INFINITY;
	const ticks = ticksOf(resampler, length / 7.6).flatMap(({slot, label}) => {
		const half = textWidth(label) / 2;
		const x = clamp(xOf(slot), half, width - half);
		const isClear = x - half >= free;
		if (isClear) free = x + half + 4;
		return [
			svg.rule(xOf(slot), bottom, xOf(slot), bottom + 5, svg.inks.axis),
			isClear ? svg.tickLabel(x, bottom + 15, label, width) : '',
		];
	});
	const breaks = timeline.runs.slice(1).map(({first}, index) => {
		const x = (xOf(timeline.runs[index].last) + xOf(first)) / 2;
		return (
			svg.box(x - 2, bottom - 2, 4, 4, svg.inks.paper) +
			svg.element('path', {d: `M${svg.rounded(x - 5)} ${svg.rounded(bottom + 5)}l5-10m0 10l5-10`, stroke: svg.inks.dim})
		);
	});

	const areaCount = Math.min(mostReadings / Math.max(3, series.length), length / 4);
	const areas = timeline.runs.flatMap(({first, last}) => {
		const stride = Math.ceil(timeline.length / areaCount);
		const half = length / Math.max(1, timeline.length - 1) / 2;
		return Array.from(
			{length: Math.ceil((last - first + 1) / stride)},
			(_, index): Parameters<typeof svg.hoverAreas>[0][number] => {
				const from = first + index * stride;
				const slots = Array.from({length: Math.min(stride, last - from + 1)}, (_, at) => from + at);
				const [start, end] = [Math.max(left, xOf(from) - half), Math.min(right, xOf(from + slots.length - 1) + half)];
				return [start, top, end - start, plotHeight, tipOfSlots(panel, chart, data, slots)];
			},
		);
	});

	const elements = [
		...yAxis.ticks.flatMap(tick => [
			svg.rule(left, yOfRow(tick.row), right, yOfRow(tick.row), svg.inks.grid),
			svg.label(left - 6, yOfRow(tick.row), tick.label, {...svg.dim, ...svg.atEnd}),
		]),
		svg.rule(left, bottom, right, bottom, svg.inks.axis),
		...ticks,
		...breaks,
		chart.baseline === undefined ? '' : svg.rule(left, yOf(chart.baseline), right, yOf(chart.baseline), svg.inks.text),
		...(band
			? runsIn(band.low, band.high).map(run =>
					svg.element('polygon', {points: `${points(run, band.high)} ${points(run.toReversed(), band.low)}`, ...tint}),
				)
			: []),
		...strokes.toReversed().flat(),
		...series.flatMap(({apart, values}, index) =>
			apart.map(slot => hollow(xOf(slot), yOf(values[slot]), looks[index].stroke)),
		),
		...labels,
		svg.hoverAreas(areas),
	];
	const keys: svg.Key[] = [];
	if (band)
		keys.push({
			label: interval ? t('Interval##around a forecast') : t('lowest and highest'),
			sample: (x, y) => svg.box(x - 7, y - 6, 14, 12, tint.fill, tint),
		});
	if (apartLabel(data))
		keys.push({
			label: apartLabel(data),
			sample: (x, y) => hollow(x, y, series.length === 1 ? looks[0].stroke : svg.inks.dim),
		});
	if (timeline.isCut)
		keys.push({label: t('long gap, cut short'), sample: (x, y) => svg.label(x, y, '//', {...svg.dim, ...svg.centred})});
	const caption = [
		series.length === 1
			? measureCaption(series[0], chart.unit)
			: chart.split
				? measureCaption(series[0].column, chart.unit)
				: chart.unit,
		span > 1 ? describeMeans(axis.step, span) : '',
		undrawnLabel(data),
	];
	return svg.stack(
		[
			svg.prose([caption.filter(Boolean).join(' · ')], width, 12, svg.dim),
			{elements, height: bottom + 24},
			svg.keyLegend(keys, 14, width),
		],
		4,
	);
}
