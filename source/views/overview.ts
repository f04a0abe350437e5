import {msg} from '../language/messages.ts';
import {formatFilters} from '../model/filter-flags.ts';
import type {Filters} from '../model/filters.ts';
import {hasDays} from '../model/grain.ts';
import type {Ridership} from '../query/ridership.ts';
import type {Selection} from '../query/selection.ts';
import {coverage} from './coverage.ts';
import {ownViews} from './own-views.ts';
import {has} from './ridership/lacking.ts';
import {lines} from './ridership/lines.ts';
import {ofChosenCategories} from './ridership/narrow.ts';
import {ranking} from './ridership/ranking.ts';
import {trend} from './ridership/trend.ts';
import {weekday} from './ridership/weekday.ts';
import {runView} from './run-view.ts';
import type {View} from './view.ts';

const isOneMonthOfDays = (selection: Selection): boolean => hasDays(selection.grain) && selection.months().length === 1;

/** Hours by day may be of only a few of the months that have hours. */
const hasSingleDays = (ridership: Ridership, {hours, daypart, period}: Filters): boolean =>
	hours || daypart ? ridership.at('day-hour', {period}).months().length > 0 : has(ridership, 'daily');

export const overview: View = {
	name: 'overview',
	question: 'size',
	summary: msg('The main views together; what `report` prints with no view named'),
	serves: () => true,
	accepts: trend.accepts.filter(name => name !== 'split'),
	missing: coverage.missing,
	answer(data, {where, sort, top, ...filters}) {
		const {network} = filters;
		const instead = ownViews.get(network)?.insteadOfCounts;
		const ridership = instead ? undefined : ofChosenCategories(data.ridership(network), filters);
		// Month totals have no days to tell apart.
		const isByDay = !!ridership && hasSingleDays(ridership, filters);
		const isFiltered = formatFilters(filters).some(([name]) => name !== 'network');
		const candidates = instead?.overview(isFiltered) ?? [trend, ...(isByDay ? [weekday] : []), lines, ranking];
		const parts = candidates.filter(view => view.missing(data, network) === undefined);
		const isShort = isByDay && isOneMonthOfDays(ridership.select({period: filters.period}));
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
