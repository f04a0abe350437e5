import {type Month, monthOf, yearOfMonth} from '../../model/calendar.ts';
import type {Filters} from '../../model/filters.ts';
import type {Network} from '../../model/network.ts';
import {overlapsMonth, type Period, spanOfMonth, spanOfYear} from '../../model/period.ts';
import type {Data} from '../../store/data.ts';
import {periodsOf, yearBefore} from '../../views/insights/compare/periods.ts';
import type {NetworkFilters} from '../../views/view.ts';
import {above, beside, type Layout, type Tab, type ViewPane} from '../layout.ts';

/** The last year before the pandemic, which recovery is measured against. */
const recoveryYear = 2019;

function monthsFor({network, by, hours, daypart}: Filters, data: Data): Month[] {
	const ridership = data.ridership(network as Network);
	const daily = by === 'hour' || hours || daypart ? [] : ridership.months('daily');
	return (daily.length > 0 ? daily : ridership.months('hourly')).map(packed => packed.month);
}

/** Until one is picked, the baseline is the same dates in the nearest earlier year with data, else the month before. */
function withBaseline(filters: Filters, data: Data): Filters {
	if (filters.compare) return filters;
	const months = monthsFor(filters, data);
	const {later} = periodsOf(data.ridership(filters.network as Network), filters as NetworkFilters);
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

function withRecoveryBaseline(filters: Filters, data: Data): Filters {
	const years = monthsFor(filters, data).map(yearOfMonth);
	const year = years.length === 0 || years.includes(recoveryYear) ? recoveryYear : years[0];
	return {...filters, compare: filters.compare ?? spanOfYear(year)};
}

const insight = (view: string, name: string): ViewPane => ({id: view, name, view, isSlow: true});

export const recovery: ViewPane = {
	...insight('compare', 'Recovery'),
	id: 'recovery',
	groupings: ['month'],
	adjust: withRecoveryBaseline,
};
const compare: ViewPane = {
	...insight('compare', 'Change'),
	groupings: ['station', 'line', 'weekday', 'hour', 'opened-closed'],
	adjust: withBaseline,
};
const anomalies = insight('anomalies', 'Unusual days');
const character = insight('character', 'Character');
const forecast = insight('forecast', 'Forecast');
const correlate = insight('correlate', 'Correlation');

const [site, days, hours, months] = ['Shop site', 'Site by day', 'Site by hour', 'Site trend'].map(
	(name, part): ViewPane => ({
		...insight('site', name),
		id: `site-${part}`,
		part,
		lacks: ({station, near}) =>
			station || near ? undefined : 'Press S and choose a station, to see it as a site for a shop.',
	}),
);

export const roomySite: Layout = beside(above(site, above(days, months, 7), 12), hours, 0.6);
export const compactSite: Layout[] = [above(site, days, 0.6), beside(hours, months)];

export function insightsTab(hasSeries: boolean): Tab {
	const more = hasSeries ? [correlate] : [];
	return {
		id: 'insights',
		name: 'Insights',
		roomy: [above(beside(compare, anomalies), beside(forecast, character)), roomySite, ...more],
		compact: [compare, anomalies, forecast, character, ...compactSite, ...more],
	};
}
