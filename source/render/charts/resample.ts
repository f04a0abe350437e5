import {cumsum} from 'd3-array';
import {t} from '../../language/messages.ts';
import type {Step} from '../../model/panel.ts';
import {remembered} from '../../model/remembered.ts';
import {dateOfSlot, type XAxis, type XTick, xTicks} from '../geometry/axes.ts';
import {clamp} from '../geometry/extent.ts';
import {spaces, widthOf} from '../text.ts';
import type {Theme} from '../theme.ts';

/** Neighbouring slots that are drawn together, starting at position `at`. */
interface Run {
	first: number;
	last: number;
	at: number;
}

const leastLongGap = 14;

/** The stretches of an axis between gaps that are longer than all its data. */
function stretchesOf({slotOfRow}: XAxis): Run[] {
	const slots = Int32Array.from(new Set(slotOfRow)).sort();
	const longGap = Math.max(leastLongGap, slots.length);
	const runs: Run[] = [];
	for (const slot of slots) {
		const run = runs.at(-1);
		if (run && slot - run.last <= longGap) run.last = slot;
		else runs.push({first: slot, last: slot, at: 0});
	}
	return runs;
}

/** Where each slot lies along an axis. A few weeks that are years apart would be slivers, so long gaps are cut short. */
export class Timeline {
	readonly runs: Run[];
	readonly length: number;

	static readonly of = remembered((axis: XAxis) => new Timeline(axis), new WeakMap());

	private constructor(axis: XAxis) {
		const runs = stretchesOf(axis);
		const kept = runs.reduce((sum, {first, last}) => sum + last - first + 1, 0);
		const gap = Math.max(2, Math.ceil(kept / 7));
		let length = -gap;
		for (const run of runs) {
			run.at = length + gap;
			length = run.at + run.last - run.first + 1;
		}
		const isWorthIt = axis.step !== 'hour' && length * 2 < axis.length;
		this.runs = isWorthIt ? runs : [{first: 0, last: axis.length - 1, at: 0}];
		this.length = isWorthIt ? length : axis.length;
	}

	get isCut(): boolean {
		return this.runs.length > 1;
	}

	positionOf(slot: number): number {
		const {first, at} = this.runs.findLast(run => run.first <= slot) ?? this.runs[0];
		return at + slot - first;
	}

	/** In a gap, the nearer end of a run. */
	slotAt(position: number): number {
		const index = this.runs.findLastIndex(({at}) => at <= position);
		const [{first, last, at}, next] = [this.runs[Math.max(0, index)], this.runs[index + 1]];
		const slot = first + position - at;
		return next && next.at - position < slot - last ? next.first : Math.min(slot, last);
	}

	/** Values by slot, as values by position. */
	arrange(values: Float64Array): Float64Array {
		if (!this.isCut) return values;
		const arranged = new Float64Array(this.length).fill(Number.NaN);
		for (const {first, last, at} of this.runs) arranged.set(values.subarray(first, last + 1), at);
		return arranged;
	}
}

/** For each column: NaN is a gap. Where a column stands for several slots, `low` and `high` are their extremes. */
export interface Sampled {
	mean: number[];
	low: number[];
	high: number[];
}

/** Fits the slots of an axis to the columns of a plot. */
export class Resampler {
	/** The most slots that one column averages. */
	readonly span: number;
	readonly timeline: Timeline;
	readonly #slotsPerColumn: number;
	readonly #isWeekly: boolean;

	constructor(
		readonly axis: XAxis,
		readonly columns: number,
	) {
		this.timeline = Timeline.of(axis);
		this.#slotsPerColumn = (this.timeline.length - 1) / Math.max(1, columns - 1);
		// Means of five days would rise and fall with how many of them are weekends.
		this.#isWeekly = axis.step === 'day' && this.#slotsPerColumn > 2;
		const unit = this.#isWeekly ? 7 : 1;
		this.span = Math.max(1, Math.ceil(this.#slotsPerColumn / unit)) * unit;
	}

	columnOf(slot: number): number {
		return this.#columnAt(this.timeline.positionOf(slot));
	}

	slotAt(column: number): number {
		return this.timeline.slotAt(this.#positionAt(column));
	}

	sample(values: Float64Array): Sampled {
		const arranged = this.timeline.arrange(values);
		return this.span === 1 ? this.#stretch(arranged) : this.#squeeze(arranged);
	}

	#columnAt(position: number): number {
		return this.axis.length === 1 ? Math.floor(this.columns / 2) : Math.round(position / this.#slotsPerColumn);
	}

	#positionAt(column: number): number {
		return clamp(Math.round(column * this.#slotsPerColumn), 0, this.timeline.length - 1);
	}

	#stretch(values: Float64Array): Sampled {
		const mean = new Array<number>(this.columns).fill(Number.NaN);
		values.forEach((value, slot) => {
			const [from, to] = [this.#columnAt(slot), this.#columnAt(slot + 1)];
			mean[from] = value;
			if (slot + 1 === values.length) return;
			for (let x = from + 1; x < to; x++) mean[x] = value + ((values[slot + 1] - value) * (x - from)) / (to - from);
		});
		return {mean, low: mean, high: mean};
	}

	/**
	 * The first of the days that a column averages. At the edge of a gap they move away from it, or the mean of a lone
	 * Sunday would pass for a slump. `before` is a running count of the days that have a value.
	 */
	#weeksFrom(column: number, before: Float64Array): number {
		const {span} = this;
		const within = (first: number): number => clamp(first, 0, this.timeline.length - span);
		const daysFrom = (first: number): number => before[Math.min(first + span, this.timeline.length)] - before[first];
		const centred = within(this.#positionAt(column) - Math.floor(span / 2));
		let best = centred;
		for (let shift = 1; shift < span && daysFrom(best) > 0 && daysFrom(best) < span; shift++) {
			for (const first of [centred - shift, centred + shift].map(within))
				if (daysFrom(first) > daysFrom(best)) best = first;
		}
		return best;
	}

	#squeeze(values: Float64Array): Sampled {
		const sampled: Sampled = {mean: [], low: [], high: []};
		const before = cumsum([0, ...values], value => Number(!Number.isNaN(value)));
		const edge = (column: number): number => Math.ceil((column - 0.5) * this.#slotsPerColumn);
		for (let x = 0; x < this.columns; x++) {
			const first = this.#isWeekly ? this.#weeksFrom(x, before) : Math.max(0, edge(x));
			const end = Math.min(values.length, this.#isWeekly ? first + this.span : edge(x + 1));
			let [sum, count, low, high] = [0, 0, Number.NaN, Number.NaN];
			for (let slot = first; slot < end; slot++) {
				const value = values[slot];
				if (Number.isNaN(value)) continue;
				sum += value;
				count++;
				if (!(low <= value)) low = value;
				if (!(high >= value)) high = value;
			}
			sampled.mean.push(sum / count);
			sampled.low.push(low);
			sampled.high.push(high);
		}
		return sampled;
	}
}

export function describeMeans(step: Step, span: number): string {
	if (step === 'day' && span > 2) return t('means of {span} days', {span});
	return t(
		'means of up to {span} {step, select, day {days} week {weeks} month {months} year {years} hour {hours} other {values}}',
		{span, step},
	);
}

/** An axis that is cut has no scale to count along, so each run says where it starts, and the last where it ends. */
export function ticksOf({axis, timeline}: Resampler, room: number): XTick[] {
	if (!timeline.isCut) return xTicks(axis, room);
	const slots = new Set([...timeline.runs.map(({first}) => first), axis.length - 1]);
	return [...slots].map(slot => ({slot, label: dateOfSlot(axis, slot)}));
}

/** Labels centred on their places, without those that would touch the one before. */
function labelLine(labels: ReadonlyArray<{x: number; label: string}>, margin: number, width: number): string {
	let line = '';
	let end = -1;
	for (const {x, label} of labels) {
		const length = widthOf(label);
		const start = Math.max(0, Math.min(width - length, margin + x - Math.floor((length - 1) / 2)));
		if (start <= end) continue;
		line += spaces(start - Math.max(0, end)) + label;
		end = start + length;
	}
	return line;
}

/** The rule under a line chart, broken where a gap is cut short, and its labels. */
export function xAxisLines(
	resampler: Resampler,
	margin: number,
	width: number,
	theme: Theme,
	[start, end] = [0, 0],
): string[] {
	const ticks = ticksOf(resampler, resampler.columns - 1).map(({slot, label}) => ({
		x: resampler.columnOf(slot),
		label,
	}));
	const rule = new Array<string>(resampler.columns).fill('─');
	const {runs} = resampler.timeline;
	for (const [index, {first}] of runs.slice(1).entries()) {
		const [from, to] = [resampler.columnOf(runs[index].last) + 1, resampler.columnOf(first)];
		const middle = Math.floor((from + to) / 2);
		if (to > from) rule.fill(' ', from, to).fill('/', Math.max(from, middle - 1), middle + 1);
	}
	for (const {x} of ticks) rule[x] = '┬';
	const line =
		theme.border(`└${rule.slice(0, start).join('')}`) +
		theme.accent('━'.repeat(end - start)) +
		theme.border(rule.slice(end).join(''));
	return [spaces(margin - 1) + line, theme.dim(labelLine(ticks, margin, width))];
}
