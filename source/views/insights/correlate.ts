import type {Day} from '../../model/calendar.ts';
import {UsageError} from '../../model/errors.ts';
import type {Column, Row} from '../../model/panel.ts';
import {describePeriod, spanOfYear} from '../../model/period.ts';
import {counted} from '../../model/wording.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Data} from '../../store/data.ts';
import {type DailySeries, readSeriesFile} from '../../store/series-file.ts';
import {caveatOn} from '../ridership/caveats.ts';
import {ridershipView} from '../ridership/ridership-view.ts';
import {measureTitle} from '../ridership/totals.ts';
import type {NetworkFilters} from '../view.ts';
import {bucketsOf, correlationOf, fewestDays, fewestInBucket, type Observation} from './correlate/association.ts';
import {holidayAround, isChosenDay} from './day-kinds.ts';
import {totalOf, usualCounts, yearsOf} from './usual-counts.ts';
import {scopeOf} from './whole-days.ts';

const method =
	'Expected is the median of the same weekday in the four weeks either side, so seasons are already taken out. Days in and around holidays are left out. A correlation is not a cause.';

const columns: Column[] = [
	{key: 'series', label: 'Series', type: 'text'},
	{key: 'bucket', label: 'Values', type: 'text'},
	{key: 'days', label: 'Days', type: 'count'},
	{
		key: 'effect_pct',
		label: 'Effect',
		type: 'percent',
		isSigned: true,
		definition: `The mean departure from the expected count on these days; none with under ${fewestInBucket} days.`,
	},
	{key: 'margin_pct', label: '±', type: 'percent', isDetail: true, definition: "The effect's 95% margin of error."},
];

/** Riders as a multiple of the expected, on each chosen day of the years that the file reaches. */
function departures(data: Data, ridership: Ridership, filters: NetworkFilters, days: Day[]): Map<Day, number> {
	const scope = scopeOf(filters);
	const ratios = new Map<Day, number>();
	for (const year of yearsOf(ridership, filters)) {
		const {from, to} = spanOfYear(year);
		const own = days.filter(day => day >= from && day <= to && isChosenDay(filters, day));
		if (own.length === 0) continue;
		const {actual, usual} = data.cached(`usual total ${filters.network} ${year} ${JSON.stringify(scope)}`, () =>
			totalOf(usualCounts(ridership, scope, year), to - from + 1),
		);
		for (const day of own) {
			if (usual[day - from] > 0 && !holidayAround(filters.network, day)) {
				ratios.set(day, actual[day - from] / usual[day - from]);
			}
		}
	}
	return ratios;
}

function examine(
	{name, values}: DailySeries,
	ratios: Map<Day, number>,
): {rows: Row[]; note: string; isClear?: boolean} {
	const observations = [...ratios].flatMap(([day, ratio]): Observation[] => {
		const value = values.get(day);
		return value === undefined ? [] : [{day, value, ratio}];
	});
	const days = counted(observations.length, 'day');
	if (observations.length < fewestDays) {
		return {rows: [], note: `${name}: too little data, ${days} where ${fewestDays} are needed.`};
	}
	if (observations.every(({value}) => value === observations[0].value)) {
		return {rows: [], note: `${name}: the same on all ${days}. For events, list the other days too, with 0.`};
	}
	const {r, isClear} = correlationOf(observations);
	const {buckets, hasAbsence} = bucketsOf(observations);
	return {
		isClear,
		rows: buckets.map(({label, days, effect, margin}) => ({
			series: name,
			bucket: label,
			days,
			effect_pct: effect,
			margin_pct: margin,
		})),
		note: `${name}: correlation ${Number(r.toFixed(2)).toFixed(2)} over ${days}, ${isClear ? 'more' : 'no more'} than chance would give.${hasAbsence ? ' Effects are against the days with 0.' : ''}`,
	};
}

export const correlate = ridershipView({
	name: 'correlate',
	summary: 'Set the daily series in this file (rain, events…) against ridership',
	needs: ['daily'],
	alsoAccepts: ['correlate'],
	answer(ridership, filters, data) {
		if (!filters.correlate) {
			throw new UsageError('--correlate needs a file.', 'Name a CSV file with a date column and columns of numbers.');
		}
		const title = `${measureTitle(filters)} against what was expected`;
		const {days, series, notes} = readSeriesFile(filters.correlate);
		const ratios = departures(data, ridership, filters, days);
		if (ratios.size === 0) {
			const covered = describePeriod({from: days[0], to: days[days.length - 1]});
			const why = `Too little data: the file covers ${covered}, and none of its ordinary days passes the filters with weeks of ridership around it.`;
			return {title, columns, rows: [], notes: [why, ...notes]};
		}
		const results = series.map(one => examine(one, ratios));
		return {
			title,
			columns,
			rows: results.flatMap(result => result.rows),
			// Bars fill the width whatever their size, which would make chance look like an effect.
			chart: results.some(result => result.isClear) ? {kind: 'bars', label: 'bucket', value: 'effect_pct'} : undefined,
			warnings: notes,
			notes: [...results.map(result => result.note), method, ...notes, ...caveatOn(ridership, 'insights')],
		};
	},
});
