import {max} from 'd3-array';
import {daysIn, type Month} from '../model/calendar.ts';
import type {Period} from '../model/period.ts';
import {spanOfMonth} from '../model/period.ts';
import type {Selection} from '../query/selection.ts';
import type {Data} from '../store/data.ts';
import {ownViews} from './own-views.ts';
import {latestMonthOf, latestWholeMonth, yearUpTo} from './ridership/dates-covered.ts';
import {ofChosenCategories} from './ridership/narrow.ts';
import type {NetworkFilters} from './view.ts';

function hasWholeMonth(selection: Selection): boolean {
	const month = latestMonthOf(selection);
	return month !== undefined && selection.within(spanOfMonth(month)).days().length === daysIn(month);
}

/** `latest` and `latest-year` as dates. They follow the network's data, whichever lines or stations are chosen. */
export function resolvePeriod(data: Data, filters: NetworkFilters, needsHours = false): Period | undefined {
	const {network, period, hours, daypart, by} = filters;
	if (!period?.named) return period;
	const ownDays = ownViews.get(network)?.insteadOfCounts?.days(data);
	const counted = (): Month | undefined => {
		const ridership = ofChosenCategories(data.ridership(network), filters);
		const isOfHours = needsHours || hours || daypart || by === 'hour';
		const usual = isOfHours ? ridership.hourly({}) : ridership.select({});
		// Hours by day may go on after the usual source ends.
		const byDay = ridership.at('day-hour', {});
		const sources = [usual, ...(isOfHours || ridership.isAsWide(byDay, usual) ? [byDay] : [])];
		return max(sources.filter(hasWholeMonth), latestMonthOf) ?? max(sources, latestMonthOf);
	};
	const month = ownDays ? latestWholeMonth(ownDays) : counted();
	if (month === undefined) return undefined;
	return period.named === 'latest' ? spanOfMonth(month) : yearUpTo(month);
}
