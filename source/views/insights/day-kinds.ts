import {type Day, monthOf, seasonOf, weekdayOf, yearOf} from '../../model/calendar.ts';
import {holidayYears} from '../../model/holiday-table.ts';
import {holidayName, isDayType} from '../../model/holidays.ts';
import type {Network} from '../../model/network.ts';
import {includesDay, type Span} from '../../model/period.ts';
import type {NetworkFilters} from '../view.ts';

export const dayKinds = ['Workday', 'Saturday', 'Sunday', 'Holiday'] as const;
export type DayKind = (typeof dayKinds)[number];

export const isHoliday = (network: Network, day: Day): boolean => holidayName(network, day) !== undefined;

export function kindOf(network: Network, day: Day): DayKind {
	return isHoliday(network, day) ? 'Holiday' : dayKinds[Math.max(0, weekdayOf(day) - 4)];
}

/** The holiday in the unbroken run of days off that starts next to `day`, looking back (-1) or ahead (1). */
export function holidayBeside(network: Network, day: Day, direction: 1 | -1): Day | undefined {
	for (let next = day + direction; !isDayType('workday', network, next); next += direction) {
		if (isHoliday(network, next)) return next;
	}
	return undefined;
}

/**
 * Names a day on which people travel differently: a holiday, or "before" or "after" one for the weekend joined to
 * it and the workday on either side.
 */
export function holidayAround(network: Network, day: Day): string | undefined {
	if (isHoliday(network, day)) return holidayName(network, day);
	const [next, last] = [holidayBeside(network, day, 1), holidayBeside(network, day, -1)];
	if (next !== undefined) return `before ${holidayName(network, next)}`;
	return last === undefined ? undefined : `after ${holidayName(network, last)}`;
}

/** A warning if the holiday calendar does not reach these dates. */
export function calendarCaveat({from, to}: Span): string[] {
	const {first, last} = holidayYears;
	return yearOf(from) < first || yearOf(to) > last ? [`Holidays are known for ${first} to ${last} only.`] : [];
}

/** Whether a day passes the period, day type and season. Methods read the days around it all the same. */
export function isChosenDay({network, period, days = 'all', season}: NetworkFilters, day: Day): boolean {
	return includesDay(period, day) && isDayType(days, network, day) && (!season || seasonOf(monthOf(day)) === season);
}
