import {type Day, weekdayOf} from '../../../model/calendar.ts';
import {holidayName, isDayType} from '../../../model/holidays.ts';
import type {Network} from '../../../model/network.ts';
import {remembered} from '../../../model/remembered.ts';
import {holidayBeside, isHoliday} from '../days.ts';
import {medianOf} from '../median.ts';

/** The part that a day plays around a holiday. Earlier days in the same part tell what it will do. */
export interface Role {
	/** "holiday", "eve", "bridge", "long weekend"… */
	family: string;
	/** The same for one holiday alone. */
	name: string;
	/** The weekday that it is most like. */
	like: number;
}

const [saturday, sunday] = [5, 6];
const festivalReach = [0, 1, -1, 2, -2, 3, -3, 4, -4];

/** The middle day of a holiday of three days. */
function isFestival(network: Network, day: Day): boolean {
	const name = holidayName(network, day);
	return name !== undefined && name === holidayName(network, day - 1) && name === holidayName(network, day + 1);
}

function findRole(network: Network, day: Day): Role | undefined {
	const weekday = weekdayOf(day);
	const isWorkday = isDayType('workday', network, day);
	const [last, next] = [holidayBeside(network, day, -1), holidayBeside(network, day, 1)];
	const own = isHoliday(network, day) ? day : undefined;
	const role = (family: string, holiday: Day, like: number): Role => ({
		family,
		name: `${family} ${holidayName(network, holiday)}`,
		like,
	});
	const holiday = own ?? next ?? last;
	if (holiday === undefined) return undefined;
	const offset = festivalReach.find(days => isFestival(network, day - days));
	if (offset !== undefined && !isWorkday) {
		const like = weekday === saturday && Math.abs(offset) > 1 ? saturday : sunday;
		return role(`festival ${Math.max(-2, Math.min(2, offset))}`, day - offset, like);
	}
	if (offset !== undefined) return role(offset < 0 ? 'festival eve' : 'after festival', day - offset, weekday);
	if (own !== undefined) return weekday < 5 ? role('holiday', own, sunday) : role('weekend holiday', own, weekday);
	if (!isWorkday) return role(next === undefined ? 'end of long weekend' : 'start of long weekend', holiday, weekday);
	const isBridge = [day - 1, day + 1].every(other => !isDayType('workday', network, other));
	if (isBridge) return role('bridge', holiday, weekday);
	return next === day + 1 ? role('eve', next, weekday) : undefined;
}

const rolesOf = remembered((network: Network) => remembered((day: Day) => findRole(network, day)));

/** Undefined for an ordinary day. */
export const roleOf = (network: Network, day: Day): Role | undefined => rolesOf(network)(day);

/** Weighted values, and a middle for them that odd days cannot drag far. One is reused, to allocate nothing. */
export class Votes {
	readonly #values = new Float64Array(1024);
	readonly #weights = new Float64Array(1024);
	#count = 0;

	get count(): number {
		return this.#count;
	}

	/** A missing value (NaN) is passed over. */
	add(value: number, weight: number): void {
		if (Number.isNaN(value) || this.#count === this.#values.length) return;
		this.#values[this.#count] = value;
		this.#weights[this.#count++] = weight;
	}

	/** Acts as a mean among values within `softness` of each other, and as a median beyond. It then starts afresh. */
	settle(softness: number): number {
		const [values, weights, count] = [this.#values, this.#weights, this.#count];
		this.#count = 0;
		let middle = 0;
		for (let round = 0; round < 6; round++) {
			let sum = 0;
			let total = 0;
			for (let index = 0; index < count; index++) {
				const miss = values[index] - middle;
				const weight = round === 0 ? weights[index] : weights[index] / Math.max(softness, Math.abs(miss));
				sum += weight * values[index];
				total += weight;
			}
			middle = sum / total;
		}
		return middle;
	}
}

export const profileWeeks = 26;
/** In days: how fast older days lose their say. */
const halfLives = {workdayProfile: 100, weekendProfile: 50, level: 14};
export const levelDays = 56;
const fewestLevelDays = 7;
const weekendSay = 0.3;
const softness = 0.02;
const effectReach = 21;

/** A day around a holiday, and how far it was from the ordinary days that it is most like. */
export interface HolidayEffect {
	day: Day;
	role: Role;
	effect: number;
	/** The last day that was read to measure it. */
	knownOn: Day;
}

/** One series of daily counts as logarithms, so that differences are ratios. */
export class History {
	/** By the family of their role, oldest first. */
	readonly effects = new Map<string, HolidayEffect[]>();
	readonly #ordinary: Float64Array;
	readonly #weeks = new Map<Day, Float64Array>();
	readonly #votes = new Votes();
	readonly #found = new Float64Array(7);

	constructor(
		readonly network: Network,
		readonly firstDay: Day,
		readonly counts: Float64Array,
	) {
		const roles = Array.from(counts, (count, index) => (count >= 0 ? roleOf(network, firstDay + index) : undefined));
		this.#ordinary = counts.map((count, index) => (roles[index] ? Number.NaN : Math.log1p(count)));
		roles.forEach((role, index) => {
			if (role) this.#measure(firstDay + index, role);
		});
	}

	/** NaN where there is no data. */
	count(day: Day): number {
		return this.counts[day - this.firstDay] ?? Number.NaN;
	}

	/** NaN also on a day around a holiday. */
	ordinary(day: Day): number {
		const index = day - this.firstDay;
		return index >= 0 && index < this.#ordinary.length ? this.#ordinary[index] : Number.NaN;
	}

	/** An ordinary week, Monday to Sunday, as things stood on `origin`. It reads no later day. */
	weekAt(origin: Day): Float64Array {
		let week = this.#weeks.get(origin);
		if (!week) {
			const profile = this.#profile(origin);
			const level = this.#level(origin, profile);
			week = profile.map(offset => offset + level);
			this.#weeks.set(origin, week);
		}
		return week;
	}

	#median(from: Day, to: Day, step: number, isWorkdaysOnly = false): number {
		let count = 0;
		for (let day = from; day <= to; day += step) {
			const value = this.ordinary(day);
			if (value >= 0 && !(isWorkdaysOnly && weekdayOf(day) >= 5)) this.#found[count++] = value;
		}
		return medianOf(this.#found, count);
	}

	#measure(day: Day, role: Role): void {
		const first = day - effectReach + ((role.like - weekdayOf(day - effectReach) + 7) % 7);
		const effect = Math.log1p(this.count(day)) - this.#median(first, day + effectReach, 7);
		if (Number.isNaN(effect)) return;
		const family = this.effects.get(role.family) ?? [];
		family.push({day, role, effect, knownOn: day + effectReach});
		this.effects.set(role.family, family);
	}

	/** Each weekday against the workdays of its own week. */
	#profile(origin: Day): Float64Array {
		const levels = new Float64Array(profileWeeks);
		for (let back = 0; back < profileWeeks; back++) {
			levels[back] = this.#median(origin - 7 * back - 6, origin - 7 * back, 1, true);
		}
		const profile = new Float64Array(7);
		for (let latest = origin - 6; latest <= origin; latest++) {
			const weekday = weekdayOf(latest);
			const fade = 0.5 ** (7 / (weekday < 5 ? halfLives.workdayProfile : halfLives.weekendProfile));
			for (let back = 0, weight = 1; back < profileWeeks; back++, weight *= fade) {
				this.#votes.add(this.ordinary(latest - 7 * back) - levels[back], weight);
			}
			profile[weekday] = this.#votes.settle(softness);
		}
		return profile;
	}

	#level(origin: Day, profile: Float64Array): number {
		const fade = 0.5 ** (1 / halfLives.level);
		for (let day = origin, weight = 1; day > origin - levelDays; day--, weight *= fade) {
			const weekday = weekdayOf(day);
			this.#votes.add(this.ordinary(day) - profile[weekday], weekday < 5 ? weight : weight * weekendSay);
		}
		const isEnough = this.#votes.count >= fewestLevelDays;
		const level = this.#votes.settle(softness);
		return isEnough ? level : Number.NaN;
	}
}
