import {type Day, dayFromNumber} from './calendar.ts';
import {addedHolidays, removedHolidays} from './holiday-corrections.ts';
import {holidayTable} from './holiday-table.ts';
import type {Network} from './network.ts';

const calendars: Partial<Record<Network, Map<Day, string>>> = {};

const daysOf = (dates: string): Day[] => dates.split(' ').map(date => dayFromNumber(20_000_000 + Number(date)));

function calendarOf(network: Network): Map<Day, string> {
	const calendar = new Map<Day, string>();
	const holidays = [...Object.entries(addedHolidays[network] ?? {}), ...Object.entries(holidayTable[network])];
	// Where two holidays meet, the one with more dates names the day: it is the longer, and shapes travel more.
	for (const [name, dates] of holidays.sort((a, b) => a[1].length - b[1].length)) {
		for (const day of daysOf(dates)) calendar.set(day, name);
	}
	for (const day of removedHolidays[network] ? daysOf(removedHolidays[network]) : []) calendar.delete(day);
	return calendar;
}

/** The public holiday on this day, if there is one. Outside `holidayYears` there is none. */
export function holidayName(network: Network, day: Day): string | undefined {
	calendars[network] ??= calendarOf(network);
	return calendars[network].get(day);
}
