// One plot of lines: its axes, bands, strokes and the areas that give exact values to a pointer.
import {range} from 'd3-array';
import type {LineChart, Panel} from '../../model/panel.ts';
import {type Resampler, type Sampled, ticksOf} from '../charts/resample.ts';
import type {YAxis} from '../geometry/axes.ts';
import {clamp} from '../geometry/extent.ts';
import type {LineData, LineSeries} from '../geometry/line-data.ts';
import {textWidth} from './lettering.ts';
import {tipOfSlots} from './line-tips.ts';
import * as svg from './markup.ts';

/** How finely a y axis is divided. */
export const yRows = 61;

export interface DrawnSeries extends LineSeries {
	sampled: Sampled;
	colour: string;
	/** Series that share a plot differ in print without colour too. */
	dashes?: string;
	shape: number;
}

export type Band = Pick<Sampled, 'low' | 'high'>;

/** The unbroken runs of places that have a value. */
function runsIn(...lists: number[][]): number[][] {
	const runs: number[][] = [[]];
	for (let at = 0; at < lists[0].length; at++) {
		if (lists.every(values => !Number.isNaN(values[at]))) runs[runs.length - 1].push(at);
		else if (runs[runs.length - 1].length > 0) runs.push([]);
	}
	return runs.filter(run => run.length > 0);
}

export const hollow = (cx: number, cy: number, stroke: string, r = 3.4): string =>
	svg.element('circle', {cx, cy, r, fill: svg.inks.paper, stroke, 'stroke-width': r * 0.4});

export const tint = (fill: string): svg.Attributes => ({fill, 'fill-opacity': 0.18});

const inset = 6;

export class LinePlot {
	readonly left: number;
	readonly top: number;
	readonly right: number;
	readonly bottom: number;
	readonly #length: number;
	readonly #isSmall: boolean;

	constructor(
		[left, top, width, height]: svg.Bounds,
		readonly resampler: Resampler,
		readonly yAxis: YAxis,
	) {
		[this.left, this.top, this.right, this.bottom] = [left, top, left + width, top + height];
		this.#length = width - 2 * inset;
		this.#isSmall = height < 150;
	}

	#xAt(part: number): number {
		return this.left + inset + (this.resampler.axis.length === 1 ? 0.5 : part) * this.#length;
	}

	xOf(slot: number): number {
		const {timeline} = this.resampler;
		return this.#xAt(timeline.positionOf(slot) / (timeline.length - 1));
	}

	yOf(value: number): number {
		return this.bottom - (this.yAxis.rowOf(value) / (yRows - 1)) * (this.bottom - this.top);
	}

	#pointAt(column: number, values: number[]): [x: number, y: number] {
		return [this.#xAt(column / (this.resampler.columns - 1)), this.yOf(values[column])];
	}

	#points(run: number[], values: number[]): string {
		return run
			.map(column =>
				this.#pointAt(column, values)
					.map(at => Number(at.toFixed(1)))
					.join(),
			)
			.join(' ');
	}

	grid(hasLabels: boolean, baseline: number | undefined): string[] {
		const across = (value: number, ink: string): string =>
			svg.rule(this.left, this.yOf(value), this.right, this.yOf(value), ink);
		return [
			...this.yAxis.ticks.flatMap(({value, label}) => [
				across(value, svg.inks.grid),
				hasLabels ? svg.label(this.left - 6, this.yOf(value), label, {...svg.dim, ...svg.atEnd}) : '',
			]),
			baseline === undefined ? '' : across(baseline, svg.inks.text),
		];
	}

	/** The rule, broken where a gap is cut short, and labels that stay between two edges. */
	xAxis(from: number, to: number): string[] {
		const {bottom, resampler} = this;
		let free = Number.NEGATIVE_INFINITY;
		const ticks = ticksOf(resampler, this.#length / 7.6).flatMap(({slot, label}) => {
			const [at, half] = [this.xOf(slot), textWidth(label) / 2];
			const x = clamp(at, from + half, to - half);
			const isClear = x - half >= free;
			if (isClear) free = x + half + 4;
			return [
				svg.rule(at, bottom, at, bottom + 4, svg.inks.axis),
				isClear ? svg.label(x, bottom + 14, label, {...svg.dim, ...svg.centred}) : '',
			];
		});
		const {runs} = resampler.timeline;
		const breaks = runs.slice(1).map(({first}, index) => {
			const x = (this.xOf(runs[index].last) + this.xOf(first)) / 2;
			const d = `M${svg.rounded(x - 5)} ${svg.rounded(bottom + 5)}l5-10m0 10l5-10`;
			return svg.box(x - 2, bottom - 2, 4, 4, svg.inks.paper) + svg.element('path', {d, stroke: svg.inks.dim});
		});
		return [svg.rule(this.left, bottom, this.right, bottom, svg.inks.axis), ...ticks, ...breaks];
	}

	band({low, high}: Band, colour: string): string[] {
		return runsIn(low, high).map(run =>
			run.length > 1
				? svg.element('polygon', {
						points: `${this.#points(run, high)} ${this.#points(run.toReversed(), low)}`,
						...tint(colour),
					})
				: svg.rule(...this.#pointAt(run[0], low), ...this.#pointAt(run[0], high), colour, {
						'stroke-width': 4,
						opacity: 0.18,
					}),
		);
	}

	stroke({sampled: {mean}, colour, dashes, shape, apart, values}: DrawnSeries): string[] {
		const spacing = this.#length / this.resampler.columns;
		const isThin = this.#isSmall || (this.resampler.span === 1 && spacing < 3);
		const look = {
			fill: 'none',
			stroke: colour,
			'stroke-width': isThin ? 1.4 : 2,
			'stroke-dasharray': dashes,
			'stroke-linejoin': 'round',
		};
		return [
			...runsIn(mean).flatMap(run => [
				run.length > 1 ? svg.element('polyline', {points: this.#points(run, mean), ...look}) : '',
				// Far apart, the values are marked, or the steps between them would pass for data.
				...(run.length === 1 || spacing > 18 ? run : []).map(column =>
					svg.marker(...this.#pointAt(column, mean), shape, this.#isSmall ? 2.2 : 3.2, {fill: colour}),
				),
			]),
			...apart.map(slot => hollow(this.xOf(slot), this.yOf(values[slot]), colour, this.#isSmall ? 2.2 : undefined)),
		];
	}

	/** At most `most` upright bands, each with the exact values of the dates under it. */
	tips(panel: Panel, chart: LineChart, data: LineData, most: number): string {
		const {timeline} = this.resampler;
		const stride = Math.ceil(timeline.length / Math.max(1, Math.min(most, this.#length / 4)));
		const half = this.#length / Math.max(1, timeline.length - 1) / 2;
		const areas = timeline.runs.flatMap(({first, last}) =>
			range(first, last + 1, stride).map((from): svg.HoverArea => {
				const slots = range(from, Math.min(from + stride, last + 1));
				const start = Math.max(this.left, this.xOf(from) - half);
				const end = Math.min(this.right, this.xOf(from + slots.length - 1) + half);
				return [[start, this.top, end - start, this.bottom - this.top], tipOfSlots(panel, chart, data, slots)];
			}),
		);
		return svg.hoverAreas(areas);
	}
}
