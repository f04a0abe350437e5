// The packed months of several categories, as those of one.
import {group} from 'd3-array';
import type {PackedMonth} from './packed-month.ts';

/** Adds each stop's numbers to those at its place in `to`. */
function addStops(to: Uint32Array, from: ArrayLike<number>, stopIds: Uint32Array, places: number[]): void {
	const width = from.length / stopIds.length;
	for (let stop = 0, at = 0; stop < stopIds.length; stop++)
		for (let index = places[stopIds[stop]] * width, end = at + width; at < end; ) to[index++] += from[at++];
}

function addMonth(parts: PackedMonth[], all: PackedMonth[]): PackedMonth {
	const [places, ids, presence]: number[][] = [[], [], []];
	for (const {stopIds, presence: own} of [...parts, ...all]) {
		for (let stop = 0; stop < stopIds.length; stop++) {
			places[stopIds[stop]] ??= ids.push(stopIds[stop]) - 1;
			presence[places[stopIds[stop]]] |= own[stop];
		}
	}
	if (parts.length === 1 && ids.length === parts[0].stopIds.length)
		return {...parts[0], presence: Uint32Array.from(presence)};
	const lengthFor = (counts: ArrayLike<number>): number => (counts.length / parts[0].stopIds.length) * ids.length;
	let monthCounts: Uint32Array | undefined;
	return {
		month: parts[0].month,
		stopIds: Uint32Array.from(ids),
		presence: Uint32Array.from(presence),
		sides: parts[0].sides,
		get monthCounts() {
			if (monthCounts) return monthCounts;
			monthCounts = new Uint32Array(lengthFor(parts[0].monthCounts));
			for (const part of parts) addStops(monthCounts, part.monthCounts, part.stopIds, places);
			return monthCounts;
		},
		dayCounts() {
			let sum: Uint32Array | undefined;
			for (const part of parts) {
				const own = part.dayCounts();
				if (!own) return undefined;
				sum ??= new Uint32Array(lengthFor(own));
				addStops(sum, own, part.stopIds, places);
			}
			return sum;
		},
	};
}

/**
 * The sum of the `chosen` categories' months, ascending. Files have no row for a category without riders, so a stop's
 * day is there, perhaps as zero, wherever any of `all` the categories has it.
 */
export function addMonths(chosen: PackedMonth[], all: PackedMonth[]): PackedMonth[] {
	const allOf = group(all, ({month}) => month);
	return [...group(chosen, ({month}) => month)]
		.sort(([a], [b]) => a - b)
		.map(([month, parts]) => addMonth(parts, allOf.get(month) ?? parts));
}
