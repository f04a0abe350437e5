import {greatest, group, max, mean} from 'd3-array';
import {msg, t} from '../../language/messages.ts';
import {yearOfMonth} from '../../model/calendar.ts';
import {UnknownName, UsageError} from '../../model/errors.ts';
import type {Filters} from '../../model/filters.ts';
import type {Column, Row} from '../../model/panel.ts';
import {spanOfYear} from '../../model/period.ts';
import type {CalledStations} from '../../model/railway.ts';
import {type Reading, timeOfHalf} from '../../model/trains.ts';
import type {Data} from '../../store/data.ts';
import {type Survey, surveysOf, type Trains, trainsOf} from '../../store/trains.ts';
import {stationColumn} from '../ridership/groupings.ts';
import type {Answer, NetworkFilters, View} from '../view.ts';
import {headingOf} from './heading.ts';
import {
	averagesNote,
	halvesOf,
	isChosenHalf,
	type Namer,
	namerOf,
	needsOrder,
	readingsOf,
	routeColumn,
	surveyCaveats,
	surveyDates,
	surveyedDays,
	surveyIn,
	surveyName,
	surveyWords,
	weekendNotes,
	whyNoSurvey,
} from './surveys.ts';

/** One survey under the filters. */
export interface Chosen {
	trains: Trains;
	survey: Survey;
	called: CalledStations;
	name: Namer;
	readings: Reading[];
	halves: number[];
	/** The one route that was asked for. */
	route?: string;
	/** What every panel of it has. */
	shared: Pick<Answer, 'covers' | 'dates' | 'legend'> & Required<Pick<Answer, 'caveats' | 'notes'>>;
}

/** `--line` also takes a line of the counts that is only a part of a route. */
function lineChoice(
	{counted}: Trains,
	{stations}: CalledStations,
	typed: string,
): {name: string; has(reading: Reading): boolean} {
	try {
		const name = stations.findRoute(typed);
		return {name, has: ({route}) => route === name};
	} catch (error) {
		if (!(error instanceof UnknownName) || counted.lines.length === 0) throw error;
		const ids = new Set(counted.select({line: [typed]}).map(({id}) => id));
		return {name: counted.findLine(typed), has: ({from}) => ids.has(from.stopId ?? -1)};
	}
}

export function choose(trains: Trains, survey: Survey, filters: NetworkFilters): Chosen {
	const all = readingsOf(trains, survey, filters);
	const called = trains.calledWith(all);
	const [{stations}, name] = [called, namerOf(called, filters)];
	const lines = filters.line?.map(typed => lineChoice(trains, called, typed));
	const routes = filters.route?.map(typed => stations.findRoute(typed));
	const named = [...new Set([...(lines?.map(line => line.name) ?? []), ...(routes ?? [])])];
	const places = filters.station?.map(typed => stations.findPlace(typed, stop => named.includes(stop.routes[0])));
	const {area, areas} = filters;
	const inArea = area && new Set(trains.counted.select({area, areas}).map(({id}) => id));
	const readings = all.filter(
		reading =>
			(inArea?.has(reading.from.stopId ?? -1) ?? true) &&
			(lines?.some(line => line.has(reading)) ?? true) &&
			(routes?.includes(reading.route) ?? true) &&
			(places?.includes(called.placeOf(reading.from)) ?? true),
	);
	const covers: Filters = {
		...filters,
		days: surveyedDays(filters),
		line: lines?.map(line => name.route(line.name)),
		route: routes?.map(name.route),
		station: places?.map(place => stations.nameOf(place, filters.names)),
	};
	return {
		trains,
		survey,
		called,
		name,
		readings,
		halves: halvesOf(readings).filter(half => isChosenHalf(filters, half)),
		route: named.length === 1 ? named[0] : undefined,
		shared: {
			covers,
			dates: surveyDates(survey),
			legend: surveyWords(filters.network, 'feel').at(0),
			caveats: [...surveyCaveats(trains, survey, filters), ...surveyWords(filters.network, 'covers')],
			notes:
				readings.length > 0 ? [averagesNote(), ...(trains.hops.length === 0 ? [needsOrder(filters.network)] : [])] : [],
		},
	};
}

type Load = Record<'station' | 'line' | 'direction' | 'day_type' | 'time', string> & {
	towards: string | null;
	crowding_pct: number | null;
};

/** A row for each chosen half hour. */
function loadsOf({name, halves}: Chosen, reading: Reading): Load[] {
	const {from, route, hop, dayType: day_type, percents} = reading;
	const direction = name.direction(reading.direction);
	const [station, line, towards] = [name.station(from), name.route(route), hop ? name.station(hop.to) : null];
	return halves.map(half => {
		return {station, line, direction, towards, day_type, time: timeOfHalf(half), crowding_pct: percents[half] || null};
	});
}

const fullestOf = <Each extends Load>(loads: Each[]): Each | undefined =>
	greatest(loads, load => load.crowding_pct ?? undefined);

/** The fullest half hour of any of these platforms. */
export const peakOf = (chosen: Chosen, readings: Reading[]): Load | undefined =>
	fullestOf(readings.flatMap(reading => loadsOf(chosen, reading)));

const dayColumn: Column = {key: 'day_type', label: msg('Kind of day'), type: 'text', words: 'survey day'};

export const loadColumns = ({days}: Filters): Column[] => [
	stationColumn,
	routeColumn,
	{key: 'direction', label: msg('Direction'), type: 'text', isDetail: true, definition: msg('As the survey names it.')},
	{key: 'towards', label: msg('Towards'), type: 'text', isOptional: true, definition: msg('The next station.')},
	...(days === 'weekend' ? [dayColumn] : []),
	{key: 'time', label: msg('Time'), type: 'text', definition: msg('The half hour that starts at this time.')},
	{
		key: 'crowding_pct',
		label: msg('Crowding'),
		type: 'percent',
		definition: msg("The riders on the trains that leave, in per cent of the trains' rated capacity."),
	},
];

const platformName = ({station, line, towards, direction}: Load): string =>
	towards
		? t('{station} for {towards} on {line}', {station, towards, line})
		: t('{station} on {line} {direction}', {station, line, direction});

/** A headline names a station and a line anyway, so it must say when the others were not in the running. */
const namesChosen = ({shared: {covers}}: Chosen): string[] => [...(covers?.station ?? []), ...(covers?.line ?? [])];

export function fullestHeadline(chosen: Chosen, load: Load | undefined): string | undefined {
	if (!load) return undefined;
	const values = {
		dates: surveyDates(chosen.survey),
		platform: platformName(load),
		time: load.time,
		percent: load.crowding_pct ?? 0,
	};
	const names = namesChosen(chosen);
	return names.length > 0
		? t(
				'For {names, list, 4}, the fullest trains in the {dates} left {platform} at {time}, {percent, percent, 0} full.',
				{...values, names},
			)
		: t('The fullest trains in the {dates} left {platform} at {time}, {percent, percent, 0} full.', values);
}

function fullest(chosen: Chosen, filters: Filters, textRows: number): Answer {
	const rows = chosen.readings
		.flatMap(reading => loadsOf(chosen, reading))
		.filter(load => load.crowding_pct)
		.sort((a, b) => Number(b.crowding_pct) - Number(a.crowding_pct));
	return {
		...chosen.shared,
		notes: rows.length > 0 ? chosen.shared.notes : [],
		title: t('The fullest trains'),
		headline: fullestHeadline(chosen, rows.at(0)),
		columns: loadColumns(filters),
		rows,
		chart: {kind: 'bars', label: 'station', value: 'crowding_pct', colour: 'line'},
		textRows,
	};
}

function heatmap(
	chosen: Chosen,
	filters: Filters,
	readings: Reading[],
	labelOf: (load: Load) => string,
): Omit<Answer, 'title'> & {rows: Load[]} {
	const all = readings.flatMap(reading => loadsOf(chosen, reading).map(load => ({platform: labelOf(load), ...load})));
	const rows = [...group(all, row => `${row.platform} ${row.time}`).values()].map(own => fullestOf(own) ?? own[0]);
	const range = [0, max(chosen.readings, ({percents}) => max(chosen.halves, half => percents[half])) ?? 0];
	const {legend, notes, ...shared} = chosen.shared;
	return {
		...shared,
		view: 'crowding-by-half-hour',
		columns: loadColumns(filters),
		rows,
		chart: {kind: 'heatmap', row: 'platform', cells: {column: 'time', value: 'crowding_pct'}, scale: 'absolute', range},
		textRows: rows.length,
		notes: [...weekendNotes(filters), ...(legend ? [legend] : []), ...notes],
	};
}

/** A station's platforms, or a route's stations in running order for each direction. */
function heatmaps(chosen: Chosen, filters: Filters): Answer[] {
	const {trains, name, called, survey} = chosen;
	const order = new Map(trains.hops.map((hop, index) => [hop, index]));
	const rank = ({hop}: Reading): number => (hop && order.get(hop)) ?? order.size;
	const readings = chosen.readings.toSorted((a, b) => rank(a) - rank(b));
	if (chosen.halves.length === 0) return [];
	if (filters.station) {
		const labelOf = ({line, station, towards, direction}: Load): string =>
			`${line} ${filters.station?.length === 1 ? '' : `${station} `}${towards ? `→ ${towards}` : direction}`;
		const map = heatmap(chosen, filters, readings, labelOf);
		return [
			{...map, title: t('Crowding of the trains that leave'), headline: fullestHeadline(chosen, fullestOf(map.rows))},
		];
	}
	if (chosen.route === undefined) return [];
	const placed = readings.filter(({hop}) => hop);
	return [...group(placed, reading => name.direction(reading.direction))].map(([direction, own]) => {
		const hops = own.flatMap(({hop}) => hop ?? []);
		const ontoBranch = new Set(hops.filter(hop => hop.from === hop.branch.from).map(({to}) => name.station(to)));
		const map = heatmap(chosen, filters, own, ({station, towards}) =>
			ontoBranch.has(towards ?? '') ? `${station} → ${towards}` : station,
		);
		const [heading, peak] = [headingOf(hops, called, name), fullestOf(map.rows)];
		return {
			...map,
			title: t('Crowding {heading} ({direction})', {heading, direction}),
			headline:
				peak &&
				t('Trains {heading} were fullest leaving {station} at {time}, {percent, percent, 0} full, in the {dates}.', {
					heading,
					station: peak.station,
					time: peak.time,
					percent: peak.crowding_pct ?? 0,
					dates: surveyDates(survey),
				}),
		};
	});
}

function baselineOf(surveys: Survey[], survey: Survey, {compare}: Filters): Survey {
	const others = surveys.filter(other => other !== survey);
	const period = compare?.named === 'last-year' ? spanOfYear(yearOfMonth(survey.month) - 1) : compare;
	const baseline =
		compare?.named === 'previous' ? others.findLast(({month}) => month < survey.month) : surveyIn(others, period);
	if (baseline) return baseline;
	throw new UsageError(
		t('--compare names no other survey than that of {survey}.', {survey: surveyName(survey)}),
		t('There are surveys of {surveys, list}. Choose two with --period and --compare, or import another.', {
			surveys: surveys.map(surveyName),
		}),
	);
}

/** Each platform's fullest half hour in two surveys. */
function change(now: Chosen, before: Chosen, filters: Filters): Answer {
	const [own, earlier] = [now, before].map(chosen => {
		const labelOf = ({from, route, direction}: Reading): string => `${chosen.name.station(from)} ${route} ${direction}`;
		return group(chosen.readings, reading => reading.hop ?? labelOf(reading));
	});
	const rows = [...own]
		.flatMap(([key, readings]) => {
			const [peak, was] = [peakOf(now, readings), peakOf(before, earlier.get(key) ?? [])];
			if (!peak?.crowding_pct || !was?.crowding_pct) return [];
			const change_points = Number((peak.crowding_pct - was.crowding_pct).toFixed(6));
			return {...peak, baseline_time: was.time, baseline_pct: was.crowding_pct, change_points};
		})
		.sort((a, b) => Math.abs(b.change_points) - Math.abs(a.change_points));
	const [survey, baseline] = [surveyName(now.survey), surveyName(before.survey)];
	const average = (key: string): number => mean(rows, (row: Row) => Number(row[key])) ?? 0;
	const left = own.size + earlier.size - 2 * rows.length;
	const means = {now: average('crowding_pct'), before: average('baseline_pct'), survey, baseline};
	const [first, names] = [rows[0], namesChosen(now)];
	return {
		...now.shared,
		title: t('The fullest half hour, {survey} against {baseline}', {survey, baseline}),
		headline:
			first &&
			[
				names.length > 0
					? t(
							"For {names, list, 4}, a platform's fullest half hour averaged {now, percent, 0} in {survey}, against {before, percent, 0} in {baseline}.",
							{...means, names},
						)
					: t(
							"A platform's fullest half hour averaged {now, percent, 0} in {survey}, against {before, percent, 0} in {baseline}.",
							means,
						),
				t('It changed most leaving {platform}, from {was, percent, 0} to {is, percent, 0}.', {
					platform: platformName(first),
					was: first.baseline_pct,
					is: first.crowding_pct ?? 0,
				}),
			].join(' '),
		columns: [
			...loadColumns(filters),
			{key: 'baseline_time', label: msg('Baseline time'), type: 'text', isDetail: true},
			{key: 'baseline_pct', label: msg('Baseline'), type: 'percent'},
			{key: 'change_points', label: msg('Change, points'), type: 'decimal', digits: 1, isSigned: true},
		],
		rows,
		chart: {kind: 'bars', label: 'station', value: 'change_points'},
		textRows: 20,
		caveats: [
			t(
				'Crowding also changes with how many trains run and with the season of a survey, so this is not a change in riders.',
			),
			...before.shared.caveats,
			...now.shared.caveats,
		],
		notes: first
			? [
					...(left > 0
						? [
								t(
									'{left, plural, one {# platform is} other {# platforms are}} in only one of the surveys, and left out.',
									{left},
								),
							]
						: []),
					...now.shared.notes,
				]
			: [],
	};
}

/** The answer to a period without a survey. */
export const withoutSurvey = (data: Data, {network}: NetworkFilters): Answer => ({
	title: t('The fullest trains'),
	columns: [],
	rows: [],
	notes: [whyNoSurvey(data, network)],
	isArranged: true,
});

export const crowding: View = {
	name: 'crowding',
	question: 'ride',
	summary: msg('How full the trains are; with a route or station, by half hour'),
	serves: network => network.crowding !== undefined,
	accepts: ['line', 'route', 'area', 'areas', 'station', 'period', 'days', 'hours', 'names', 'compare'],
	hasOwnDates: true,
	missing: (data, network) => (surveysOf(data, network).length > 0 ? undefined : whyNoSurvey(data, network)),
	coverage: (_, network) => surveyWords(network, 'covers').join(' '),
	answer(data, filters) {
		const surveys = surveysOf(data, filters.network);
		const survey = surveyIn(surveys, filters.period);
		if (!survey) return withoutSurvey(data, filters);
		const trains = trainsOf(data, filters.network);
		const chosen = choose(trains, survey, filters);
		if (filters.compare) return change(chosen, choose(trains, baselineOf(surveys, survey, filters), filters), filters);
		// These ask for a list, and would leave holes in a heatmap.
		const drawn = filters.top || filters.sort || filters.where ? [] : heatmaps(chosen, filters);
		return [fullest(chosen, filters, drawn.length > 0 ? 5 : 20), ...drawn];
	},
};
