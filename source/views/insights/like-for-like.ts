import {sum} from 'd3-array';
import {type Day, firstDayOf, lastDayOf, type Month, monthOf, weekdayNames, weekdayOf} from '../../model/calendar.ts';
import {hasDays} from '../../model/grain.ts';
import {type Period, spanOfMonth} from '../../model/period.ts';
import type {Stop} from '../../model/place.ts';
import type {Ridership} from '../../query/ridership.ts';
import {measured, type Selection} from '../../query/selection.ts';
import type {NetworkFilters} from '../view.ts';
import {isHoliday, kindOf, partialDays} from './days.ts';

export interface Periods {
	earlier: Period;
	later: Period;
}

export interface Selections {
	earlier: Selection;
	later: Selection;
	kindOfDay: KindOfDay;
	/** False where a period has only month totals, whose days cannot be told apart. */
	isMixMatched: boolean;
}

export function yearBefore({from, to}: Period): Period {
	const shift = (day: number): number => {
		const month = monthOf(day);
		const last = lastDayOf(month - 12);
		return day === lastDayOf(month) ? last : Math.min(last, firstDayOf(month - 12) + day - firstDayOf(month));
	};
	return {from: from === undefined ? from : shift(from), to: to === undefined ? to : shift(to)};
}

/** `--compare` and `--period`. The second defaults to the latest month, and the first to a year before it. */
export function periodsOf(ridership: Ridership, filters: NetworkFilters): Periods {
	const needsHours = filters.by === 'hour' || filters.hours || filters.daypart;
	const monthsIn = (period: Period): Month[] =>
		(needsHours ? ridership.hourly({period}) : ridership.select({period})).months();
	const latestMonth = (): Period => {
		const months = monthsIn({});
		return months.length > 0 ? spanOfMonth(months[months.length - 1]) : {};
	};
	const closed = (period: Period): Period => {
		const months = period.from === undefined || period.to === undefined ? monthsIn(period) : [];
		if (months.length === 0) return period;
		return {from: period.from ?? firstDayOf(months[0]), to: period.to ?? lastDayOf(months[months.length - 1])};
	};
	const later = filters.period ? closed(filters.period) : latestMonth();
	return {earlier: filters.compare ? closed(filters.compare) : yearBefore(later), later};
}

export function selectionsOf(ridership: Ridership, filters: NetworkFilters, periods: Periods): Selections {
	const {network, by} = filters;
	const [earlier, later] = [periods.earlier, periods.later].map(period => {
		if (by === 'hour') return ridership.hourly({...filters, period});
		const needsDays = by === 'weekday' && !(ridership.hasHoursByDay && (filters.hours || filters.daypart));
		return needsDays ? ridership.daily({...filters, period}) : ridership.select({...filters, period});
	});
	const isMixMatched = hasDays(earlier.grain) && hasDays(later.grain);
	const partial = partialDays(ridership);
	const kindOfDay: KindOfDay = day => {
		if (!isMixMatched) return 'Day';
		if (partial.has(day)) return undefined;
		return by === 'weekday' && !isHoliday(network, day) ? weekdayNames[weekdayOf(day)] : kindOf(network, day);
	};
	return {earlier, later, kindOfDay, isMixMatched};
}

/** A station is in a period if it has data on this share of the period's days. */
export const leastPresence = 0.75;
/** Gates count a few staff before a station opens and after it closes: under this share of its other period. */
const trickle = 0.02;

/** Sorts days into the kinds whose mix is held equal. Undefined leaves a day out. */
type KindOfDay = (day: Day) => string | undefined;

interface Tally {
	days: number;
	riders: number;
}

/** One period's riders, by station (or other unit) and kind of day. */
export interface Side<Unit> {
	days: Map<string, number>;
	units: Map<Unit, Map<string, Tally>>;
}

export interface Pair {
	before: number;
	after: number;
}

export interface Comparison<Unit> {
	/** Each kind of day that both periods have, with its share of the later period's days. */
	weights: Map<string, number>;
	/** Daily averages, at those weights, of the units present in both periods. */
	kept: Map<Unit, Pair>;
	/** The other units, with their plain daily averages. */
	apart: Array<{unit: Unit; status: 'opened' | 'closed' | 'incomplete'; before: number | null; after: number | null}>;
}

export function sideOf<Unit>(
	selection: Selection,
	unitsOf: (stop: Stop) => Unit | Unit[] | undefined,
	kindOfDay: KindOfDay,
): Side<Unit> {
	const side: Side<Unit> = {days: new Map(), units: new Map()};
	for (const total of selection.totals<Unit, string>({group: unitsOf, period: kindOfDay})) {
		const {group, period: kind, days} = total;
		const kinds = side.units.get(group) ?? new Map<string, Tally>();
		side.units.set(group, kinds.set(kind, {days, riders: measured(total, selection.filters.measure)}));
		side.days.set(kind, Math.max(days, side.days.get(kind) ?? 0));
	}
	return side;
}

/** A unit's daily average at these weights; NaN if it lacks one of the kinds of day. */
export function weightedAverage(kinds: Map<string, Tally> | undefined, weights: Map<string, number>): number {
	let average = 0;
	for (const [kind, weight] of weights) {
		const tally = kinds?.get(kind);
		average += tally ? (weight * tally.riders) / tally.days : Number.NaN;
	}
	return average;
}

function wholeOf(kinds: Map<string, Tally> | undefined): Tally {
	const whole = {days: 0, riders: 0};
	for (const {days, riders} of kinds?.values() ?? []) {
		whole.days += days;
		whole.riders += riders;
	}
	return whole;
}

/** Sets two periods side by side, with the same stations and the same mix of days in both. */
export function likeForLike<Unit>(earlier: Side<Unit>, later: Side<Unit>): Comparison<Unit> {
	const shared = [...later.days].filter(([kind]) => earlier.days.has(kind));
	const sharedDays = sum(shared, ([, days]) => days);
	const weights = new Map(shared.map(([kind, days]) => [kind, days / sharedDays]));
	const comparison: Comparison<Unit> = {weights, kept: new Map(), apart: []};
	if (weights.size === 0) return comparison;
	const [earlierDays, laterDays] = [sum(earlier.days.values()), sum(later.days.values())];
	for (const unit of new Set([...earlier.units.keys(), ...later.units.keys()])) {
		const [was, is] = [wholeOf(earlier.units.get(unit)), wholeOf(later.units.get(unit))];
		const [plainBefore, plainAfter] = [was.riders / was.days, is.riders / is.days];
		const wasOpen = was.days >= leastPresence * earlierDays && !(plainBefore < trickle * plainAfter);
		const isOpen = is.days >= leastPresence * laterDays && !(plainAfter < trickle * plainBefore);
		const before = weightedAverage(earlier.units.get(unit), weights);
		const after = weightedAverage(later.units.get(unit), weights);
		if (wasOpen && isOpen && !Number.isNaN(before + after)) {
			comparison.kept.set(unit, {before, after});
			continue;
		}
		let status: 'opened' | 'closed' | 'incomplete' = 'incomplete';
		if (!wasOpen && (isOpen || was.days === 0)) status = 'opened';
		else if (!isOpen && (wasOpen || is.days === 0)) status = 'closed';
		comparison.apart.push({unit, status, before: was.days ? plainBefore : null, after: is.days ? plainAfter : null});
	}
	return comparison;
}

export function totalPair(pairs: Iterable<Pair>): Pair {
	const all = [...pairs];
	return {before: sum(all, pair => pair.before), after: sum(all, pair => pair.after)};
}
