import {words} from '../../language/messages.ts';
import {type Day, firstDayOf, lastDayOf, type Month, monthOf, runsOf, weekdayOf} from '../../model/calendar.ts';
import type {Filters} from '../../model/filters.ts';
import {type Grain, hasDays} from '../../model/grain.ts';
import {holidayName, isDayType} from '../../model/holidays.ts';
import {gatesOf, type Network, seasonIn} from '../../model/network.ts';
import {includesDay, type Span} from '../../model/period.ts';
import type {Stop} from '../../model/place.ts';
import {remembered} from '../../model/remembered.ts';
import {cutEdges} from '../../query/excerpts.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {NetworkFilters} from '../view.ts';

export const dayKinds = words('day', ['Workday', 'Saturday', 'Sunday', 'Holiday']);
type DayKind = (typeof dayKinds)[number];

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

/** Whether a day passes the period, day type and season. Methods read the days around it all the same. */
export function isChosenDay({network, period, days = 'all', season}: NetworkFilters, day: Day): boolean {
	return (
		includesDay(period, day) && isDayType(days, network, day) && (!season || seasonIn(network, monthOf(day)) === season)
	);
}

const partialDaysAt = remembered(
	(ridership: Ridership) =>
		remembered((grain: Grain | undefined): Set<Day> => {
			if (gatesOf(ridership.network).isFromReadings) return new Set(runsOf(ridership.days('daily')).flat());
			if (grain && !hasDays(grain)) return new Set();
			const extents = ridership.source.extents().filter(extent => extent.grain === (grain ?? 'day-hour'));
			const ofHours = extents.flatMap(extent => extent.partialDays);
			// A daily file that has the day is what views of days read.
			const whole = new Set(!grain && ofHours.length > 0 ? ridership.at('day', {}).days() : []);
			const days = [...ofHours.filter(day => !whole.has(day)), ...cutEdges(ridership.months('daily'))];
			return new Set(days.sort((a, b) => a - b));
		}),
	new WeakMap(),
);

/**
 * The days that hold only part of their riders: those with few hours, a first or last day with few stops, and the
 * first and last of each run of weeks of readings.
 */
export const partialDays = (ridership: Ridership, grain?: Grain): Set<Day> => partialDaysAt(ridership)(grain);

/** From the first of these ascending months to the last. */
export function spanOfMonths(months: Month[]): Span {
	return {from: firstDayOf(months[0]), to: lastDayOf(months[months.length - 1])};
}

/** The filters that choose what is counted, without those that choose when. */
export function scopeOf({line, route, area, areas, station, category, measure}: Filters): Filters {
	return {line, route, area, areas, station, category, measure: measure === 'total' ? undefined : measure};
}

/** Each group's count on every day of `span`; NaN where there is none, or only part of one. */
export function wholeDays<Group = null>(
	ridership: Ridership,
	filters: Filters,
	span: Span,
	group?: (stop: Stop) => Group | undefined,
): Map<Group, Float64Array> {
	const selection = ridership.daily({...scopeOf(filters), period: span});
	const {firstDay, values} = selection.series<Group>(group);
	const excerpts = selection.excerptDays();
	// Excerpts are like one another, so they serve where there is nothing else.
	const partial = [...partialDays(ridership), ...(excerpts.length < selection.days().length ? excerpts : [])];
	const skipped = Math.max(0, span.from - firstDay);
	const aligned = new Map<Group, Float64Array>();
	for (const [key, series] of values) {
		const counts = new Float64Array(span.to - span.from + 1).fill(Number.NaN);
		counts.set(series.subarray(skipped, span.to - firstDay + 1), firstDay + skipped - span.from);
		for (const day of partial) {
			if (day >= span.from && day <= span.to) counts[day - span.from] = Number.NaN;
		}
		aligned.set(key, counts);
	}
	return aligned;
}
