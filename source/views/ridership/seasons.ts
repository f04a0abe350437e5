import {deviation, greatest, group, mean, quantileSorted} from 'd3-array';
import type {Message} from '../../language/messages.ts';
import {msg, t, word} from '../../language/messages.ts';
import {type Month, monthOf, type Season, seasons as seasonNames} from '../../model/calendar.ts';
import type {Daypart} from '../../model/hours.ts';
import {daypartOf, dayparts, describeHours} from '../../model/hours.ts';
import {isSouthern, seasonIn} from '../../model/network.ts';
import type {Column, Row} from '../../model/panel.ts';
import type {Selection} from '../../query/selection.ts';
import type {NetworkFilters} from '../view.ts';
import {datesOf} from './dates-covered.ts';
import {lately} from './leader.ts';
import {northernCaveat, ridershipView} from './ridership-view.ts';
import {figuresOf, measureName, unitName} from './totals.ts';

function statistic(key: string, label: Message, what: Message): Column {
	const definition = msg("{what} of the stations' daily averages in this season and part of the day.", {what});
	return {key, label, type: 'count', definition};
}

const columns: Column[] = [
	{key: 'season', label: msg('Season'), type: 'text', words: 'season', narrows: 'season'},
	{key: 'daypart', label: msg('Part of day'), type: 'text', words: 'daypart', narrows: 'daypart'},
	{
		key: 'stations',
		label: msg('Stations##how many'),
		type: 'count',
		definition: msg('The stations that have data in this season.'),
	},
	statistic('mean', msg('Mean'), msg('The mean')),
	statistic('std', msg('Deviation##standard'), msg('The sample standard deviation')),
	statistic('min', msg('Least'), msg('The least')),
	statistic('q1', msg('Q1##quartile'), msg('The first quartile, interpolated linearly,')),
	statistic('median', msg('Median'), msg('The median')),
	statistic('q3', msg('Q3##quartile'), msg('The third quartile, interpolated linearly,')),
	statistic('max', msg('Most'), msg('The greatest')),
];

function describe(averages: number[]): Row {
	const sorted = averages.toSorted((a, b) => a - b);
	const [min, q1, median, q3, max] = [0, 0.25, 0.5, 0.75, 1].map(part => quantileSorted(sorted, part) ?? null);
	return {
		stations: sorted.length,
		mean: mean(sorted) ?? null,
		std: deviation(sorted) ?? null,
		min,
		q1,
		median,
		q3,
		max,
	};
}

function spreadsOf(selection: Selection, filters: NetworkFilters): Row[] {
	const totals = group(
		selection.totals({
			group: stop => stop.place,
			period: day => seasonIn(selection.network, monthOf(day)),
			hour: daypartOf,
		}),
		total => total.period,
		total => total.hour,
	);
	return seasonNames.flatMap(season =>
		dayparts.flatMap(daypart => {
			const averages = totals
				.get(season)
				?.get(daypart)
				?.map(total => figuresOf(total, filters).daily_average);
			const label = `${word('season', season)}, ${word('daypart', daypart)}`;
			return averages ? {season, daypart, label, ...describe(averages)} : [];
		}),
	);
}

function busiestOf(rows: Row[], {hours}: NetworkFilters): {when: Message; average: number} | undefined {
	const row = greatest(rows, each => Number(each.mean));
	if (!row) return undefined;
	const from = 8 * dayparts.indexOf(row.daypart as Daypart);
	const values = {hours: describeHours({from, to: from + 8}), season: word('season', String(row.season))};
	const when = hours
		? msg('the chosen part of {hours} in the {season} season', values)
		: msg('{hours} in the {season} season', values);
	return {when, average: Number(row.mean)};
}

function headlineOf(selection: Selection, filters: NetworkFilters, rows: Row[]): string | undefined {
	const busiest = busiestOf(rows, filters);
	if (!busiest) return undefined;
	const own = {...busiest, unit: unitName(filters), dates: datesOf(selection)};
	const latest = lately(selection, part => busiestOf(spreadsOf(part, filters), filters));
	const both = latest && {...own, latest: latest.dates, other: latest.when, recent: latest.average};
	if (rows.length === 1)
		return both
			? t(
					'In {dates} a station averaged {average, number} {unit} a day at {when}, and in {latest} {recent, number}.',
					both,
				)
			: t('In {dates} a station averaged {average, number} {unit} a day at {when}.', own);
	return both
		? t(
				'In {dates} the average station was busiest at {when}, with {average, number} {unit} a day; in {latest} at {other}, with {recent, number}.',
				both,
			)
		: t('In {dates} the average station was busiest at {when}, with {average, number} {unit} a day.', own);
}

/** Seasons whose months lie over a year apart on average differ by more than the season. */
function unlikeYears(selection: Selection): string[] {
	const seasonOf = (month: Month): Season => seasonIn(selection.network, month);
	const ordinary = selection.months().filter(month => seasonOf(month) !== 'coronavirus');
	const middles = [...group(ordinary, seasonOf).values()].map(months => mean(months) as number);
	return Math.max(...middles) - Math.min(...middles) >= 12
		? [t('The seasons come from different years, so a gap between them may be a change over the years.')]
		: [];
}

export const seasons = ridershipView({
	name: 'seasons',
	question: 'when',
	summary: msg('How stations spread in each season and part of the day'),
	needs: ['hourly'],
	answer(ridership, filters) {
		const selection = ridership.hourly(filters);
		const rows = spreadsOf(selection, filters);
		return {
			title: t("A station's {measure} a day, by season and part of the day", {measure: measureName(filters)}),
			headline: headlineOf(selection, filters, rows),
			columns,
			rows,
			topBy: 'mean',
			chart: {kind: 'bars', label: 'label', value: 'mean', unit: t('a day')},
			caveats: [...unlikeYears(selection), ...northernCaveat(filters.network)],
			legend: isSouthern(filters.network)
				? t(
						'Spring is September to November, summer December to February, fall March to May and winter June to August; March and April 2020 are "coronavirus". Early-day is 00–08, day 08–16 and night 16–24.',
					)
				: t(
						'Spring is March to May, summer June to August, fall September to November and winter December to February; March and April 2020 are "coronavirus". Early-day is 00–08, day 08–16 and night 16–24.',
					),
			notes: [t('A quarter of the stations are quieter than Q1, and a quarter busier than Q3.')],
			selection,
		};
	},
});
