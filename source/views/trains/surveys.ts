// What the views of trains share: which survey and days the filters mean, and the words for them.
import {range} from 'd3-array';
import {monthInWords, spanInWords} from '../../language/dates.ts';
import {msg, say, t} from '../../language/messages.ts';
import {yearOfMonth} from '../../model/calendar.ts';
import type {Filters} from '../../model/filters.ts';
import type {DayType} from '../../model/holidays.ts';
import {includesHour} from '../../model/hours.ts';
import {gatesOf, type Network, networkOf} from '../../model/network.ts';
import type {Column} from '../../model/panel.ts';
import {clip, overlapsMonth, type Period, spanOfYear} from '../../model/period.ts';
import type {CalledStations} from '../../model/railway.ts';
import type {Call} from '../../model/running-order.ts';
import {halfHours, hourOfHalf, type Placed, type Reading, type SurveyDay} from '../../model/trains.ts';
import type {Data} from '../../store/data.ts';
import {type Survey, surveysOf, type Trains} from '../../store/trains.ts';
import type {NetworkFilters} from '../view.ts';

/** "2025", or "March 2025" where that year has a later one. */
export const surveyName = ({month, isOfYear}: Survey): string =>
	isOfYear ? spanInWords(spanOfYear(yearOfMonth(month))) : monthInWords(month);

export const surveyDates = (survey: Survey): string => t('{survey} survey', {survey: surveyName(survey)});

/** The last survey in the period, else the last of a year that it touches. */
export function surveyIn<Own extends Survey>(surveys: Own[], period: Period | undefined): Own | undefined {
	const isOfItsYears = ({month}: Survey): boolean => {
		const {from, to} = clip(spanOfYear(yearOfMonth(month)), period);
		return from <= to;
	};
	return surveys.findLast(({month}) => overlapsMonth(period, month)) ?? surveys.findLast(isOfItsYears);
}

/** Which file to get, or which surveys there are. */
export function whyNoSurvey(data: Data, network: Network): string {
	const surveys = surveysOf(data, network).map(surveyName);
	if (surveys.length > 0)
		return t('There is no survey of crowding in that period. There are surveys of {surveys, list}.', {surveys});
	const file = networkOf(network).crowding?.download;
	return file
		? t('How full the trains are needs {file}. Download, then run `subway-tui import FOLDER`.', {file})
		: t('No survey of crowding can be imported for this network, so how full its trains are is not known.');
}

export function needsOrder(network: Network): string {
	const file = gatesOf(network).downloads.order;
	return file
		? t('The running order of a route needs {file}. Download, then run `subway-tui import FOLDER`.', {file})
		: t("This network's files give no running order, so they do not tell where the trains go.");
}

const kindsOfDay: Partial<Record<DayType, SurveyDay[][]>> = {
	sat: [['saturday']],
	sun: [['sunday', 'holiday']],
	holiday: [['holiday', 'sunday']],
	weekend: [['saturday'], ['sunday', 'holiday']],
};

/** Each of the chosen days, which are workdays by default, takes the first of its kinds that was surveyed. */
const placedOn = (trains: Trains, {month}: Survey, {days = 'all'}: Filters): Placed[] =>
	(kindsOfDay[days] ?? [['workday']]).flatMap(kinds => {
		const kind = kinds.find(each => trains.survey(month, each).readings.length > 0);
		return kind ? trains.survey(month, kind) : [];
	});

export const readingsOf = (trains: Trains, survey: Survey, filters: Filters): Reading[] =>
	placedOn(trains, survey, filters).flatMap(({readings}) => readings);

/** The days that a survey's figures are of, as a filter. */
export const surveyedDays = ({days = 'all'}: Filters): DayType => (kindsOfDay[days] ? days : 'workday');

/** From the first to the last half hour in which these platforms have a train. */
export function halvesOf(readings: Reading[]): number[] {
	const hasTrain = range(halfHours).map(half => readings.some(({percents}) => percents[half] > 0));
	return hasTrain.includes(true) ? range(hasTrain.indexOf(true), hasTrain.lastIndexOf(true) + 1) : [];
}

export const isChosenHalf = ({hours}: Filters, half: number): boolean =>
	!hours || includesHour(hours, hourOfHalf(half));

/** What could mislead about one survey under these filters. */
export function surveyCaveats(trains: Trains, survey: Survey, filters: Filters): string[] {
	const routes = [...new Set(placedOn(trains, survey, filters).flatMap(({reversed}) => reversed))];
	const {days = 'all'} = filters;
	const isStandIn =
		days === 'holiday' && readingsOf(trains, survey, filters).some(({dayType}) => dayType !== 'holiday');
	return [
		routes.length > 0 &&
			t(
				'The termini show that the {dates} names the directions of {routes, list} the other way round, so it was read that way.',
				{
					dates: surveyDates(survey),
					routes,
				},
			),
		!['all', 'weekday', surveyedDays(filters)].includes(days) &&
			t('The survey does not tell workdays apart, so these figures are for any workday.'),
		isStandIn && t('The survey has no holidays, so these figures are for Sundays.'),
	].filter(caveat => caveat !== false);
}

/** What a network says of its surveys. */
export function surveyWords(network: Network, topic: 'covers' | 'feel'): string[] {
	const {crowding} = networkOf(network);
	return crowding ? [say(crowding[topic])] : [];
}

export const weekendNotes = ({days}: Filters): string[] =>
	days === 'weekend' ? [t('Each figure is that of the fuller of Saturday and Sunday.')] : [];

export const averagesNote = (): string =>
	t(
		'Each figure is an average over the trains and cars of a half hour, so some are fuller. A half hour with no figure had no train measured.',
	);

export interface Namer {
	station(call: Call): string;
	route(route: string): string;
	direction(direction: string): string;
}

export const namerOf = (called: CalledStations, {names, network}: NetworkFilters): Namer => ({
	station: call => called.stations.nameOf(called.placeOf(call), names),
	route: route => called.stations.lineName(route, names),
	direction: own => (names === 'en' && networkOf(network).crowding?.englishDirections?.[own]) || own,
});

export const routeColumn: Column = {key: 'line', label: msg('Line'), type: 'line'};
