import {t} from '../language/messages.ts';
import {
	type Day,
	dayAt,
	firstDayOf,
	formatDay,
	formatMonth,
	lastDayOf,
	type Month,
	monthAt,
	monthNames,
	monthOf,
	yearOf,
} from './calendar.ts';
import {UsageError} from './errors.ts';

/** A run of days, both ends included. A missing end is open. */
export interface Period {
	from?: Day;
	to?: Day;
	/** In place of the ends, until a view works them out from its data. */
	named?: 'latest' | 'latest-year' | 'previous' | 'last-year';
}

export type Span = Required<Pick<Period, 'from' | 'to'>>;

export function spanOfMonth(month: Month): Span {
	return {from: firstDayOf(month), to: lastDayOf(month)};
}

export function spanOfYear(year: number): Span {
	return {from: firstDayOf(monthAt(year, 1)), to: lastDayOf(monthAt(year, 12))};
}

/** `2025년 5월` and `May 2025` as `2025-5`. */
function inDigits(text: string): string {
	const [, name, year] = /^([a-z]{3,9}) (\d{4})$/i.exec(text) ?? [];
	const month = name ? monthNames.findIndex(each => name.toLowerCase().startsWith(each.toLowerCase())) + 1 : 0;
	if (month > 0) return `${year}-${month}`;
	const korean = /^(\d{4})\s*년(?:\s*(\d\d?)\s*월(?:\s*(\d\d?)\s*일(?:\s*\(.\))?)?)?$/.exec(text.normalize('NFC'));
	return korean ? korean.slice(1).filter(Boolean).join('-') : text;
}

/** Reads `2019`, `2019-05`, `201905`, `2019.5`, `2019-05-17`, `May 2019` or `2019년 5월`. */
export function parseSpan(text: string): Span {
	const trimmed = inDigits(text.trim());
	const parts = /^(\d{4})(\d\d)?(\d\d)?$/.exec(trimmed) ?? /^(\d{4})[-./](\d\d?)(?:[-./](\d\d?))?\.?$/.exec(trimmed);
	const from = parts ? dayAt(Number(parts[1]), Number(parts[2] ?? 1), Number(parts[3] ?? 1)) : undefined;
	if (!parts || from === undefined) {
		throw new UsageError(
			t('"{text}" is not a year, month or date.', {text}),
			t('Write a period as 2019, 2019-05, 2019-05-17 or 2019-03..2020-02.'),
		);
	}
	if (parts[3]) return {from, to: from};
	return parts[2] ? spanOfMonth(monthOf(from)) : spanOfYear(yearOf(from));
}

/** Reads one span, or a range `A..B` or `A~B` with either end open. */
export function parsePeriod(text: string): Period {
	const separator = /\.\.|~/.exec(text);
	if (!separator) return parseSpan(text);
	const start = text.slice(0, separator.index).trim();
	// In 2025년 3월~5월, the end has the year of the start.
	const end = text
		.slice(separator.index + separator[0].length)
		.trim()
		.replace(/^\d\d?\s*월/, month => `${start.slice(0, 4)}년 ${month}`);
	const period: Period = {...(start && {from: parseSpan(start).from}), ...(end && {to: parseSpan(end).to})};
	if (period.from !== undefined && period.to !== undefined && period.from > period.to) {
		throw new UsageError(
			t('The period {text} ends before it starts.', {text}),
			t('Did you mean {end}..{start}?', {end, start}),
		);
	}
	return period;
}

type Names = Record<string, Period['named']>;

export const latestNames: Names = {
	latest: 'latest',
	'latest-year': 'latest-year',
	최근: 'latest',
	최근1년: 'latest-year',
};
export const baselineNames: Names = {
	previous: 'previous',
	'last-year': 'last-year',
	직전: 'previous',
	전년: 'last-year',
	작년: 'last-year',
};

/** A period, or one of these words for one. */
export function parseNamedPeriod(text: string, names: Names): Period {
	const name = text.normalize('NFC').replaceAll(' ', '').toLowerCase();
	if (Object.hasOwn(names, name)) return {named: names[name]};
	if (/[\d.~]/.test(name)) return parsePeriod(text);
	throw new UsageError(
		t('"{text}" is not a year, month or date.', {text}),
		t('Write a period as 2019, 2019-05, 2019-05-17 or 2019-03..2020-02, or as {names, list, or}.', {
			names: [...new Set(Object.values(names))].map(String),
		}),
	);
}

/** The largest calendar unit that the period is made of. */
export function unitOf({from, to}: Period): 'year' | 'month' | 'day' {
	const fits = (spanAround: (day: Day) => Span): boolean =>
		(from === undefined || spanAround(from).from === from) && (to === undefined || spanAround(to).to === to);
	if (fits(day => spanOfYear(yearOf(day)))) return 'year';
	return fits(day => spanOfMonth(monthOf(day))) ? 'month' : 'day';
}

const formatters = {
	year: (day: Day): string => String(yearOf(day)),
	month: (day: Day): string => formatMonth(monthOf(day)),
	day: formatDay,
};

/** The shortest text that `parsePeriod` reads back as this period. */
export function formatPeriod(period: Period): string {
	if (period.named) return period.named;
	const format = formatters[unitOf(period)];
	const [start, end] = [period.from, period.to].map(day => (day === undefined ? '' : format(day)));
	return start === end && start !== '' ? start : `${start}..${end}`;
}

export function includesDay(period: Period | undefined, day: Day): boolean {
	return day >= (period?.from ?? day) && day <= (period?.to ?? day);
}

export function overlapsMonth(period: Period | undefined, month: Month): boolean {
	return (
		(period?.from === undefined || period.from <= lastDayOf(month)) &&
		(period?.to === undefined || period.to >= firstDayOf(month))
	);
}

/** The part of `span` that lies in `period`. */
export function clip(span: Span, period: Period | undefined): Span {
	return {from: Math.max(span.from, period?.from ?? span.from), to: Math.min(span.to, period?.to ?? span.to)};
}
