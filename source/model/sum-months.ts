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

/** Adds the days of two stops at once to a group's month, which halves the writes. */
function addTwoStops(from: Uint32Array, first: number, second: number, to: Float64Array): void {
	for (let at = 0; at < to.length; at++) to[at] += from[first + at] + from[second + at];
}

/** Days of daily counts for one group: its stops are added up first, and only their sum is sorted into periods. */
function addGroupDays(from: Uint32Array, starts: number[], to: Float64Array, periods: Int32Array): void {
	const month = new Float64Array(periods.length * 2);
	for (let at = 1; at < starts.length; at += 2) addTwoStops(from, starts[at - 1], starts[at], month);
	if (starts.length % 2 === 1) addDays(from, starts[starts.length - 1], to, 0, periods);
	addDays(month, 0, to, 0, periods);
}

function addMonth({packed, periodOfDay, dayCounts}: MonthPlan, plan: SumPlan, {counts, days}: Sums): void {
	const {groupsOfStop, bandOfSlot, periods} = plan;
	const slotWidth = bandOfSlot.length * 2;
	const cellWidth = plan.bands * 2;
	const presence = new Int32Array(plan.groups);
	const startsOfOnlyGroup: number[] = [];
	for (let stop = 0; stop < packed.stopIds.length; stop++) {
		const groups = groupsOfStop[packed.stopIds[stop]];
		if (!groups) continue;
		const start = stop * periodOfDay.length * slotWidth;
		for (let index = 0; index < groups.length; index++) {
			presence[groups[index]] |= packed.presence[stop];
			const cell = groups[index] * periods * cellWidth;
			if (!dayCounts) {
				addSlots(packed.monthCounts, stop * slotWidth, counts, cell + periodOfDay[0] * cellWidth, bandOfSlot);
			} else if (slotWidth === 2 && plan.groups === 1) {
				startsOfOnlyGroup.push(start);
			} else if (slotWidth === 2) {
				addDays(dayCounts, start, counts, cell, periodOfDay);
			} else {
				for (let day = 0; day < periodOfDay.length; day++) {
					if (periodOfDay[day] < 0) continue;
					addSlots(dayCounts, start + day * slotWidth, counts, cell + periodOfDay[day] * cellWidth, bandOfSlot);
				}
			}
		}
	}
	if (dayCounts && startsOfOnlyGroup.length > 0) addGroupDays(dayCounts, startsOfOnlyGroup, counts, periodOfDay);
	const daysOfPeriod = new Map<number, number>();
	periodOfDay.forEach((period, day) => {
		if (period >= 0) daysOfPeriod.set(period, (daysOfPeriod.get(period) ?? 0) | (1 << day));
	});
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
