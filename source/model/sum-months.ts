import {countBits, type PackedMonth} from './packed-month.ts';

/** A month, and the output period of each of its days; -1 leaves a day out. */
export interface MonthPlan {
	packed: PackedMonth;
	periodOfDay: Int32Array;
	/** Given only when the month cannot be taken whole into one period. */
	dayCounts?: Uint32Array;
}

export interface SumPlan {
	months: MonthPlan[];
	/** By stop id: the output groups that the stop counts in. */
	groupsOfStop: Array<number[] | undefined>;
	/** By slot: its output band; -1 leaves it out. */
	bandOfSlot: Int32Array;
	groups: number;
	periods: number;
	bands: number;
}

export interface Sums {
	/** [group][period][band][2] */
	counts: Float64Array;
	/** [group][period]: the dates on which any of the group's stops has data. */
	days: Uint32Array;
}

function addSlots(from: ArrayLike<number>, start: number, to: Float64Array, cell: number, bands: Int32Array): void {
	for (let slot = 0; slot < bands.length; slot++) {
		if (bands[slot] < 0) continue;
		to[cell + bands[slot] * 2] += from[start + slot * 2];
		to[cell + bands[slot] * 2 + 1] += from[start + slot * 2 + 1];
	}
}

function addDays(from: ArrayLike<number>, start: number, to: Float64Array, cell: number, periods: Int32Array): void {
	for (let day = 0; day < periods.length; day++) {
		const period = periods[day];
		if (period < 0) continue;
		to[cell + period * 2] += from[start + day * 2];
		to[cell + period * 2 + 1] += from[start + day * 2 + 1];
	}
}

/** The sum of the runs of `width` numbers at `starts`. Four at a time saves most of the writes. */
function addUp(from: ArrayLike<number>, starts: number[], width: number): Float64Array {
	const sum = new Float64Array(width);
	let run = 0;
	for (; run + 4 <= starts.length; run += 4) {
		const a = starts[run];
		const b = starts[run + 1];
		const c = starts[run + 2];
		const d = starts[run + 3];
		for (let at = 0; at < width; at++) sum[at] += from[a + at] + from[b + at] + (from[c + at] + from[d + at]);
	}
	for (; run < starts.length; run++) for (let at = 0; at < width; at++) sum[at] += from[starts[run] + at];
	return sum;
}

/** Sorts one stop's month, which starts at `start`, into a group's periods and bands. */
function addStop(
	from: ArrayLike<number>,
	start: number,
	month: MonthPlan,
	plan: SumPlan,
	group: number,
	to: Float64Array,
): void {
	const {periodOfDay} = month;
	const {bandOfSlot} = plan;
	const cellWidth = plan.bands * 2;
	const cell = group * plan.periods * cellWidth;
	if (!month.dayCounts) addSlots(from, start, to, cell + periodOfDay[0] * cellWidth, bandOfSlot);
	else if (bandOfSlot.length === 1) addDays(from, start, to, cell, periodOfDay);
	else {
		for (let day = 0; day < periodOfDay.length; day++) {
			if (periodOfDay[day] < 0) continue;
			addSlots(from, start + day * bandOfSlot.length * 2, to, cell + periodOfDay[day] * cellWidth, bandOfSlot);
		}
	}
}

function addMonth(month: MonthPlan, plan: SumPlan, {counts, days}: Sums): void {
	const {packed, periodOfDay, dayCounts} = month;
	const {groupsOfStop, periods} = plan;
	const from = dayCounts ?? packed.monthCounts;
	const width = (dayCounts ? periodOfDay.length : 1) * plan.bandOfSlot.length * 2;
	const presence = new Int32Array(plan.groups);
	// With one group, its stops are added up first, and only their sum needs sorting.
	const starts: number[] = [];
	for (let stop = 0; stop < packed.stopIds.length; stop++) {
		const groups = groupsOfStop[packed.stopIds[stop]];
		if (!groups) continue;
		for (let index = 0; index < groups.length; index++) {
			presence[groups[index]] |= packed.presence[stop];
			if (plan.groups === 1) starts.push(stop * width);
			else addStop(from, stop * width, month, plan, groups[index], counts);
		}
	}
	if (starts.length > 0) addStop(addUp(from, starts, width), 0, month, plan, 0, counts);
	const daysOfPeriod = new Map<number, number>();
	if (!dayCounts) daysOfPeriod.set(periodOfDay[0], -1);
	for (let day = 0; dayCounts && day < periodOfDay.length; day++) {
		const period = periodOfDay[day];
		if (period >= 0) daysOfPeriod.set(period, (daysOfPeriod.get(period) ?? 0) | (1 << day));
	}
	for (const [period, mask] of daysOfPeriod) {
		for (let group = 0; group < presence.length; group++) {
			days[group * periods + period] += countBits(presence[group] & mask);
		}
	}
}

/** The one loop behind every ridership number. */
export function sumMonths(plan: SumPlan): Sums {
	const cells = plan.groups * plan.periods;
	const sums = {counts: new Float64Array(cells * plan.bands * 2), days: new Uint32Array(cells)};
	if (plan.bands > 0) for (const month of plan.months) addMonth(month, plan, sums);
	return sums;
}
