import {describeDay, describeMonths} from '../../language/dates.ts';
import type {Message} from '../../language/messages.ts';
import {msg, say, t} from '../../language/messages.ts';
import {findAreas} from '../../model/areas.ts';
import {UsageError} from '../../model/errors.ts';
import type {FilterName, Filters} from '../../model/filters.ts';
import {type Grain, hasDays, hasHours} from '../../model/grain.ts';
import {type Gates, gatesOf, networkName} from '../../model/network.ts';
import type {Resolution} from '../../query/packed-month.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Selection} from '../../query/selection.ts';
import type {Data} from '../../store/data.ts';
import {isChosenDay, partialDays} from '../insights/days.ts';
import type {Answer, NetworkFilters, View} from '../view.ts';
import {areaSetOf} from './areas.ts';
import {datesOf, monthsOfFewStops} from './dates-covered.ts';

export const gateTaps = (): string =>
	t('Counts are gate taps: people who change trains inside a station are not in them.');

/** What a network's description warns of, if anything. */
export function caveatOn({network}: Ridership, topic: keyof NonNullable<Gates['caveats']>): string[] {
	const caveat = gatesOf(network).caveats?.[topic];
	return caveat ? [say(caveat)] : [];
}

function edgeNotes(ridership: Ridership, {filters}: Selection): string[] {
	const {network} = ridership;
	const days = [...partialDays(ridership)].filter(day => isChosenDay({...filters, network}, day)).map(describeDay);
	return days.length > 0
		? [t('The first and last day of a run of weeks are incomplete: {days, list, 6}.', {days})]
		: [];
}

export function excerptCaveats(selection: Selection): string[] {
	const months = describeMonths([...monthsOfFewStops(selection)]);
	return months ? [t('Only some of the stops have data in {months}, which lowers totals and averages.', {months})] : [];
}

const sourceNames: Record<Grain, Message> = {
	day: msg('daily data'),
	'day-hour': msg('data by day and hour'),
	'month-hour': msg('hourly data'),
	month: msg('month totals'),
};

/** Names the source, unless it is the only one that has days. Then it says which months only the hourly data has. */
function sourceNotes(ridership: Ridership, selection: Selection): string[] {
	const rivals = ridership.grains.filter(selection.resolution === 'daily' ? hasDays : hasHours);
	if (!hasDays(selection.grain) || rivals.length > 1)
		return [
			t('From the {source} of {months}.', {
				source: sourceNames[selection.grain],
				months: describeMonths(selection.months()),
			}),
		];
	if (!ridership.grains.includes('month-hour')) return [];
	const daily = new Set(ridership.months('daily').map(packed => packed.month));
	const hourly = ridership.hourly({...selection.filters, days: undefined}).months();
	const months = describeMonths(hourly.filter(month => !daily.has(month)));
	return months ? [t('Left out, because they have hourly data only: {months}.', {months})] : [];
}

/** With its selection, an answer gets that one's dates, and its caveats and notes after its own. */
export type Summed = Answer & {selection?: Selection};

function withSources(ridership: Ridership, {selection, ...answer}: Summed): Answer {
	if (!selection || selection.months().length === 0) return selection ? {...answer, notes: []} : answer;
	const {caveats = [], notes = []} = answer;
	return {
		dates: datesOf(selection),
		basis: selection,
		...answer,
		caveats: [
			...excerptCaveats(selection),
			...caveats,
			...(selection.resolution === 'hourly' ? caveatOn(ridership, 'hours') : []),
			...caveatOn(ridership, 'totals'),
		],
		notes:
			answer.rows.length > 0
				? [...notes, ...edgeNotes(ridership, selection), ...sourceNotes(ridership, selection)]
				: notes,
	};
}

interface RidershipViewSpec extends Pick<View, 'name' | 'summary' | 'groupings'> {
	/** The counts that it can work from. */
	needs: readonly Resolution[];
	/** Filters that it honours beyond the usual ones. */
	alsoAccepts?: readonly FilterName[];
	/** Usual filters that its method has no use for, and so turns down. */
	refuses?: readonly FilterName[];
	answer(ridership: Ridership, filters: NetworkFilters, data: Data): Summed | Summed[];
}

const usualFilters: FilterName[] = [
	'line',
	'route',
	'station',
	'area',
	'areas',
	'period',
	'days',
	'season',
	'measure',
	'names',
];

function describeCoverage(ridership: Ridership): string {
	const [daily, hourly] = (['daily', 'hourly'] as const).map(resolution =>
		describeMonths(ridership.months(resolution).map(packed => packed.month)),
	);
	if (daily && hourly) return t('The database has daily data for {daily}; hourly data for {hourly}.', {daily, hourly});
	if (daily) return t('The database has daily data for {daily}.', {daily});
	return hourly ? t('The database has hourly data for {hourly}.', {hourly}) : t('The database has month totals only.');
}

/** The filters with lines, areas and stations under their proper names, however they were typed. */
export function properNames({stations}: Ridership, filters: Filters): Filters {
	const {line, route, area, areas} = filters;
	const chosen = new Set(stations.select({line, route, area, areas}));
	const within = area && findAreas(stations.areaSets, filters);
	const placeName = (typed: string): string =>
		stations.nameOf(
			stations.findPlace(typed, stop => chosen.has(stop)),
			filters.names,
		);
	return {
		...filters,
		line: filters.line && [
			...new Set(filters.line.map(line => stations.lineName(stations.findLine(line), filters.names))),
		],
		route: filters.route && [
			...new Set(filters.route.map(route => stations.lineName(stations.findRoute(route), filters.names))),
		],
		area: within?.names.map(name => within.set.nameOf(name, filters.names)),
		station: filters.station && [...new Set(filters.station.map(placeName))],
	};
}

function checkLanguage({network, stations}: Ridership, {names = 'ko'}: Filters): void {
	const list = gatesOf(network).stationList;
	if (!list || names === 'ko' || stations.places.some(place => place.translations?.[names])) return;
	throw new UsageError(
		t('No station has a name for --names {names} yet.', {names}),
		t("Import {network}'s station list {download}, or leave --names out.", {
			network: networkName(network),
			download: list.download,
		}),
	);
}

/** A view of gate counts, which serves every city that has them. */
export function ridershipView({needs, alsoAccepts = [], refuses = [], answer, ...spec}: RidershipViewSpec): View {
	return {
		...spec,
		serves: ({gates}) => gates !== undefined,
		needsHours: !needs.includes('daily'),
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
			return t('This needs {file}. Download, then run `subway-tui import FOLDER`.', {
				file: gatesOf(network).downloads[needs[0]],
			});
		},
		coverage: (data, network) => describeCoverage(data.ridership(network)),
		answer(data, filters) {
			const ridership = data.ridership(filters.network);
			if (filters.area || filters.areas !== undefined) areaSetOf(ridership, filters);
			const covers = properNames(ridership, filters);
			checkLanguage(ridership, filters);
			return [answer(ridership, filters, data)].flat().map(own => ({covers, ...withSources(ridership, own)}));
		},
	};
}
