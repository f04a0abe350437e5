// Which columns say when riders were counted, and how finely.

import {extent, greatest, pairs} from 'd3-array';
import {type DateOrder, dateOrders, monthNumber, ordersThatFit, parseDate, parseMonth} from '../../../input/dates.ts';
import {parseTimeOfDay, splitStamp} from '../../../input/times.ts';
import {msg} from '../../../language/messages.ts';
import {type Day, monthOf, monthOfYear} from '../../../model/calendar.ts';
import {type Draft, nameOf, outOfReach} from './draft.ts';
import {areStrided, has, isTotal, readHeading} from './heading.ts';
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
function withYear(text: string): string | undefined {
	const isNumeric = /^\d\d?[-./]\d\d?$/.test(text);
	const whole = isNumeric
		? `${text.replace(/[-.]/, '/')}/2024`
		: /^\d\d? ?[월月] ?\d/.test(text)
			? `2024-${text}`
			: `${text} 2024`;
	return !/\d{4}/.test(text) && timeIn(whole) === 'day' ? whole : undefined;
}

/** `Mar-24` is a day among others of March, and a month among others of 2024. */
function areDays(texts: string[]): boolean {
	if (texts.some(text => timeIn(text, true) === 'day')) return true;
	const short = texts.filter(withYear);
	const distinct = (pattern: RegExp): number => new Set(short.map(text => text.replace(pattern, ''))).size;
	return (
		short.some(text => parseMonth(text) === undefined || /^[\d-/]+$/.test(text)) || distinct(/\D/g) > distinct(/\d/g)
	);
}

/** Whether a header is a date or a month, with or without its year. A bare `05-06` is more likely an hour. */
export const namesTime = (header: string): boolean =>
	!/^\d\d?-\d\d?$/.test(header) && Boolean(timeIn(header, true) || withYear(header) || monthNumber(header));

/** A second column may give the same date in another way, or its month. */
function differs(draft: Draft, column: Column, from: Column): boolean {
	const daysIn = (text: string): Day[] => dateOrders.flatMap(order => parseDate(splitStamp(text)[0], order) ?? []);
	return draft.sheet.rows.slice(0, 500).some(row => {
		const [own, days] = [daysIn(row[column.index]), daysIn(row[from.index])];
		const month = parseMonth(row[column.index]);
		return own.length > 0 && days.length > 0 && !days.some(day => own.includes(day) || monthOf(day) === month);
	});
}

function findDates(draft: Draft): void {
	const told = draft.toldAs('date');
	const isNamed = (column: Column): boolean =>
		told.includes(column) || (has(column, 'date', 'day', 'month') && !isCounting(column));
	const isDates = (column: Column): boolean =>
		mostly(column, text => timeIn(text, isNamed(column)) || (isNamed(column) && withYear(text))) ||
		(column.signs.size === 0 && shareOf(column, text => /^20[0-3]\d(0[1-9]|1[0-2])$/.test(text)) === 1);
	const mayBeDates = (column: Column): boolean =>
		!has(column, 'aside') && (column.holds === 'text' || !(has(column, 'id') || isCounting(column)));
	const hasDays = (column: Column): boolean =>
		mostly(column, text => timeIn(text, true) === 'day') ||
		(!has(column, 'month') && areDays([...column.values.keys()].filter(withYear)));
	const pool = told.length > 0 ? told : draft.free.filter(mayBeDates);
	const all = pool.filter(isDates);
	const named = all.some(isNamed) ? all.filter(isNamed) : all;
	const best = greatest(named.some(hasDays) ? named.filter(hasDays) : named, column => column.values.size);
	draft.give('time', best);
	for (const column of all)
		if (column !== best) draft.leftOut.set(column, best && differs(draft, column, best) ? 'other' : 'date');
	const rivals = named.filter(column => column.values.size > 1 && draft.leftOut.get(column) === 'other');
	if (best && rivals.length > 0)
		draft.askWhich(
			'date',
			[best, ...rivals],
			msg('it has several columns of dates.'),
			msg('Which says when the riders were counted?'),
		);
	draft.hasDays = best !== undefined && hasDays(best);
	if (!draft.hasDays)
		findDateParts(
			draft,
			pool.filter(column => !all.includes(column)),
			told.length > 0,
		);
}

/** Columns that were named with no telling header are the year, the month and the day, in that order. */
function findDateParts(draft: Draft, pool: Column[], isTold: boolean): void {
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
		const isRun =
			days.some(column => has(column, 'day') || (column.number as number) > 27) &&
			!numbers.some(({number}) => number === 0);
		if (draft.hasDays || days.length < 2 || !isRun) return;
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
	draft.hasDays = areDays(draft.cells.map(([, {time = ''}]) => time));
	// Among days, a month is their subtotal.
	if (draft.hasDays)
		draft.cells = draft.cells.filter(([, {time = ''}]) => timeIn(time, true) === 'day' || withYear(time));
}

const timesOf = (draft: Draft): string[] => [
	...(draft.roles.get('time')?.values.keys() ?? draft.cells.flatMap(([, {time}]) => time ?? [])),
];

/** The distinct dates of the table, as it writes them. */
const datesOf = (draft: Draft): string[] => [...new Set(timesOf(draft).map(text => splitStamp(text)[0]))];

/** The months of the year that dates with no year are in, in the table's order. None where they have a year. */
function yearlessMonths(draft: Draft): number[] {
	const texts = [...(draft.roles.get('month')?.values.keys() ?? datesOf(draft))].filter(
		text => text && !isTotal(readHeading(text)),
	);
	const monthIn = (text: string): number => {
		const day = draft.hasDays ? parseDate(withYear(text) ?? '', draft.dateOrder ?? 'mdy') : undefined;
		if (day !== undefined) return monthOfYear(monthOf(day));
		return isMonth(text) ? monthNumber(text) || numberIn(text) : Number(draft.hasDays && withYear(text) !== undefined);
	};
	const months = texts.map(monthIn).filter(Boolean);
	return months.length * 2 > texts.length ? [...new Set(months)] : [];
}

function findYear(draft: Draft): void {
	const {year} = draft.options;
	const [months, column] = [yearlessMonths(draft), draft.roles.get('year')];
	if (months.length === 0) return;
	const isInTurn = pairs(months).every(([month, next]) => next === (month % 12) + 1);
	const hasNewYear = months.includes(12) && months.includes(1) && (isInTurn ? months[0] !== 1 : !months.includes(6));
	const text = msg('its months may run from one year into the next, and do not say which each is in.');
	if (column) {
		const mayBeFiscal = has(column, 'fiscal') || (hasNewYear && isInTurn && draft.cells.length > 0);
		const value = draft.timeColumns.map(each => `date=${draft.refer(each)}`).join();
		if (draft.toldAs('date').length > 0) return;
		const month = draft.roles.get('month');
		if (month?.holds === 'numbers' && !has(month, 'month') && !draft.hasDays) {
			draft.doubt(msg('{column} may number quarters or other periods, and not months.', {column: nameOf(month)}), {
				flag: 'columns',
				prompt: msg('Are they months? If not, leave the file out.'),
				choices: [{value, label: msg('1 is January, and 12 is December')}],
			});
			return;
		}
		if (!mayBeFiscal) return;
		draft.doubt(text, {
			flag: 'columns',
			prompt: msg('Are its years calendar years? If not, write the year with each month, as in 2024-03.'),
			choices: [{value, label: msg('each year runs from January to December')}],
		});
		return;
	}
	if (hasNewYear) throw outOfReach(text, msg('Write the calendar year with each month, as in 2024-03.'));
	if (year) {
		draft.layout.year = year;
		return;
	}
	const source = draft.names.toReversed().find(text => /(?<!\d)(19|20)\d\d/.test(text)) ?? '';
	const found = [...source.matchAll(/(?<!\d)((?:19|20)\d\d)(?:[-_.]?(0[1-9]|1[0-2])(?:[-_.]?[0-3]\d)?)?(?!\d)/g)];
	// A name may give the day of publication, which is not in the year of later months.
	const isSure =
		new Set(found.map(match => match[1])).size === 1 &&
		found.some(([, , month]) => !month || Number(month) >= Math.max(...months));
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

/** `24/03/05` and `24/03/06` are more likely two days in turn than one day of two years. */
function refuseYearFirst(texts: string[], orders: DateOrder[]): void {
	// The firsts of months all begin with 01.
	if (texts.every(text => text.startsWith('01'))) return;
	if (!texts.every(text => /^\d\d[-./]\d\d?[-./]\d\d$/.test(text))) return;
	const spanOf = (days: Array<Day | undefined>): number => {
		const [first = 0, last = 0] = extent(days as Day[]);
		return days.includes(undefined) ? Number.POSITIVE_INFINITY : last - first;
	};
	const span = spanOf(texts.map(text => parseDate(`20${text}`)));
	if (!orders.every(order => span * 3 < spanOf(texts.map(text => parseDate(text, order)))) || !Number.isFinite(span))
		return;
	throw outOfReach(
		msg('its dates, such as "{text}", seem to begin with a year of two digits.', {text: texts[0]}),
		msg('Write dates as 2024-03-15, and months as 2024-03.'),
	);
}

function findOrder(draft: Draft, remembered?: Draft['dateOrder']): void {
	const dates = datesOf(draft).map(text => (draft.hasDays && withYear(text)) || text);
	const open = dates.filter(text => parseDate(text) === undefined && timeIn(text) === 'day');
	if (open.length === 0) return;
	const orders = ordersThatFit(open);
	refuseYearFirst(open, orders);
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

/** Whether another column ends each row's period, days after it began. */
function spansDays(draft: Draft, start: Column): boolean {
	const {columns, rows} = draft.sheet;
	const dayIn = (row: string[], {index}: Column): number =>
		parseDate(splitStamp(row[index])[0], draft.dateOrder) ?? Number.NaN;
	const isSpan = (row: string[], end: Column): boolean => dayIn(row, end) - dayIn(row, start) > 1;
	const first = rows.slice(0, 200);
	return columns.some(
		end =>
			has(end, 'end') && draft.follows(end, [start]) && first.filter(row => isSpan(row, end)).length * 2 > first.length,
	);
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
	const isEvery = (step: number, least: number): boolean =>
		steps.length >= least && steps.every(each => each % step === 0);
	const isLong = draft.hasDays
		? isEvery(7, 3) || (column !== undefined && spansDays(draft, column))
		: isEvery(3, 3) || (areMonths && isEvery(12, 1) && [1, 12].includes(monthOfYear(months[0])));
	if (!column || draft.toldAs('date').length > 0 || !(isLong || has(column, 'longPeriod'))) return;
	throw outOfReach(
		msg('its dates seem to stand for whole weeks, quarters or years.'),
		msg('What is needed is riders by month, day or hour. If it has those, import it with --columns date={column}.', {
			column: /^\w+$/.test(column.header) ? draft.refer(column) : column.index + 1,
		}),
	);
}

/** Whether the dates have times of day, and these give the hours. */
function findStamps(draft: Draft): boolean {
	const stamps = timesOf(draft);
	const clocks = stamps.flatMap(text => parseTimeOfDay(splitStamp(text)[1]) ?? []);
	if (!clocks.some(({hour, minute}) => hour + minute > 0)) return false;
	if (areStrided(clocks.map(({hour}) => hour)))
		throw outOfReach(
			msg('its rows are several hours apart.'),
			msg('Give the date and the time a column each, and its rows are added up to days.'),
		);
	const column = draft.roles.get('time');
	if (column && draft.toldAs('date').length === 0 && /(Z|UTC|\+00(:?00)?)$/.test(stamps[0])) {
		draft.doubt(
			msg('its times, such as "{text}", are in UTC, so its days and hours may not be the local ones.', {
				text: stamps[0],
			}),
			{
				flag: 'columns',
				prompt: msg('Are they local times all the same? If not, save it with local times.'),
				choices: [{value: `date=${draft.refer(column)}`, label: msg('take the times as they are written')}],
			},
		);
	}
	return true;
}

/** Whether a column gives the hours. One of longer stretches of the day splits each day into parts. */
function findHourColumn(draft: Draft): boolean {
	const isHours = (column: Column): boolean =>
		has(column, 'hour')
			? !isCounting(column) &&
				column.hour === undefined &&
				!column.band &&
				(!has(column, 'aside') || has(column, 'end')) &&
				!mostly(column, text => timeIn(text))
			: mostly(column, text => /[:h시時时]|[ap]m/i.test(text) && parseTimeOfDay(text));
	const told = draft.toldAs('hour').find(column => column !== draft.roles.get('time'));
	const all = draft.free.filter(isHours);
	const starts = all.filter(each => !has(each, 'end'));
	const column =
		told ?? greatest(starts.length > 0 ? starts : all, each => shareOf(each, parseTimeOfDay) * 1e6 + each.values.size);
	if (!column) return false;
	const texts = [...column.values.keys()];
	const isStrided = areStrided(texts.flatMap(text => parseTimeOfDay(text)?.hour ?? []));
	// Numbered slots, 730 for 07:30, and hours whose AM or PM is in another column do not say the hour by themselves.
	const half = draft.free.find(
		each => shareOf(each, text => /^([ap]\.?m\.?|오[전후]|午[前後]|[上下]午)$/i.test(text)) === 1,
	);
	const areCodes =
		shareOf(column, text => /^\d+$/.test(text) && !parseTimeOfDay(text)) > 0.1 ||
		(half && texts.every(text => (parseTimeOfDay(text)?.hour ?? 0) <= 12));
	if (!told && areCodes) {
		draft.addPart(column);
		if (half) draft.addPart(half);
		draft.remarks.push(
			msg('{column} does not give hours of the day, so its rows were added up.', {column: nameOf(column)}),
		);
		return false;
	}
	if (!told && (isStrided || !mostly(column, parseTimeOfDay) || texts.some(text => readHeading(text).band))) {
		if (column.holds === 'text' || isStrided) draft.addPart(column);
		return false;
	}
	draft.give('hour', column);
	// "Hour ending 8" and "08:00" under it are the hour from 07:00. A range says its own start.
	draft.layout.timesAreEnds = has(column, 'end') && !texts.some(text => /\d.*[-~–〜].*\d/.test(text));
	if (draft.layout.timesAreEnds)
		draft.remarks.push(msg('Each time in {column} was taken for the end of its period.', {column: nameOf(column)}));
	else if (texts.includes('24') && texts.includes('1') && !texts.includes('0'))
		draft.remarks.push(msg('Its hours run from 1 to 24: 1 was taken to begin at 01:00, and 24 at midnight.'));
	return true;
}

/** Gives the roles of time, as far as the table has them. `before` is how a table with this header was read. */
export function findWhen(draft: Draft, before?: {dateOrder?: Draft['dateOrder']; isMonthly?: boolean}): void {
	findDates(draft);
	findDatedColumns(draft);
	if (!isDated(draft)) return;
	findOrder(draft, before?.dateOrder);
	findYear(draft);
	draft.hasHours = findStamps(draft) || findHourColumn(draft);
	if (!draft.hasHours || draft.roles.has('hour')) findStep(draft, before?.isMonthly ?? false);
}

export const isDated = (draft: Draft): boolean => draft.having('time', 'month').length + draft.cells.length > 0;
