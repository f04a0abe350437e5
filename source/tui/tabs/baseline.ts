import {type Month, monthOf, yearOfMonth} from '../../model/calendar.ts';
import type {Filters} from '../../model/filters.ts';
import type {Network} from '../../model/network.ts';
import {overlapsMonth, type Period, spanOfMonth, spanOfYear} from '../../model/period.ts';
import type {Data} from '../../store/data.ts';
import {periodsOf, yearBefore} from '../../views/insights/compare/periods.ts';
import type {RidershipFilters} from '../../views/ridership/ridership-view.ts';

/** The last year before the pandemic, which recovery is measured against. */
const recoveryYear = 2019;

function monthsFor({network, by, hours, daypart}: Filters, data: Data): Month[] {
	const ridership = data.ridership(network as Network);
	const daily = by === 'hour' || hours || daypart ? [] : ridership.months('daily');
	return (daily.length > 0 ? daily : ridership.months('hourly')).map(packed => packed.month);
}

/** Until one is picked, the baseline is the same dates in the nearest earlier year with data, else the month before. */
export function withBaseline(filters: Filters, data: Data): Filters {
	if (filters.compare) return filters;
	const months = monthsFor(filters, data);
	const {later} = periodsOf(data.ridership(filters.network as Network), filters as RidershipFilters);
	const start = later.from ?? 0;
	const before = months.filter(month => month < monthOf(start));
	let earlier: Period = yearBefore(later);
	if (before.length === 0 || later.to === undefined)
		return {...filters, compare: later.to === undefined ? spanOfYear(recoveryYear) : earlier};
	for (; monthOf(earlier.to ?? 0) >= before[0]; earlier = yearBefore(earlier)) {
		if ((earlier.to ?? 0) < start && before.some(month => overlapsMonth(earlier, month)))
			return {...filters, compare: earlier};
	}
	return {...filters, compare: spanOfMonth(before[before.length - 1])};
}

export function withRecoveryBaseline(filters: Filters, data: Data): Filters {
	const years = monthsFor(filters, data).map(yearOfMonth);
	const year = years.length === 0 || years.includes(recoveryYear) ? recoveryYear : years[0];
	return {...filters, compare: filters.compare ?? spanOfYear(year)};
}
