import type {Grain} from '../../model/grain.ts';

/** The published file is by day and hour. People add it up to the other grains. */
export const kinds: Record<Grain, string> = {
	'day-hour': 'mta-hourly',
	day: 'mta-daily',
	'month-hour': 'mta-month-hours',
	month: 'mta-monthly',
};

export const complexesKind = 'mta-complexes';
