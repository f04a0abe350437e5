import {type Day, weekdayOf} from './calendar.ts';
import {holidayName} from './holidays.ts';
import type {Network} from './network.ts';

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
