import {UsageError} from '../../model/errors.ts';
import type {FilterName, Filters} from '../../model/filters.ts';
import {gatesOf, networkOf} from '../../model/network.ts';
import {describeMonths} from '../../model/period.ts';
import type {Resolution} from '../../query/packed-month.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Selection} from '../../query/selection.ts';
import type {Data} from '../../store/data.ts';
import type {Answer, NetworkFilters, View} from '../view.ts';
import {caveats} from './caveats.ts';

/** With its selection, an answer gets that one's caveats after its notes, or no notes if it has no rows. */
export type Summed = Answer & {selection?: Selection};

interface RidershipViewSpec extends Pick<View, 'name' | 'summary' | 'groupings'> {
	/** The counts that it can work from. */
	needs: readonly Resolution[];
	/** Filters that it honours beyond the usual ones. */
	alsoAccepts?: readonly FilterName[];
	/** Usual filters that its method has no use for, and so turns down. */
	refuses?: readonly FilterName[];
	answer(ridership: Ridership, filters: NetworkFilters, data: Data): Summed | Summed[];
}

const usualFilters: FilterName[] = ['line', 'route', 'station', 'period', 'days', 'season', 'measure', 'names'];

function describeCoverage(ridership: Ridership): string {
	const parts = (['daily', 'hourly'] as const).flatMap(resolution => {
		const months = ridership.months(resolution).map(packed => packed.month);
		return months.length > 0 ? [`${resolution} data for ${describeMonths(months)}`] : [];
	});
	return `The database has ${parts.join('; ') || 'month totals only'}.`;
}

/** The filters with lines and stations under their proper names, however they were typed. */
export function properNames({stations}: Ridership, filters: Filters): Filters {
	const chosen = new Set(stations.select({line: filters.line, route: filters.route}));
	const placeName = (typed: string): string =>
		stations.nameOf(
			stations.findPlace(typed, stop => chosen.has(stop)),
			filters.names,
		);
	return {
		...filters,
		line: filters.line && [...new Set(filters.line.map(line => stations.findLine(line)))],
		route: filters.route && [...new Set(filters.route.map(route => stations.findRoute(route)))],
		station: filters.station && [...new Set(filters.station.map(placeName))],
	};
}

function checkLanguage({network, stations}: Ridership, {names = 'ko'}: Filters): void {
	const list = gatesOf(network).stationList;
	if (!list || names === 'ko' || stations.places.some(place => place.translations?.[names])) return;
	throw new UsageError(
		`No station has a name for --names ${names} yet.`,
		`Import ${networkOf(network).name}'s station list ${list.download}, or leave --names out.`,
	);
}

/** A view of gate counts, which serves every city that has them. */
export function ridershipView({needs, alsoAccepts = [], refuses = [], answer, ...spec}: RidershipViewSpec): View {
	return {
		...spec,
		serves: ({gates}) => gates !== undefined,
		accepts: [
			...usualFilters,
			...(needs.includes('hourly') ? (['hours', 'daypart'] as const) : []),
			...alsoAccepts,
		].filter(name => !refuses.includes(name)),
		missing(data, network) {
			const ridership = data.ridership(network);
			// A view that can do with either days or hours can do with month totals too.
			const has = (resolution: Resolution): boolean => ridership.months(resolution).length > 0;
			if (needs.length > 1 ? ridership.grains.length > 0 : has(needs[0])) return undefined;
			return `This needs ${gatesOf(network).downloads[needs[0]]}. Download, then run \`subway-tui import FOLDER\`.`;
		},
		coverage: (data, network) => describeCoverage(data.ridership(network)),
		answer(data, filters) {
			const ridership = data.ridership(filters.network);
			const covers = properNames(ridership, filters);
			checkLanguage(ridership, filters);
			return [answer(ridership, filters, data)].flat().map(({notes: own = [], selection, ...panel}) => {
				if (panel.rows.length === 0) return {covers, ...panel, notes: selection ? [] : own};
				const notes = selection ? [...own, ...caveats(ridership, selection)] : own;
				return {covers, basis: selection, ...panel, notes};
			});
		},
	};
}
