// What a reader is told of a comparison, wherever one is shown.

import {sum} from 'd3-array';
import {datesInWords} from '../../language/dates.ts';
import {msg, t, word, words} from '../../language/messages.ts';
import type {Day} from '../../model/calendar.ts';
import {holidayKind, isDayType} from '../../model/holidays.ts';
import type {Column} from '../../model/panel.ts';
import type {Place} from '../../model/place.ts';
import type {Ridership} from '../../query/ridership.ts';
import {calendarCaveat} from '../calendar-caveat.ts';
import {sourceNames} from '../ridership/sources.ts';
import {measureTitle, unitName} from '../ridership/totals.ts';
import type {NetworkFilters} from '../view.ts';
import {isPandemic} from './baselines.ts';
import {type Comparison, comparePeriods, countStations, type Pair} from './fair.ts';
import {mapSides} from './matched-days.ts';

type ChangeValues = Record<'way' | 'fairness' | 'baseline', string> & {size: number};

/** For a sentence on a change. It may say "like for like" only where `fairness` is `full`. */
export function changeValues({days, whole}: Comparison, {before, after}: Pair = whole): ChangeValues {
	const size = (100 * (after - before)) / before;
	return {
		way: Math.abs(size) < 0.05 ? 'level' : size > 0 ? 'up' : 'down',
		size,
		baseline: datesInWords(days.dates[0]),
		fairness: days.isSameSeason ? (days.isByDay ? 'full' : 'months') : days.isByDay ? 'season' : 'neither',
	};
}

/** Two workdays can only be set against a month's workdays, so a sentence on the whole month must say so. */
export function withKindsOfDay(sentence: string, {filters, days}: Comparison): string {
	if (!days.isByDay || (filters.days ?? 'all') !== 'all') return sentence;
	const kindsOf = (own: Day[]): Set<boolean> => new Set(own.map(day => isDayType('workday', filters.network, day)));
	const compared = kindsOf([...days.strataOfDays[1].keys()]);
	if (compared.size !== 1 || kindsOf(days.dates.flat()).size === 1) return sentence;
	return `${sentence} ${compared.has(true) ? t('Only workdays are compared.') : t('Only days off are compared.')}`;
}

/** "Ridership in May 2025 stood 7.3% below May 2019, like for like." */
export function changeSentence(comparison: Comparison, subject: string, pair?: Pair): string {
	const sentence = t(
		'{subject} in {dates} {way, select, up {stood {size, percent} above} down {stood {size, percent} below} other {stood level with}} {baseline}, {fairness, select, full {like for like} months {from month totals whose days cannot be matched} season {but the seasons differ} other {but the seasons differ and the days cannot be matched}}.',
		{subject, dates: datesInWords(comparison.days.dates[1]), ...changeValues(comparison, pair)},
	);
	return withKindsOfDay(sentence, comparison);
}

/** A level with its change, where both are of the same dates; else the level, and then the change. */
export function levelSentence(filters: NetworkFilters, count: number, dates: string, comparison?: Comparison): string {
	const level = {count, unit: unitName(filters), dates};
	const alone = t('The gates counted {count, number} {unit} a day in {dates}.', level);
	if (!comparison) return alone;
	if (datesInWords(comparison.days.dates[1]) !== dates)
		return `${alone} ${changeSentence(comparison, measureTitle(filters))}`;
	const sentence = t(
		'The gates counted {count, number} {unit} a day in {dates}: {way, select, up {{size, percent} above} down {{size, percent} below} other {level with}} {baseline}, {fairness, select, full {like for like} months {from month totals whose days cannot be matched} season {but the seasons differ} other {but the seasons differ and the days cannot be matched}}.',
		{...level, ...changeValues(comparison)},
	);
	return withKindsOfDay(sentence, comparison);
}

/** Weather or one event can move so few days. */
const fewDays = 10;
/** With less of either period's riders than this, the gates that are left are not the network. */
const mostRiders = 0.8;

/** What could change the mind of a comparison's reader, the likeliest first. */
export function comparisonCaveats({filters, selections, days, kept, apart, whole}: Comparison): string[] {
	const {dates, isByDay, strataOfDays} = days;
	const festivals = days.unevenFestivals.map(name => word(holidayKind(filters.network), name));
	const isExcerpt = (['before', 'after'] as const).some(
		side => whole[side] < mostRiders * (whole[side] + sum(apart, gate => gate[side])),
	);
	const sources = selections.map(({grain}) => grain);
	const matched = Math.min(...strataOfDays.map(({size}) => size));
	// The two incomplete days of a run of readings are told of elsewhere.
	const isCut = selections.some((selection, side) => selection.days().length > dates[side].length + 2);
	return [
		isExcerpt &&
			t(
				'It rests on the {kept, number} of {all, number} stops that both periods count, and says nothing of the rest.',
				{
					kept: kept.length,
					all: kept.length + apart.length,
				},
			),
		sources[0] !== sources[1] &&
			sources.includes('day-hour') &&
			t('One period is from the {earlier} and the other from the {later}, which need not count alike.', {
				earlier: sourceNames[sources[0]],
				later: sourceNames[sources[1]],
			}),
		dates[0].some(isPandemic) && t('The baseline lies in the pandemic years, when ridership was low.'),
		!isByDay &&
			festivals.length > 0 &&
			t('Only one period holds all of {festivals, list}, which lowers it, and month totals cannot leave that out.', {
				festivals,
			}),
		matched < fewDays &&
			t(
				'It rests on as few as {days, plural, one {# day} other {# days}} of a period, which weather or one event can move.',
				{days: matched},
			),
		isByDay &&
			festivals.length > 0 &&
			t('The days off around {festivals, list} are left out, since the periods do not hold them alike.', {festivals}),
		!days.isSameSeason && t('The periods share no dates of the year, so part of the change may be the season.'),
		isCut && days.isSameSeason && t('Only the dates of the year that both periods have data for are compared.'),
		...(isByDay ? calendarCaveat(filters.network) : []),
	].filter(caveat => caveat !== false);
}

export function methodNote(comparison: Comparison): string {
	const stations = countStations(comparison);
	return comparison.days.isByDay
		? t(
				'Compared: the gates that both periods count, at {stations, plural, one {# station} other {# stations}}, with the same mix of workdays, weekends and holidays.',
				{stations},
			)
		: t(
				'Compared: the gates that both periods count, at {stations, plural, one {# station} other {# stations}}. Month totals have no days, so the mix of workdays and weekends is not matched.',
				{stations},
			);
}

const gateMarks = words('gates', ['lines changed', 'line not counted']);
/** Gates with fewer riders a day than this cannot have taken many from the others. */
const fewestMoved = 100;

export const gatesColumn: Column = {
	key: 'gates',
	label: msg('Gates'),
	type: 'text',
	words: 'gates',
	isOptional: true,
	isDetail: true,
	definition: msg(
		'The station gained or lost a line, or has one that the files do not count. Its riders may only have changed gates.',
	),
};

export const gatesLegend = (): string =>
	t('* The station gained or lost a line, or has one that is not counted: its riders may only have changed gates.');

export const hasUncounted = ({routes, stops}: Place): boolean =>
	routes.some(own => !stops.some(stop => stop.routes.includes(own)));

/** Tells of each station whether its riders may only have changed gates. */
export function gatesMarker(ridership: Ridership, comparison: Comparison): (place: Place) => string | null {
	// A station's other lines matter, whichever were chosen.
	const filters = {...comparison.filters, line: undefined, route: undefined, station: undefined};
	const {line, route, station} = comparison.filters;
	const periods = mapSides(comparison.selections, own => own.filters.period ?? {});
	const {apart, kept} = line || route || station ? comparePeriods(ridership, filters, periods) : comparison;
	// Where one period is an excerpt of the network, the lines that it lacks have not changed.
	const moved =
		apart.length > kept.length
			? []
			: apart.filter(({before, after}) => Math.max(before ?? 0, after ?? 0) >= fewestMoved);
	const changed = new Set(moved.map(({gate}) => gate.place));
	return place => (changed.has(place) ? gateMarks[0] : hasUncounted(place) ? gateMarks[1] : null);
}

/** For a view that shows changes beside other figures. */
export function changeColumn(comparison: Comparison | undefined): Column {
	return {
		key: 'change_pct',
		label: msg('Change %'),
		type: 'percent',
		isSigned: true,
		definition: comparison
			? msg(
					'The change from {baseline} to {dates}, at the gates that both count. None for a station that opened or closed.',
					{
						baseline: datesInWords(comparison.days.dates[0]),
						dates: datesInWords(comparison.days.dates[1]),
					},
				)
			: msg('The change on the same dates of an earlier year. No earlier year has data for these.'),
	};
}

export const pairColumns: Column[] = [
	{key: 'before', label: msg('Before'), type: 'count', definition: msg('The daily average in the earlier period.')},
	{key: 'after', label: msg('After'), type: 'count', definition: msg('The daily average in the later period.')},
];

export const noBaseline = (): string => t('No earlier year has comparable days on these dates, so no change is given.');
