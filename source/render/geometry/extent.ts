export interface Extent {
	least: number;
	most: number;
}

/** The range of the values that are not gaps; 0 to 0 if all are. */
export function extentOf(...lists: Array<ArrayLike<number>>): Extent {
	let [least, most] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
	for (const list of lists) {
		for (let index = 0; index < list.length; index++) {
			if (list[index] < least) least = list[index];
			if (list[index] > most) most = list[index];
		}
	}
	return least <= most ? {least, most} : {least: 0, most: 0};
}

/** Where a value lies in a range, from 0 to 1. A gap stays NaN. */
export function partOf(value: number, {least, most}: Extent): number {
	if (Number.isNaN(value)) return value;
	if (most === least) return most === 0 ? 0 : 0.5;
	return clamp((value / 2 - least / 2) / (most / 2 - least / 2) || 0, 0, 1);
}

export function clamp(value: number, least: number, most: number): number {
	return Math.max(least, Math.min(most, value));
}

/** A cell's number for a drawing: NaN is a gap. */
export function plotted(cell: unknown): number {
	return typeof cell === 'number' && Number.isFinite(cell) ? clamp(cell, -1e300, 1e300) : Number.NaN;
}
