import {deviation, group, median, sum} from 'd3-array';
import {datesInWords, describeMonths, describePeriod} from '../../language/dates.ts';
import type {Wording} from '../../language/messages.ts';
import {msg, say, t, word, words} from '../../language/messages.ts';
import {type Month, monthOf} from '../../model/calendar.ts';
import type {Filters} from '../../model/filters.ts';
import {describeHours, type Hours, includesHour} from '../../model/hours.ts';
import {directions} from '../../model/network.ts';
import type {Column, MapClass} from '../../model/panel.ts';
import type {Place} from '../../model/place.ts';
import {LatestAnswers, remembered} from '../../model/remembered.ts';
import type {Ridership} from '../../query/ridership.ts';
import {stationColumn} from '../ridership/groupings.ts';
import {caveatOn, ridershipView} from '../ridership/ridership-view.ts';
import {ranked} from '../ridership/totals.ts';
import type {View} from '../view.ts';
import {partialDays, spanOfMonths} from './days.ts';
import {workdaysAndWeekends} from './footfall.ts';

export const bands = {
	morning: {from: 6, to: 10},
	midday: {from: 10, to: 15},
	evening: {from: 18, to: 21},
	late: {from: 22, to: 4},
} satisfies Record<string, Hours>;

/** With fewer riders a day than this, a station's hours are chance. */
const fewestRiders = 100;
const borrowedMonths = 3;

export interface Figures {
	daily_average: number;
	morning_net: number;
	midday_net: number;
	evening_net: number;
	late_share: number;
	weekend_ratio: number | null;
}

export interface Survey {
	figures: Map<Place, Figures>;
	/** Stations with too few riders, or none in one direction. */
	tooQuiet: Set<Place>;
	hourlyMonths: Month[];
	dailyMonths: Month[];
}

/** The months of hourly data that the period touches; with no period, those of the latest year of it. */
export function hourlyMonthsOf(ridership: Ridership, {period, season}: Filters): Month[] {
	const months = ridership.hourly({period, season}).months();
	return period ? months : months.filter(month => month > months[months.length - 1] - 12);
}

/** The same months of daily data, or else the nearest few: hourly and daily files need not cover the same ones. */
function dailyMonthsFor(ridership: Ridership, months: Month[]): Month[] {
	const all = ridership.months('daily').map(packed => packed.month);
	const same = all.filter(month => months.includes(month));
	if (same.length > 0) return same;
	const distance = (month: Month): number => Math.min(...months.map(other => Math.abs(other - month)));
	return all
		.sort((a, b) => distance(a) - distance(b))
		.slice(0, borrowedMonths)
		.sort((a, b) => a - b);
}

function weekendRatios(ridership: Ridership, months: Month[]): Map<Place, number> {
	if (months.length === 0) return new Map();
	const selection = ridership.daily({period: spanOfMonths(months)});
	const days = new Set(selection.days().filter(day => months.includes(monthOf(day))));
	const [workdays, weekends] = workdaysAndWeekends(ridership, selection.on(days));
	return new Map(
		[...weekends].flatMap(([place, average]) => {
			const workday = workdays.get(place);
			return workday ? [[place, average / workday]] : [];
		}),
	);
}

/** Every station's figures, from these months of hourly data. */
function survey(ridership: Ridership, hourlyMonths: Month[]): Survey {
	const found: Survey = {figures: new Map(), tooQuiet: new Set(), hourlyMonths, dailyMonths: []};
	if (hourlyMonths.length === 0) return found;
	found.dailyMonths = dailyMonthsFor(ridership, hourlyMonths);
	const ratios = weekendRatios(ridership, found.dailyMonths);
	const totals = ridership.hourly({period: spanOfMonths(hourlyMonths)}).totals({
		group: stop => stop.place,
		period: day => (hourlyMonths.includes(monthOf(day)) && !partialDays(ridership).has(day)) || undefined,
		hour: hour => Object.values(bands).find(band => includesHour(band, hour)) ?? null,
	});
	for (const [place, parts] of group(totals, total => total.group)) {
		const [boardings, alightings] = [sum(parts, part => part.boardings), sum(parts, part => part.alightings)];
		const dailyAverage = (boardings + alightings) / parts[0].days;
		if (dailyAverage < fewestRiders || boardings === 0 || alightings === 0) {
			found.tooQuiet.add(place);
			continue;
		}
		const inBand = (band: Hours): (typeof parts)[number] => parts.find(part => part.hour === band) ?? parts[0];
		// Each direction counts by its share of its own day, because some gates miss many exits.
		const net = (band: Hours): number => {
			const [arriving, leaving] = [inBand(band).alightings / alightings, inBand(band).boardings / boardings];
			return (arriving - leaving) / (arriving + leaving) || 0;
		};
		found.figures.set(place, {
			daily_average: dailyAverage,
			morning_net: net(bands.morning),
			midday_net: net(bands.midday),
			evening_net: net(bands.evening),
			late_share: inBand(bands.late).boardings / boardings,
			weekend_ratio: ratios.get(place) ?? null,
		});
	}
	return found;
}

const characters = words('character', ['residential', 'office', 'nightlife', 'leisure', 'mixed']);
type Character = (typeof characters)[number];

/** The network's middle station, against which nights and weekends are judged. */
interface Typical {
	lateShare: number;
	weekendRatio: number;
}

function characterOf({morning_net, late_share, weekend_ratio}: Figures, typical: Typical): Character {
	const weekend = weekend_ratio === null ? undefined : weekend_ratio / typical.weekendRatio;
	// Office districts have late boardings too, but strong mornings and quiet weekends with them.
	if (late_share >= typical.lateShare + 0.06 && morning_net < 0.6 && (weekend ?? 1.1) >= 1.1) return 'nightlife';
	if ((weekend ?? 0) >= 1.35 && ((weekend_ratio ?? 0) >= 1 || morning_net >= 0.15)) return 'leisure';
	if (morning_net >= 0.3) return 'office';
	return morning_net <= -0.2 ? 'residential' : 'mixed';
}

function classify(figures: Map<Place, Figures>): Map<Place, Character> {
	const typical = {
		lateShare: median(figures.values(), own => own.late_share) ?? 0,
		weekendRatio: median(figures.values(), own => own.weekend_ratio) || 1,
	};
	return new Map([...figures].map(([place, own]) => [place, characterOf(own, typical)]));
}

const features = ['morning_net', 'midday_net', 'evening_net', 'late_share', 'weekend_ratio'] as const;
const howMany = 3;

/** Finds the stations whose figures lie nearest to a station's, each figure counted in standard deviations. */
function similarAmong(figures: Map<Place, Figures>): (place: Place) => Place[] {
	const places = [...figures.keys()];
	const axes = features.map(feature => {
		const values = [...figures.values()].map(own => own[feature]);
		const [middle, scale] = [median(values) ?? 0, deviation(values) || 1];
		return Float64Array.from(values, value => (value ?? middle) / scale);
	});
	const distances = new Float64Array(places.length);
	return place => {
		const own = places.indexOf(place);
		distances.fill(0);
		for (const axis of axes) {
			for (let other = 0; other < axis.length; other++) distances[other] += (axis[other] - axis[own]) ** 2;
		}
		distances[own] = Number.POSITIVE_INFINITY;
		return Array.from({length: Math.min(howMany, places.length - 1)}, () => {
			let nearest = 0;
			for (let other = 1; other < distances.length; other++) if (distances[other] < distances[nearest]) nearest = other;
			distances[nearest] = Number.POSITIVE_INFINITY;
			return places[nearest];
		});
	};
}

/** For a map: the rarest first, so that they are drawn on top. */
export const characterClasses: MapClass[] = [
	{name: 'nightlife', label: msg('nightlife##character'), colour: '#cc5fd6'},
	{name: 'leisure', label: msg('leisure##character'), colour: '#2fb36b'},
	{name: 'office', label: msg('office##character'), colour: '#3d8fe6'},
	{name: 'residential', label: msg('residential##character'), colour: '#e69f00'},
	{name: 'mixed', label: msg('mixed##character'), colour: '#8c8c8c'},
];

/** Each hour of a series of maps asks for the same. */
const keptCharacters = remembered((_: Ridership) => new LatestAnswers<Map<Place, string>>(4), new WeakMap());

/**
 * The character of every station that has enough hourly data in the months that the period touches. It belongs
 * to the whole place, so only the period and the season matter.
 */
export function charactersOf(ridership: Ridership, filters: Filters): Map<Place, string> {
	const both = ridership.counting([...directions]);
	const months = hourlyMonthsOf(both, filters);
	return keptCharacters(both).get(months.join(), () => classify(survey(both, months).figures));
}

export const characterColumn: Column = {
	key: 'character',
	label: msg('Character'),
	type: 'text',
	words: 'character',
	definition: msg(
		'Nightlife if many board late at night; else leisure if weekends are busy; else office if people arrive in the morning, residential if they leave, or mixed.',
	),
};

const netColumn = (band: 'morning' | 'midday' | 'evening', label: Wording): Column => ({
	key: `${band}_net`,
	label,
	type: 'decimal',
	digits: 2,
	isSigned: true,
	isDetail: band !== 'morning',
	definition: msg('The net flow in {hours}, from -1 (everyone leaves) to +1 (everyone arrives).', {
		hours: describeHours(bands[band]),
	}),
});

const columns: Column[] = [
	stationColumn,
	characterColumn,
	netColumn('morning', msg('Morning##net flow')),
	{
		key: 'late_share',
		label: msg('Late##share of boardings'),
		type: 'share',
		definition: msg('The share of its boardings that come in {hours}.', {hours: describeHours(bands.late)}),
	},
	{
		key: 'weekend_ratio',
		label: msg('Weekend##ratio'),
		type: 'decimal',
		digits: 2,
		definition: msg('Taps on a Saturday or Sunday ÷ taps on a workday.'),
	},
	{
		key: 'similar',
		label: msg('Most like'),
		type: 'text',
		isDetail: true,
		definition: msg('The nearest stations in these figures.'),
	},
	{
		key: 'daily_average',
		label: msg('A day'),
		type: 'count',
		isDetail: true,
		definition: msg('Taps a day, both ways.'),
	},
	netColumn('midday', msg('Midday##net flow')),
	netColumn('evening', msg('Evening##net flow')),
];

function sourceNote({hourlyMonths, dailyMonths}: Survey): string {
	const [hourly, daily] = [hourlyMonths, dailyMonths].map(describeMonths);
	return daily && daily !== hourly
		? t('From the hourly data of {hourly}; weekends from the daily data of {daily}.', {hourly, daily})
		: t('From the hourly data of {hourly}.', {hourly});
}

function headlineOf(rows: Array<{station: string; character: Character}>, dates: string): string {
	if (rows.length === 1) {
		const [{station, character}] = rows;
		return t(
			'{station} is {character, select, residential {a residential} office {an office} nightlife {a nightlife} leisure {a leisure} other {a mixed}} station, going by its flows in {dates}.',
			{station, character, dates},
		);
	}
	const kinds = [...group(rows, row => row.character)]
		.sort(([, a], [, b]) => b.length - a.length)
		.map(([kind, own]) =>
			t('{count, number} {kind}##stations of one character', {count: own.length, kind: word('character', kind)}),
		);
	return t('Going by their flows in {dates}, the {count, number} stations are {kinds, list}.', {
		dates,
		count: rows.length,
		kinds,
	});
}

function whyNoMonths({period = {}, season}: Filters): string {
	const dates = describePeriod(period);
	return season
		? t('Character needs hourly data, and {dates} has none in {season}.', {dates, season: word('season', season)})
		: t('Character needs hourly data, and {dates} has none.', {dates});
}

export const character: View = ridershipView({
	name: 'character',
	question: 'shop',
	summary: msg('Whether each station is residential, office, nightlife, leisure or mixed'),
	needs: ['hourly'],
	requires: ['bothDirections'],
	refuses: ['days', 'measure', 'hours', 'daypart'],
	answer(ridership, filters, data) {
		const title = t('The character of each station');
		const months = hourlyMonthsOf(ridership, filters);
		if (months.length === 0) {
			return {
				title,
				columns,
				rows: [],
				notes: [`${whyNoMonths(filters)} ${character.coverage?.(data, filters.network)}`],
			};
		}
		const found = survey(ridership, months);
		const kinds = classify(found.figures);
		const similarTo = similarAmong(found.figures);
		const chosen = new Set(ridership.stations.select(filters).map(stop => stop.place));
		const nameOf = (place: Place): string => ridership.stations.nameOf(place, filters.names);
		const rows = [...found.figures]
			.filter(([place]) => chosen.has(place))
			.map(([place, figures]) => ({
				station: nameOf(place),
				character: kinds.get(place) as Character,
				...figures,
				similar: similarTo(place).map(nameOf).join(', ') || null,
			}));
		const quiet = [...found.tooQuiet].filter(place => chosen.has(place)).length;
		const quietNotes =
			quiet > 0
				? [
						t(
							'Too little data for {quiet, plural, one {# station} other {# stations}}: under {fewest, number} taps a day, or none one way.',
							{quiet, fewest: fewestRiders},
						),
					]
				: [];
		if (rows.length === 0) return {title, columns, rows, notes: quietNotes};
		const days = ridership.hourly({period: spanOfMonths(months)}).days();
		const dates = datesInWords(days.filter(day => months.includes(monthOf(day))));
		return {
			title,
			headline: headlineOf(rows, dates),
			dates,
			columns,
			rows: ranked(rows),
			textRows: 20,
			caveats: [
				...(found.dailyMonths.length === 0
					? [t('With no daily data, weekends are unknown and none is called leisure.')]
					: []),
				t(
					'These are rules of thumb about flows, not land use: a campus comes out as office, and a terminal as leisure.',
				),
				...caveatOn(ridership, 'insights'),
			],
			notes: [
				say(characterColumn.definition ?? ''),
				t(
					"Morning runs from -1 (all leave) to +1 (all arrive). Late is the share of boardings in {hours}, and Weekend a weekend day's taps ÷ a workday's.",
					{hours: describeHours(bands.late)},
				),
				sourceNote(found),
				...quietNotes,
			],
		};
	},
});
