import {holidayYears} from './holiday-table.ts';
import type {Network} from './network.ts';

const everyYear = (monthAndDay: string): string =>
	Array.from(
		{length: holidayYears.last - holidayYears.first + 1},
		(_, index) => `${(holidayYears.first + index) % 100}${monthAndDay}`,
	).join(' ');

/** Days off that the generated table lacks, as YYMMDD. Elections and one-off days are listed up to 2026. */
export const addedHolidays: Partial<Record<Network, Record<string, string>>> = {
	seoul: {
		'Presidential election': '121219 170509 220309 250603',
		'National Assembly election': '120411 160413 200415 240410',
		'Local elections': '100602 140604 180613 220601 260603',
		'One-off holiday': '150814 160506 171002 200817 231002 241001 250127',
		// Most employers close, and ridership falls as on a holiday.
		'Workers’ Day': everyYear('0501'),
	},
};

/** Days in the generated table on which people worked. */
export const removedHolidays: Partial<Record<Network, string>> = {
	// Hangul Day became a day off again in 2013.
	seoul: '101009 111009 121009',
};
