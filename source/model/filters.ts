import type {Season} from './calendar.ts';
import type {DayType} from './holidays.ts';
import type {Daypart, Hours} from './hours.ts';
import type {Language, Measure, Network} from './network.ts';
import type {Period} from './period.ts';

export interface Position {
	latitude: number;
	longitude: number;
}

/** A stated what-if: `weekend=+10%` is {target: 'weekend', percent: 10}. */
export interface Scenario {
	target: string;
	percent: number;
}

export const operators = ['>=', '<=', '!=', '>', '<', '='] as const;

/** `daily_average>30000`. The value stays as it was typed, because its column's type says how to read it. */
export interface Condition {
	column: string;
	operator: (typeof operators)[number];
	value: string;
}

/**
 * Everything that decides a panel's rows, as one plain value. Each key is the flag of the same name, and
 * lines and stations stay as they were typed, so any set of filters can be written as a command.
 */
export interface Filters {
	network?: Network;
	line?: string[];
	route?: string[];
	station?: string[];
	area?: string[];
	/** Which set of areas, where a network has several. */
	areas?: string;
	category?: string[];
	period?: Period;
	days?: DayType;
	hours?: Hours;
	season?: Season;
	daypart?: Daypart;
	measure?: Measure;
	names?: Language;
	by?: string;
	where?: Condition[];
	/** A column's key, optionally followed by `:asc` or `:desc`. */
	sort?: string;
	top?: number;
	/** Draws one series for each chosen line, station or area, where the view can. */
	split?: 'line' | 'station' | 'area';
	scale?: 'absolute' | 'row';
	colour?: 'measure' | 'change' | 'character' | 'crowding';
	/** Gives a map the one scale that serves every single hour, or every single month. */
	across?: 'hours' | 'months';
	/** The stations where it starts and ends. */
	journey?: string[];
	compare?: Period;
	correlate?: string;
	horizon?: number;
	scenario?: Scenario[];
	near?: Position;
	radius?: number;
}

export type FilterName = keyof Filters;
