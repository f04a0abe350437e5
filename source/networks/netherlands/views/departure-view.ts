import {formatDay, runsOf} from '../../../model/calendar.ts';
import type {FilterName} from '../../../model/filters.ts';
import {listed} from '../../../model/wording.ts';
import type {Data} from '../../../store/data.ts';
import {describeFilters} from '../../../views/describe-filters.ts';
import type {Answer, NetworkFilters, View} from '../../../views/view.ts';
import {departuresOf} from '../store/departures.ts';
import {type DepartureSelection, selectDepartures} from './select-departures.ts';

export interface DepartureViewSpec extends Pick<View, 'name' | 'summary' | 'groupings'> {
	alsoAccepts?: readonly FilterName[];
	answer(selection: DepartureSelection, filters: NetworkFilters, data: Data): Answer;
}

/** Ascending days as "2026-01-01 to 2026-01-31 and 2026-03-05". */
export function describeDays(days: number[]): string {
	return listed(
		runsOf(days).map(run => [...new Set(run)].map(formatDay).join(' to ')),
		4,
	);
}

/** A view of Dutch departures, live and archived alike. */
export function departureView({alsoAccepts = [], answer, ...spec}: DepartureViewSpec): View {
	return {
		...spec,
		serves: ({id}) => id === 'nl',
		accepts: ['station', 'period', 'days', 'hours', 'season', 'daypart', ...alsoAccepts],
		missing: data =>
			departuresOf(data).days.length > 0
				? undefined
				: 'This needs Dutch departures. Download a month (services-YYYY-MM.csv.gz) from rijdendetreinen.nl/open-data and run `subway-tui import FILE`, or set NS_API_KEY and run `subway-tui watch --ns`.',
		coverage: data => `The database has departures for ${describeDays(departuresOf(data).days)}.`,
		answer(data, filters) {
			const selection = selectDepartures(data, filters);
			const subtitle = describeFilters({...filters, station: selection.chosen?.map(({name}) => name)});
			return {subtitle, ...answer(selection, filters, data)};
		},
	};
}
