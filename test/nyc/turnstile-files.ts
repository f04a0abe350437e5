import {formatDay} from '../../source/model/calendar.ts';

export const header = 'C/A,UNIT,SCP,STATION,LINENAME,DIVISION,DATE,TIME,DESC,ENTRIES,EXITS          ';

export interface TestReading {
	/** Seconds since 1970. */
	time: number;
	entries: number;
	exits?: number;
	description?: string;
	/** C/A, UNIT, SCP, STATION, LINENAME and DIVISION. */
	gate?: string;
}

const gate = 'A002,R051,02-00-00,59 ST,NQR456W,BMT';

/** "2019-05-04 08:00" in seconds. */
export const at = (text: string) => Date.parse(`${text.replace(' ', 'T')}Z`) / 1000;

const clockOf = (time: number) => new Date(time * 1000).toISOString().slice(11, 19);
const dateOf = (time: number, format: string) =>
	formatDay(Math.floor(time / 86_400)).replace(/(..)(..)-(..)-(..)/, format);
const padded = (value = 0, length = 10) => String(value).padStart(length, '0');

export function rowOf({time, entries, exits, description = 'REGULAR', gate: own = gate}: TestReading) {
	return [own, dateOf(time, '$3/$4/$1$2'), clockOf(time), description, padded(entries), padded(exits)].join();
}

export const turnstileFile = (readings: TestReading[]) => `${[header, ...readings.map(rowOf)].join('\n')}\n`;

/** A counter read every four hours from `start` on. */
export function everyFourHours(start: string, entries: number[], own = gate): TestReading[] {
	return entries.map((value, index) => ({time: at(start) + index * 14_400, entries: value, gate: own}));
}

/** The layout before October 2014, for one turnstile. */
export function olderFile(readings: TestReading[]) {
	const groups = readings.map(({time, entries, exits, description = 'REGULAR'}) =>
		[dateOf(time, '$3-$4-$2'), clockOf(time), description, padded(entries, 9), padded(exits, 9)].join(),
	);
	const turnstile = (readings[0].gate ?? gate).split(',').slice(0, 3);
	const rows = Array.from({length: Math.ceil(groups.length / 8)}, (_, row) => groups.slice(row * 8, row * 8 + 8));
	return rows.map(row => `${[...turnstile, ...row]}     \r\n`).join('');
}
