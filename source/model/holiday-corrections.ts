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
		// It is a public holiday from 2026, so one on a weekend gives the next workday off.
		'Workers’ Day (substitute day)': '270503 320503 330502 380503 390503 440502 490503 500502',
		// The library puts this one on Children's Day.
		'Buddha’s Birthday (substitute day)': '360506',
		// The library has it a month late: the leap month of 2033 follows the eleventh, not the seventh.
		'Korean Thanksgiving': '330907 330908 330909',
	},
};

/** Days in the generated table that are no holidays. */
export const removedHolidays: Partial<Record<Network, string>> = {
	// Hangul Day became a day off again in 2013, and Thanksgiving of 2033 is in September.
	seoul: '101009 111009 121009 331006 331007 331008',
};
