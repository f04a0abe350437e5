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

function addDays(from: Uint32Array, start: number, to: Float64Array, cell: number, periods: Int32Array): void {
	for (let day = 0; day < periods.length; day++) {
		const period = periods[day];
		if (period < 0) continue;
		to[cell + period * 2] += from[start + day * 2];
		to[cell + period * 2 + 1] += from[start + day * 2 + 1];
	}
}

function addMonth({packed, periodOfDay, dayCounts}: MonthPlan, plan: SumPlan, {counts, days}: Sums): void {
	const {groupsOfStop, bandOfSlot, periods} = plan;
	const slotWidth = bandOfSlot.length * 2;
	const cellWidth = plan.bands * 2;
	const presence = new Int32Array(plan.groups);
	for (let stop = 0; stop < packed.stopIds.length; stop++) {
		const groups = groupsOfStop[packed.stopIds[stop]];
		if (!groups) continue;
		const start = stop * periodOfDay.length * slotWidth;
		for (let index = 0; index < groups.length; index++) {
			presence[groups[index]] |= packed.presence[stop];
			const cell = groups[index] * periods * cellWidth;
			if (!dayCounts) {
				addSlots(packed.monthCounts, stop * slotWidth, counts, cell + periodOfDay[0] * cellWidth, bandOfSlot);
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
