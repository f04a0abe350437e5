import {rollup, sum} from 'd3-array';
import type {Day} from '../../../model/calendar.ts';
import type {Place} from '../../../model/place.ts';
import type {Ridership} from '../../../query/ridership.ts';
import {measured, type Selection} from '../../../query/selection.ts';
import {partialDays} from '../whole-days.ts';

export interface Footfall<Bucket, Band> {
	place: Place;
	period: Bucket;
	hour: Band;
	days: number;
	/** Riders a day. */
	average: number;
}

/** Each station's daily average, over whole days, by kind of day and hour. */
export function footfall<Bucket = null, Band = null>(
	ridership: Ridership,
	selection: Selection,
	periodOf: (day: Day) => Bucket | undefined = () => null as Bucket,
	hour?: (hour: number) => Band,
): Array<Footfall<Bucket, Band>> {
	const partial = partialDays(ridership);
	return selection
		.totals({group: stop => stop.place, period: day => (partial.has(day) ? undefined : periodOf(day)), hour})
		.map(total => ({
			place: total.group,
			period: total.period,
			hour: total.hour,
			days: total.days,
			average: measured(total, selection.filters.measure) / total.days,
		}));
}

/** Adds up stations' own averages, so that one that opened midway counts as it is now. */
export function addedUp<Part extends Footfall<unknown, unknown>, Key>(
	parts: Part[],
	keyOf: (part: Part) => Key,
): Map<Key, {days: number; daily_average: number}> {
	return rollup(
		parts,
		same => ({days: Math.max(...same.map(part => part.days)), daily_average: sum(same, part => part.average)}),
		keyOf,
	);
}
