import {group} from 'd3-array';
import {type Day, dayFromNumber, dayToNumber, monthOf} from '../model/calendar.ts';
import type {Grain} from '../model/grain.ts';
import {visibleContributions} from './contributions.ts';
import type {Database} from './database.ts';
import {allShelves} from './datasets.ts';

const listed = (name: string): string => `(SELECT value FROM json_each(@${name}))`;

function pathsOf(db: Database, fileIds: string, lists: Record<string, unknown[]>): string[] {
	const parameters = Object.fromEntries(Object.entries(lists).map(([name, list]) => [name, JSON.stringify(list)]));
	return db
		.prepare<[object], string>(`SELECT DISTINCT path FROM files WHERE id IN (${fileIds}) ORDER BY path`)
		.pluck()
		.all(parameters);
}

/** The files that the stored counts of these stops and days came from. */
export function filesBehindCounts(db: Database, network: string, grain: Grain, days: Day[], stops: number[]): string[] {
	const shelf = allShelves().find(each => each.network === network && each.grain === grain);
	if (!shelf) return [];
	const files = [...group(days, monthOf)].flatMap(([month, own]) => {
		const all = visibleContributions(db, shelf, month);
		return (all.length > 1 && shelf.behind ? shelf.behind(db, all, stops, own) : all).map(each => each.fileId);
	});
	return pathsOf(db, 'SELECT value FROM json_each(@files)', {files});
}

interface DepartureQuery {
	days: Day[];
	stationIds: number[];
	hours: number[];
	category?: string;
}

/** The dates, stations and files of the departures that pass. */
export function departuresBehind(
	db: Database,
	{days, stationIds, hours, category}: DepartureQuery,
): {days: Day[]; stationIds: number[]; paths: string[]} {
	const [dates, stations, files] = db
		.prepare<[object], string[]>(
			`SELECT json_group_array(DISTINCT date), json_group_array(DISTINCT station_id), json_group_array(DISTINCT file_id)
			FROM departures
			WHERE date IN ${listed('dates')} AND +station_id IN ${listed('stations')}
				AND (planned / 3600 + utc_offset) % 24 IN ${listed('hours')}
				AND (@category IS NULL OR category_id = (SELECT id FROM train_categories WHERE code = @category))`,
		)
		.raw()
		.all({
			dates: JSON.stringify(days.map(dayToNumber)),
			stations: JSON.stringify(stationIds),
			hours: JSON.stringify(hours),
			category,
		})[0]
		.map((list): number[] => JSON.parse(list));
	return {
		days: dates.map(dayFromNumber).sort((a, b) => a - b),
		stationIds: stations,
		paths: pathsOf(db, 'SELECT value FROM json_each(@files)', {files}),
	};
}

export function filesBehindVehicles(db: Database): string[] {
	return pathsOf(db, 'SELECT file_id FROM vehicle_files WHERE rank IS NOT NULL', {});
}
