// What a period is set against, when nobody has said or only in words.

import {type Day, firstDayOf, lastDayOf, monthOf, yearOf} from '../../model/calendar.ts';
import {hasDays} from '../../model/grain.ts';
import {clip, type Period, type Span, spanOfMonth, spanOfYear, unitOf} from '../../model/period.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Selection} from '../../query/selection.ts';
import {latestMonthOf} from '../ridership/dates-covered.ts';
import {isSideSource, mostStops} from '../ridership/sources.ts';
import type {NetworkFilters} from '../view.ts';
import {type Comparison, comparePeriods, selectionOf} from './fair.ts';
import {matchDays, type Sides} from './matched-days.ts';

/** Against these years, nearly everything looks like growth. */
export const pandemic = {first: 2020, last: 2022};

export const isPandemic = (day: Day): boolean => yearOf(day) >= pandemic.first && yearOf(day) <= pandemic.last;

/** The last day of a month stays the last. */
function monthsBefore(day: Day, months: number): Day {
	const month = monthOf(day);
	const last = lastDayOf(month - months);
	return day === lastDayOf(month) ? last : Math.min(last, firstDayOf(month - months) + day - firstDayOf(month));
}

const shifted = ({from, to}: Span, months: number): Span => ({
	from: monthsBefore(from, months),
	to: monthsBefore(to, months),
});

/** The period of the same length just before. */
function previous(span: Span): Span {
	if (unitOf(span) !== 'day') return shifted(span, monthOf(span.to) - monthOf(span.from) + 1);
	return {from: 2 * span.from - span.to - 1, to: span.from - 1};
}

/** Under this share of the later period's stops, one line's fares would be quoted as the network's past. */
const leastStopsOfBaseline = 0.5;

/**
 * The same dates in the nearest earlier year that has data for some of them. Last resorts are a pandemic year, and month
 * totals that a festival would skew where another year's days can leave it out.
 */
function usualBaseline(ridership: Ridership, filters: NetworkFilters, later: Span): Span | undefined {
	const selectionIn = (span: Span): Selection => selectionOf(ridership, {...filters, days: undefined}, span);
	const ofLater = selectionIn(later);
	const own = ofLater.days();
	const needsDays = unitOf(later) === 'day' || (filters.days ?? 'all') !== 'all';
	const first = Math.min(...ridership.grains.flatMap(grain => ridership.at(grain, {}).months().slice(0, 1)));
	let lastResort: Span | undefined;
	for (let months = 12; monthOf(later.to) - months >= first; months += 12) {
		const span = shifted(later, months);
		if (span.to >= later.from) continue;
		const earlier = selectionIn(span);
		if (needsDays && !hasDays(earlier.grain)) continue;
		if (isSideSource(earlier.grain) && mostStops(earlier) < leastStopsOfBaseline * mostStops(ofLater)) continue;
		const has = new Set(earlier.days());
		const shared = own.map(day => monthsBefore(day, months)).filter(day => has.has(day));
		const ordinary = shared.find(day => !isPandemic(day));
		const isSkewed =
			ordinary !== undefined &&
			hasDays(ofLater.grain) &&
			!hasDays(earlier.grain) &&
			matchDays(filters, [[...has], own], false).unevenFestivals.length > 0;
		if (ordinary !== undefined && !isSkewed) {
			const isBefore = yearOf(ordinary) < pandemic.first;
			return clip(
				span,
				isBefore ? {to: spanOfYear(pandemic.first).from - 1} : {from: spanOfYear(pandemic.last).to + 1},
			);
		}
		if (shared.length > 0) lastResort ??= span;
	}
	return lastResort;
}

/** The last year before the pandemic; where there is no data of it, the first year that is no pandemic year. */
export function recoveryBaseline(ridership: Ridership, filters: NetworkFilters): Span {
	const days = selectionOf(ridership, filters, undefined).days();
	const day = days.findLast(each => yearOf(each) < pandemic.first) ?? days.find(each => !isPandemic(each)) ?? days[0];
	return spanOfYear(day === undefined ? pandemic.first - 1 : yearOf(day));
}

/** An open end is closed where the data ends. */
export function closed(ridership: Ridership, filters: NetworkFilters, period: Period): Span {
	const {from, to} = period;
	if (from !== undefined && to !== undefined) return {from, to};
	const months = selectionOf(ridership, filters, period).months();
	if (months.length === 0) return spanOfYear(yearOf(from ?? to ?? 0));
	return {from: from ?? firstDayOf(months[0]), to: to ?? lastDayOf(months[months.length - 1])};
}

/** `--compare` as dates, or else the usual baseline. */
export function baselineOf(ridership: Ridership, filters: NetworkFilters, later: Span): Span | undefined {
	const {compare} = filters;
	if (!compare) return usualBaseline(ridership, filters, later);
	if (compare.named) return compare.named === 'previous' ? previous(later) : shifted(later, 12);
	return closed(ridership, filters, compare);
}

/** `--compare` and `--period`, which is by default the latest whole month. With no earlier year, the one before it serves. */
export function periodsOf(ridership: Ridership, filters: NetworkFilters): Sides<Span> {
	const {network, by, hours, daypart, period} = filters;
	const latest = (): Span =>
		spanOfMonth(latestMonthOf(selectionOf(ridership, {network, by, hours, daypart}, undefined)) ?? 0);
	const later = period ? closed(ridership, filters, period) : latest();
	const lastMonthBefore = (): Span => {
		const month = selectionOf(ridership, filters, {to: firstDayOf(monthOf(later.from)) - 1})
			.months()
			.at(-1);
		return month === undefined ? shifted(later, 12) : spanOfMonth(month);
	};
	return [baselineOf(ridership, filters, later) ?? lastMonthBefore(), later];
}

/** A period against `--compare` or its usual baseline; of a longer one, its last year. Undefined if nothing is alike. */
export function changeOf(ridership: Ridership, given: NetworkFilters, period: Span): Comparison | undefined {
	const filters = {...given, by: undefined};
	const later = filters.compare ? period : clip(period, {from: monthsBefore(period.to, 12) + 1});
	const earlier = baselineOf(ridership, filters, later);
	const comparison = earlier && comparePeriods(ridership, filters, [earlier, later]);
	return comparison && comparison.whole.before > 0 ? comparison : undefined;
}
