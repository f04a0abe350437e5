// A reading's time is in seconds since 1970 on the wall clock.
import type {Day} from '../../../model/calendar.ts';

export const secondsInDay = 86_400;

export function dayOf(time: number): Day {
	return Math.floor(time / secondsInDay);
}

/** The Saturday on which the MTA's week starts. */
export function weekOf(time: number): Day {
	return Math.floor((dayOf(time) - 2) / 7) * 7 + 2;
}
