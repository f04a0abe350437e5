import {t, words} from '../language/messages.ts';
import {UsageError} from './errors.ts';

/** From the start of one hour up to the start of another: 7-9 is 07:00 to 09:00. It may pass midnight. */
export interface Hours {
	from: number;
	to: number;
}

export const dayparts = words('daypart', ['early-day', 'day', 'night']);
export type Daypart = (typeof dayparts)[number];

export function daypartOf(hour: number): Daypart {
	return dayparts[Math.floor(hour / 8)];
}

/** Reads `7-9`, `07:00-09:00`, `22-2`, or `8` for the one hour from 08:00. */
export function parseHours(text: string): Hours {
	const parts = /^(\d\d?)(?::00|시)?(?:(?:[-~]|\.\.)(\d\d?)(?::00|시)?)?$/.exec(text.trim());
	const from = Number(parts?.[1]);
	const to = parts?.[2] === undefined ? from + 1 : Number(parts[2]);
	if (!(from < 24 && to <= 24 && from !== to)) {
		throw new UsageError(
			t('"{text}" is not a range of whole hours.', {text}),
			t('Write 7-9 for 07:00 to 09:00, or 22-2.'),
		);
	}
	return {from, to};
}

export function includesHour({from, to}: Hours, hour: number): boolean {
	return from < to ? hour >= from && hour < to : hour >= from || hour < to;
}

/** "07:00" */
export function clockTime(hour: number): string {
	return `${String(hour).padStart(2, '0')}:00`;
}

/** "07:00–09:00" */
export function describeHours({from, to}: Hours): string {
	return `${clockTime(from)}–${clockTime(to)}`;
}

export const rushHours = {morning: {from: 7, to: 9}, evening: {from: 18, to: 20}} satisfies Record<string, Hours>;
