import type {Day} from '../../model/calendar.ts';
import {Refusal} from '../../model/errors.ts';
import {dateOrders, parseDate} from '../dates.ts';
import type {Line} from './split-lines.ts';

const linesSampled = 60;

export interface DateColumn {
	column: number;
	/** Each line's date; undefined where it has none. */
	days: Array<Day | undefined>;
}

const isDate = (text = ''): boolean =>
	/\d/.test(text) && dateOrders.some(order => parseDate(text, order) !== undefined);

export const namesDates = (heading: string): boolean => /date|\bday\b|datum|일시|일자|날짜/i.test(heading);

function findColumn(lines: Line[]): number {
	const sample = lines.slice(0, linesSampled);
	const width = Math.max(0, ...sample.map(line => line.cells.length));
	const merits = Array.from({length: width}, (_, column) => {
		const texts = sample.map(line => line.cells[column] ?? '');
		const dates = texts.filter(isDate);
		// Five digits may be Excel's date, but as easily a count or a code: only the column's name can tell.
		const isNamed = texts.some(namesDates);
		return isNamed ? dates.length * 2 : dates.filter(text => !/^\d{5}([.,]0+)?$/.test(text)).length;
	});
	const best = Math.max(0, ...merits);
	if (best > 0) return merits.indexOf(best);
	throw new Refusal('it has no column of dates.', 'Give it one row a day: a date such as 2019-05-17, then numbers.');
}

/** Finds the dates by their values, and never guesses between day and month. */
export function dateColumnOf(lines: Line[]): DateColumn {
	const column = findColumn(lines);
	const readings = dateOrders.map(order => lines.map(line => parseDate(line.cells[column] ?? '', order)));
	const [first, second] = readings;
	if (first.every((day, index) => day === second[index])) return {column, days: first};
	const possible = readings.filter(days =>
		days.every((day, index) => day !== undefined || (first[index] ?? second[index]) === undefined),
	);
	if (possible.length === 1) return {column, days: possible[0]};
	throw new Refusal('its dates do not settle whether days or months come first.', 'Write them as 2019-05-17.');
}
