import {type Day, daysIn, firstDayOf} from '../../model/calendar.ts';
import type {PackedMonth} from '../../query/packed-month.ts';

/** How many stops have data on each day of a month. */
export function stopsByDay({month, presence}: PackedMonth): Map<Day, number> {
	const stopsOn = (index: number): number => presence.reduce((stops, days) => stops + ((days >>> index) & 1), 0);
	return new Map(Array.from({length: daysIn(month)}, (_, index) => [firstDayOf(month) + index, stopsOn(index)]));
}

/** The days that have data, but for under 90% of the stops of the month's fullest day. */
export function thinDays(stops: Map<Day, number>): Day[] {
	const most = Math.max(...stops.values());
	return [...stops].filter(([, count]) => count > 0 && count < most * 0.9).map(([day]) => day);
}
