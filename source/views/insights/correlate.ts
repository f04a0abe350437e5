import {deviation, mean, quantileSorted} from 'd3-array';
import {describePeriod} from '../../language/dates.ts';
import type {Day} from '../../model/calendar.ts';
import {UsageError} from '../../model/errors.ts';
import type {Column, Row} from '../../model/panel.ts';
import {spanOfYear} from '../../model/period.ts';
import {counted} from '../../model/wording.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Data} from '../../store/data.ts';
import {type DailySeries, readSeriesFile} from '../../store/series-file.ts';
import {caveatOn, ridershipView} from '../ridership/ridership-view.ts';
import {measureTitle} from '../ridership/totals.ts';
import type {NetworkFilters} from '../view.ts';
import {holidayAround, isChosenDay, scopeOf} from './days.ts';
import {totalOf, usualCounts, yearsOf} from './usual-counts.ts';

const fewestDays = 20;
const fewestInBucket = 5;
const mostCategories = 6;
/** A series that is zero this often, and never less, measures something that is absent on those days. */
const absentShare = 0.25;
const z95 = 1.96;

/** A day's value in the file, and its riders as a multiple of the expected. */
export interface Observation {
	day: Day;
	value: number;
	ratio: number;
}

export interface Bucket {
	label: string;
	days: number;
	/** Percentages. Null where there are too few days. */
	effect: number | null;
	margin: number | null;
}

const shown = (value: number): string => String(Number(value.toPrecision(6)));

/** Pearson's coefficient; NaN if either side never varies. */
function pearson(pairs: Array<[number, number]>): number {
	const [meanX, meanY] = [0, 1].map(side => mean(pairs, pair => pair[side]) ?? 0);
	let [xy, xx, yy] = [0, 0, 0];
	for (const [x, y] of pairs) {
		xy += (x - meanX) * (y - meanY);
		xx += (x - meanX) ** 2;
		yy += (y - meanY) ** 2;
	}
	return xy / Math.sqrt(xx * yy);
}

/** The correlation, and whether chance would give one as large less than once in twenty times. */
export function correlationOf(observations: Observation[]): {r: number; isClear: boolean} {
	const r = pearson(observations.map(({value, ratio}) => [value, ratio])) || 0;
	const following = observations.flatMap((one, index) =>
		observations[index + 1]?.day === one.day + 1 ? [[one, observations[index + 1]]] : [],
	);
	const persistence = (key: 'value' | 'ratio'): number => pearson(following.map(([a, b]) => [a[key], b[key]])) || 0;
	// Days that resemble the day before, in both series, are less evidence than their number suggests.
	const shared = Math.max(0, persistence('value') * persistence('ratio'));
	const days = (observations.length * (1 - shared)) / (1 + shared);
	return {r, isClear: Math.atanh(Math.min(1, Math.abs(r))) * Math.sqrt(Math.max(0, days - 3)) > z95};
}

/** The upper end of each bucket: every value if they are few, else zero and thirds of the rest, else fifths. */
function edgesOf(sorted: number[], hasAbsence: boolean): number[] {
	const distinct = [...new Set(sorted)];
	if (distinct.length <= mostCategories) return distinct;
	const [values, parts] = hasAbsence ? [sorted.filter(Boolean), 3] : [sorted, 5];
	const edges = Array.from({length: parts}, (_, index) => quantileSorted(values, (index + 1) / parts) ?? 0);
	return hasAbsence ? [0, ...edges] : edges;
}

/** The mean departure in each range of values: against the days with none, where the series has such days. */
function bucketsOf(observations: Observation[]): {buckets: Bucket[]; hasAbsence: boolean} {
	const sorted = observations.toSorted((a, b) => a.value - b.value);
	const values = sorted.map(({value}) => value);
	const hasAbsence = values[0] === 0 && values.lastIndexOf(0) + 1 >= absentShare * values.length;
	const edges = edgesOf(values, hasAbsence);
	const groups = edges
		.map((edge, index) => sorted.filter(({value}) => value <= edge && (index === 0 || value > edges[index - 1])))
		.filter(group => group.length > 0);
	const meanOf = (group: Observation[]): number => mean(group, ({ratio}) => ratio) ?? 0;
	const errorOf = (group: Observation[]): number =>
		(deviation(group, ({ratio}) => ratio) ?? 0) / Math.sqrt(group.length);
	const [base, baseError] = hasAbsence ? [meanOf(groups[0]), errorOf(groups[0])] : [1, 0];
	const buckets = groups.map((group, index) => {
		const isEnough = group.length >= fewestInBucket && base > 0;
		const isBase = hasAbsence && index === 0;
		return {
			label: [...new Set([group[0].value, group[group.length - 1].value].map(shown))].join(' to '),
			days: group.length,
			effect: isEnough ? 100 * (meanOf(group) / base - 1) : null,
			margin: isEnough && !isBase ? (100 * z95 * Math.hypot(errorOf(group), baseError)) / base : null,
		};
	});
	return {buckets, hasAbsence};
}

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
