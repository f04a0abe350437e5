import {type Day, weekdayOf} from '../../../model/calendar.ts';
import {roleOf} from './day-roles.ts';
import type {History} from './history.ts';
import {predict} from './predict.ts';

export const backtestHorizon = 28;
export const backtestDays = 364;
const coverage = 0.8;
const fewestMisses = 14;
/** With less than this, forecasts are tried every week instead of every other. */
export const ampleMisses = 112;

export interface Backtest {
	forecasts: number;
	days: number;
	/** Σ|miss| ÷ Σ actual, over the same days for both methods. */
	error: number;
	naiveError: number;
	/** The interval on a day `lead` days ahead, as a multiple of its forecast. NaN if too few days were tried. */
	factor(day: Day, lead: number): number;
	/** True for a day off around a holiday, if too few such days were tried to give them an interval of their own. */
	isUntried(day: Day): boolean;
}

/** Misses grow with the distance from the origin. */
const growth = (lead: number): number => Math.sqrt(1 + lead / 28);

/** Workdays, weekends and days off around holidays are missed by different amounts. */
function groupOf({network}: History, day: Day): number {
	const role = roleOf(network, day);
	if (role && role.like >= 5) return 2;
	return weekdayOf(day) < 5 ? 0 : 1;
}

function widthOf(misses: number[]): number {
	if (misses.length < fewestMisses) return Number.NaN;
	return Float64Array.from(misses).sort()[Math.ceil(coverage * (misses.length + 1)) - 1];
}

function tryEvery(step: number, history: History, end: Day): Backtest {
	const misses: number[][] = [[], [], []];
	const sums = {forecasts: 0, days: 0, actual: 0, miss: 0, naiveMiss: 0};
	for (let origin = end - step; origin >= end - backtestDays; origin -= step) {
		const daysBefore = sums.days;
		predict(history, origin, Math.min(backtestHorizon, end - origin)).forEach((forecast, index) => {
			const day = origin + 1 + index;
			const [actual, naive] = [history.count(day), history.count(origin - 6 + (index % 7))];
			if (Number.isNaN(actual + forecast + naive)) return;
			misses[groupOf(history, day)].push(Math.abs(Math.log((actual + 1) / (forecast + 1))) / growth(index + 1));
			sums.days++;
			sums.actual += actual;
			sums.miss += Math.abs(actual - forecast);
			sums.naiveMiss += Math.abs(actual - naive);
		});
		if (sums.days > daysBefore) sums.forecasts++;
	}
	// A group with too few days of its own borrows the widest that is known.
	const own = misses.map(widthOf);
	const widest = Math.max(widthOf(misses.flat()), ...own.filter(width => width >= 0));
	const widths = own.map(width => (width >= 0 ? width : widest));
	return {
		forecasts: sums.forecasts,
		days: sums.days,
		error: sums.miss / sums.actual,
		naiveError: sums.naiveMiss / sums.actual,
		factor: (day, lead) => Math.exp(widths[groupOf(history, day)] * growth(lead)),
		isUntried: day => groupOf(history, day) === 2 && Number.isNaN(own[2]),
	};
}

/** Replays the method over the year up to `end`, each time from what was known then. */
export function backtest(history: History, end: Day): Backtest {
	const fortnightly = tryEvery(14, history, end);
	return fortnightly.days >= ampleMisses ? fortnightly : tryEvery(7, history, end);
}
