// A table with a row an hour leaves out the hours with no riders. It may also be an extract, or cut off.

import {countBits} from '../../model/grain.ts';

export const allHours = 2 ** 24 - 1;
/** From 23:00 to 06:00. */
const night = (1 << 23) | 0b111111;

/**
 * From the hours that have any row on each day, as bits, the hours that the table speaks of. A day that lacks only hours
 * at which the metro is closed is whole.
 */
export function hoursCovered(days: number[]): number[] {
	const present = days.filter(Boolean);
	const daysWith = (hour: number): number => present.filter(hours => hours & (1 << hour)).length;
	const hoursWhere = (test: (hour: number) => boolean): number =>
		[...new Array(24).keys()].reduce((hours, hour) => (test(hour) ? hours | (1 << hour) : hours), 0);
	const seldom = hoursWhere(hour => daysWith(hour) <= present.length / 2);
	// One day says little of when a metro runs, so only the night is taken for closed. A month's hours stand for many days.
	const never = present.length >= 7 || days.length === 1 ? hoursWhere(hour => daysWith(hour) === 0) : 0;
	const closed = (seldom & night) | never;
	return days.map(hours => (countBits(hours) >= 12 && (hours | closed) === allHours ? allHours : hours));
}

/** Whether a day with just these hours lacks riders that a reader would miss. A quiet hour or two of the night do not. */
export const isPartialDay = (hours: number): boolean =>
	hours !== 0 && ((hours | night) !== allHours || countBits(hours) < 21);
