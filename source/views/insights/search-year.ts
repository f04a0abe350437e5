import type {Day} from '../../model/calendar.ts';
import type {Filters} from '../../model/filters.ts';
import {isDayType} from '../../model/holidays.ts';
import {spanOfYear} from '../../model/period.ts';
import type {Place} from '../../model/place.ts';
import type {Ridership} from '../../query/ridership.ts';
import {holidayAround, isHoliday} from './day-kinds.ts';
import {medianOf, spreadOf} from './median.ts';
import {type StationYear, totalOf, usualCounts} from './usual-counts.ts';

export const thresholds = {score: 3.5, share: 0.2, riders: 200};
/** A row for the whole outweighs every station's, so it has a higher bar. */
const wholeScore = 4;
/** No station is taken to be steadier than this, from day to day. */
const leastSpread = 0.02;
/** Fewer than this cannot tell a station's own event from one that they share. */
const fewestStations = 3;

export interface Anomaly {
	day: Day;
	/** Undefined for all the chosen stations together. */
	place?: Place;
	actual: number;
	expected: number;
	score: number;
}

/** For each day, the middle station's count as a multiple of its usual one, and how widely stations differed. */
interface SharedMoves {
	factors: Float64Array;
	spreads: Float64Array;
}

export interface AnomalyYear extends SharedMoves {
	anomalies: Anomaly[];
	/** The days that had enough weeks around them to be judged. */
	judged: Day[];
}

function sharedMoves(stations: StationYear[], days: number): SharedMoves {
	const moves = {factors: new Float64Array(days).fill(1), spreads: new Float64Array(days)};
	const ratios = new Float64Array(stations.length);
	for (let day = 0; day < days; day++) {
		let count = 0;
		for (const {actual, usual} of stations) if (usual[day] > 0) ratios[count++] = actual[day] / usual[day];
		if (count < fewestStations) continue;
		const factor = medianOf(ratios, count);
		moves.factors[day] = factor;
		moves.spreads[day] = factor > 0 ? spreadOf(ratios, count, factor) / factor : 0;
	}
	return moves;
}

/** The days of one series that stand out. `isOff` parts them in two, because days off vary more than workdays. */
function outliers({actual, usual}: Omit<StationYear, 'place'>, moves: SharedMoves, isOff: boolean[]): Anomaly[] {
	const {factors, spreads} = moves;
	const found: Anomaly[] = [];
	const ownSpreads: number[] = [];
	const ownSpread = (off: boolean): number => {
		const misses = new Float64Array(actual.length);
		let count = 0;
		for (let day = 0; day < actual.length; day++) {
			const expected = usual[day] * factors[day];
			if (isOff[day] === off && expected > 0) misses[count++] = actual[day] / expected - 1;
		}
		return Math.max(leastSpread, spreadOf(misses, count) || 0);
	};
	for (let day = 0; day < actual.length; day++) {
		const expected = usual[day] * factors[day];
		if (!(Math.abs(actual[day] - expected) >= Math.max(thresholds.riders, thresholds.share * expected))) continue;
		ownSpreads[Number(isOff[day])] ??= ownSpread(isOff[day]);
		// On a ratio scale, half the riders is as far off as twice as many.
		const score =
			Math.log((actual[day] + 1) / (expected + 1)) / Math.hypot(ownSpreads[Number(isOff[day])], spreads[day]);
		if (Math.abs(score) >= thresholds.score) found.push({day, actual: actual[day], expected, score});
	}
	return found;
}

/** A year's unusual days. `networkMoves` is for a scope that is only part of the network. */
export function searchYear(
	ridership: Ridership,
	scope: Filters,
	year: number,
	networkMoves?: SharedMoves,
): AnomalyYear {
	const {network} = ridership;
	const {from, to} = spanOfYear(year);
	const days = Array.from({length: to - from + 1}, (_, index) => from + index);
	const isOff = days.map(day => !isDayType('workday', network, day));
	const stations = usualCounts(ridership, scope, year);
	const moves = sharedMoves(stations, days.length);
	const total = totalOf(stations, days.length);
	// On a holiday, anything between a Sunday and the same weekday's usual count is in order.
	const isPartWorkday = ({usual}: StationYear, {day, actual, expected}: Anomaly): boolean =>
		isHoliday(network, from + day) &&
		[usual[day - 7], usual[day + 7]].some(
			weekday => Math.sign(actual - expected) * (actual - weekday) <= thresholds.share * Math.max(expected, weekday),
		);
	const ofStations = stations.flatMap(station =>
		outliers(station, networkMoves ?? moves, isOff)
			.filter(anomaly => !isPartWorkday(station, anomaly))
			.map(anomaly => ({...anomaly, place: station.place})),
	);
	// The whole must move because its stations do, and not for a holiday.
	const ofWhole = outliers(total, sharedMoves([], days.length), isOff).filter(
		({day, score}) =>
			Math.abs(score) >= wholeScore &&
			Math.sign(score) * (moves.factors[day] - 1) >= thresholds.share / 2 &&
			!holidayAround(network, from + day),
	);
	return {
		...moves,
		anomalies: [...ofWhole, ...ofStations].map(anomaly => ({...anomaly, day: from + anomaly.day})),
		judged: days.filter((_, index) => total.usual[index] > 0),
	};
}
