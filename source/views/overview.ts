import {msg} from '../language/messages.ts';
import {formatFilters} from '../model/filter-flags.ts';
import {coverage} from './coverage.ts';
import {ownViews} from './own-views.ts';
import {lines} from './ridership/lines.ts';
import {ranking} from './ridership/ranking.ts';
import {trend} from './ridership/trend.ts';
import {weekday} from './ridership/weekday.ts';
import {runView} from './run-view.ts';
import type {View} from './view.ts';

export const overview: View = {
	name: 'overview',
	summary: msg('The main views together; what `report` prints with no view named'),
	serves: () => true,
	accepts: trend.accepts.filter(name => name !== 'split'),
	missing: coverage.missing,
	answer(data, {where, sort, top, ...filters}) {
		const {network} = filters;
		const instead = ownViews.get(network)?.insteadOfCounts;
		const ridership = instead ? undefined : data.ridership(network);
		// Hours that come as month totals have no days to tell apart.
		const hasDays = !(filters.hours || filters.daypart) || !!ridership?.hasHoursByDay;
		const isFiltered = formatFilters(filters).some(([name]) => name !== 'network');
		const candidates = instead?.overview(isFiltered) ?? [trend, ...(hasDays ? [weekday] : []), lines, ranking];
		const parts = candidates.filter(view => view.missing(data, network) === undefined);
		const isShort = hasDays && ridership?.daily({period: filters.period}).months().length === 1;
		return (parts.length > 0 ? parts : candidates.slice(0, 1)).flatMap(view => {
			// One month is a single point by month, and a curve by day.
			const own =
				view === trend && isShort ? {by: 'day'} : view === trend || view === weekday ? {} : {where, sort, top};
			return runView(view, data, {...filters, ...own}).map(panel => ({
				...panel,
				caveats: panel.caveat ? [panel.caveat] : [],
				textRows: view === trend ? 6 : 10,
				isArranged: true,
			}));
		});
	},
};
