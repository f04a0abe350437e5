import {type Day, firstDayOf, mondayOf, monthAt, monthNames, yearOf} from '../../model/calendar.ts';
import {type CalendarChart, columnOf, perPanel} from '../../model/panel.ts';
import {printable} from '../../model/wording.ts';
import {formatShort, withUnit} from '../format-cell.ts';
import {dayIn} from '../period-cell.ts';
import {type Extent, plotted} from './extent.ts';

export interface CalendarData {
	rowOfDay: Map<Day, number>;
	/** Ascending, as are the years: only those that have a row. */
	days: Day[];
	years: number[];
	/** Leaves out the highest and lowest hundredth, so that one festival does not flatten every other day. */
	extent: Extent;
	/** The ends of its legend. */
	ends: [least: string, most: string];
}

/** A leap year that starts on a Sunday touches 54 weeks. */
export const weeksAcross = 54;

/** The Monday of a year's first column. */
export function firstMondayOf(year: number): Day {
	return mondayOf(firstDayOf(monthAt(year, 1)));
}

export function weekIn(year: number, day: Day): number {
	return Math.floor((day - firstMondayOf(year)) / 7);
}

/** The column that each month's name stands over. */
export function weeksOfMonths(year: number): number[] {
	return monthNames.map((_, month) => weekIn(year, firstDayOf(monthAt(year, month + 1)) + 3));
}

export const calendarData = perPanel((panel, chart: CalendarChart): CalendarData => {
	const rowOfDay = new Map(panel.rows.map((row, index) => [dayIn(row[chart.date]), index]));
	rowOfDay.delete(Number.NaN);
	const days = [...rowOfDay.keys()].sort((a, b) => a - b);
	const values = new Float64Array([...rowOfDay.values()].map(row => plotted(panel.rows[row][chart.value])))
		.filter(value => !Number.isNaN(value))
		.sort();
	const clipped = Math.floor(values.length / 100);
	const extent = {least: values[clipped] ?? 0, most: values.at(-1 - clipped) ?? 0};
	const end = (sign: string, value: number): string =>
		(clipped > 0 ? sign : '') + formatShort(value, columnOf(panel, chart.value));
	const most = printable(withUnit(end('≥', extent.most), chart.unit));
	return {rowOfDay, days, years: [...new Set(days.map(yearOf))], extent, ends: [end('≤', extent.least), most]};
});
