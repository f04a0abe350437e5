import {deviation, mean, quantileSorted} from 'd3-array';
import type {Day} from '../../../model/calendar.ts';

export const fewestDays = 20;
export const fewestInBucket = 5;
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
export function bucketsOf(observations: Observation[]): {buckets: Bucket[]; hasAbsence: boolean} {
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
