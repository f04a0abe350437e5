import type {XAxis} from '../geometry/x-axis.ts';

/** Neighbouring slots that are drawn together, starting at position `at`. */
export interface Run {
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
	static readonly #known = new WeakMap<XAxis, Timeline>();
	readonly runs: Run[];
	readonly length: number;

	static of(axis: XAxis): Timeline {
		const timeline = Timeline.#known.get(axis) ?? new Timeline(axis);
		Timeline.#known.set(axis, timeline);
		return timeline;
	}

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
