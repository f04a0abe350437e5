// A station or line that opened late, closed or has gaps is averaged over other days than the rest.
import {max} from 'd3-array';
import {type Message, msg, t} from '../../language/messages.ts';
import type {Column, Row} from '../../model/panel.ts';
import {arrange} from '../arrange.ts';
import type {NetworkFilters} from '../view.ts';
import {leastShare} from './dates-covered.ts';

type Dated = {days: number};

export const mostDays = (rows: Dated[]): number => max(rows, row => row.days) ?? 0;
export const hasFewDays = ({days}: Dated, all: number): boolean => days < leastShare.days * all;

/** The field that marks such a row in a chart, and says why. */
export const fewDaysMark = 'few_days';

export function markFewDays<Item extends Row & Dated>(rows: Item[]): Item[] {
	const all = mostDays(rows);
	const reason = ({days}: Dated): string => t('only {days, number} of {all, number} days', {days, all});
	return rows.map(row => (hasFewDays(row, all) ? {...row, [fewDaysMark]: reason(row)} : row));
}

/** "신림선 (484 days)" for each row, whose name is under `key`. */
export const withDays = (rows: Row[], key: string): Message[] =>
	rows.map(row =>
		msg('{name} ({days, plural, one {# day} other {# days}})', {name: String(row[key]), days: Number(row.days)}),
	);

export const fewDaysRemark = (few: Row[], key: string, all: number): string =>
	t('Averaged over only some of the {all, number} days: {each, list, 3}.', {all, each: withDays(few, key)});

/**
 * Names the marked rows. That is a caveat only where one of them is in sight, since the tail of
 * a long ranking always has some.
 */
export function fewDaysRemarks(
	rows: Array<Row & Dated>,
	columns: Column[],
	filters: NetworkFilters,
	{hasMarks = false, textRows = 20, nameKey = columns[0].key} = {},
): {caveats: string[]; notes: string[]; legend?: string} {
	const kept = rows.some(row => row[fewDaysMark]) ? arrange(rows, columns, filters) : [];
	const few = kept.filter(row => row[fewDaysMark]);
	if (few.length === 0) return {caveats: [], notes: []};
	const remark = fewDaysRemark(few, nameKey, mostDays(rows));
	const legend = hasMarks ? t('A * marks a row with data on only some of the days.') : undefined;
	return kept.indexOf(few[0]) < (filters.top ?? textRows)
		? {caveats: [remark], notes: [], legend}
		: {caveats: [], notes: legend ? [remark, legend] : [remark]};
}
