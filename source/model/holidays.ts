import Holidays from 'date-holidays';
import {type Day, formatDay, yearOf} from './calendar.ts';
import type {Network} from './network.ts';

const countries: Record<Network, string> = {seoul: 'KR', nyc: 'US', nl: 'NL'};
const years = new Map<string, Map<string, string>>();

/** The public holiday on this day, if there is one. */
export function holidayName(network: Network, day: Day): string | undefined {
	const key = `${network} ${yearOf(day)}`;
	let names = years.get(key);
	if (!names) {
		const holidays = new Holidays(countries[network], {types: ['public']}).getHolidays(yearOf(day), 'en');
		names = new Map(holidays.map(holiday => [holiday.date.slice(0, 10), holiday.name]));
		years.set(key, names);
	}
	return names.get(formatDay(day));
}
