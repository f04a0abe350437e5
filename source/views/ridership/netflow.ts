import {greatest, group, groups, sum} from 'd3-array';
import {type Message, msg, t, word} from '../../language/messages.ts';
import {describeHours, includesHour, rushHours} from '../../model/hours.ts';
import {type Direction, wordFor} from '../../model/network.ts';
import type {Column} from '../../model/panel.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Selection} from '../../query/selection.ts';
import type {NetworkFilters} from '../view.ts';
import {byHour, type HourRow, hourColumns, unevenSeries} from './by-hour.ts';
import {datesOf} from './dates-covered.ts';
import {byStation} from './groupings.ts';
import {type Entrant, type Figure, fieldOf, lately, leaderHeadline} from './leader.ts';
import {caveatOn, gateTaps, ridershipView} from './ridership-view.ts';
import {measureName} from './totals.ts';
import {hourName} from './travel-advice.ts';

/** How many times one direction's morning share must be the other's to give a station its character. */
const lean = 1.25;
/** With fewer taps a day in either direction, a station's shares say nothing. */
const fewestTaps = 20;

/** `arriving` and `leaving` are the morning rush's part of each direction's day, in percent. */
type Verdict = {name: string; verdict?: Message; arriving: number; leaving: number};

const verdicts = {
	destination: msg('a destination'),
	residential: msg('residential##by its net flow'),
	balanced: msg('balanced##by its net flow'),
};

function verdictOn(leaving: number, arriving: number): Message {
	if (arriving > leaving * lean) return verdicts.destination;
	return leaving > arriving * lean ? verdicts.residential : verdicts.balanced;
}

/**
 * Whether each station of a selection of whole days is residential or a destination. Each direction is set against
 * its own day, so gates that undercount one direction do not tilt every station the same way.
 */
function verdictsOf(ridership: Ridership, selection: Selection, filters: NetworkFilters): Verdict[] {
	const totals = selection.totals({
		group: byStation(ridership, filters),
		hour: hour => includesHour(rushHours.morning, hour),
	});
	return groups(totals, total => total.group).map(([, parts]) => {
		const morning = parts.find(part => part.hour) as (typeof parts)[number];
		const day = {boardings: sum(parts, part => part.boardings), alightings: sum(parts, part => part.alightings)};
		const [leaving, arriving] = [
			(100 * morning.boardings) / day.boardings,
			(100 * morning.alightings) / day.alightings,
		];
		const isTooQuiet = Math.min(day.boardings, day.alightings) < fewestTaps * morning.days;
		return {name: morning.group, leaving, arriving, verdict: isTooQuiet ? undefined : verdictOn(leaving, arriving)};
	});
}

function evidence(filters: NetworkFilters): Record<Direction | 'morning', string> {
	return {
		morning: describeHours(rushHours.morning),
		boardings: measureName({...filters, measure: 'boardings'}),
		alightings: measureName({...filters, measure: 'alightings'}),
	};
}

function verdictNote({verdict, ...own}: Verdict, filters: NetworkFilters): string {
	return verdict
		? t(
				'{name} is {verdict}: {morning} has {arriving, percent, 0} of its {alightings} and {leaving, percent, 0} of its {boardings}.',
				{...own, verdict, ...evidence(filters)},
			)
		: t('{name} has too few taps to tell whether it is residential or a destination.', own);
}

function verdictHeadline(ridership: Ridership, selection: Selection, filters: NetworkFilters, found: Verdict): string {
	const own = {...(found as Required<Verdict>), ...evidence(filters), dates: datesOf(selection)};
	const latest = lately(selection, part => verdictsOf(ridership, part, filters)[0]);
	if (latest?.verdict === own.verdict)
		return t(
			'{name} was {verdict} in {dates}, with {arriving, percent, 0} of its {alightings} and {leaving, percent, 0} of its {boardings} at {morning}, and in {latest} too.',
			{...own, latest: latest.dates},
		);
	return latest?.verdict
		? t(
				'{name} was {verdict} in {dates}, with {arriving, percent, 0} of its {alightings} and {leaving, percent, 0} of its {boardings} at {morning}; in {latest} it was {recent}.',
				{...own, latest: latest.dates, recent: latest.verdict},
			)
		: t(
				'{name} was {verdict} in {dates}, with {arriving, percent, 0} of its {alightings} and {leaving, percent, 0} of its {boardings} at {morning}.',
				own,
			);
}

type Flow = HourRow & {net: number};
type Swing = Entrant & {hour: string; isInward: boolean};

const flowsOf = (ridership: Ridership, selection: Selection, filters: NetworkFilters): Flow[] =>
	byHour(ridership, selection, filters, ({boardings, alightings, days}) => ({net: (alightings - boardings) / days}));

/** Each series' largest net flow, in or out. */
function swingsIn(flows: Flow[]): Swing[] {
	return [...group(flows, flow => flow.series)].map(([name, own]) => {
		const {hour, days, thinDays, net} = greatest(own, flow => Math.abs(flow.net)) as Flow;
		return {name, days, thinDays, value: Math.abs(net), hour: hourName(hour), isInward: net > 0};
	});
}

const swingFigure: Figure<Swing> = ({value: net, hour, isInward}) => ({
	full: isInward
		? msg('a net inflow of {net, number} a day at {hour}', {net, hour})
		: msg('a net outflow of {net, number} a day at {hour}', {net, hour}),
	brief: isInward ? msg('{net, number} in at {hour}', {net, hour}) : msg('{net, number} out at {hour}', {net, hour}),
});

function flowHeadline(
	ridership: Ridership,
	selection: Selection,
	filters: NetworkFilters,
	flows: Flow[],
): string | undefined {
	const entrantsOf = (part: Selection): Swing[] => swingsIn(flowsOf(ridership, part, filters));
	const entrants = swingsIn(flows);
	if (entrants.length === 0) return undefined;
	const dates = datesOf(selection);
	if (entrants.every(swing => swing.value === 0)) return t('There was no net flow in or out in {dates}.', {dates});
	if (filters.split)
		return leaderHeadline({selection, entrants, entrantsOf, ...fieldOf(filters, filters.split), figure: swingFigure});
	const own = {dates, figure: swingFigure(entrants[0]).full};
	const latest = lately(selection, part => entrantsOf(part)[0]);
	const both = latest && {...own, latest: latest.dates, recent: swingFigure(latest).brief};
	if (flows.length === 1)
		return both
			? t('There was {figure} in {dates}, and {recent} in {latest}.', both)
			: t('There was {figure} in {dates}.', own);
	return both
		? t('The most one-sided hour in {dates} had {figure}; in {latest} it had {recent}.', both)
		: t('The most one-sided hour in {dates} had {figure}.', own);
}

function sumCaveats({split, station}: NetworkFilters, stations: number): string[] {
	if (split === 'station' || stations < 2) return [];
	if (station) return [t('These stations are added together, so their flows can cancel out.')];
	return split
		? []
		: [t('These are all the stations together. Choose one to see whether it is residential or a destination.')];
}

export const netflow = ridershipView({
	name: 'netflow',
	question: 'shop',
	summary: msg('Arrivals less departures by hour: residential, or a destination'),
	needs: ['hourly'],
	requires: ['bothDirections'],
	alsoAccepts: ['split'],
	// A net flow is made of both measures.
	refuses: ['measure'],
	answer(ridership, filters) {
		const {network, station, split, hours, daypart} = filters;
		const selection = ridership.hourly(filters);
		const rows = flowsOf(ridership, selection, filters);
		const wholeDays = ridership.hourly({...filters, hours: undefined, daypart: undefined});
		const judged = station ? verdictsOf(ridership, wholeDays, filters) : [];
		const isOneVerdict = judged.length === 1 && !!judged[0].verdict && !hours && !daypart && split !== 'line';
		const directions = {
			alightings: word('direction', wordFor(network, 'alightings')),
			boardings: word('direction', wordFor(network, 'boardings')),
		};
		const definition = msg(
			"The hour's {alightings} less {boardings}, divided by the days that have data. Above zero, more arrive than leave.",
			directions,
		);
		const net: Column = {key: 'net', label: msg('Net a day'), type: 'count', isSigned: true, definition};
		return {
			title: t('Net flow by hour: {alightings} less {boardings}', directions),
			headline: isOneVerdict
				? verdictHeadline(ridership, selection, filters, judged[0])
				: flowHeadline(ridership, selection, filters, rows),
			columns: [...hourColumns(filters), net],
			rows,
			topBy: 'net',
			chart: {kind: 'line', x: 'hour', step: 'hour', series: [{value: 'net'}], split, baseline: 0, unit: t('a day')},
			caveats: [
				...caveatOn(ridership, 'netFlow'),
				...sumCaveats(filters, new Set(selection.stops.map(stop => stop.place)).size),
				...unevenSeries(rows),
			],
			legend: t('Above zero, more people arrive than leave.'),
			notes: [...(isOneVerdict ? [] : judged.map(verdict => verdictNote(verdict, filters))), gateTaps()],
			selection,
		};
	},
});
