import {groups, range} from 'd3-array';
import {datesInWords, dayInWords, describeDays} from '../../../language/dates.ts';
import {msg, t} from '../../../language/messages.ts';
import type {Day} from '../../../model/calendar.ts';
import {UnknownName, UsageError} from '../../../model/errors.ts';
import type {FilterName, Filters} from '../../../model/filters.ts';
import {daypartOf, includesHour} from '../../../model/hours.ts';
import {nameKey} from '../../../model/names.ts';
import type {Column} from '../../../model/panel.ts';
import type {Period} from '../../../model/period.ts';
import {didYouMean} from '../../../model/suggest.ts';
import type {Data} from '../../../store/data.ts';
import {isChosenDay} from '../../../views/insights/days.ts';
import type {Answer, NetworkFilters, View} from '../../../views/view.ts';
import {dutchClock, dutchDateTime, dutchDay} from '../dutch-time.ts';
import {origins} from '../store/delay-cells.ts';
import {type Departures, type DutchStation, departuresOf} from '../store/departures.ts';
import {longestPause, type PollSpan, pollSpans} from '../store/polls.ts';

// Few people type the accents of Köln or Liège.
const keyOf = (name: string): string => nameKey(name.normalize('NFD').replace(/\p{M}/gu, ''));

/** The station with this code or name. A town's name finds its central station. */
export function findStation(stations: DutchStation[], typed: string): DutchStation {
	const code = typed.trim().toUpperCase();
	const exact = stations.find(({name}) => name === typed) ?? stations.find(station => station.code === code);
	if (exact) return exact;
	const key = keyOf(typed);
	const keyed = stations.map(station => ({station, keys: [station.name, ...station.otherNames].map(keyOf)}));
	const bare = key.replace(/^station|(station|cs)$/g, '');
	const tests: Array<(keys: string[]) => boolean> = [
		keys => keys[0] === key,
		keys => keys.includes(key),
		keys => [bare, `${bare}centraal`].some(other => keys.includes(other)),
	];
	const found = tests.map(test => keyed.filter(({keys}) => test(keys))).find(matches => matches.length > 0) ?? [];
	if (found.length === 1) return found[0].station;
	if (found.length > 1) {
		throw new UsageError(
			t('"{typed}" is the name of {count} stations.', {typed, count: found.length}),
			t('Choose one by its code: {codes, list}.', {codes: found.map(({station}) => station.code)}),
		);
	}
	// A code is close to many words, so codes are offered only for what could be one.
	const candidates = stations.flatMap(({name, code}) => [
		name.replace(/ Centraal$/, ''),
		...(key.length <= 4 ? [code] : []),
	]);
	throw new UnknownName(
		t('No station is called "{typed}".', {typed}),
		didYouMean(typed, candidates) ?? t('`subway-tui report --delays --sort station --top 1000` lists the stations.'),
	);
}

/** The departures that pass a set of filters. */
export interface DepartureSelection {
	departures: Departures;
	/** Those that were asked for; undefined for all. */
	chosen?: DutchStation[];
	/** The ids of the stations that pass. */
	stationIds: number[];
	/** Ascending. */
	days: Day[];
	hours: number[];
}

export function selectDepartures(data: Data, filters: Filters): DepartureSelection {
	const departures = departuresOf(data);
	const {station = [], hours, daypart} = filters;
	const found = new Set(station.map(typed => findStation(departures.stations, typed)));
	const chosen = found.size > 0 ? [...found] : undefined;
	return {
		departures,
		chosen,
		stationIds: (chosen ?? departures.stations).flatMap(({id}) => (id > 0 ? [id] : [])),
		days: departures.days.filter(day => isChosenDay({...filters, network: 'nl'}, day)),
		hours: range(24).filter(hour => (!hours || includesHour(hours, hour)) && (!daypart || daypartOf(hour) === daypart)),
	};
}

export const codeColumn: Column = {key: 'code', label: msg('Code##of a station'), type: 'text', isDetail: true};

/** Of departures with these bits of `origins`. */
export function publisherOf(bits: number): string {
	if (bits === origins.board) return t('NS');
	return bits === origins.archive ? t('Rijden de Treinen') : t('NS and Rijden de Treinen');
}

/** A board is of one day as a rule, which needs no remark. */
export const datesOfDays = (days: Day[]): string => (days.length === 1 ? dayInWords(days[0]) : datesInWords(days));

/** "on Fri 2 January 2026", "in January 2026". */
export function during(days: Day[]): string {
	const dates = datesOfDays(days);
	return days.length === 1 ? t('on {dates}##one day', {dates}) : t('in {dates}##several days', {dates});
}

interface DepartureViewSpec extends Pick<View, 'name' | 'question' | 'summary' | 'groupings'> {
	alsoAccepts?: readonly FilterName[];
	answer(selection: DepartureSelection, filters: NetworkFilters): Answer;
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
				: t(
						'This needs Dutch departures. Download a month (services-YYYY-MM.csv.gz) from rijdendetreinen.nl/open-data and run `subway-tui import FILE`, or set NS_API_KEY and run `subway-tui watch --ns`.',
					),
		coverage: data => t('The database has departures for {days}.', {days: describeDays(departuresOf(data).days, 4)}),
		answer(data, filters) {
			const selection = selectDepartures(data, filters);
			const covers = {...filters, station: selection.chosen?.map(({name}) => name)};
			return {covers, ...answer(selection, filters)};
		},
	};
}

/** How long ago a time in milliseconds since 1970 was: "just now", "5 minutes ago", "3 days ago". */
export function describeAge(time: number): string {
	const minutes = Math.floor((Date.now() - time) / 60_000);
	if (minutes < 1) return t('just now');
	if (minutes < 120) return t('{count, plural, one {# minute} other {# minutes}} ago', {count: minutes});
	if (minutes < 48 * 60)
		return t('{count, plural, one {# hour} other {# hours}} ago', {count: Math.floor(minutes / 60)});
	return t('{count, plural, one {# day} other {# days}} ago', {count: Math.floor(minutes / (24 * 60))});
}

/** A time in which `watch` had no board of a station. Seconds since 1970; with no end, it goes on. */
interface Outage {
	station: string;
	from: number;
	until?: number;
}

function outagesOf(spans: PollSpan[]): Outage[] {
	return spans.flatMap((span, index): Outage[] => {
		const {station} = span;
		const next = spans[index + 1]?.station === station ? spans[index + 1] : undefined;
		const until = next && Math.floor(next.firstAt / 1000);
		if (!span.isAnswered) return [{station, from: Math.floor(span.firstAt / 1000), until}];
		const isPaused = next && next.firstAt - span.lastAt > longestPause;
		return isPaused ? [{station, from: Math.floor(span.lastAt / 1000), until}] : [];
	});
}

function describe({from, until}: Outage, stations: string): string {
	const start = dutchDateTime(from);
	if (until === undefined) return t('{stations} since {start}', {stations, start});
	const end = dutchDay(until) === dutchDay(from) ? dutchClock(until) : dutchDateTime(until);
	return t('{stations} from {start} to {end}', {stations, start, end});
}

/** Says when the chosen stations were polled in vain, or not at all between two polls; the latest first. */
export function outageNotes({departures, chosen}: DepartureSelection, period: Period = {}): string[] {
	const outages = outagesOf(pollSpans(departures.db)).filter(
		({station, from, until}) =>
			(!chosen || chosen.some(({code}) => code === station)) &&
			(period.to === undefined || dutchDay(from) <= period.to) &&
			(period.from === undefined || until === undefined || dutchDay(until) >= period.from),
	);
	if (outages.length === 0) return [];
	outages.sort((a, b) => b.from - a.from);
	const stationsOf = (same: Outage[]): string[] => same.map(({station}) => station).sort();
	const gaps = groups(outages, outage => describe(outage, '')).map(([, same]) =>
		describe(same[0], stationsOf(same).join('/')),
	);
	return [t('There is a gap in the live boards of {gaps, list, 3}. Trains in a gap may be missing.', {gaps})];
}
