// A station or line that opened late, closed or has gaps is averaged over other days than the rest. One that an excerpt of
// the network has only a part of is averaged over all the days, and comes out too low.
import {max} from 'd3-array';
import {type Message, msg, t} from '../../language/messages.ts';
import type {Column, Row} from '../../model/panel.ts';
import {arrange} from '../arrange.ts';
import type {NetworkFilters} from '../view.ts';
import {leastShare} from './dates-covered.ts';

type Dated = {days: number; thinDays?: number};

export const mostDays = (rows: Dated[]): number => max(rows, row => row.days) ?? 0;
export const hasFewDays = ({days}: Dated, all: number): boolean => days < leastShare.days * all;

/** From this part of its days, the incomplete ones show in an average. */
export const manyPartial = 0.02;
export const hasFewStops = ({days, thinDays = 0}: Dated): boolean => thinDays > 0 && thinDays >= manyPartial * days;

/** The field that marks such a row in a chart, and says why. */
export const fewDaysMark = 'few_days';

export function markFewDays<Item extends Row & Dated>(rows: Item[]): Item[] {
	const all = mostDays(rows);
	const reason = ({days, thinDays = 0}: Dated): string =>
		hasFewDays({days}, all)
			? t('only {days, number} of {all, number} days', {days, all})
			: t('only some stops on {thinDays, number} of {days, number} days', {thinDays, days});
	return rows.map(row => (hasFewDays(row, all) || hasFewStops(row) ? {...row, [fewDaysMark]: reason(row)} : row));
}

/** "신림선 (484 days)" for each row, whose name is under `key`. */
export const withDays = (rows: Row[], key: string): Message[] =>
	rows.map(row =>
		msg('{name} ({days, plural, one {# day} other {# days}})', {name: String(row[key]), days: Number(row.days)}),
	);

export const fewDaysRemark = (few: Row[], key: string, all: number): string =>
	t('Averaged over only some of the {all, number} days: {each, list, 3}.', {all, each: withDays(few, key)});

/** A headline is quoted alone, so it says itself that its row is too low. */
export function withFewStops(headline: string, name: string, row: Dated): string {
	if (!hasFewStops(row)) return headline;
	const values = {name, thinDays: row.thinDays ?? 0, days: row.days};
	return `${headline} ${t('On {thinDays, number} of {days, number} days, only some of the stops of {name} have data.', values)}`;
}

/** Names the rows that are too low for lack of stops, and then those of few days. */
export function unevenRemarks(rows: Array<Row & Dated>, key: string, all: number): string[] {
	const thin = rows.filter(hasFewStops).map(row => ({...row, days: row.thinDays ?? 0}));
	const few = rows.filter(row => hasFewDays(row, all));
	return [
		...(thin.length > 0
			? [t('Too low, since some days have only some of their stops: {each, list, 3}.', {each: withDays(thin, key)})]
			: []),
		...(few.length > 0 ? [fewDaysRemark(few, key, all)] : []),
	];
}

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
	const few = kept.filter(row => row[fewDaysMark]) as typeof rows;
	if (few.length === 0) return {caveats: [], notes: []};
	const remarks = unevenRemarks(few, nameKey, mostDays(rows));
	const meaning = few.some(hasFewStops)
		? t('A * marks a row that lacks some of the days, or some of its stops on them.')
		: t('A * marks a row with data on only some of the days.');
	const legend = hasMarks ? meaning : undefined;
	return kept.indexOf(few[0]) < (filters.top ?? textRows)
		? {caveats: remarks, notes: [], legend}
		: {caveats: [], notes: legend ? [...remarks, legend] : remarks};
}
