import {contextMark} from '../language/messages.ts';
import {type Day, dayFromNumber, weekdayOf} from './calendar.ts';
import {holidayTable, holidayYears} from './holiday-table.ts';
import {type Description, type Network, networkOf} from './network.ts';
import {remembered} from './remembered.ts';

const everyYear = (monthAndDay: string): string =>
	Array.from(
		{length: holidayYears.last - holidayYears.first + 1},
		(_, index) => `${(holidayYears.first + index) % 100}${monthAndDay}`,
	).join(' ');

/** Days off that the generated table lacks, as YYMMDD. Elections and one-off days are listed up to 2026. */
const addedHolidays: Record<string, Record<string, string>> = {
	KR: {
		'Presidential election': '121219 170509 220309 250603',
		'National Assembly election': '120411 160413 200415 240410',
		'Local elections': '100602 140604 180613 220601 260603',
		'One-off holiday': '150814 160506 171002 200817 231002 241001 250127',
		// Most employers close, and ridership falls as on a holiday.
		'Workers’ Day': everyYear('0501'),
		// It is a public holiday from 2026, so one on a weekend gives the next workday off.
		'Workers’ Day (substitute day)': '270503 320503 330502 380503 390503 440502 490503 500502',
		// The library puts this one on Children's Day.
		'Buddha’s Birthday (substitute day)': '360506',
		// The library has it a month late: the leap month of 2033 follows the eleventh, not the seventh.
		'Korean Thanksgiving': '330907 330908 330909',
	},
};

/** Days in the generated table that are no holidays. */
const removedHolidays: Record<string, string> = {
	// Hangul Day became a day off again in 2013, and Thanksgiving of 2033 is in September.
	KR: '101009 111009 121009 331006 331007 331008',
};

/** The library alone would get this country wrong, so a user's network there keeps the mended table. */
export const hasOwnCalendar = (country: string): boolean => country in addedHolidays;

/** Users' files reach further back than those of the built-in networks. */
export const storedHolidayYears = {first: 1990, last: holidayYears.last};

export const holidayYearsOf = (network: Network): typeof holidayYears =>
	networkOf(network).holidays ? storedHolidayYears : holidayYears;

const daysOf = (dates: string): Day[] =>
	dates.split(' ').map(date => dayFromNumber((date >= '9' ? 19_000_000 : 20_000_000) + Number(date)));

const calendarOf = remembered(({country = '', holidays: stored}: Description): Map<Day, string> => {
	const calendar = new Map<Day, string>();
	const tables: Array<Record<string, string>> = [
		addedHolidays[country],
		stored ? JSON.parse(stored) : holidayTable[country],
	];
	const holidays = tables.flatMap(table => Object.entries(table ?? {}));
	// Where two holidays meet, the one with more dates names the day: it is the longer, and shapes travel more.
	for (const [name, dates] of holidays.sort((a, b) => a[1].length - b[1].length)) {
		for (const day of daysOf(dates)) calendar.set(day, name);
	}
	for (const day of removedHolidays[country] ? daysOf(removedHolidays[country]) : []) calendar.delete(day);
	return calendar;
}, new WeakMap());

/** The public holiday on this day, if there is one. Outside `holidayYearsOf`, or without a country, there is none. */
export function holidayName(network: Network, day: Day): string | undefined {
	return calendarOf(networkOf(network)).get(day);
}

/** The `words` of a network's holidays. Two countries' Memorial Days are not one word. */
export const holidayKind = (network: Network): string => `holiday of ${networkOf(network).country?.slice(0, 2)}`;

/** Every value that a `holiday` column can hold, as a message id. */
export function holidayWords(): string[] {
	return [addedHolidays, holidayTable]
		.flatMap(Object.entries)
		.flatMap(([country, names]) => Object.keys(names).map(name => `${name}${contextMark}holiday of ${country}`))
		.flatMap(id => [id, `before ${id}`, `after ${id}`]);
}

/** Festivals of several days that move through the calendar, and empty the cities. */
const festivals: Record<string, string[]> = {KR: ['Korean New Year', 'Korean Thanksgiving']};

export const festivalsOf = (network: Network): string[] => festivals[networkOf(network).country ?? ''] ?? [];

export const singleDays = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;
export const dayTypes = ['all', 'weekday', 'weekend', 'workday', 'holiday', ...singleDays] as const;
export type DayType = (typeof dayTypes)[number];

export function isDayType(type: DayType, network: Network, day: Day): boolean {
	switch (type) {
		case 'all':
			return true;
		case 'weekday':
			return weekdayOf(day) < 5;
		case 'weekend':
			return weekdayOf(day) >= 5;
		case 'workday':
			return weekdayOf(day) < 5 && holidayName(network, day) === undefined;
		case 'holiday':
			return holidayName(network, day) !== undefined;
		default:
			return singleDays[weekdayOf(day)] === type;
	}
}
