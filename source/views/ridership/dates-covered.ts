import {datesInWords} from '../../language/dates.ts';
import {msg} from '../../language/messages.ts';
import type {Day, Month} from '../../model/calendar.ts';
import {daysIn, firstDayOf, lastDayOf, monthOf} from '../../model/calendar.ts';
import type {Column} from '../../model/panel.ts';
import type {Span} from '../../model/period.ts';
import {remembered} from '../../model/remembered.ts';
import {excerptsAmong, leastStops} from '../../query/excerpts.ts';
import type {Selection} from '../../query/selection.ts';

/** The dates that a selection has data for, in words, to follow "in". */
export const datesOf = remembered(
	(selection: Selection): string => datesInWords(selection.summedDays()),
	new WeakMap(),
);

/** Under these shares of its days, or of the stops that earlier months had, a month's average is not that month's. */
export const leastShare = {days: 0.8, stops: leastStops};

/** The dates that have only an excerpt of the chosen stops, and would pass for quiet ones. */
export const daysOfFewStops = remembered((selection: Selection): Set<Day> => {
	const months = new Set(excerptsAmong([...selection.stopsByMonth()], ([, count]) => count).map(([month]) => month));
	const ofMonths = months.size > 0 ? selection.days().filter(day => months.has(monthOf(day))) : [];
	return new Set([...ofMonths, ...selection.excerptDays()].sort((a, b) => a - b));
}, new WeakMap());

export const monthsOfFewStops = (selection: Selection): Set<Month> =>
	new Set([...daysOfFewStops(selection)].map(monthOf));

/** The last month that has all its days and is not among the `excerpts`; failing that, the last with data. */
export function latestWholeMonth(days: Day[], excerpts = new Set<Month>()): Month | undefined {
	for (let end = days.length - 1; end >= 0; end--) {
		const month = monthOf(days[end]);
		const isWhole = days[end] === lastDayOf(month) && days[end - daysIn(month) + 1] === firstDayOf(month);
		if (isWhole && !excerpts.has(month)) return month;
	}
	return days.length > 0 ? monthOf(days[days.length - 1]) : undefined;
}

export const latestMonthOf = (selection: Selection): Month | undefined =>
	latestWholeMonth(selection.days(), monthsOfFewStops(selection));

export const spanOfDays = (days: Day[]): Span => ({from: days[0], to: days[days.length - 1]});

export const yearUpTo = (month: Month): Span => ({from: firstDayOf(month - 11), to: lastDayOf(month)});

/** Where a selection spans over two years, its average describes none of them: this is its latest twelve months. */
export function latestYearOf(selection: Selection): Selection | undefined {
	const months = selection.months();
	if (!(months[months.length - 1] - months[0] >= 24)) return undefined;
	return selection.within(yearUpTo(latestMonthOf(selection) as Month));
}

export const partialColumn: Column = {
	key: 'partial',
	label: msg('Partial'),
	type: 'text',
	words: 'partial',
	isOptional: true,
	definition: msg(
		'Why this row is not to be read like the others: it has only some of its days or stops, or no baseline in its season.',
	),
};
