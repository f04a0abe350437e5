import {type Day, runsOf} from '../../model/calendar.ts';
import type {Filters} from '../../model/filters.ts';
import {gatesOf} from '../../model/network.ts';
import type {Span} from '../../model/period.ts';
import type {Stop} from '../../model/place.ts';
import {remembered} from '../../model/remembered.ts';
import type {Ridership} from '../../query/ridership.ts';

/** The first and last day of each run of weeks of readings, which hold only part of their riders. */
export const partialDays = remembered((ridership: Ridership): Set<Day> => {
	return new Set(gatesOf(ridership.network).isFromReadings ? runsOf(ridership.days('daily')).flat() : []);
}, new WeakMap());

/** The filters that choose what is counted, without those that choose when. */
export function scopeOf({line, route, station, measure}: Filters): Filters {
	return {line, route, station, measure: measure === 'total' ? undefined : measure};
}

/** Each group's count on every day of `span`; NaN where there is none, or only part of one. */
export function wholeDays<Group = null>(
	ridership: Ridership,
	filters: Filters,
	span: Span,
	group?: (stop: Stop) => Group | undefined,
): Map<Group, Float64Array> {
	const {firstDay, values} = ridership.daily({...scopeOf(filters), period: span}).series<Group>(group);
	const skipped = Math.max(0, span.from - firstDay);
	const aligned = new Map<Group, Float64Array>();
	for (const [key, series] of values) {
		const counts = new Float64Array(span.to - span.from + 1).fill(Number.NaN);
		counts.set(series.subarray(skipped, span.to - firstDay + 1), firstDay + skipped - span.from);
		for (const day of partialDays(ridership)) {
			if (day >= span.from && day <= span.to) counts[day - span.from] = Number.NaN;
		}
		aligned.set(key, counts);
	}
	return aligned;
}
