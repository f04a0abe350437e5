import {type Day, weekdayOf} from '../../../model/calendar.ts';
import {type History, profileWeeks, type Role, roleOf, Votes} from './history.ts';

const yearsBack = 4;
/** How far before its origin a forecast reads. */
export const daysRead = Math.ceil(365.25 * yearsBack) + 7 * profileWeeks;

const season = {
	yearFade: 0.5,
	/** The days either side of the same date that have a say, and the say of "no change". */
	workday: {reach: 5, noChange: 0.8},
	weekend: {reach: 14, noChange: 0.3},
	otherWeekendDay: 0.5,
	/** A larger move was an opening or a closure, which does not come round again. */
	largestMove: Math.log(3),
	softness: 0.02,
};
const holiday = {yearFade: 0.8, otherHoliday: 0.03, sameWeekday: 3, noChange: 0.03, softness: 0.1};

const votes = new Votes();

interface EarlierYear {
	shift: number;
	week: Float64Array;
	weight: number;
}

/** How far days like this one had moved, in earlier years, from the week as it stood on the origin's date. */
function seasonalMove(history: History, years: EarlierYear[], origin: Day, day: Day, like: number): number {
	const isWeekend = like >= 5;
	const {reach, noChange} = isWeekend ? season.weekend : season.workday;
	votes.add(0, noChange);
	for (const {shift, week, weight} of years) {
		for (let offset = -reach; offset <= reach && day - shift + offset <= origin; offset++) {
			const other = day - shift + offset;
			const weekday = weekdayOf(other);
			if (weekday >= 5 !== isWeekend) continue;
			const move = history.ordinary(other) - week[weekday];
			const likeness =
				(1 - Math.abs(offset) / (reach + 1)) * (isWeekend && weekday !== like ? season.otherWeekendDay : 1);
			if (Math.abs(move) <= season.largestMove) votes.add(move, weight * likeness);
		}
	}
	return votes.settle(season.softness);
}

/** What days in this role did before: mostly the same holiday, and a little the others. */
function holidayMove(history: History, origin: Day, day: Day, role: Role): number {
	votes.add(0, holiday.noChange);
	for (const past of history.effects.get(role.family) ?? []) {
		const age = (origin - past.day) / 365.25;
		if (past.knownOn > origin || age > yearsBack) continue;
		const likeness =
			(past.role.name === role.name ? 1 : holiday.otherHoliday) *
			(weekdayOf(past.day) === weekdayOf(day) ? holiday.sameWeekday : 1);
		votes.add(past.effect, likeness * holiday.yearFade ** age);
	}
	return votes.settle(holiday.softness);
}

/** The earlier years that have data at the origin's date, from which a seasonal shape can be taken. */
export function earlierYears(history: History, origin: Day): EarlierYear[] {
	return Array.from({length: yearsBack}, (_, index) => {
		const shift = Math.round(365.25 * (index + 1));
		return {shift, week: history.weekAt(origin - shift), weight: season.yearFade ** index};
	}).filter(({week}) => !week.every(Number.isNaN));
}

/** The days after `origin`, from no day later than it. NaN where there is too little to go by. */
export function predict(history: History, origin: Day, horizon: number): Float64Array {
	const week = history.weekAt(origin);
	if (week.some(Number.isNaN)) return new Float64Array(horizon).fill(Number.NaN);
	const years = earlierYears(history, origin);
	return new Float64Array(horizon).map((_, index) => {
		const day = origin + 1 + index;
		const role = roleOf(history.network, day);
		const like = role?.like ?? weekdayOf(day);
		const move = seasonalMove(history, years, origin, day, like) + (role ? holidayMove(history, origin, day, role) : 0);
		return Math.max(0, Math.expm1(week[like] + move));
	});
}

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
