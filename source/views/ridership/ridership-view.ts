import {formatMonth, runsOf} from '../../model/calendar.ts';
import {UsageError} from '../../model/errors.ts';
import type {FilterName, Filters} from '../../model/filters.ts';
import {type RidershipNetwork, ridershipNetworks} from '../../model/network.ts';
import {listed} from '../../model/wording.ts';
import {doubtfulCounterNotes} from '../../networks/nyc/views/doubtful-counters.ts';
import type {Resolution} from '../../query/packed-month.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Data} from '../../store/data.ts';
import {describeFilters} from '../describe-filters.ts';
import type {Answer, View} from '../view.ts';

export type RidershipFilters = Filters & {network: RidershipNetwork};

export interface RidershipViewSpec extends Pick<View, 'name' | 'summary' | 'groupings'> {
	/** The counts that it can work from. */
	needs: readonly Resolution[];
	/** Filters that it honours beyond the usual ones. */
	alsoAccepts?: readonly FilterName[];
	answer(ridership: Ridership, filters: RidershipFilters, data: Data): Answer | Answer[];
}

const usualFilters: FilterName[] = ['line', 'route', 'station', 'period', 'days', 'season', 'measure', 'names'];

const turnstiles =
	"the MTA's turnstile readings: weekly files, or a year of MTA Subway Turnstile Usage Data from data.ny.gov";
const downloads: Record<RidershipNetwork, Record<Resolution, string>> = {
	seoul: {
		daily: "Seoul's daily files (CARD_SUBWAY_MONTH_YYYYMM.csv), from data.seoul.go.kr, dataset OA-12914",
		hourly: "Seoul's hourly file (지하철 호선별 역별 시간대별 승하차 인원), from data.seoul.go.kr, dataset OA-12252",
	},
	nyc: {daily: turnstiles, hourly: turnstiles},
};

/** Ascending months as "2015-01 to 2020-12, 2021-03 and 2021-09". */
export function describeMonths(months: number[]): string {
	return listed(
		runsOf(months).map(run => [...new Set(run)].map(formatMonth).join(' to ')),
		8,
	);
}

function describeCoverage(ridership: Ridership): string {
	const parts = (['daily', 'hourly'] as const).flatMap(resolution => {
		const months = ridership.months(resolution).map(packed => packed.month);
		return months.length > 0 ? [`${resolution} data for ${describeMonths(months)}`] : [];
	});
	return `The database has ${parts.join('; ')}.`;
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
	if (network !== 'seoul' || names === 'ko' || stations.places.some(place => place.translations?.[names])) return;
	throw new UsageError(
		`No station has a name for --names ${names} yet.`,
		"Import Seoul's station list (전철역 목록) from data.seoul.go.kr, or leave --names out.",
	);
}

/** A view of gate counts, which serves every city that has them. */
export function ridershipView({needs, alsoAccepts = [], answer, ...spec}: RidershipViewSpec): View {
	return {
		...spec,
		networks: ridershipNetworks,
		accepts: [...usualFilters, ...(needs.includes('hourly') ? (['hours', 'daypart'] as const) : []), ...alsoAccepts],
		missing(data, network) {
			const ridership = data.ridership(network as RidershipNetwork);
			if (needs.some(resolution => ridership.months(resolution).length > 0)) return undefined;
			return `This needs ${downloads[ridership.network][needs[0]]}. Download, then run \`subway-tui import FOLDER\`.`;
		},
		coverage: (data, network) => describeCoverage(data.ridership(network as RidershipNetwork)),
		answer(data, filters) {
			const ridership = data.ridership(filters.network as RidershipNetwork);
			const subtitle = describeFilters(properNames(ridership, filters));
			checkLanguage(ridership, filters);
			const doubts = doubtfulCounterNotes(data, ridership, filters);
			return [answer(ridership, filters as RidershipFilters, data)].flat().map(({notes = [], ...panel}) => {
				// For one station it outweighs every other note; in a whole network it is a small part.
				const withDoubts = filters.station ? [...doubts, ...notes] : [...notes, ...doubts];
				return {subtitle, ...panel, notes: panel.rows.length > 0 ? withDoubts : notes};
			});
		},
	};
}
