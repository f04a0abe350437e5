import {weekdayOf, yearOfMonth} from '../../model/calendar.ts';
import type {Filters} from '../../model/filters.ts';
import {spanOfYear} from '../../model/period.ts';
import type {Place} from '../../model/place.ts';
import type {Ridership} from '../../query/ridership.ts';
import {isHoliday, wholeDays} from './days.ts';
import {medianOf} from './median.ts';

const weeksEachWay = 4;
const fewestNeighbours = 3;

/** One station's year, day by day from 1 January. `usual` is NaN where either is not known. */
export interface StationYear {
	place: Place;
	actual: Float64Array;
	usual: Float64Array;
}

/** The years in which the filters find daily data. */
export function yearsOf(ridership: Ridership, filters: Filters): number[] {
	return [...new Set(ridership.daily(filters).months().map(yearOfMonth))];
}

/** For each day of the year, the days that it is judged by, counted from `firstDay`. */
function neighboursOfDays({network}: Ridership, year: number, firstDay: number, lastDay: number): number[][] {
	const {from, to} = spanOfYear(year);
	return Array.from({length: to - from + 1}, (_, index) => {
		const day = from + index;
		const weekday = weekdayOf(day);
		// A holiday on a weekday is judged by the Sundays around it.
		const anchor = weekday < 5 && isHoliday(network, day) ? day - weekday + 6 : day;
		const neighbours: number[] = [];
		for (let other = anchor - 7 * (weeksEachWay + 1); other <= lastDay; other += 7) {
			const isNear = Math.abs(other - day) <= 7 * weeksEachWay;
			if (isNear && other !== day && !isHoliday(network, other)) neighbours.push(other - firstDay);
			if (other > day + 7 * weeksEachWay) break;
		}
		return neighbours;
	});
}

function usualOf(
	counts: Float64Array,
	actual: Float64Array,
	neighbours: number[][],
	found: Float64Array,
): Float64Array {
	const usual = new Float64Array(actual.length).fill(Number.NaN);
	for (let day = 0; day < actual.length; day++) {
		if (Number.isNaN(actual[day])) continue;
		const own = neighbours[day];
		let count = 0;
		for (let index = 0; index < own.length; index++) {
			const value = counts[own[index]];
			if (value >= 0) found[count++] = value;
		}
		if (count >= fewestNeighbours) usual[day] = medianOf(found, count);
	}
	return usual;
}

type Counts = Omit<StationYear, 'place'>;

const margin = 7 * weeksEachWay;

/** Each chosen station's counts in a year and in the weeks either side. */
function countsAround(ridership: Ridership, filters: Filters, year: number): Map<Place, Float64Array> {
	const {from, to} = spanOfYear(year);
	return wholeDays(ridership, filters, {from: from - margin, to: to + margin}, stop => stop.place);
}

function judgeOf(ridership: Ridership, year: number): (counts: Float64Array) => Counts {
	const {from, to} = spanOfYear(year);
	const neighbours = neighboursOfDays(ridership, year, from - margin, to + margin);
	const found = new Float64Array(2 * weeksEachWay);
	return counts => {
		const actual = counts.subarray(margin, -margin);
		return {actual, usual: usualOf(counts, actual, neighbours, found)};
	};
}

/** What each chosen station usually has on each day: the median of the same weekday in the weeks around it. */
export function usualCounts(ridership: Ridership, filters: Filters, year: number): StationYear[] {
	const judge = judgeOf(ridership, year);
	return [...countsAround(ridership, filters, year)].map(([place, counts]) => ({place, ...judge(counts)}));
}

/** The days on which a series' data starts and stops. */
function edgesOf(counts: Float64Array): string {
	let edges = '';
	let isKnown = false;
	for (let day = 0; day < counts.length; day++) {
		if (counts[day] >= 0 === isKnown) continue;
		isKnown = !isKnown;
		edges += `${day} `;
	}
	return edges;
}

/** The same for the stations' sum. Those with data on the same days are added up first, which saves most medians. */
export function usualTotal(ridership: Ridership, filters: Filters, year: number): Counts {
	const sums = new Map<string, Float64Array>();
	for (const counts of countsAround(ridership, filters, year).values()) {
		const edges = edgesOf(counts);
		const sum = sums.get(edges);
		if (sum) for (let day = 0; day < sum.length; day++) sum[day] += counts[day];
		else sums.set(edges, counts);
	}
	const {from, to} = spanOfYear(year);
	return totalOf([...sums.values()].map(judgeOf(ridership, year)), to - from + 1);
}

/** The stations together, counting on each day only those that have both figures. */
export function totalOf(stations: Counts[], days: number): Counts {
	const total = {actual: new Float64Array(days), usual: new Float64Array(days)};
	for (const {actual, usual} of stations) {
		for (let day = 0; day < days; day++) {
			if (Number.isNaN(usual[day])) continue;
			total.actual[day] += actual[day];
			total.usual[day] += usual[day];
		}
	}
	return {actual: total.actual, usual: total.usual.map(usual => usual || Number.NaN)};
}
