// Whether a daily series goes with ridership's departures from the usual, and by more than chance would.
import {deviation, greatest, mean, quantileSorted, sum} from 'd3-array';
import type {Day} from '../../model/calendar.ts';

export const fewestInBucket = 5;
const mostCategories = 6;
const longestLag = 14;
/** A series that is zero this often, and never less, measures something that is absent on those days. */
const absentShare = 0.25;

/** A day's value in the file, and its count as a multiple of the usual. Lists of them go by day. */
export interface Observation {
	day: Day;
	value: number;
	ratio: number;
}

/** Both are percentages. */
export interface Effect {
	size: number;
	error: number;
}

/** The days whose value is in a range. */
export interface Bucket {
	low: number;
	high: number;
	days: number;
	/** Undefined where either side has too few days. The days with none are the base, and have no error. */
	effect?: Effect;
}

export interface Association {
	r: number;
	/** The correlation in standard errors. */
	score: number;
	hasAbsence: boolean;
	buckets: Bucket[];
}

/** Pearson's coefficient; 0 if either side never varies. */
export function pearson(xs: number[], ys: number[]): number {
	const [meanX = 0, meanY = 0] = [mean(xs), mean(ys)];
	let [xy, xx, yy] = [0, 0, 0];
	for (let index = 0; index < xs.length; index++) {
		const x = xs[index] - meanX;
		const y = ys[index] - meanY;
		xy += x * y;
		xx += x * x;
		yy += y * y;
	}
	return xy / Math.sqrt(xx * yy) || 0;
}

/** For each lag from 0, the sum of the products of days that far apart. A day with no observation adds nothing. */
function laggedProducts(observations: Observation[], values: number[]): number[] {
	const first = observations[0].day;
	const byDay = new Float64Array(observations[observations.length - 1].day - first + 1);
	observations.forEach(({day}, index) => {
		byDay[day - first] = values[index];
	});
	return Array.from({length: longestLag + 1}, (_, lag) => {
		let total = 0;
		for (let day = lag; day < byDay.length; day++) total += byDay[day] * byDay[day - lag];
		return total;
	});
}

/**
 * Days that resemble the days before, in both series, are less evidence than their number suggests. This gives what
 * one is worth, from 0 to 1, for a series that is set against the ratios (Bartlett's formula).
 */
function worthOfDays(observations: Observation[]): (valueOn: (one: Observation) => number) => number {
	const pairs = laggedProducts(
		observations,
		observations.map(() => 1),
	);
	const persistence = (valueOn: (one: Observation) => number): number[] => {
		const values = observations.map(valueOn);
		const middle = mean(values) ?? 0;
		const products = laggedProducts(
			observations,
			values.map(value => value - middle),
		);
		return products.map(product => product / products[0]);
	};
	const ofRatios = persistence(({ratio}) => ratio);
	return valueOn => {
		const shared = sum(persistence(valueOn), (own, lag) =>
			lag === 0 ? 0 : (own * ofRatios[lag] * pairs[0]) / pairs[lag],
		);
		return 1 / (1 + 2 * Math.max(0, shared));
	};
}

/** The upper end of each bucket: every value if they are few, else zero and thirds of the rest, else fifths. */
function edgesOf(sorted: number[], hasAbsence: boolean): number[] {
	const distinct = [...new Set(sorted)];
	if (distinct.length <= mostCategories) return distinct;
	const [values, parts] = hasAbsence ? [sorted.filter(Boolean), 3] : [sorted, 5];
	const edges = Array.from({length: parts}, (_, index) => quantileSorted(values, (index + 1) / parts) ?? 0);
	return hasAbsence ? [0, ...edges] : edges;
}

/** How days from `low` to `high` differ from those with none, where the series has such days, or else from all. */
export function effectOf(
	observations: Observation[],
	{low, high}: Pick<Bucket, 'low' | 'high'>,
	hasAbsence: boolean,
	worth = worthOfDays(observations),
): Effect | undefined {
	const isIn = ({value}: Observation): boolean => value >= low && value <= high;
	const own = observations.filter(isIn).map(({ratio}) => ratio);
	if (own.length < fewestInBucket) return undefined;
	if (hasAbsence && high === 0) return {size: 0, error: 0};
	const others = observations.filter(one => (hasAbsence ? one.value === 0 : !isIn(one))).map(({ratio}) => ratio);
	// Not against 1: crowds make the mean day larger than the usual one, whatever the series.
	const base = mean(hasAbsence ? others : [...own, ...others]) ?? 0;
	if (others.length < fewestInBucket || base === 0) return undefined;
	// A few days can be alike by luck, so they are never taken to be steadier than the others.
	const spread = deviation(others) ?? 0;
	const error = Math.hypot(
		Math.max(deviation(own) ?? 0, spread) / Math.sqrt(own.length),
		spread / Math.sqrt(others.length),
	);
	const apart = hasAbsence ? 1 : others.length / observations.length;
	return {
		size: 100 * ((mean(own) ?? 0) / base - 1),
		error: (100 * apart * error) / base / Math.sqrt(worth(one => Number(isIn(one)))),
	};
}

export function associationOf(observations: Observation[]): Association {
	const values = observations.map(({value}) => value);
	const sorted = [...Float64Array.from(values).sort()];
	const hasAbsence = sorted[0] === 0 && sorted.lastIndexOf(0) + 1 >= absentShare * sorted.length;
	const worth = worthOfDays(observations);
	const buckets = edgesOf(sorted, hasAbsence).flatMap((edge, index, edges): Bucket[] => {
		const own = sorted.filter(value => value <= edge && (index === 0 || value > edges[index - 1]));
		const range = {low: own[0], high: own[own.length - 1]};
		return own.length > 0
			? [{...range, days: own.length, effect: effectOf(observations, range, hasAbsence, worth)}]
			: [];
	});
	const r = pearson(
		values,
		observations.map(({ratio}) => ratio),
	);
	const days = observations.length * worth(({value}) => value);
	return {r, score: Math.atanh(Math.min(1, Math.abs(r))) * Math.sqrt(Math.max(0, days - 3)), hasAbsence, buckets};
}

/** The score that chance passes once in twenty times, in any of so many tests (Abramowitz and Stegun, 26.2.23). */
export function barFor(tests: number): number {
	const root = Math.sqrt(-2 * Math.log(0.025 / tests));
	return (
		root -
		(2.515517 + root * (0.802853 + root * 0.010328)) / (1 + root * (1.432788 + root * (0.189269 + root * 0.001308)))
	);
}

const testedOf = ({buckets, hasAbsence}: Association): Array<Required<Bucket>> =>
	buckets.slice(hasAbsence ? 1 : 0).filter((bucket): bucket is Required<Bucket> => bucket.effect !== undefined);

export interface Verdict {
	/** Its correlation, or one of its buckets, is more than chance would give. */
	isClear: boolean;
	/** The bucket whose effect is largest once chance is allowed for, and that least size. */
	surest?: Required<Bucket>;
	leastSize: number;
}

/** Judges series together, since the more there are, the likelier it is that one looks related by luck. */
export function verdictsOn(associations: Association[]): Verdict[] {
	const bar = barFor(sum(associations, one => 1 + testedOf(one).length));
	const leastOf = ({effect}: Required<Bucket>): number => Math.abs(effect.size) - bar * effect.error;
	return associations.map(one => {
		const surest = greatest(testedOf(one), leastOf);
		const leastSize = surest ? leastOf(surest) : -Number.MAX_VALUE;
		return {isClear: one.score > bar || leastSize > 1e-9, surest, leastSize};
	});
}
