// Dates as people read them. Those in rows, flags and files are `formatDay` and `formatMonth`, in every language.

import {range} from 'd3-array';
import {
	type Day,
	firstDayOf,
	type Month,
	monthNames,
	monthOf,
	monthOfYear,
	runsOf,
	weekdayNames,
	weekdayOf,
	yearOf,
	yearOfMonth,
} from '../model/calendar.ts';
import {type Period, type Span, unitOf} from '../model/period.ts';
import {fixed} from '../model/wording.ts';
import type {Wording} from './messages.ts';
import {listed, msg, say, t, word, words} from './messages.ts';

// biome-ignore format: one line reads better.
const fullMonthNames = words('month', ['January', 'February', 'March', 'April', 'May', 'June', 'July', 'August', 'September', 'October', 'November', 'December']);

export const weekdayName = (weekday: number): string => word('day', weekdayNames[weekday]);
/** "Jan", for 1. */
export const monthName = (month: number): string => word('month', monthNames[month - 1]);

export const fullMonthName = (month: number): string => word('month', fullMonthNames[month - 1]);

/** The patterns are strftime's. */
export function dated(pattern: string, day: Day): string {
	const month = monthOf(day);
	const numbers: Record<string, number> = {Y: yearOf(day), m: monthOfYear(month), d: day - firstDayOf(month) + 1};
	return pattern.replace(/%(-?)([YmdaBb])/g, (_, isBare: string, field: string) => {
		if (field === 'a') return weekdayName(weekdayOf(day));
		if (field in numbers) return String(numbers[field]).padStart(isBare ? 0 : 2, '0');
		return field === 'b' ? monthName(numbers.m) : fullMonthName(numbers.m);
	});
}

/** "2019-05-17", for lists, notes and errors. */
export const describeDay = (day: Day): string => dated(t('%Y-%m-%d'), day);
/** "2019-05" */
export const describeMonth = (month: Month): string => dated(t('%Y-%m'), firstDayOf(month));
/** "Fri 2019-05-17" */
export const describeWithWeekday = (day: Day): string => dated(t('%a %Y-%m-%d'), day);

function periodAs(patterns: Record<ReturnType<typeof unitOf>, string>, period: Period): Wording {
	const [start, end] = [period.from, period.to].map(day =>
		day === undefined ? '' : dated(patterns[unitOf(period)], day),
	);
	if (start && end) return start === end ? start : msg('{start} to {end}', {start, end});
	if (start) return msg('from {start}', {start});
	return end ? msg('up to {end}', {end}) : msg('all dates');
}

/** "2019", "2019-03 to 2020-02", "from 2019". */
export const describePeriod = (period: Period): string =>
	say(periodAs({year: t('%Y'), month: t('%Y-%m'), day: t('%Y-%m-%d')}, period));

/** The same for a message that is stored. Its dates stay in digits, which suit any reader. */
export const periodForLater = (period: Period): Wording =>
	periodAs({year: '%Y', month: '%Y-%m', day: '%Y-%m-%d'}, period);

function describeRuns(values: readonly number[], describe: (value: number) => string, most: number): string {
	const run = ([first, last]: number[]): string =>
		first === last ? describe(first) : t('{start} to {end}', {start: describe(first), end: describe(last)});
	return listed(runsOf(values).map(run), most);
}

/** Ascending months as "2015-01 to 2020-12, 2021-03 and 2021-09". */
export const describeMonths = (months: readonly Month[]): string => describeRuns(months, describeMonth, 8);

/** Ascending days as "2026-01-01 to 2026-01-31 and 2026-03-05". */
export const describeDays = (days: readonly Day[], most = 8): string => describeRuns(days, describeDay, most);

/** "Sat 3 May 2025", for a headline. */
export const dayInWords = (day: Day): string => dated(t('%a %-d %B %Y'), day);
/** "May 2025" */
export const monthInWords = (month: Month): string => dated(t('%B %Y'), firstDayOf(month));

/** "2019", "2015–2019", "May 2025", "March–May 2025", "3–9 May 2025". */
export function spanInWords(span: Span): string {
	const {from, to} = span;
	const [unit, isOneYear, isOneMonth] = [unitOf(span), yearOf(from) === yearOf(to), monthOf(from) === monthOf(to)];
	const range = (start: string, end: string): string =>
		t('{start}–{end}', {start: dated(start, from), end: dated(end, to)});
	if (from === to) return dayInWords(from);
	if (unit === 'year') return isOneYear ? dated(t('%Y'), from) : range(t('%Y'), t('%Y'));
	if (unit === 'month' && isOneMonth) return monthInWords(monthOf(from));
	// A language says the year and month once, before or after the parts that differ.
	if (unit === 'month')
		return isOneYear ? range(t('%B##range start'), t('%B %Y##range end')) : range(t('%B %Y'), t('%B %Y'));
	if (isOneMonth) return range(t('%-d##range start'), t('%-d %B %Y##range end within a month'));
	return isOneYear ? range(t('%-d %B##range start'), t('%-d %B %Y##range end')) : range(t('%-d %B %Y'), t('%-d %B %Y'));
}

/**
 * The dates that an answer covers, from its ascending days, to follow "in". Gaps show: "May and October 2025",
 * "93 months of 2015–2026".
 */
export function datesInWords(days: readonly Day[]): string {
	if (days.length < 2) return days.length === 0 ? '' : t('one day ({day})', {day: dayInWords(days[0])});
	const spans = runsOf(days).map(([from, to]): Span => ({from, to}));
	const [first, last] = [days[0], days[days.length - 1]];
	if (spans.length === 1) return spanInWords(spans[0]);
	const months = [...new Set(spans.flatMap(({from, to}) => range(monthOf(from), monthOf(to) + 1)))];
	const isWhole = spans.every(span => unitOf(span) !== 'day');
	if (isWhole && months.length <= 4 && yearOf(first) === yearOf(last)) {
		const names = months.map(month => fullMonthName(monthOfYear(month)));
		return t('{months, list} {year}', {months: names, year: yearOf(first)});
	}
	if (spans.length === 2 && isWhole) return listed(spans.map(spanInWords));
	const around = {from: firstDayOf(months[0]), to: firstDayOf(months[months.length - 1] + 1) - 1};
	const years = {from: firstDayOf(yearOfMonth(months[0]) * 12), to: firstDayOf(yearOf(last) * 12 + 12) - 1};
	const dates = spanInWords(yearOf(last) - yearOf(first) > 1 ? years : around);
	return isWhole || months.length > 12
		? t('{count, number} months of {dates}', {count: months.length, dates})
		: t('{count, number} days of {dates}', {count: days.length, dates});
}

/** Seconds as "45s", "2m 05s" or "1h 10m". `digits` are for those under a minute. */
export function describeDuration(size: number, digits = 0): string {
	const seconds = Math.round(size);
	const twoDigits = (value: number): string => String(value).padStart(2, '0');
	if (seconds < 60) return t('{seconds}s', {seconds: fixed(size, digits)});
	const minutes = Math.floor(seconds / 60);
	if (minutes < 60) return t('{minutes}m {seconds}s', {minutes, seconds: twoDigits(seconds % 60)});
	return t('{hours}h {minutes}m', {hours: fixed(Math.floor(minutes / 60), 0), minutes: twoDigits(minutes % 60)});
}
