// The people who change trains inside a station. They pass no gate there, so they stand beside the taps, never in them.
import {greatest, least, mean} from 'd3-array';
import {describeMonths} from '../../language/dates.ts';
import {msg, say, t} from '../../language/messages.ts';
import {monthToNumber, yearOfMonth} from '../../model/calendar.ts';
import type {DayType} from '../../model/holidays.ts';
import {stationKeys} from '../../model/names.ts';
import {gatesOf} from '../../model/network.ts';
import type {Column} from '../../model/panel.ts';
import {spanOfYear} from '../../model/period.ts';
import type {Place} from '../../model/place.ts';
import type {Ridership} from '../../query/ridership.ts';
import {measured, type Selection} from '../../query/selection.ts';
import {type ChangingSurvey, changingSurveys} from '../../store/changing-riders.ts';
import type {Data} from '../../store/data.ts';
import {stationColumn} from '../ridership/groupings.ts';
import {properNames} from '../ridership/ridership-view.ts';
import type {NetworkFilters, View} from '../view.ts';
import {surveyDates, surveyIn, surveyName} from './surveys.ts';

type Kind = 'workday' | 'saturday' | 'sunday';

const dayLabels = {
	workday: msg('Workday##people who change trains'),
	saturday: msg('Saturday##people who change trains'),
	sunday: msg('Sunday##people who change trains'),
};
const kindsOfDay: Partial<Record<DayType, Kind[]>> = {
	sat: ['saturday'],
	sun: ['sunday'],
	holiday: ['sunday'],
	weekend: ['saturday', 'sunday'],
};

const covers = ({network}: NetworkFilters): string[] => [gatesOf(network).changing?.covers ?? []].flat().map(say);

function unmatchedNotes(survey: ChangingSurvey): string[] {
	const names = survey.rows.filter(row => !row.place).map(row => row.station);
	return names.length > 0
		? [
				t('In the {dates}, but matching no one station of the gate counts: {names, list, 6}.', {
					dates: surveyDates(survey),
					names,
				}),
			]
		: [];
}

/** A column for a ranking of transfer stations, from the survey that is nearest in time. */
export function changingBeside(
	data: Data,
	selection: Selection,
	filters: NetworkFilters,
	isListed: (place: Place) => boolean,
): {column?: Column; of?(place: Place): number | null; notes: string[]} {
	const last = selection.months().at(-1) ?? 0;
	const survey = least(
		changingSurveys(data, filters.network),
		({month}) => Math.abs(yearOfMonth(month) - yearOfMonth(last)) * 100 + Math.abs(month - last),
	);
	if (!survey) return {notes: []};
	if (filters.hours || filters.daypart || filters.category || filters.by === 'stop')
		return {notes: [t('People who change trains are counted only by whole station and day: see --changing.')]};
	const kinds = kindsOfDay[filters.days ?? 'all'] ?? ['workday'];
	const riders = new Map(survey.rows.map(row => [row.place, mean(kinds, kind => row[kind])]));
	const chosen = new Set(selection.stops.map(stop => stop.place));
	const {stations} = data.ridership(filters.network);
	const names = survey.rows.flatMap(({place}) =>
		place && chosen.has(place) && !isListed(place) ? stations.nameOf(place, filters.names) : [],
	);
	const definition = msg(
		'Changing is the people who change trains inside the station on {day, select, workday {a workday} saturday {a Saturday} sunday {a Sunday} other {a day of the weekend}}, from the {dates}. They are not in the taps, and a dash means not surveyed.',
		{day: kinds.join(), dates: surveyDates(survey)},
	);
	return {
		column: {key: 'changing_riders', label: msg('Changing##people who change trains'), type: 'count', definition},
		of: place => riders.get(place) ?? null,
		notes: [
			say(definition),
			...(names.length > 0
				? [t('People also change at {names, list, 6}, where only one route is known: see --changing.', {names})]
				: []),
			...(filters.station ? [] : unmatchedNotes(survey)),
		],
	};
}

const workdaysOf = (ridership: Ridership, {month}: ChangingSurvey): Selection =>
	ridership.at('day', {period: spanOfYear(yearOfMonth(month)), days: 'workday'});

/** Each station's taps on a workday of the survey's year, where there are any. */
function tapsIn(ridership: Ridership, survey: ChangingSurvey): Map<Place | undefined, number> {
	const totals = workdaysOf(ridership, survey).totals<Place>({group: stop => stop.place});
	return new Map(totals.map(total => [total.group, measured(total) / total.days]));
}

const columns: Column[] = [
	stationColumn,
	{key: 'survey', label: msg('Survey##people who change trains'), type: 'text'},
	...Object.entries(dayLabels).map(
		([key, label]): Column => ({
			key,
			label,
			type: 'count',
			definition: msg('The people who change trains inside the station on such a day, as published.'),
		}),
	),
	{
		key: 'workday_taps',
		label: msg('Gate taps/workday'),
		type: 'count',
		isOptional: true,
		definition: msg("Boardings and alightings at the station's gates, on the imported workdays of the survey's year."),
	},
];

export const changing: View = {
	name: 'changing',
	question: 'where',
	summary: msg('People who change trains inside stations'),
	serves: ({gates}) => gates?.changing !== undefined,
	accepts: ['line', 'route', 'station', 'area', 'areas', 'period', 'names'],
	hasOwnDates: true,
	missing: (data, network) =>
		changingSurveys(data, network).length > 0
			? undefined
			: t('People who change trains need {file}. Download, then run `subway-tui import FOLDER`.', {
					file: gatesOf(network).changing?.download ?? '',
				}),
	coverage: (data, network) =>
		t('People who change trains are counted for {surveys, list}.', {
			surveys: changingSurveys(data, network).map(surveyName),
		}),
	answer(data, filters) {
		const ridership = data.ridership(filters.network);
		const {stations} = ridership;
		const all = changingSurveys(data, filters.network);
		const {period} = filters;
		const inPeriod = all.filter(survey => surveyIn([survey], period));
		// A chosen station has all its surveys side by side, the latest first.
		const surveys = filters.station && !period?.named ? inPeriod.toReversed() : [surveyIn(all, period) ?? []].flat();
		const isByName = stations.places.length === 0 && !(filters.line || filters.route || filters.area);
		const chosen = new Set(isByName ? [] : stations.select(filters).map(stop => stop.place));
		const isChosen = ({station, place}: ChangingSurvey['rows'][number]): boolean =>
			!(filters.station || filters.line || filters.route || filters.area) ||
			(isByName
				? !!filters.station?.some(typed => stationKeys(typed).some(key => stationKeys(station).includes(key)))
				: chosen.has(place as Place));
		const rowsOf = surveys.map(survey => {
			const taps = tapsIn(ridership, survey);
			return survey.rows.filter(isChosen).map(({place, ...row}) => {
				const station = place ? stations.nameOf(place, filters.names) : row.station;
				const name = filters.station ? `${station} · ${surveyName(survey)}` : station;
				const id = survey.isOfYear ? String(yearOfMonth(survey.month)) : String(monthToNumber(survey.month));
				return {...row, station, name, survey: id, workday_taps: taps.get(place) ?? null};
			});
		});
		const title = t('People who change trains, a day');
		const at = rowsOf.findIndex(own => own.length > 0);
		if (at < 0)
			return {
				title,
				columns,
				rows: [],
				notes: surveys.length > 0 ? [t('None of these stations is in the survey.'), ...covers(filters)] : [],
			};
		const top = greatest(rowsOf[at], row => row.workday) as (typeof rowsOf)[0][0];
		const tapped = surveys.flatMap(survey => workdaysOf(ridership, survey).months()).sort((a, b) => a - b);
		const values = {station: top.station, riders: top.workday, dates: surveyDates(surveys[at])};
		return {
			title,
			headline:
				rowsOf[at].length > 1
					? t(
							'Of {count, number} stations in the {dates}, {station} had the most people changing trains: {riders, number} on a workday.',
							{...values, count: rowsOf[at].length},
						)
					: t('In the {dates}, {riders, number} people changed trains at {station} on a workday.', values),
			dates: values.dates,
			covers: isByName ? filters : properNames(ridership, filters),
			columns,
			rows: rowsOf.flat(),
			textRows: 15,
			chart: {kind: 'bars', label: filters.station ? 'name' : 'station', value: 'workday', unit: t('a workday')},
			caveats: [t('These people pass no gate here, so they are never added to the taps.'), ...covers(filters)],
			notes: [
				...(tapped.length > 0
					? [t('The gate taps are of the imported workdays of {months}.', {months: describeMonths(tapped)})]
					: []),
				...(chosen.size > 0 && !filters.station ? unmatchedNotes(surveys[at]) : []),
			],
		};
	},
};
