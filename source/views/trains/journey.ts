import {greatest, group, max, sum} from 'd3-array';
import {msg, t} from '../../language/messages.ts';
import {runsOf} from '../../model/calendar.ts';
import {UsageError} from '../../model/errors.ts';
import type {Column} from '../../model/panel.ts';
import type {Place} from '../../model/place.ts';
import type {Stations} from '../../model/stations.ts';
import {timeOfHalf} from '../../model/trains.ts';
import {type Survey, surveysOf, trainsOf} from '../../store/trains.ts';
import type {Answer, NetworkFilters, View} from '../view.ts';
import {gateCurves} from './gate-curves.ts';
import {type Journey, leavingColumns, legs, stretches} from './legs.ts';
import {minutesOf, quickestPath} from './quickest-path.ts';
import {
	averagesNote,
	halvesOf,
	isChosenHalf,
	namerOf,
	needsOrder,
	readingsOf,
	surveyCaveats,
	surveyDates,
	surveyedDays,
	surveyIn,
	surveyWords,
	weekendNotes,
	whyNoSurvey,
} from './surveys.ts';

/** Rated capacity, which the advice keeps a rider under. */
const full = 100;

interface Leaving {
	half: number;
	/** Undefined where no hop has a figure. */
	worst?: {percent: number; at: string};
	mean: number | null;
	unknown: number;
}

/** Every surveyed hop is read where it leaves, in the half hour in which the rider gets there. */
function leavingAt({steps, name}: Journey, surveyed: Array<number[][] | undefined>, half: number): Leaving {
	const known = steps.flatMap((step, index) => {
		const percent = max(surveyed[index] ?? [], percents => percents[half + Math.floor(step.leaves / 1800)]);
		return percent ? {from: step.hop.from, seconds: step.seconds, percent} : [];
	});
	const worst = greatest(known, step => step.percent);
	return {
		half,
		worst: worst && {percent: worst.percent, at: name.station(worst.from)},
		mean: worst ? sum(known, step => step.percent * step.seconds) / sum(known, step => step.seconds) : null,
		unknown: steps.length - known.length,
	};
}

const isFull = ({worst}: Leaving): boolean => (worst?.percent ?? 0) >= full;

/** The way out may be any half hour that has a figure for every surveyed hop. */
function adviceOn(day: Leaving[], peak: Leaving, unsurveyed: number): string {
	if (!isFull(peak)) return t('It stays under {full, percent, 0}.', {full});
	const easy = day.filter(each => !isFull(each) && each.unknown === unsurveyed);
	const [earlier, later] = [easy.findLast(({half}) => half < peak.half), easy.find(({half}) => half > peak.half)].map(
		each => each && timeOfHalf(each.half),
	);
	if (earlier && later)
		return t('Leave by {earlier} or from {later} to stay under {full, percent, 0}.', {earlier, later, full});
	if (earlier) return t('Leave by {earlier} to stay under {full, percent, 0}.', {earlier, full});
	return later
		? t('Leave from {later} to stay under {full, percent, 0}.', {later, full})
		: t('No half hour is known to stay under {full, percent, 0}.', {full});
}

const unknownColumn: Column = {
	key: 'unknown_hops',
	label: msg('Hops unknown'),
	type: 'count',
	isOptional: true,
	definition: msg('Hops with no figure when the rider gets there. They are in neither the worst nor the mean.'),
};

/** Undefined where the survey has none of the journey's hops. */
function byHalfHour(journey: Journey, survey: Survey, filters: NetworkFilters): Answer | undefined {
	const {trains, steps, from, to} = journey;
	const readings = readingsOf(trains, survey, filters);
	const ofHop = group(readings, reading => reading.hop);
	const surveyed = steps.map(({hop}) => ofHop.get(hop)?.map(({percents}) => percents));
	const lacking = steps.filter((_, index) => !surveyed[index]);
	if (lacking.length === steps.length) return undefined;
	const day = halvesOf(readings).map(half => leavingAt(journey, surveyed, half));
	const chosen = day.filter(({half}) => isChosenHalf(filters, half));
	const peak = greatest(chosen, each => each.worst?.percent);
	const scope = {from, to, dates: surveyDates(survey), known: steps.length - lacking.length, hops: steps.length};
	const headline =
		peak?.worst &&
		[
			t('About {minutes, number} min.', {minutes: minutesOf(steps)}),
			t('Fullest at {time}, {percent, percent, 0} leaving {at}.', {time: timeOfHalf(peak.half), ...peak.worst}),
			adviceOn(day, peak, lacking.length).replace(/\.$/, ''),
			lacking.length > 0
				? t('({from} to {to}, on the {known, number} of {hops, number} hops in the {dates}).', scope)
				: t('({from} to {to}, {dates}).', {from, to, dates: scope.dates}),
		].join(' ');
	const otherPeaks = runsOf(chosen.filter(isFull).map(({half}) => half))
		.filter(([first, last]) => peak && (peak.half < first || peak.half > last))
		.map(run => [...new Set(run)].map(timeOfHalf).join('–'));
	const unsurveyed = t('No survey covers {stretches, list}, so the trains may be fuller there.', {
		stretches: stretches(journey, lacking),
	});
	return {
		title: t('{from} to {to}, by the time of leaving', {from, to}),
		headline,
		columns: [...leavingColumns, unknownColumn],
		rows: (peak ? chosen : []).map(({half, worst, mean, unknown}) => ({
			time: timeOfHalf(half),
			minutes: minutesOf(steps),
			worst_pct: worst?.percent ?? null,
			worst_at: worst?.at ?? null,
			mean_pct: mean,
			unknown_hops: unknown || null,
		})),
		topBy: 'worst_pct',
		chart: {kind: 'bars', label: 'time', value: 'worst_pct'},
		covers: {...filters, days: surveyedDays(filters)},
		dates: surveyDates(survey),
		legend: peak && surveyWords(filters.network, 'feel').at(0),
		caveats: [
			...(lacking.length > 0 ? [unsurveyed] : []),
			...(otherPeaks.length > 0
				? [t('It also reaches {full, percent, 0} when leaving at {times, list}.', {full, times: otherPeaks})]
				: []),
			...surveyCaveats(trains, survey, filters),
		],
		notes: peak
			? [...weekendNotes(filters), ...surveyWords(filters.network, 'covers'), averagesNote()]
			: [t('The survey measured no train on this journey in those hours.')],
	};
}

function endOf(stations: Stations, typed: string): Place {
	const named = stations.placesCalled(typed);
	if (named.length <= 1) return stations.findPlace(typed);
	throw new UsageError(
		t('"{typed}" is the name of {count} stations.', {typed, count: named.length}),
		t('Choose one: {names}.', {names: named.map(place => `"${stations.nameOf(place)}"`)}),
	);
}

export const journey: View = {
	name: 'journey',
	question: 'ride',
	summary: msg('The quickest way between two stations, and when it is least crowded'),
	serves: ({gates}) => gates !== undefined,
	accepts: ['journey', 'period', 'days', 'hours', 'names'],
	hasOwnDates: true,
	missing: (data, network) => (trainsOf(data, network).hops.length > 0 ? undefined : needsOrder(network)),
	answer(data, filters) {
		if (!filters.journey) throw new UsageError(t('--journey needs two stations.'), t('Write --journey FROM,TO.'));
		const trains = trainsOf(data, filters.network);
		const {called} = trains;
		const places = filters.journey.map(typed => endOf(called.stations, typed));
		const [from, to] = places.map(place => called.stations.nameOf(place, filters.names));
		if (places[0] === places[1])
			throw new UsageError(t('The journey starts and ends at {from}.', {from}), t('Give two different stations.'));
		const steps = quickestPath(trains, places[0], places[1]);
		if (!steps) {
			throw new UsageError(
				t('No trains that are known lead from {from} to {to}.', {from, to}),
				t('Import a station list or GTFS feed that has both stations and the routes between them.'),
			);
		}
		const own: Journey = {trains, steps, from, to, name: namerOf(called, filters)};
		const survey = surveyIn(surveysOf(data, filters.network), filters.period);
		const why = survey
			? [
					t('The {dates} has none of this journey.', {dates: surveyDates(survey)}),
					...surveyWords(filters.network, 'covers'),
				].join(' ')
			: whyNoSurvey(data, filters.network);
		return [(survey && byHalfHour(own, survey, filters)) ?? gateCurves(data, own, filters, why), legs(own, filters)];
	},
};
