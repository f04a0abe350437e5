import {countBits} from '../model/grain.ts';
import type {DayCounts, PackedMonth} from './packed-month.ts';

/** A month, and the output period of each of its days; -1 leaves a day out. */
export interface MonthPlan {
	packed: PackedMonth;
	periodOfDay: number[];
	/** Given only when the month cannot be taken whole into one period. */
	dayCounts?: DayCounts;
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

/** Where the numbers of one stop's month go, as triples: the start and end of a run, and its place within a group. */
interface Runs {
	/** Each falls in one period and band, and is added up. */
	summed: number[];
	/** Each goes number by number to neighbouring periods or bands. */
	spread: number[];
}

function runsIn({packed: {sides}, periodOfDay, dayCounts}: MonthPlan, {bandOfSlot, bands}: SumPlan): Runs {
	const all: number[] = [];
	for (let day = 0, at = 0; day < (dayCounts ? periodOfDay.length : 1); day++) {
		for (let slot = 0; slot < bandOfSlot.length; slot++, at += sides) {
			if (periodOfDay[day] < 0 || bandOfSlot[slot] < 0) continue;
			const cell = (periodOfDay[day] * bands + bandOfSlot[slot]) * 2;
			const last = all.length - 3;
			if (last >= 0 && all[last + 1] === at && all[last + 2] === cell) all[last + 1] += sides;
			else all.push(at, at + sides, cell);
		}
	}
	const [summed, spread]: number[][] = [[], []];
	for (let index = 0; index < all.length; index += 3) {
		const [start, end, cell] = [all[index], all[index + 1], all[index + 2]];
		const last = spread.length - 3;
		const follows =
			last >= 0 && spread[last + 1] === start && spread[last + 2] + ((start - spread[last]) * 2) / sides === cell;
		if (end - start > sides) summed.push(start, end, cell);
		else if (follows) spread[last + 1] = end;
		else spread.push(start, end, cell);
	}
	return {summed, spread};
}

/** Adds the stop whose numbers begin at `start` to the group whose cells begin at `first`. */
function addStop(from: ArrayLike<number>, start: number, runs: Runs, to: Float64Array, first: number): void {
	const {summed, spread} = runs;
	for (let index = 0; index < summed.length; index += 3) {
		let boardings = 0;
		let alightings = 0;
		for (let at = start + summed[index], end = start + summed[index + 1]; at < end; at += 2) {
			boardings += from[at];
			alightings += from[at + 1];
		}
		to[first + summed[index + 2]] += boardings;
		to[first + summed[index + 2] + 1] += alightings;
	}
	for (let index = 0; index < spread.length; index += 3) {
		const end = start + spread[index + 1];
		for (let at = start + spread[index], cell = first + spread[index + 2]; at < end; at += 2, cell += 2) {
			to[cell] += from[at];
			to[cell + 1] += from[at + 1];
		}
	}
}

/** The same, for a month that has boardings alone. */
function addBoardings(from: ArrayLike<number>, start: number, runs: Runs, to: Float64Array, first: number): void {
	const {summed, spread} = runs;
	for (let index = 0; index < summed.length; index += 3) {
		let boardings = 0;
		for (let at = start + summed[index], end = start + summed[index + 1]; at < end; at++) boardings += from[at];
		to[first + summed[index + 2]] += boardings;
	}
	for (let index = 0; index < spread.length; index += 3) {
		const end = start + spread[index + 1];
		for (let at = start + spread[index], cell = first + spread[index + 2]; at < end; at++, cell += 2)
			to[cell] += from[at];
	}
}

/** Room for a month of hours by day. Making a typed array for each month costs more than adding up a station. */
const monthSum = new Float64Array(31 * 24 * 2);

/** The sum of the runs of `width` numbers at `starts`. Four at a time saves most of the writes. */
function addUp(from: ArrayLike<number>, starts: number[], width: number): Float64Array {
	const sum = monthSum.fill(0, 0, width);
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

function addMonth(month: MonthPlan, plan: SumPlan, {counts, days}: Sums): void {
	const {packed, periodOfDay, dayCounts} = month;
	const {groupsOfStop, periods} = plan;
	const from = dayCounts ?? packed.monthCounts;
	const width = (dayCounts ? periodOfDay.length : 1) * plan.bandOfSlot.length * packed.sides;
	const add = packed.sides === 2 ? addStop : addBoardings;
	const runs = runsIn(month, plan);
	const groupWidth = periods * plan.bands * 2;
	const presence = new Int32Array(plan.groups);
	// With one group, its stops are added up first, and only their sum needs sorting.
	const starts: number[] = [];
	for (let stop = 0; stop < packed.stopIds.length; stop++) {
		const groups = groupsOfStop[packed.stopIds[stop]];
		if (!groups) continue;
		for (let index = 0; index < groups.length; index++) {
			presence[groups[index]] |= packed.presence[stop];
			if (plan.groups === 1) starts.push(stop * width);
			else add(from, stop * width, runs, counts, groups[index] * groupWidth);
		}
	}
	if (starts.length > 0) add(addUp(from, starts, width), 0, runs, counts, 0);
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
