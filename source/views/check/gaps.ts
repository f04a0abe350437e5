import {type Day, daysIn, firstDayOf, monthOf} from '../../model/calendar.ts';
import {gatesOf} from '../../model/network.ts';
import {describeDays, describeMonths, spanOfMonth} from '../../model/period.ts';
import {counted} from '../../model/wording.ts';
import type {PackedMonth} from '../../query/packed-month.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Finding} from '../view.ts';

/** How many stops have data on each day of a month. */
export function stopsByDay({month, presence}: PackedMonth): Map<Day, number> {
	const stopsOn = (index: number): number => presence.reduce((stops, days) => stops + ((days >>> index) & 1), 0);
	return new Map(Array.from({length: daysIn(month)}, (_, index) => [firstDayOf(month) + index, stopsOn(index)]));
}

/** The days that have data, but for under 90% of the stops of the month's fullest day. */
export function thinDays(stops: Map<Day, number>): Day[] {
	const most = Math.max(...stops.values());
	return [...stops].filter(([, count]) => count > 0 && count < most * 0.9).map(([day]) => day);
}

/** A day is published about three days later. */
const publishingDelay = 4;

/** What an ascending list skips between its first and last value. */
function skipped(values: number[]): number[] {
	return values.flatMap((value, index) =>
		Array.from({length: Math.max(0, (values[index + 1] ?? value) - value - 1)}, (_, offset) => value + offset + 1),
	);
}

/** In files of whole months the first and last can lack days too, and a missing month is told apart. */
function missingWithinMonths(days: Day[]): Day[] {
	const months = new Set(days.map(monthOf));
	const published = Math.floor(Date.now() / 86_400_000) - publishingDelay;
	const before = spanOfMonth(Math.min(...months)).from - 1;
	const after = Math.min(spanOfMonth(Math.max(...months)).to, published) + 1;
	return skipped([before, ...days, after]).filter(day => months.has(monthOf(day)));
}

export function missingMonths(ridership: Ridership): Finding[] {
	const {isFromReadings, downloads} = gatesOf(ridership.network);
	return (['daily', 'hourly'] as const).flatMap((resolution): Finding[] => {
		const months = ridership.months(resolution).map(packed => packed.month);
		if (isFromReadings || months.length === 0) return [];
		const missing = skipped(months);
		if (missing.length === 0)
			return [
				{status: 'pass', finding: `The ${resolution} data covers ${describeMonths(months)}, and skips no month.`},
			];
		const finding = `The ${resolution} data lacks ${counted(missing.length, 'month')}: ${describeMonths(missing)}.`;
		const affects = 'Trends have a gap there, and longer totals and averages leave those months out.';
		return [{status: 'warning', finding, affects, nextStep: downloads.gaps}];
	});
}

export function missingDays(ridership: Ridership): Finding[] {
	const days = ridership.days('daily');
	if (days.length === 0) return [];
	const {isFromReadings, downloads} = gatesOf(ridership.network);
	const missing = isFromReadings ? skipped(days) : missingWithinMonths(days);
	if (missing.length === 0) return [{status: 'pass', finding: `There is data for every day of ${describeDays(days)}.`}];
	const finding = `There is no data for ${counted(missing.length, 'day')}: ${describeDays(missing)}.`;
	const affects = 'Totals over those dates are too low. Daily averages leave the missing days out.';
	return [{status: 'warning', finding, affects, nextStep: downloads.gaps}];
}

export function missingStops(ridership: Ridership): Finding[] {
	const months = ridership.months('daily');
	if (gatesOf(ridership.network).isFromReadings || months.length === 0) return [];
	const thin = months.flatMap(packed => thinDays(stopsByDay(packed)));
	if (thin.length === 0) return [{status: 'pass', finding: "Every day has at least 90% of its month's stops."}];
	return [
		{
			status: 'warning',
			finding: `Over a tenth of the month's stops have no row on ${describeDays(thin)}.`,
			affects: 'Totals for lines and for the network are too low on those days, and so are their averages.',
			nextStep: 'The download may have broken off. Download those months again and import them.',
		},
	];
}
