// Which columns say when riders were counted, and how finely.

import {greatest, pairs} from 'd3-array';
import {dateOrders, monthNumber, ordersThatFit, parseDate, parseMonth} from '../../../input/dates.ts';
import {parseTimeOfDay, splitStamp} from '../../../input/times.ts';
import {msg} from '../../../language/messages.ts';
import {type Day, monthOf} from '../../../model/calendar.ts';
import {type Draft, outOfReach} from './draft.ts';
import {areStrided, has, readHeading} from './heading.ts';
import {type Column, shareOf, timeIn} from './sheet.ts';

const numberIn = (text: string): number => Number(/^(\d+)(\.0+| ?[년월일年月日]度?)?$/.exec(text)?.[1]);
const isWithin =
	(low: number, high: number) =>
	(text: string): boolean =>
		numberIn(text) >= low && numberIn(text) <= high;
const mostly = (column: Column, test: (text: string) => unknown): boolean => shareOf(column, test) >= 0.6;
export const isYear = isWithin(1900, 2199);
const isMonth = (text: string): boolean => isWithin(1, 12)(text) || monthNumber(text) > 0;
const isCounting = (column: Column): boolean => has(column, 'in', 'out', 'riders', 'total', 'average', 'fare');

/** `3/15`, `15 Mar` or `3월 15일`, as it would be written with a year. */
function withYear(text: string, year = 2024): string | undefined {
	if (/^\d\d?[-./]\d\d?$/.test(text)) return `${text.replace(/[-.]/, '/')}/${year}`;
	const whole = /^\d\d? ?[월月] ?\d/.test(text) ? `${year}-${text}` : `${text} ${year}`;
	return !/\d{4}/.test(text) && parseDate(whole) !== undefined ? whole : undefined;
}

/** Whether a header is a date or a month, with or without its year. A bare `05-06` is more likely an hour. */
export const namesTime = (header: string): boolean =>
	!/^\d\d?-\d\d?$/.test(header) && Boolean(timeIn(header, true) || withYear(header) || monthNumber(header));

function findDates(draft: Draft): void {
	const told = draft.toldAs('date');
	const isNamed = (column: Column): boolean =>
		told.includes(column) || (has(column, 'date', 'day', 'month') && !isCounting(column));
	const isDates = (column: Column): boolean =>
		mostly(column, text => timeIn(text, isNamed(column)) || (isNamed(column) && withYear(text))) ||
		(column.signs.size === 0 && shareOf(column, text => /^20[0-3]\d(0[1-9]|1[0-2])$/.test(text)) === 1);
	const pool =
		told.length > 0
			? told
			: draft.free.filter(
					column => !has(column, 'aside') && !(column.holds === 'numbers' && (has(column, 'id') || isCounting(column))),
				);
	const all = pool.filter(isDates);
	const fineness = (column: Column): number =>
		Number(isNamed(column)) * 4e6 +
		Number(mostly(column, text => timeIn(text, true) === 'day')) * 2e6 +
		column.values.size;
	const best = greatest(all, fineness);
	draft.give('time', best);
	if (best) {
		const dayIn = (text: string): Day | undefined => parseDate(splitStamp(text)[0], 'dmy');
		// A second column may give the same date otherwise, or its month.
		const rivals = all.filter(
			column =>
				isNamed(column) === isNamed(best) &&
				column.values.size > 1 &&
				draft.sheet.rows.some(row => {
					const [own, other] = [column, best].map(({index}) => dayIn(row[index]));
					return (
						own !== undefined &&
						other !== undefined &&
						own !== other &&
						parseMonth(row[column.index]) !== monthOf(other) &&
						parseDate(splitStamp(row[column.index])[0], 'mdy') !== other
					);
				}),
		);
		if (rivals.length > 0)
			draft.askWhich(
				'date',
				[best, ...rivals],
				msg('it has several columns of dates.'),
				msg('Which says when the riders were counted?'),
			);
	}
	for (const column of all) if (column !== best) draft.leftOut.set(column, 'date');
	if (best && mostly(best, text => timeIn(text, true) === 'day' || (!has(best, 'month') && withYear(text))))
		draft.hasDays = true;
	else
		findParts(
			draft,
			pool.filter(column => !all.includes(column)),
			told.length > 0,
		);
}

/** Columns that were named with no telling header are the year, the month and the day, in that order. */
function findParts(draft: Draft, pool: Column[], isTold: boolean): void {
	const tests = {year: isYear, month: isMonth, day: isWithin(1, 31)};
	for (const part of draft.roles.has('time') ? (['day'] as const) : (['year', 'month', 'day'] as const)) {
		const fitting = pool.filter(column => !draft.timeColumns.includes(column) && shareOf(column, tests[part]) >= 0.8);
		const named = fitting.find(
			column =>
				column.number === undefined &&
				!has(column, 'dayKind', 'longPeriod', 'kind') &&
				(part === 'year' || !column.hasRest) &&
				(has(column, part) ||
					(has(column, 'date') &&
						!has(column, 'year', 'month', 'day') &&
						(part !== 'month' || !pool.some(each => has(each, 'month'))))),
		);
		const plain = fitting.find(
			column => !has(column, 'year', 'month', 'day') && (isTold || (part === 'month' && column.holds === 'text')),
		);
		draft.give(part, named ?? plain);
	}
	draft.hasDays = draft.roles.has('day');
}

/** Columns that are each a date, a month, or a day of the row's month. */
function findDatedColumns(draft: Draft): void {
	const numbers = [...draft.toldAs('boardings'), ...draft.toldAs('alightings'), ...draft.free].filter(
		column => column.holds === 'numbers',
	);
	if (draft.having('time', 'month').length > 0) {
		const days = numbers.filter(
			column =>
				column.number && column.number <= 31 && !column.hasRest && !has(column, 'fare', 'line', 'station', 'category'),
		);
		const areDays =
			days.some(column => has(column, 'day') || (column.number as number) > 27) &&
			!numbers.some(({number}) => number === 0);
		if (draft.hasDays || days.length < 2 || !areDays) return;
		draft.cells = days.map(column => [column, {day: column.number}]);
		draft.hasDays = true;
		return;
	}
	draft.cells = numbers.flatMap((column): Draft['cells'] => {
		// R puts an X before a name that begins with a digit.
		const texts = [column.header, column.label].map(text => text.replace(/^X(?=\d)/, '').replaceAll('_', '-'));
		const time = texts.find(text => namesTime(text) || (draft.roles.has('year') && isMonth(text)));
		return time ? [[column, {time}]] : [];
	});
	if (draft.cells.length * 2 < numbers.length && draft.cells.length < 3) draft.cells = [];
	draft.hasDays = draft.cells.some(
		([, {time = ''}]) =>
			timeIn(time, true) === 'day' || (!has(readHeading(time), 'year') && withYear(time) && !/^\D+\d\d$/.test(time)),
	);
}

/** The distinct dates of the table, as it writes them. */
const datesOf = (draft: Draft): string[] => [
	...new Set(
		[...(draft.roles.get('time')?.values.keys() ?? draft.cells.flatMap(([, {time}]) => time ?? []))].map(
			text => splitStamp(text)[0],
		),
	),
];

function findYear(draft: Draft): void {
	const {year} = draft.options;
	const months = draft.roles.has('month') ? [...(draft.roles.get('month') as Column).values.keys()] : datesOf(draft);
	const lacksYear = (text: string): unknown => isMonth(text) || (draft.hasDays && withYear(text));
	if (draft.roles.has('year') || months.filter(lacksYear).length * 2 <= months.length) return;
	const numbers = new Set(
		months
			.map(
				text =>
					monthNumber(text) ||
					numberIn(text) ||
					(monthOf(
						parseDate(withYear(text) ?? '', ordersThatFit(months.flatMap(each => withYear(each) ?? []))[0]) ??
							Number.NaN,
					) %
						12) +
						1,
			)
			.filter(Boolean),
	);
	if (numbers.has(12) && numbers.has(1) && !numbers.has(6))
		throw outOfReach(
			msg('its dates have no year, and seem to run from one year into the next.'),
			msg('Add a column with the year.'),
		);
	if (year) {
		draft.layout.year = year;
		return;
	}
	const source = draft.names.toReversed().find(text => /(?<!\d)(19|20)\d\d/.test(text)) ?? '';
	const found = [...source.matchAll(/(?<!\d)((?:19|20)\d\d)(?:[-_.]?(0[1-9]|1[0-2])(?:[-_.]?[0-3]\d)?)?(?!\d)/g)];
	// A name may give the day of publication, which is not in the year of later months.
	const isSure =
		new Set(found.map(match => match[1])).size === 1 &&
		found.some(([, , month]) => !month || Number(month) >= Math.max(...numbers));
	if (isSure) {
		draft.layout.year = Number(found[0][1]);
		draft.remarks.push(
			msg('Its dates have no year, so {year} was taken from "{source}"; --year gives another.', {
				year: found[0][1],
				source: source.slice(0, 60),
			}),
		);
	} else {
		draft.doubt(msg('its dates have no year.'), {flag: 'year', prompt: msg('Which year is it of?'), example: 'YEAR'});
	}
}

function findOrder(draft: Draft, remembered?: Draft['dateOrder']): void {
	const dates = datesOf(draft).map(text => (draft.hasDays && withYear(text)) || text);
	const open = dates.filter(text => parseDate(text) === undefined && timeIn(text) === 'day');
	if (open.length === 0) return;
	const orders = ordersThatFit(open);
	draft.dateOrder =
		draft.options.dateOrder ?? (orders.length === 1 ? orders[0] : orders.length > 1 ? remembered : undefined);
	if (draft.dateOrder) return;
	const text = open.find(each => parseDate(each, 'dmy') !== parseDate(each, 'mdy')) ?? open[0];
	const labels = {dmy: msg('the day##comes first'), mdy: msg('the month##comes first')};
	draft.doubt(msg('its dates, such as "{text}", do not settle whether days or months come first.', {text}), {
		flag: 'date-order',
		prompt: msg('Which comes first in its dates?'),
		choices: dateOrders.map(value => ({value, label: labels[value]})),
	});
}

/** A date can stand for its month, or for a longer period. */
function findStep(draft: Draft, wasMonthly: boolean): void {
	const column = draft.roles.get('time');
	const texts = datesOf(draft);
	const sorted = (values: Array<number | undefined>): number[] =>
		[...new Set(values.flatMap(value => value ?? []))].sort((a, b) => a - b);
	const days = sorted(texts.map(text => parseDate(text, draft.dateOrder)));
	const months = sorted(texts.map(text => parseMonth(text, draft.dateOrder)));
	const isOneEnd = new Set(days.map(day => monthOf(day - 1) === monthOf(day))).size === 1;
	const areMonths = days.length > 0 && days.length === months.length && isOneEnd && !draft.roles.has('day');
	if (areMonths && (days.length > 1 || wasMonthly || (column && has(column, 'month')))) {
		draft.hasDays = false;
		draft.remarks.push(msg('It has one date in each month, which was taken for the whole month.'));
	}
	const steps = pairs(draft.hasDays ? days : months, (a, b) => b - a);
	const isEvery = (step: number, least: number): boolean => steps.length >= least && steps.every(each => each === step);
	const isLong = draft.hasDays
		? isEvery(7, 4)
		: isEvery(3, 3) || (areMonths && isEvery(12, 1) && (months[0] % 12) % 11 === 0);
	if (!column || draft.toldAs('date').length > 0 || !(isLong || has(column, 'longPeriod'))) return;
	throw outOfReach(
		msg('its dates seem to stand for whole weeks, quarters or years.'),
		msg('What is needed is riders by month, day or hour. If it has those, import it with --columns date={column}.', {
			column: draft.refer(column),
		}),
	);
}

function findHours(draft: Draft): void {
	const hoursIn = (texts: Iterable<string>): number[] => [...texts].flatMap(text => parseTimeOfDay(text)?.hour ?? []);
	const isHours = (column: Column): boolean =>
		has(column, 'hour')
			? !isCounting(column) && column.hour === undefined && !column.band && !has(column, 'aside')
			: column.holds === 'text' && mostly(column, text => /[:h시時时]|[ap]m/i.test(text) && parseTimeOfDay(text));
	const [told] = draft.toldAs('hour');
	const column =
		told ??
		greatest(
			draft.free.filter(each => isHours(each) && !mostly(each, text => timeIn(text))),
			each => shareOf(each, parseTimeOfDay) * 1e6 + each.values.size,
		);
	const time = draft.roles.get('time');
	if (column && column !== time) {
		const hours = hoursIn(column.values.keys());
		const hasBands = [...column.values.keys()].some(text => !parseTimeOfDay(text) && readHeading(text).band);
		if (told || (mostly(column, parseTimeOfDay) && !areStrided(hours) && !hasBands)) {
			draft.give('hour', column);
			draft.hasHours = true;
			if (column.values.has('24') && column.values.has('1') && !column.values.has('0'))
				draft.remarks.push(msg('Its hours run from 1 to 24: 1 was taken to begin at 01:00, and 24 at midnight.'));
			return;
		}
		if (column.holds === 'text' || areStrided(hours)) draft.addPart(column);
	}
	const stamps = [...(time?.values.keys() ?? [])];
	const clocks = stamps
		.map(text => splitStamp(text)[1])
		.filter(Boolean)
		.map(parseTimeOfDay);
	if (!time || !clocks.some(clock => clock && clock.hour + clock.minute > 0)) return;
	if (stamps.some(text => /(Z|UTC|\+00(:?00)?)$/.test(text))) {
		throw outOfReach(
			msg('its times, such as "{text}", are in UTC, so its days and hours may not be the local ones.', {
				text: stamps[0],
			}),
			msg('Save it with local times, or without the zone if they are local already.'),
		);
	}
	if (areStrided(clocks.flatMap(clock => clock?.hour ?? [])))
		throw outOfReach(
			msg('its rows are several hours apart.'),
			msg('Give the date and the time a column each, and its rows are added up to days.'),
		);
	draft.hasHours = true;
	draft.hasDays ||= mostly(time, text => timeIn(text, true) === 'day');
}

/** Gives the roles of time, as far as the table has them. `before` is how a table with this header was read. */
export function findWhen(draft: Draft, before?: {dateOrder?: Draft['dateOrder']; isMonthly?: boolean}): void {
	findDates(draft);
	findDatedColumns(draft);
	if (!isDated(draft)) return;
	findOrder(draft, before?.dateOrder);
	findYear(draft);
	findHours(draft);
	if (!draft.hasHours || draft.roles.has('hour')) findStep(draft, before?.isMonthly ?? false);
}

export const isDated = (draft: Draft): boolean => draft.having('time', 'month').length + draft.cells.length > 0;
