import type {Month} from '../../../model/calendar.ts';

export interface StopName {
	line: string;
	name: string;
	category?: string;
}

/**
 * One month of one file, with repeats dropped and gates added up. A record is one stop at one step: a day of
 * the month for daily data, the whole month for hourly data.
 */
export interface MonthCounts {
	month: Month;
	steps: number;
	stops: StopName[];
	/** [stop][step][slot][2] */
	counts: Uint32Array;
	/** [stop][step]: the registration date; 0 if there is none. */
	registered: Int32Array;
	/** [stop][step]: how many of the file's rows the record holds; 0 where there is no record. */
	rows: Uint32Array;
}
