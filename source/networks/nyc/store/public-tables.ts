import {columnsOf, countVersions, type PublicTable} from '../../../store/public-tables.ts';

/** A lookup renames and moves stations without touching their counts. */
const stops = (columns: string): string => `(SELECT json_group_array(json_array(stop_id, ${columns})) FROM nyc_stops)`;

export const tables: PublicTable[] = [
	{
		name: 'nyc_station_days',
		columns: columnsOf({date: 'day', station: 'text', routes: 'text', entries: 'integer', exits: 'integer'}),
		datedBy: 'date',
		covers: {network: 'nyc', grain: 'day-hour'},
		versions: countVersions('nyc', 'day-hour', stops('station, routes')),
		narrowed: {count_sums: 'month = @month'},
	},
	{
		name: 'nyc_station_seasons',
		columns: columnsOf({
			station: 'text',
			routes: 'text',
			season: 'text',
			daypart: 'text',
			avg_entries: 'decimal',
			avg_exits: 'decimal',
			latitude: 'decimal',
			longitude: 'decimal',
		}),
		versions: `SELECT NULL, group_concat(version) || ${stops('station, routes, latitude, longitude')}
			FROM packed_months WHERE network = 'nyc' HAVING count(*) > 0`,
	},
];
