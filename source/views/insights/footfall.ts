// What a site and the shortlist both ask of a station.
import type {Day, Month} from '../../model/calendar.ts';
import {firstDayOf, lastDayOf} from '../../model/calendar.ts';
import type {Span} from '../../model/period.ts';
import type {Place} from '../../model/place.ts';
import type {Ridership} from '../../query/ridership.ts';
import {measured, type Selection} from '../../query/selection.ts';
import type {NetworkFilters} from '../view.ts';
import {kindOf, partialDays, spanOfMonths} from './days.ts';

export interface Footfall<Bucket, Band> {
	place: Place;
	period: Bucket;
	hour: Band;
	days: number;
	/** Taps a day. */
	average: number;
}

/** Each station's daily average, over whole days, by kind of day and hour. */
export function footfall<Bucket = null, Band = null>(
	ridership: Ridership,
	selection: Selection,
	periodOf: (day: Day) => Bucket | undefined = () => null as Bucket,
	hour?: (hour: number) => Band | undefined,
): Array<Footfall<Bucket, Band>> {
	const partial = partialDays(ridership, selection.grain);
	return selection
		.withoutExcerpts()
		.totals({group: stop => stop.place, period: day => (partial.has(day) ? undefined : periodOf(day)), hour})
		.map(total => ({
			place: total.group,
			period: total.period,
			hour: total.hour,
			days: total.days,
			average: measured(total, selection.filters.measure) / total.days,
		}));
}

export const byPlace = (parts: Array<Footfall<unknown, unknown>>): Map<Place, number> =>
	new Map(parts.map(part => [part.place, part.average]));

/** Holidays are in neither. */
export function workdaysAndWeekends(ridership: Ridership, selection: Selection): Array<Map<Place, number>> {
	const isWeekend = {Workday: false, Saturday: true, Sunday: true, Holiday: undefined};
	const parts = footfall(ridership, selection, day => isWeekend[kindOf(ridership.network, day)]);
	return [false, true].map(wanted => byPlace(parts.filter(part => part.period === wanted)));
}

/** The hourly data of the period's months, or else of the nearest month that has any. */
export function hoursNear(ridership: Ridership, filters: NetworkFilters, span: Span): Selection {
	const all = ridership.hourly({...filters, period: undefined}).months();
	const distance = (month: Month): number => Math.max(0, firstDayOf(month) - span.to, span.from - lastDayOf(month));
	const nearest = Math.min(...all.map(distance));
	const months = all.filter(month => distance(month) === nearest).slice(nearest > 0 ? -1 : 0);
	const isExact = months.length === 0 || (nearest === 0 && ridership.hasHoursByDay);
	const period = isExact ? span : spanOfMonths(months);
	return ridership.hourly({...filters, period});
}
