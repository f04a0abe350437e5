// How a table of counts is laid out, as plain data. A built-in format states it, and for any other it is worked out.

import type {Wording} from '../../language/messages.ts';
import type {Grain, StopName} from '../../model/grain.ts';
import type {Direction} from '../../model/network.ts';
import type {Document} from '../document.ts';
import type {ReadLog} from '../row.ts';
import type {RepeatRule} from '../source.ts';
import type {Table} from '../table.ts';

/** The roles of a table's columns. One that it lacks is left out of `Table.columns`, or is -1 there. */
export type CountColumn =
	/** A date or month; at a grain with hours and with no other word of them, a date with its time of day. */
	| 'time'
	/** In place of `time`: its parts, as numbers or, for the month, a name. */
	| 'year'
	| 'month'
	| 'day'
	/** `7`, `07:00`, `07h-08h` or `7 AM`. Rows for parts of an hour are added, and 24 to 29 stay on the row's date. */
	| 'hour'
	| 'line'
	| 'station'
	| 'id'
	| 'category'
	| 'direction'
	| 'area'
	| 'latitude'
	| 'longitude'
	/** Both in one cell: `(41.8, -87.7)` or `POINT (-87.7 41.8)`. */
	| 'point'
	/** `Layout.cells` says what each one counts. */
	| `count${number}`
	/** What a row's counts should add up to. It is only a check. */
	| 'total'
	/** Rows that differ here are parts of one count, and are added. */
	| `part${number}`
	/** The same, but rows with and without it come from two downloads, and count the same riders. */
	| 'gate'
	/** It is looked at only for `Layout.leftOut`. */
	| `sieve${number}`
	/** The date that makes one row a revision of another. */
	| 'registered';

/** What a column of counts is of, where its header says so in place of each row. Columns that agree in all are added. */
export interface CountCell {
	/** For a rejected row's reason. */
	label: Wording;
	direction?: Direction;
	hour?: number;
	station?: string;
	category?: string;
	/** Of the month, from 1, where `time` is the month. */
	day?: number;
	/** A date or month as the header spells it, where the rows have none. */
	time?: string;
	/** Where it is blank, or the file lacks it, there were no riders. */
	isOptional?: boolean;
}

/** What a network knows of its own files. */
export interface CountRules {
	/** Throws a `BadRow` for names that are not one stop. It is asked once for each stop that passes. */
	checkStop?(stop: StopName): void;
	/** For a header that other kinds of file have too: whether this file is of the kind. */
	claims?(table: Table<CountColumn>): boolean;
	/** Throws an `UnknownFile` if these stops are another network's. */
	checkFile?(table: Table<'line' | 'station'>, stops: StopName[], log: ReadLog): void;
	/** Whether a file that lacks a column is the network's, and so is worth a complaint. */
	hasOwnHeaders?(document: Document): boolean;
}

export interface Layout {
	grain: Grain;
	/** One for each of `count0`, `count1`… A count with no direction here or in its row is of boardings. */
	cells: CountCell[];
	/** By the texts of the column `direction`. A `total` row is left out. */
	directions?: Record<string, Direction | 'total'>;
	/** Rows that have one of these texts in a column, and why they do not count. */
	leftOut?: Array<{role: CountColumn; texts: Set<string>; reason: Wording}>;
	/** An empty line or category is none, and no reason to reject its row. */
	allowsBlanks?: boolean;
	/** Where the dates have none. */
	year?: number;
	/** The column `hour` says when each period ends. */
	timesAreEnds?: boolean;
	/** A count with a fraction is rounded, and no reason to reject its row. */
	rounds?: boolean;
	/** What else stands for a count of 0. */
	zero?: string;
	/** Matches a count that the publisher withholds, which is unknown and no reason to reject its row. */
	withheld?: RegExp;
	/** A stop may lack an hour or a direction. Else that refuses the file. A missing hour is 0 if other stops have it. */
	mayHaveGaps?: boolean;
	/**
	 * For rows with one key and other counts. `gates` adds a few, as further sets of gates. With none, the last is kept
	 * and the others are rejected, unless they are 1% of the file: then it throws a `Doubt`.
	 */
	repeats?: RepeatRule | 'gates';
	rules?: CountRules;
}

export const has = ({columns}: Table<CountColumn>, role: CountColumn): boolean => columns[role] >= 0;
