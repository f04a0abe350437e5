import {formatFilters} from '../model/filter-flags.ts';
import {networks} from '../model/network.ts';
import {netherlandsViews} from '../networks/netherlands/views/index.ts';
import {coverage} from './coverage.ts';
import {lines} from './ridership/lines.ts';
import {ranking} from './ridership/ranking.ts';
import {trend} from './ridership/trend.ts';
import {weekday} from './ridership/weekday.ts';
import {runView} from './run-view.ts';
import type {View} from './view.ts';

const shortLists = ['lines', 'ranking', 'delays', 'vehicles'];

export const overview: View = {
	name: 'overview',
	summary: 'The main views together; what `report` prints with no view named',
	networks,
	accepts: trend.accepts.filter(name => name !== 'split'),
	missing: coverage.missing,
	answer(data, {sort, top, ...filters}) {
		const {network} = filters;
		const ridership = network === 'nl' ? undefined : data.ridership(network);
		// Seoul's hours come as month totals, which have no days to tell apart.
		const hasDays = !(filters.hours || filters.daypart) || !!ridership?.hasHoursByDay;
		const isFiltered = formatFilters(filters).some(([name]) => name !== 'network');
		const dutch = isFiltered ? ['delays'] : ['delays', 'vehicles'];
		const candidates = ridership
			? [trend, ...(hasDays ? [weekday] : []), lines, ranking]
			: netherlandsViews.filter(view => dutch.includes(view.name));
		const parts = candidates.filter(view => view.missing(data, network) === undefined);
		const isShort = hasDays && ridership?.daily({period: filters.period}).months().length === 1;
		return (parts.length > 0 ? parts : candidates.slice(0, 1)).flatMap(view => {
			// One month is a single point by month, and a curve by day.
			const own = view === trend && isShort ? {by: 'day'} : shortLists.includes(view.name) ? {sort, top} : {};
			return runView(view, data, {...filters, ...own}).map(panel => ({
				...panel,
				textRows: view === trend ? 6 : 10,
				isArranged: true,
			}));
		});
	},
};
