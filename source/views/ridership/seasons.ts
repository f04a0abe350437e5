import {deviation, group, mean, quantileSorted} from 'd3-array';
import {monthOf, seasons as seasonNames, seasonOf} from '../../model/calendar.ts';
import {daypartOf, dayparts} from '../../model/hours.ts';
import type {Column, Row} from '../../model/panel.ts';
import {ridershipView} from './ridership-view.ts';
import {figuresOf, measureName} from './totals.ts';

function statistic(key: string, label: string, what: string): Column {
	const definition = `${what} of the stations' daily averages in this season and part of the day.`;
	return {key, label, type: 'count', definition};
}

const columns: Column[] = [
	{key: 'season', label: 'Season', type: 'text', narrows: 'season'},
	{key: 'daypart', label: 'Part of day', type: 'text', narrows: 'daypart'},
	{key: 'stations', label: 'Stations', type: 'count', definition: 'The stations that have data in this season.'},
	statistic('mean', 'Mean', 'The mean'),
	statistic('std', 'Deviation', 'The sample standard deviation'),
	statistic('min', 'Least', 'The least'),
	statistic('q1', 'Q1', 'The first quartile, interpolated linearly,'),
	statistic('median', 'Median', 'The median'),
	statistic('q3', 'Q3', 'The third quartile, interpolated linearly,'),
	statistic('max', 'Most', 'The greatest'),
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

const legend =
	'Spring is March to May, summer June to August, fall September to November and winter December to February; March and April 2020 are "coronavirus". Early-day is 00–08, day 08–16 and night 16–24.';

const quartiles = 'A quarter of the stations are quieter than Q1, and a quarter busier than Q3.';

export const seasons = ridershipView({
	name: 'seasons',
	summary: 'How stations spread in each season and part of the day',
	needs: ['hourly'],
	answer(ridership, filters) {
		const selection = ridership.hourly(filters);
		const totals = group(
			selection.totals({group: stop => stop.place, period: day => seasonOf(monthOf(day)), hour: daypartOf}),
			total => total.period,
			total => total.hour,
		);
		const rows = seasonNames.flatMap(season =>
			dayparts.flatMap(daypart => {
				const averages = totals
					.get(season)
					?.get(daypart)
					?.map(total => figuresOf(total, filters).daily_average);
				return averages ? {season, daypart, label: `${season}, ${daypart}`, ...describe(averages)} : [];
			}),
		);
		return {
			title: `A station's ${measureName(filters)} a day, by season and part of the day`,
			columns,
			rows,
			topBy: 'mean',
			chart: {kind: 'bars', label: 'label', value: 'mean', unit: 'a day'},
			notes: [legend, quartiles],
			selection,
		};
	},
});
