import {describeDays, describeMonths} from '../../language/dates.ts';
import {say, t} from '../../language/messages.ts';
import {findAreas} from '../../model/areas.ts';
import {type Day, firstDayOf, monthOf} from '../../model/calendar.ts';
import {categoryNames} from '../../model/categories.ts';
import {UsageError} from '../../model/errors.ts';
import type {FilterName, Filters} from '../../model/filters.ts';
import {isDayType} from '../../model/holidays.ts';
import {type Gates, gatesOf, type Network, networkName, networkOf} from '../../model/network.ts';
import type {Resolution} from '../../query/packed-month.ts';
import {needsDays, type Ridership} from '../../query/ridership.ts';
import type {Selection} from '../../query/selection.ts';
import type {Data} from '../../store/data.ts';
import {calendarCaveat} from '../calendar-caveat.ts';
import {partialDays} from '../insights/days.ts';
import type {Answer, NetworkFilters, View} from '../view.ts';
import {areaDoubts} from './areas.ts';
import {datesOf, daysOfFewStops, partialColumn} from './dates-covered.ts';
import {fileFor, has, isLackAnError, lackError, lacking, type Need} from './lacking.ts';
import {chosenCategories, countedDirections, narrowedTo, ofChosenCategories} from './narrow.ts';
import {sourceNames, sourceRemarks, withOpenHours} from './sources.ts';

export const gateTaps = ({sole}: Partial<NetworkFilters> = {}): string =>
	sole
		? t('Counts are made at the gates: people who change trains inside a station are not in them.')
		: t('Counts are gate taps: people who change trains inside a station are not in them.');

export const northernCaveat = (network: Network): string[] =>
	networkOf(network).country
		? []
		: [t('With no country, the seasons are those of the northern hemisphere: summer is June to August.')];

/** What a network's description warns of, if anything. */
export function caveatOn({network}: Ridership, topic: keyof NonNullable<Gates['caveats']>): string[] {
	const caveat = gatesOf(network).caveats?.[topic];
	return caveat ? [say(caveat)] : [];
}

export function excerptCaveats(selection: Selection): string[] {
	const isLeftOut = (day: Day): boolean => selection.only?.has(day) === false;
	const months = describeMonths([
		...new Set([...daysOfFewStops(selection)].filter(day => !isLeftOut(day)).map(monthOf)),
	]);
	const days = selection.only && describeDays(selection.excerptDays(1).filter(isLeftOut), 3);
	return [
		...(months ? [t('Only some of the stops have data in {months}, which lowers totals and averages.', {months})] : []),
		...(days ? [t('Left out, since only some of the stops have data: {days}.', {days})] : []),
	];
}

/** From this share of the days, the hours that they lack would pass for quiet ones. */
const mostPartDays = 0.25;

/** The days of which the files have only some hours, where they are too many to find a peak in. */
export function manyPartDays(ridership: Ridership, selection: Selection): {part: Day[]; whole: number} | undefined {
	const {network, grain, filters} = selection;
	if (grain !== 'day-hour' || gatesOf(network).isFromReadings) return undefined;
	const all = selection.summedDays().filter(day => isDayType(filters.days ?? 'all', network, day));
	const part = all.filter(day => partialDays(ridership, grain).has(day));
	return part.length > 0 && part.length >= mostPartDays * all.length
		? {part, whole: all.length - part.length}
		: undefined;
}

/** Says so, and in a view of hours puts what the files have in place of the finding. */
function ofPartDays(
	ridership: Ridership,
	selection: Selection,
	{columns}: Answer,
): Pick<Answer, 'headline' | 'lacks' | 'caveats'> {
	const days = manyPartDays(ridership, selection);
	if (!days) return {};
	const caveats = [
		t('The files have only a part of {days}, and what they lack counts as zero here.', {
			days: describeDays(days.part, 3),
		}),
	];
	// A view that marks its partial rows keeps them out of its headline itself.
	if (selection.resolution !== 'hourly' || columns.some(({key}) => key === partialColumn.key)) return {caveats};
	const headline = t(
		'For {dates}, the files have {whole, plural, one {# whole day} other {# whole days}} and {part, plural, one {# partial day} other {# partial days}}: too little to tell what is busiest.',
		{dates: datesOf(selection), whole: days.whole, part: days.part.length},
	);
	return {headline, lacks: 'finding', caveats};
}

/** With its selection, an answer gets that one's dates, and its caveats and notes after its own. */
export type Summed = Answer & {
	selection?: Selection;
	/** What the selection is of, if not of the ridership that the view was given. */
	from?: Ridership;
};

function withSources({selection, from, ...answer}: Summed, own: Ridership): Answer {
	if (!selection) return answer;
	if (selection.months().length === 0)
		return {...answer, notes: selection.filters.days === 'holiday' ? calendarCaveat(own.network) : []};
	const {caveats = [], notes = []} = answer;
	const ridership = from ?? own;
	const sources = sourceRemarks(ridership, selection);
	const {days} = selection.filters;
	const needsCalendar = days === 'workday' || days === 'holiday';
	const months = selection.months();
	const span = {from: firstDayOf(months[0]), to: firstDayOf(months[months.length - 1])};
	const partDays = answer.rows.length > 0 ? ofPartDays(ridership, selection, answer) : {};
	return {
		dates: datesOf(selection),
		basis: selection,
		...withOpenHours(answer, ridership, selection),
		...partDays,
		caveats: [
			...(partDays.caveats ?? []),
			...excerptCaveats(selection),
			...(needsCalendar ? calendarCaveat(ridership.network, span) : []),
			...sources.caveats,
			...caveats,
			...(selection.resolution === 'hourly' ? caveatOn(ridership, 'hours') : []),
			...caveatOn(ridership, 'totals'),
		],
		notes:
			answer.rows.length > 0
				? [...notes, ...sources.notes]
				: [...(days === 'holiday' ? calendarCaveat(ridership.network, span) : []), ...notes],
	};
}

interface RidershipViewSpec extends Pick<View, 'name' | 'question' | 'summary' | 'groupings' | 'keepsWholeDays'> {
	/** The counts that it can work from. */
	needs: readonly Resolution[];
	/** What else the network must have. */
	requires?: readonly Need[];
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
	'category',
	'period',
	'days',
	'season',
	'measure',
	'names',
];

function describeCoverage(ridership: Ridership): string {
	const each = ridership.grains.map(grain =>
		t('{source} for {months}', {source: sourceNames[grain], months: describeMonths(ridership.at(grain, {}).months())}),
	);
	return t('The database has {each}.', {each: each.join('; ')});
}

/** The filters with lines, areas and stations under their proper names, however they were typed. */
export function properNames(ridership: Ridership, filters: Filters): Filters {
	const {stations} = ridership;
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
		category: filters.category && chosenCategories(ridership, filters).map(({name}) => name),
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

const groupingNeeds: Record<string, Need> = {
	line: 'lines',
	route: 'lines',
	day: 'daily',
	week: 'daily',
	calendar: 'daily',
	weekday: 'daily',
	hour: 'hourly',
};

/** What the data must have to be grouped by this, if anything. */
export const needOfGrouping = (by = ''): Need | undefined =>
	Object.hasOwn(groupingNeeds, by) ? groupingNeeds[by] : undefined;

function needsOf(filters: Filters, isOfHours: boolean): Need[] {
	const {line, route, split, hours, daypart, by, colour} = filters;
	const needs = [
		(line || route || split === 'line') && 'lines',
		(hours || daypart || colour === 'character') && 'hourly',
		colour === 'character' && 'bothDirections',
		needsDays(filters) && 'daily',
		needOfGrouping(by),
	] as const;
	const all = needs.flatMap(need => need || []);
	return isOfHours || all.includes('hourly') ? all.map(need => (need === 'daily' ? 'hoursByDay' : need)) : all;
}

/** Refuses what the files, or the chosen categories, do not tell apart. */
function checkNeeds(ridership: Ridership, view: string, needs: Need[]): void {
	const {network, whole, chosen, grains} = ridership;
	const need = needs.find(each => !has(ridership, each));
	if (!need) return;
	if (chosen.length > 0 && has(whole, need))
		throw new UsageError(
			t('Only the {sources, list} can tell {categories} riders apart, and --{view} needs more than that here.', {
				sources: grains.map(grain => sourceNames[grain]),
				categories: categoryNames(chosen),
				view,
			}),
			t('Leave --category out, or use a view of whole months such as --trend or --ranking, with no --days or --hours.'),
		);
	if (need === 'lines' || isLackAnError(network) || `${grains}` === 'month')
		throw lackError(
			t('--{view} cannot honour these filters with the files of {network}.', {view, network: networkName(network)}),
			network,
			need,
		);
}

/** A view of gate counts, which serves every city that has them. */
export function ridershipView(spec: RidershipViewSpec): View {
	const {needs, requires = [], alsoAccepts = [], refuses = [], answer, ...rest} = spec;
	// A view that can do with either days or hours can do with month totals too.
	const required: Need[] = [...requires, ...(needs.length === 1 ? needs : [])];
	return {
		...rest,
		serves: ({gates}) => gates !== undefined,
		needsHours: !needs.includes('daily'),
		accepts: [
			...usualFilters,
			...(needs.includes('hourly') ? (['hours', 'daypart'] as const) : []),
			...alsoAccepts,
		].filter(name => !refuses.includes(name)),
		missing(data, network) {
			const ridership = data.ridership(network);
			return ridership.grains.length > 0 || required[0] === 'categories'
				? lacking(ridership, ...required)
				: fileFor(network, needs[0]);
		},
		coverage: (data, network) => describeCoverage(data.ridership(network)),
		answer(data, given) {
			const chosen = ofChosenCategories(data.ridership(given.network), given);
			checkNeeds(chosen, spec.name, [...required, ...needsOf(given, !needs.includes('daily'))]);
			const doubts = areaDoubts(chosen, given);
			const covers = properNames(chosen, given);
			checkLanguage(chosen, given);
			// A baseline lies outside the period.
			const period = spec.name === 'compare' || given.compare ? undefined : given.period;
			const select = (own: Ridership): Selection =>
				own[needs.includes('daily') && given.by !== 'hour' ? 'select' : 'hourly']({...given, days: undefined, period});
			const {filters, caveats: ofDirections} = countedDirections(
				chosen,
				given,
				select,
				requires.includes('bothDirections'),
			);
			const caveats = [
				...ofDirections,
				...(given.season && given.season !== 'coronavirus' ? northernCaveat(given.network) : []),
			];
			const ridership = narrowedTo(chosen, filters);
			const suffix = covers.category ? ` (${categoryNames(covers.category)})` : '';
			return [answer(ridership, filters, data)].flat().map(summed => {
				const own = withSources(summed, ridership);
				return {
					covers,
					...own,
					title: own.title.endsWith(suffix) ? own.title : own.title + suffix,
					caveats: [...doubts, ...caveats, ...(own.caveats ?? [])],
					notes: own.rows.length > 0 ? own.notes : [...caveats, ...(own.notes ?? [])],
				};
			});
		},
	};
}
