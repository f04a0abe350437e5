import {firstDayOf, lastDayOf, type Month, monthOf, weekdayNames, weekdayOf} from '../../../model/calendar.ts';
import {hasDays} from '../../../model/grain.ts';
import {type Period, spanOfMonth} from '../../../model/period.ts';
import type {Ridership} from '../../../query/ridership.ts';
import type {Selection} from '../../../query/selection.ts';
import type {NetworkFilters} from '../../view.ts';
import {isHoliday, kindOf} from '../day-kinds.ts';
import {partialDays} from '../whole-days.ts';
import type {KindOfDay} from './like-for-like.ts';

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
