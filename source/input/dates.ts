import {type Day, dayAt, type Month, monthOf} from '../model/calendar.ts';
import {withoutAccents} from '../model/names.ts';
import {parseWhole} from './numbers.ts';

/** Whether 01/02/2024 has its day or its month first. */
export const dateOrders = ['dmy', 'mdy'] as const;
export type DateOrder = (typeof dateOrders)[number];

/** Excel's serial number for 1970-01-01. */
const serialOfDayZero = 25_569;
/** Programs that have no type for a date alone add this time to it. */
const midnight =
	/[T\s,]+(0?0:00(:00(\.0+)?)?( ?AM)?|12:00(:00(\.0+)?)? ?A\.?M\.?|(오전|AM) 12:00(:00)?) ?(Z|UTC|[-+]\d\d(:?\d\d)?)?$/i;
const yearLast = /^(\d\d?)[-./](\d\d?)[-./](\d{4}|\d\d)$/;

/** In the larger languages of Europe, without accents. */
const monthWords = [
	'january enero janvier januar janner janeiro gennaio januari январь января',
	'february febrero fevrier februar fevereiro febbraio februari февраль февраля',
	'march marzo mars marz maerz mrz marco maart mrt марта',
	'april abril avril aprile апрель апреля',
	'may mayo maio maggio mei маи мая',
	'june junio juin junho giugno июнь июня',
	'july julio juillet julho luglio июль июля',
	'august agosto aout augustus августа',
	'september septiembre setiembre septembre setembro settembre сентябрь сентября',
	'october octubre octobre oktober outubro ottobre октябрь октября',
	'november noviembre novembre novembro ноябрь ноября',
	'december diciembre decembre dezember dezembro dicembre декабрь декабря',
].map(words => words.split(' '));
const chineseMonths = '一 二 三 四 五 六 七 八 九 十 十一 十二'.split(' ');
/** The year before the first of each. Only Taiwan's years have three digits, and so need no name. */
const eras: Record<string, number> = {令和: 2018, 平成: 1988, 民國: 1911, 民国: 1911};

function tidy(text: string): string {
	// A number format meant for the counts also hits 20190501, as 20,190,501 or 2.0190501E+07.
	if (/^(\d\d[,.\s'’]\d{3}|\d{3})[,.\s'’]\d{3}$|^\d[.,]\d+e\+?0?[57]$/i.test(text))
		return String(parseWhole(text, 'comma'));
	return text
		.normalize('NFKC')
		.replace(midnight, '')
		.replace(/(?<=^\d{5,8})[.,]0+$/, '')
		.replace(
			/\s*\(([월화수목금토일月火水木金土日一二三四五六]|mon|tue|wed|thu|fri|sat|sun)\)$|^[a-zÀ-ÿ-]+\.?, (?=\d.*\d{4}|\D+\d+\D+\d{4})/i,
			'',
		)
		.replace(/^(令和|平成|民[國国]) ?(\d+|元)/, (_, era, year) => String(eras[era] + (Number(year) || 1)))
		.replace(/^1[0-4]\d(?=[-./]\d\d?[-./]\d\d?$|年)/, year => String(eras.民國 + Number(year)))
		.replace(/ del? |(?<=^\d\d?)(st|nd|rd|th|er|o) /gi, ' ')
		.replace(/\s*[년월年月]\s*/g, '-')
		.replace(/\.\s+/g, '.')
		.replace(/[-.일日]$/, '');
}

function fullYear(digits: string): number {
	return digits.length === 2 ? 2000 + Number(digits) : Number(digits);
}

function plausibleDay(year: number, month: number, day: number): Day | undefined {
	return year >= 1900 && year < 2200 ? dayAt(year, month, day) : undefined;
}

/** The month of the year, from 1, that a name such as `Enero`, `janv.` or `3月` stands for; else 0. */
export function monthNumber(name: string): number {
	const word = withoutAccents(name.normalize('NFKC')).toLowerCase().replace(/\.$/, '');
	const numeral = /^(.+?) ?[월月]份?$/.exec(word)?.[1];
	if (numeral) return /^(0?[1-9]|1[0-2])$/.test(numeral) ? Number(numeral) : chineseMonths.indexOf(numeral) + 1;
	return word.length < 3 ? 0 : monthWords.findIndex(known => known.some(each => each.startsWith(word))) + 1;
}

/** True for a date such as 01/02/2024, which needs a `DateOrder`. */
export function hasYearLast(text: string): boolean {
	return yearLast.test(tidy(text));
}

/** A date as portals, Excel and pandas write it; undefined if the text is none. */
export function parseDate(text: string, order?: DateOrder): Day | undefined {
	const date = tidy(text);
	const yearFirst = /^(\d{4})(\d\d)(\d\d)$/.exec(date) ?? /^(\d{4})[-./](\d\d?)[-./](\d\d?)$/.exec(date);
	if (yearFirst) return plausibleDay(Number(yearFirst[1]), Number(yearFirst[2]), Number(yearFirst[3]));
	// 1982 to 2064: narrow enough that a month such as 20195 is not taken for one.
	if (/^[3-5]\d{4}$/.test(date)) return Number(date) - serialOfDayZero;
	const dayFirst = /^(\d\d?)[-./ ]([a-zÀ-ÿа-я]{3,10})[-./, ]+(\d{4}|\d\d)$/i.exec(date);
	if (dayFirst) return plausibleDay(fullYear(dayFirst[3]), monthNumber(dayFirst[2]), Number(dayFirst[1]));
	const nameFirst = /^([a-zÀ-ÿ]{3,10})[-. ]+(\d\d?)(?:st|nd|rd|th)?[-, ]+(\d{4})$/i.exec(date);
	if (nameFirst) return plausibleDay(Number(nameFirst[3]), monthNumber(nameFirst[1]), Number(nameFirst[2]));
	const parts = order && yearLast.exec(date);
	if (!parts) return undefined;
	const [day, month] = order === 'dmy' ? [parts[1], parts[2]] : [parts[2], parts[1]];
	return plausibleDay(fullYear(parts[3]), Number(month), Number(day));
}

/** The orders in which every one of these texts that is a date at all is one. */
export function ordersThatFit(texts: string[]): DateOrder[] {
	const fits = (text: string, order: DateOrder): boolean => parseDate(text, order) !== undefined;
	const dates = texts.filter(text => dateOrders.some(order => fits(text, order)));
	return dateOrders.filter(order => dates.every(text => fits(text, order)));
}

function monthAt(year: string, number: number): Month | undefined {
	const day = plausibleDay(fullYear(year), number, 1);
	return day === undefined ? undefined : monthOf(day);
}

/** What a month with a short year can be: `01-19` and `19-01` only one thing, `11-12` two. */
export function shortYearMonths(text: string): Month[] {
	const [, first = '', second = ''] = /^(\d\d?)[-/](\d\d?)$/.exec(tidy(text)) ?? [];
	const read = (year: string, month: string): Month | Month[] => monthAt(year, Number(month)) ?? [];
	return [...new Set([read(first, second), read(second, first)].flat())];
}

/** A month: 202011, 2020-11, 11/2020, 11-20, Excel's `24-Oct` or `Oct-24`, or the date of its first or last day. */
export function parseMonth(text: string, order?: DateOrder): Month | undefined {
	const month = tidy(text);
	const short = shortYearMonths(text);
	if (short.length === 1) return short[0];
	// Excel turns 2020.10 into 2020.1, so that one cannot be told from January.
	if (/^\d{4}\.1$/.test(text)) return undefined;
	const numeric = /^(\d{4})(\d\d)$/.exec(month) ?? /^(\d{4})[-./M](\d\d?)$/.exec(month);
	if (numeric) return monthAt(numeric[1], Number(numeric[2]));
	const numberFirst = /^(\d\d?)[-/](\d{4})$/.exec(month) ?? /^(\d\d)\.(20\d\d)$/.exec(month);
	if (numberFirst) return monthAt(numberFirst[2], Number(numberFirst[1]));
	const yearFirst = /^(\d{4}|\d\d)[-/ ]([a-zÀ-ÿа-я]{3,10})$/i.exec(month);
	if (yearFirst) return monthAt(yearFirst[1], monthNumber(yearFirst[2]));
	const nameFirst = /^([a-zÀ-ÿа-я]{3,10})[-./ ]+(\d{4}|\d\d)$/i.exec(month);
	if (nameFirst) return monthAt(nameFirst[2], monthNumber(nameFirst[1]));
	const day = parseDate(month, order);
	return day !== undefined && monthOf(day - 1) !== monthOf(day + 1) ? monthOf(day) : undefined;
}
