import {words} from '../language/messages.ts';
import type {Month} from './calendar.ts';
import type {Hop} from './railway.ts';
import type {Call} from './running-order.ts';

/** A survey's day runs from 04:00, so that the trains after midnight come last. */
export const halfHours = 48;
export const hourOfHalf = (half: number): number => (Math.floor(half / 2) + 4) % 24;

/** "08:30" */
export const timeOfHalf = (half: number): string =>
	`${String(hourOfHalf(half)).padStart(2, '0')}:${half % 2 ? '30' : '00'}`;

export const surveyDays = words('survey day', ['workday', 'saturday', 'sunday', 'holiday']);
export type SurveyDay = (typeof surveyDays)[number];

/** A row of a survey: the trains that leave a platform in one direction. */
export interface Platform {
	dayType: SurveyDay;
	line: string;
	station: string;
	direction: string;
	code: string;
	/** Of rated capacity, for each half hour. It is 0 where no train was measured, which is never an empty train. */
	percents: number[];
}

/** The people a day who change trains inside a station. */
export interface Changing extends Record<Exclude<SurveyDay, 'holiday'>, number> {
	station: string;
}

export interface SurveyRows<Row = Platform> {
	month: Month;
	rows: Row[];
}

/** A published time: the run that leads to a station, or with `toLine` the walk to another line there. */
export interface Timing {
	line: string;
	station: string;
	toLine?: string;
	seconds: number;
}

/** A platform, placed on the running order. */
export interface Reading extends Platform {
	route: string;
	/** One of its own where the running order lacks the station. */
	from: Call;
	/** Where its trains go next, if the running order tells. */
	hop?: Hop;
}

export interface Placed {
	/** Without the platforms that no train leaves. */
	readings: Reading[];
	/** The routes whose directions were named the wrong way round. */
	reversed: string[];
}

/** A time between two calls, either way. */
export type Timed = [from: Call, to: Call, seconds: number];

/** How a network's spellings and conventions put its files on its running order. */
export interface TrainRules {
	/** For the platforms of one survey on one kind of day. */
	place(platforms: Platform[]): Placed;
	runs(timings: Timing[]): Timed[];
	walks(timings: Timing[]): Timed[];
}
