// The dates that a screen shows until someone picks some. An average of ten years describes none of them.
import {monthOf} from '../model/calendar.ts';
import {Failure} from '../model/errors.ts';
import {filterArguments} from '../model/filter-flags.ts';
import {networkOf} from '../model/network.ts';
import type {Span} from '../model/period.ts';
import {resolvePeriod} from '../views/periods.ts';
import {ofChosenCategories} from '../views/ridership/narrow.ts';
import type {UsualDates} from './layout.ts';
import type {Library} from './library.ts';
import type {Scene} from './state.ts';

function latest({data}: Library, filters: Scene['filters'], usual: UsualDates): Span | undefined {
	const named = usual === 'month' ? 'latest' : 'latest-year';
	const period = resolvePeriod(data, {...filters, period: {named}}, usual === 'hours') as Span | undefined;
	if (!period || usual === 'month') return period;
	const ridership = ofChosenCategories(data.ridership(filters.network), filters);
	const months = ridership[usual === 'hours' ? 'hourly' : 'select'](filters).months();
	const [first, last] = [monthOf(period.from), monthOf(period.to)];
	// A station that has closed, or a season that is past, keeps all its dates.
	return months[0] < first && months.some(month => month >= first && month <= last) ? period : undefined;
}

/** Undefined where a period is picked, or where all the dates are shown. */
export function usualPeriod(library: Library, scene: Scene, usual: UsualDates = 'year'): Span | undefined {
	const {network, period, line, route, area, areas, station, category, season, days, hours, daypart} = scene.filters;
	if (period || usual === 'all' || (scene.isAllTime && usual !== 'month') || !networkOf(network).gates)
		return undefined;
	const ofYear = {line, route, area, areas, station, season, days, hours, daypart};
	const filters = {network, category, ...(usual !== 'month' && ofYear)};
	return library.remember(`${usual} of ${filterArguments(filters)}`, () => {
		try {
			return latest(library, filters, usual);
		} catch (error) {
			// The pane itself says what is wrong with the filters.
			if (error instanceof Failure) return undefined;
			throw error;
		}
	});
}
