import {type Day, dayFromNumber, dayToNumber} from '../../../model/calendar.ts';
import {pathsOf} from '../../../store/contributions.ts';
import type {Database} from '../../../store/database.ts';

const listed = (name: string): string => `(SELECT value FROM json_each(@${name}))`;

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
		paths: pathsOf(db, files),
	};
}

export function filesBehindVehicles(db: Database): string[] {
	return pathsOf(db, db.prepare<[], number>('SELECT file_id FROM vehicle_files WHERE rank IS NOT NULL').pluck().all());
}
