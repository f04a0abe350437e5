import {dateOfSlot, type XTick, xTicks} from '../geometry/x-axis.ts';
import {spaces} from '../text.ts';
import type {Theme} from '../theme.ts';
import {labelLine} from './canvas.ts';
import type {Resampler} from './resample.ts';

/** An axis that is cut has no scale to count along, so each run says where it starts, and the last where it ends. */
function ticksOf({axis, timeline, columns}: Resampler): XTick[] {
	if (!timeline.isCut) return xTicks(axis, columns - 1);
	const slots = new Set([...timeline.runs.map(({first}) => first), axis.length - 1]);
	return [...slots].map(slot => ({slot, label: dateOfSlot(axis, slot)}));
}

/** The rule under a line chart, broken where a gap is cut short, and its labels. */
export function xAxisLines(
	resampler: Resampler,
	margin: number,
	width: number,
	theme: Theme,
): [rule: string, labels: string] {
	const ticks = ticksOf(resampler).map(({slot, label}) => ({x: resampler.columnOf(slot), label}));
	const rule = new Array<string>(resampler.columns).fill('─');
	const {runs} = resampler.timeline;
	for (const [index, {first}] of runs.slice(1).entries()) {
		const [from, to] = [resampler.columnOf(runs[index].last) + 1, resampler.columnOf(first)];
		const middle = Math.floor((from + to) / 2);
		if (to > from) rule.fill(' ', from, to).fill('/', Math.max(from, middle - 1), middle + 1);
	}
	for (const {x} of ticks) rule[x] = '┬';
	const labels = labelLine(
		ticks.map(({x, label}) => ({x: x + margin, label})),
		width,
	);
	return [spaces(margin - 1) + theme.border(`└${rule.join('')}`), theme.dim(labels)];
}
