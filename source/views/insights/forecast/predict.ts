import {type Day, weekdayOf} from '../../../model/calendar.ts';
import {type Role, roleOf} from './day-roles.ts';
import {type History, profileWeeks, Votes} from './history.ts';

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
