import {type Month, monthAt, monthOfYear} from './calendar.ts';

export const seasons = ['spring', 'summer', 'fall', 'winter', 'coronavirus'] as const;
export type Season = (typeof seasons)[number];

export function seasonOf(month: Month): Season {
	if (month === monthAt(2020, 3) || month === monthAt(2020, 4)) return 'coronavirus';
	return seasons[Math.floor(((monthOfYear(month) + 9) % 12) / 3)];
}
