import {firstDayOf, lastDayOf, type Month, monthOf} from '../model/calendar.ts';
import type {Network} from '../model/network.ts';
import {parseSpan, type Span} from '../model/period.ts';
import type {Library} from './library.ts';

/** The months in which a network has any data, ascending. */
export function coveredMonths(library: Library, network: Network): Month[] {
	return library.remember(`months of ${network}`, () => {
		const periods = library.panels('coverage', {network})[0].rows.flatMap(({period}) => (period ? [period] : []));
		return [...new Set(periods.map(period => monthOf(parseSpan(String(period)).from)))].sort((a, b) => a - b);
	});
}

export function coveredSpan(library: Library, network: Network): Span | undefined {
	const months = coveredMonths(library, network);
	return months.length > 0 ? {from: firstDayOf(months[0]), to: lastDayOf(months[months.length - 1])} : undefined;
}
