import {
	type Day,
	dayAt,
	firstDayOf,
	formatDay,
	formatMonth,
	lastDayOf,
	type Month,
	monthAt,
	monthOf,
	yearOf,
} from './calendar.ts';
import {UsageError} from './errors.ts';

/** A run of days, both ends included. A missing end is open. */
export interface Period {
	from?: Day;
	to?: Day;
}

export type Span = Required<Period>;

export function spanOfMonth(month: Month): Span {
	return {from: firstDayOf(month), to: lastDayOf(month)};
}

export function spanOfYear(year: number): Span {
	return {from: firstDayOf(monthAt(year, 1)), to: lastDayOf(monthAt(year, 12))};
}

/** Reads `2019`, `2019-05`, `201905`, `2019.5` or `2019-05-17`. */
export function parseSpan(text: string): Span {
	const trimmed = text.trim();
	const parts = /^(\d{4})(\d\d)?(\d\d)?$/.exec(trimmed) ?? /^(\d{4})[-./](\d\d?)(?:[-./](\d\d?))?\.?$/.exec(trimmed);
	const from = parts ? dayAt(Number(parts[1]), Number(parts[2] ?? 1), Number(parts[3] ?? 1)) : undefined;
	if (!parts || from === undefined) {
		throw new UsageError(
			`"${text}" is not a year, month or date.`,
			'Write a period as 2019, 2019-05, 2019-05-17 or 2019-03..2020-02.',
		);
	}
	if (parts[3]) return {from, to: from};
	return parts[2] ? spanOfMonth(monthOf(from)) : spanOfYear(yearOf(from));
}

/** Reads one span, or a range `A..B` with either end open. */
export function parsePeriod(text: string): Period {
	const separator = text.indexOf('..');
	if (separator < 0) return parseSpan(text);
	const start = text.slice(0, separator).trim();
	const end = text.slice(separator + 2).trim();
	const period: Period = {...(start && {from: parseSpan(start).from}), ...(end && {to: parseSpan(end).to})};
	if (period.from !== undefined && period.to !== undefined && period.from > period.to) {
		throw new UsageError(`The period ${text} ends before it starts.`, `Did you mean ${end}..${start}?`);
	}
	return period;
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
