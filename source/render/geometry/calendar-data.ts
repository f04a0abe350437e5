import {groups, range} from 'd3-array';
import {
	type Day,
	firstDayOf,
	type Month,
	mondayOf,
	monthAt,
	monthOf,
	weekdayOf,
	yearOfMonth,
} from '../../model/calendar.ts';
import {type CalendarChart, columnOf, perPanel} from '../../model/panel.ts';
import {printable} from '../../model/wording.ts';
import {formatShort, withUnit} from '../format-cell.ts';
import {dayIn} from '../period-cell.ts';
import {type Extent, plotted} from './extent.ts';

/** Months side by side, with a column for each week and a row for each day of the week. */
export interface Strip {
	/** Each with the column of its first day. */
	months: Array<{month: Month; week: number}>;
	weeks: number;
}

export interface CalendarData {
	rowOfDay: Map<Day, number>;
	/** Ascending, as are the months: only those that have a row. */
	days: Day[];
	months: Month[];
	strips: Strip[];
	/** NaN is a gap. */
	valueOn(day: Day): number;
	/** Leaves out the highest and lowest hundredth, so that one festival does not flatten every other day. */
	extent: Extent;
	/** The ends of its legend. */
	ends: [least: string, most: string];
}

/** A leap year that starts on a Sunday touches 54 weeks. */
const weeksAcross = 54;
/** Room to write a year in. */
export const yearGap = 5;

export const daysIn = (month: Month): Day[] => range(firstDayOf(month), firstDayOf(month + 1));

/** Counted from 0 for the week that its month starts in. */
export const weekOfMonth = (day: Day): number => (mondayOf(day) - mondayOf(firstDayOf(monthOf(day)))) / 7;

export const weeksIn = (month: Month): number => weekOfMonth(firstDayOf(month + 1) - 1) + 1;

/** The column that a month's name stands over: the first that is mostly its own. */
export const namedWeek = ({month, week}: Strip['months'][number]): number => week + weekOfMonth(firstDayOf(month) + 3);

function stripOf(months: Month[]): Strip {
	let weeks = 0;
	const placed = months.map((month, index) => {
		const before = months[index - 1] ?? month;
		// Neighbouring months share the week that they meet in.
		if (month === before + 1) weeks -= Number(weekdayOf(firstDayOf(month)) > 0);
		else if (index > 0) weeks += yearOfMonth(month) === yearOfMonth(before) ? 1 : yearGap;
		const week = weeks;
		weeks += weeksIn(month);
		return {month, week};
	});
	return {months: placed, weeks};
}

/** A strip for each year, so that seasons line up. Parts of years share a strip where they fit, without their empty months. */
function stripsOf(months: Month[]): Strip[] {
	const shares: Month[][] = [];
	for (const [, own] of groups(months, yearOfMonth).toReversed()) {
		if (shares.length > 0 && stripOf([...own, ...shares[0]]).weeks <= weeksAcross) shares[0].unshift(...own);
		else shares.unshift(own);
	}
	return shares.map(own => {
		const [first, last] = [own[0], own[own.length - 1]].map(yearOfMonth);
		const isYear = shares.length > 1 && first === last;
		return stripOf(isYear ? range(monthAt(first, 1), monthAt(first + 1, 1)) : own);
	});
}

export const calendarData = perPanel((panel, chart: CalendarChart): CalendarData => {
	const rowOfDay = new Map(panel.rows.map((row, index) => [dayIn(row[chart.date]), index]));
	rowOfDay.delete(Number.NaN);
	const days = [...rowOfDay.keys()].sort((a, b) => a - b);
	const valueOn = (day: Day): number => plotted(panel.rows[rowOfDay.get(day) ?? -1]?.[chart.value]);
	const values = new Float64Array(days.map(valueOn)).filter(value => !Number.isNaN(value)).sort();
	const clipped = Math.floor(values.length / 100);
	const extent = {least: values[clipped] ?? 0, most: values.at(-1 - clipped) ?? 0};
	const end = (sign: string, value: number): string =>
		(clipped > 0 ? sign : '') + formatShort(value, columnOf(panel, chart.value));
	const most = printable(withUnit(end('≥', extent.most), chart.unit));
	const months = [...new Set(days.map(monthOf))];
	return {rowOfDay, days, months, strips: stripsOf(months), valueOn, extent, ends: [end('≤', extent.least), most]};
});
