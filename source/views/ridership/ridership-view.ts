import {formatDay} from '../../model/calendar.ts';
import {UsageError} from '../../model/errors.ts';
import type {FilterName, Filters} from '../../model/filters.ts';
import {type Grain, hasDays, hasHours} from '../../model/grain.ts';
import {type Gates, gatesOf, networkOf} from '../../model/network.ts';
import {describeMonths} from '../../model/period.ts';
import {listed} from '../../model/wording.ts';
import type {Resolution} from '../../query/packed-month.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Selection} from '../../query/selection.ts';
import type {Data} from '../../store/data.ts';
import {isChosenDay, partialDays} from '../insights/days.ts';
import type {Answer, NetworkFilters, View} from '../view.ts';

export const gateTaps = 'Counts are gate taps: people who change trains inside a station are not in them.';

/** What a network's description warns of, if anything. */
export function caveatOn({network}: Ridership, topic: keyof NonNullable<Gates['caveats']>): string[] {
	const caveat = gatesOf(network).caveats?.[topic];
	return caveat ? [caveat] : [];
}

function edgeCaveats(ridership: Ridership, {filters}: Selection): string[] {
	const {network} = ridership;
	const incomplete = [...partialDays(ridership)].filter(day => isChosenDay({...filters, network}, day)).map(formatDay);
	return incomplete.length > 0
		? [`The first and last day of a run of weeks are incomplete: ${listed(incomplete, 6)}.`]
		: [];
}

/** A smaller selection may well have doubled, as a line is extended. */
const fewestStops = 100;

/** An excerpt of a network lowers every average that includes it, and would pass for a quiet month. */
function excerptCaveats(selection: Selection): string[] {
	if (selection.stops.length < fewestStops) return [];
	const stops = selection.stopsByMonth();
	const most = Math.max(...stops.values());
	const excerpts = [...stops].filter(([, count]) => most >= fewestStops && count < most / 2).map(([month]) => month);
	return excerpts.length > 0
		? [`Under half of the stops have data in ${describeMonths(excerpts)}, which lowers totals and averages.`]
		: [];
}

const sourceNames: Record<Grain, string> = {
	day: 'daily data',
	'day-hour': 'data by day and hour',
	'month-hour': 'hourly data',
	month: 'month totals',
};

/** Names the source, unless it is the only one that has days. Then it says which months only the hourly data has. */
function sourceCaveats(ridership: Ridership, selection: Selection): string[] {
	const rivals = ridership.grains.filter(selection.resolution === 'daily' ? hasDays : hasHours);
	if (!hasDays(selection.grain) || rivals.length > 1)
		return [`From the ${sourceNames[selection.grain]} of ${describeMonths(selection.months())}.`];
	if (!ridership.grains.includes('month-hour')) return [];
	const daily = new Set(ridership.months('daily').map(packed => packed.month));
	const hourlyOnly = ridership
		.hourly({...selection.filters, days: undefined})
		.months()
		.filter(month => !daily.has(month));
	return hourlyOnly.length > 0 ? [`Left out, because they have hourly data only: ${describeMonths(hourlyOnly)}.`] : [];
}

/** What a reader must know about where a selection's numbers come from. None if it has no data. */
export function caveats(ridership: Ridership, selection: Selection): string[] {
	if (selection.months().length === 0) return [];
	return [
		...excerptCaveats(selection),
		...caveatOn(ridership, 'totals'),
		...(selection.resolution === 'hourly' ? caveatOn(ridership, 'hours') : []),
		...edgeCaveats(ridership, selection),
		...sourceCaveats(ridership, selection),
	];
}

/** With its selection, an answer gets that one's caveats after its notes, or no notes if it has no rows. */
type Summed = Answer & {selection?: Selection};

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
