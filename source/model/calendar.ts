import {words} from '../language/messages.ts';

/** A calendar date as days since 1970-01-01. It has no time zone. */
export type Day = number;

/** A calendar month as months since January of year 0, so that the next month is `month + 1`. */
export type Month = number;

export const weekdayNames = words('day', ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun']);
export const monthNames = words('month', [
	'Jan',
	'Feb',
	'Mar',
	'Apr',
	'May',
	'Jun',
	'Jul',
	'Aug',
	'Sep',
	'Oct',
	'Nov',
	'Dec',
]);

/** From 1 March of the year 0. */
const daysBefore1970 = 719_468;

export function monthAt(year: number, monthOfYear: number): Month {
	return year * 12 + monthOfYear - 1;
}

export function yearOfMonth(month: Month): number {
	return Math.floor(month / 12);
}

/** 1 for January. */
export function monthOfYear(month: Month): number {
	return (month % 12) + 1;
}

// Plain arithmetic, because views and importers ask for these by the million and a Date is slow to make.
export function firstDayOf(month: Month): Day {
	// A year that starts in March has its leap day last.
	const year = Math.floor((month - 2) / 12);
	const leapDays = Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
	return year * 365 + leapDays + Math.floor((153 * (month - 2 - year * 12) + 2) / 5) - daysBefore1970;
}

export function lastDayOf(month: Month): Day {
	return firstDayOf(month + 1) - 1;
}

export function daysIn(month: Month): number {
	return firstDayOf(month + 1) - firstDayOf(month);
}

/** The day with these parts, or undefined where the calendar has none (30 February). */
export function dayAt(year: number, month: number, dayOfMonth: number): Day | undefined {
	const exists = year >= 1000 && month >= 1 && month <= 12 && dayOfMonth >= 1;
	return exists && dayOfMonth <= daysIn(monthAt(year, month))
		? firstDayOf(monthAt(year, month)) + dayOfMonth - 1
		: undefined;
}

export function monthOf(day: Day): Month {
	// The average month lands within one of the right one.
	const near = Math.floor(day / 30.436_875) + 1970 * 12;
	return near + Number(day >= firstDayOf(near + 1)) - Number(day < firstDayOf(near));
}

/** Today where the day starts first. Anything later is in the future everywhere. */
export const latestToday = (): Day => Math.floor(Date.now() / 86_400_000 + 14 / 24);

export function yearOf(day: Day): number {
	return yearOfMonth(monthOf(day));
}

/** 0 for Monday, 6 for Sunday. */
export function weekdayOf(day: Day): number {
	return (((day + 3) % 7) + 7) % 7;
}

export function mondayOf(day: Day): Day {
	return day - weekdayOf(day);
}

/** "2019-05" */
export function formatMonth(month: Month): string {
	return `${yearOfMonth(month)}-${String(monthOfYear(month)).padStart(2, '0')}`;
}

/** "2019-05-17" */
export function formatDay(day: Day): string {
	const month = monthOf(day);
	return `${formatMonth(month)}-${String(day - firstDayOf(month) + 1).padStart(2, '0')}`;
}

/** 201905, as the database keeps months so that people can read them. */
export function monthToNumber(month: Month): number {
	return yearOfMonth(month) * 100 + monthOfYear(month);
}

export function monthFromNumber(yyyymm: number): Month {
	return monthAt(Math.floor(yyyymm / 100), yyyymm % 100);
}

/** 20190517, as the database keeps dates. */
export function dayToNumber(day: Day): number {
	const month = monthOf(day);
	return monthToNumber(month) * 100 + day - firstDayOf(month) + 1;
}

export function dayFromNumber(yyyymmdd: number): Day {
	return firstDayOf(monthFromNumber(Math.floor(yyyymmdd / 100))) + (yyyymmdd % 100) - 1;
}

/** Runs of consecutive days or months, from an ascending list. */
export function runsOf(values: readonly number[]): Array<[first: number, last: number]> {
	const runs: Array<[number, number]> = [];
	for (const value of values) {
		const run = runs.at(-1);
		if (run && run[1] === value - 1) run[1] = value;
		else runs.push([value, value]);
	}
	return runs;
}

export const seasons = words('season', ['spring', 'summer', 'fall', 'winter', 'coronavirus']);
export type Season = (typeof seasons)[number];

export function seasonOf(month: Month, isSouthern = false): Season {
	if (month === monthAt(2020, 3) || month === monthAt(2020, 4)) return 'coronavirus';
	return seasons[Math.floor(((monthOfYear(month) + (isSouthern ? 3 : 9)) % 12) / 3)];
}
