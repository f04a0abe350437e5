import type {Day} from '../../model/calendar.ts';

/** A turnstile's two running counters at one instant. */
export interface Reading {
	/** Seconds since 1970 on the wall clock. */
	time: number;
	entries: number;
	exits: number;
	isRegular: boolean;
	stopId: number;
}

export const counters = ['entries', 'exits'] as const;
export type Counter = (typeof counters)[number];

export const secondsInDay = 86_400;

export function dayOf(time: number): Day {
	return Math.floor(time / secondsInDay);
}

/** The Saturday on which the MTA's week starts. */
export function weekOf(time: number): Day {
	return Math.floor((dayOf(time) - 2) / 7) * 7 + 2;
}

/** Time order. At one instant, the reading that counts comes first, whichever file came first. */
export function compareReadings(a: Reading, b: Reading): number {
	return a.time - b.time || Number(b.isRegular) - Number(a.isRegular) || b.entries - a.entries || b.exits - a.exits;
}
