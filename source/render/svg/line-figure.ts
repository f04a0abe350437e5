import {t} from '../../language/messages.ts';
import type {LineChart, Panel} from '../../model/panel.ts';
import {legibleOn} from '../colour.ts';
import {xTicks, yAxisOf} from '../geometry/axes.ts';
import {apartLabel, lineData, undrawnLabel} from '../geometry/line-data.ts';
import {seriesColour} from '../theme.ts';
import * as svg from './markup.ts';

const [top, plotHeight, rows] = [26, 300, 61];
/** Series differ in print without colour too. */
const dashes = [undefined, '7 3', '2 3', '9 3 2 3', '12 5', '4 4', '9 3 2 3 2 3'];
const fewPoints = 40;
const unfilled = {fill: 'none', 'stroke-linejoin': 'round'};

/** The unbroken runs of slots that have a value. */
function runsIn(...lists: Float64Array[]): number[][] {
	const runs: number[][] = [[]];
	for (let slot = 0; slot < lists[0].length; slot++) {
		if (lists.every(values => !Number.isNaN(values[slot]))) runs[runs.length - 1].push(slot);
		else if (runs[runs.length - 1].length > 0) runs.push([]);
	}
	return runs.filter(run => run.length > 0);
}

const hollow = (cx: number, cy: number, stroke: string): string =>
	svg.element('circle', {cx, cy, r: 3.6, fill: '#ffffff', stroke, 'stroke-width': 1.4});

export function lineFigure(panel: Panel, chart: LineChart): svg.Figure {
	const data = lineData(panel, chart);
	const {axis, series, interval, extent} = data;
	const padding = (extent.most - extent.least) / 25;
	const padded = {
		least: extent.least >= 0 ? Math.max(0, extent.least - padding) : extent.least - padding,
		most: extent.most + padding,
	};
	const yAxis = yAxisOf(padded, rows, series[0].column, [7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 18]);
	const left = Math.max(0, ...yAxis.ticks.map(tick => svg.textWidth(tick.label))) + 12;
	const [inset, right, bottom] = [8, svg.figureWidth - 12, top + plotHeight];
	const length = right - left - 2 * inset;
	const xOf = (slot: number): number => left + inset + (axis.length === 1 ? 0.5 : slot / (axis.length - 1)) * length;
	const yOfRow = (row: number): number => bottom - (row / (rows - 1)) * plotHeight;
	const yOf = (value: number): number => yOfRow(yAxis.rowOf(value));
	const points = (run: number[], values: Float64Array): string =>
		run.map(slot => `${svg.rounded(xOf(slot))},${svg.rounded(yOf(values[slot]))}`).join(' ');
	const looks = series.map(({colour}, index) => ({
		stroke: legibleOn('light', colour ?? seriesColour(index, 'light')),
		'stroke-width': axis.length > 400 ? 0.8 : 1.8,
		'stroke-dasharray': dashes[index % dashes.length],
	}));
	const tint = {fill: looks[0].stroke, 'fill-opacity': 0.16};
	const band = (run: number[], low: Float64Array, high: Float64Array): string =>
		svg.element('polygon', {points: `${points(run, high)} ${points(run.toReversed(), low)}`, ...tint});
	const stroke = (run: number[], values: Float64Array, look: (typeof looks)[number]): string[] => [
		run.length > 1 ? svg.element('polyline', {points: points(run, values), ...unfilled, ...look}) : '',
		...(run.length === 1 || axis.length <= fewPoints ? run : []).map(slot =>
			svg.element('circle', {cx: xOf(slot), cy: yOf(values[slot]), r: 2.4, fill: look.stroke}),
		),
	];
	const bands = interval ? runsIn(interval.low, interval.high).map(run => band(run, interval.low, interval.high)) : [];

	const elements = [
		svg.label(0, 8, chart.unit ?? (series.length === 1 ? series[0].label : ''), svg.dim),
		...yAxis.ticks.flatMap(tick => [
			svg.rule(left, yOfRow(tick.row), right, yOfRow(tick.row), svg.inks.grid),
			svg.label(left - 8, yOfRow(tick.row), tick.label, {...svg.dim, ...svg.atEnd}),
		]),
		svg.rule(left, bottom, right, bottom, svg.inks.axis),
		...xTicks(axis, length / svg.characterWidth / 1.15).flatMap(tick => [
			svg.rule(xOf(tick.slot), bottom, xOf(tick.slot), bottom + 5, svg.inks.axis),
			svg.tickLabel(xOf(tick.slot), bottom + 16, tick.label),
		]),
		chart.baseline === undefined ? '' : svg.rule(left, yOf(chart.baseline), right, yOf(chart.baseline), svg.inks.dim),
		...bands,
		...series.flatMap(({joined}, index) => runsIn(joined).flatMap(run => stroke(run, joined, looks[index]))),
		...series.flatMap(({apart, values}, index) =>
			apart.map(slot => hollow(xOf(slot), yOf(values[slot]), looks[index].stroke)),
		),
	];
	const keys: svg.Key[] = (series.length === 1 ? [] : series).map(({label}, index) => ({
		label,
		sample: (x, y) => svg.rule(x - 14, y, x + 14, y, looks[index].stroke, {...looks[index], 'stroke-width': 1.8}),
	}));
	if (interval)
		keys.push({
			label: t('Interval##around a forecast'),
			sample: (x, y) => svg.box(x - 14, y - 6, 28, 12, tint.fill, tint),
		});
	const markInk = series.length === 1 ? looks[0].stroke : svg.inks.dim;
	if (apartLabel(data)) keys.push({label: apartLabel(data), sample: (x, y) => hollow(x + 8, y, markInk)});
	if (data.undrawn > 0) keys.push({label: undrawnLabel(data), sample: () => ''});
	return svg.stack([{elements, height: bottom + 26}, svg.keyLegend(keys, 28)], 6);
}
