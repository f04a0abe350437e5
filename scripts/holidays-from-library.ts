import {holidaysIn} from '../source/store/holiday-library.ts';

export const years = {first: 2010, last: 2050};

/** What source/model/holiday-table.ts must hold: the countries of the built-in networks. */
export function holidaysFromLibrary(): Record<string, Record<string, string>> {
	return Object.fromEntries(['KR', 'US', 'NL'].map(country => [country, holidaysIn(country, years)]));
}
