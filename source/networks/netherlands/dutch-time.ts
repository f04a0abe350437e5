import {describeDay} from '../../language/dates.ts';
import {type Day, lastDayOf, monthAt, weekdayOf, yearOf} from '../../model/calendar.ts';

/** Seconds since 1970 in UTC. */
export type Instant = number;

export const secondsInDay = 86_400;

/** The clocks change at 01:00 UTC on the last Sunday of a month. */
function clockChange(year: number, monthOfYear: number): Instant {
	const last = lastDayOf(monthAt(year, monthOfYear));
	return (last - ((weekdayOf(last) + 1) % 7)) * secondsInDay + 3600;
}

let known = {from: 0, until: 0, hours: 1};

/**
 * How many hours Dutch clocks are ahead of UTC, by the rule in force since 1996. Written out because Intl is
 * slow to load, and far too slow to ask for each of a million rows.
 */
export function dutchOffset(instant: Instant): number {
	if (instant >= known.from && instant < known.until) return known.hours;
	const year = yearOf(Math.floor(instant / secondsInDay));
	const [spring, autumn] = [clockChange(year, 3), clockChange(year, 10)];
	if (instant < spring) known = {from: clockChange(year - 1, 10), until: spring, hours: 1};
	else if (instant < autumn) known = {from: spring, until: autumn, hours: 2};
	else known = {from: autumn, until: clockChange(year + 1, 3), hours: 1};
	return known.hours;
}

const onDutchClock = (instant: Instant): number => instant + dutchOffset(instant) * 3600;

export function dutchDay(instant: Instant): Day {
	return Math.floor(onDutchClock(instant) / secondsInDay);
}

export function dutchHour(instant: Instant): number {
	return Math.floor(onDutchClock(instant) / 3600) % 24;
}

/** "18:54" */
export function dutchClock(instant: Instant): string {
	return new Date(onDutchClock(instant) * 1000).toISOString().slice(11, 16);
}

/** "2026-11-16 18:54" */
export function dutchDateTime(instant: Instant): string {
	return `${describeDay(dutchDay(instant))} ${dutchClock(instant)}`;
}
