import {type Day, dayToNumber, monthOf, monthToNumber} from '../model/calendar.ts';
import type {RidershipNetwork} from '../model/network.ts';
import type {Resolution} from '../model/packed-month.ts';
import type {Database} from './database.ts';

const listed = (name: string): string => `(SELECT value FROM json_each(@${name}))`;

function pathsOf(db: Database, fileIds: string, lists: Record<string, unknown[]>): string[] {
	const parameters = Object.fromEntries(Object.entries(lists).map(([name, list]) => [name, JSON.stringify(list)]));
	return db
		.prepare<[object], string>(`SELECT DISTINCT path FROM files WHERE id IN (${fileIds}) ORDER BY path`)
		.pluck()
		.all(parameters);
}

/** The files that the stored counts of these stops and days came from. */
export function filesBehindCounts(
	db: Database,
	network: RidershipNetwork,
	resolution: Resolution,
	days: Day[],
	stops: number[],
): string[] {
	const months = [...new Set(days.map(monthOf))].map(monthToNumber);
	// A turnstile's riders are the difference of two readings, which may lie in two files.
	if (network === 'nyc')
		return pathsOf(db, `SELECT file_id FROM nyc_file_months WHERE month IN ${listed('months')}`, {months});
	const [table, column, times] =
		resolution === 'daily' ? ['daily_counts', 'date', days.map(dayToNumber)] : ['hourly_counts', 'month', months];
	// Reading a date's rows in order is faster than looking up each of many stops.
	const stop = stops.length > 50 ? '+stop_id' : 'stop_id';
	const query = `SELECT DISTINCT file_id FROM ${table} WHERE ${column} IN ${listed('times')} AND ${stop} IN ${listed('stops')}`;
	return pathsOf(db, query, {times, stops});
}
