import {daysIn, type Month} from './calendar.ts';
import type {StopFacts} from './place.ts';

/** How finely a file counts. Where several could answer a question, the earlier one here is preferred. */
export const grains = ['day', 'day-hour', 'month-hour', 'month'] as const;
export type Grain = (typeof grains)[number];

export const hasDays = (grain: Grain): boolean => grain === 'day' || grain === 'day-hour';
export const hasHours = (grain: Grain): boolean => grain === 'day-hour' || grain === 'month-hour';

/** A step is a day of the month, or the whole month. */
export const stepsIn = (grain: Grain, month: Month): number => (hasDays(grain) ? daysIn(month) : 1);

/** Boardings and alightings, for the step or for each of its hours. */
export const countsInStep = (grain: Grain): number => (hasHours(grain) ? 48 : 2);

export interface StopName extends StopFacts {
	/** Empty where the file names none. */
	line: string;
	name: string;
	/** A fare or kind of rider. None means all riders. */
	category?: string;
}

/** One month of one file, with repeats dropped and gates added up. A record is one stop at one step. */
export interface MonthCounts {
	month: Month;
	steps: number;
	stops: StopName[];
	/** [stop][step][slot][2]: boardings, then alightings. A slot is an hour, or the whole step. */
	counts: Uint32Array;
	/** [stop][step]: the registration date; 0 if there is none. */
	registered: Int32Array;
	/** [stop][step]: how many of the file's rows the record holds; 0 where there is no record. */
	rows: Uint32Array;
	/**
	 * [stop][step][2]: for each direction, the slots that the file speaks of, as bits. Other files keep their word on
	 * the rest. Undefined where it speaks of all.
	 */
	covered?: Uint32Array;
	/** Its file leaves out what is 0, so a stop has no riders of a category that it lacks. */
	isSparse?: boolean;
}

/** The slots of a stop's step that its counts speak of in one direction, as bits. */
export function slotsCovered(
	{counts, rows, covered}: {counts: Uint32Array; rows: ArrayLike<number>; covered?: Uint32Array},
	step: number,
	side: number,
): number {
	return covered ? covered[step * 2 + side] : (1 << (counts.length / rows.length / 2)) - 1;
}

export function countBits(mask: number): number {
	const pairs = mask - ((mask >>> 1) & 0x55555555);
	const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
	return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
