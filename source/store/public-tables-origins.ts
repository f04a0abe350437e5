/** Where a public table's rows come from. */
export interface Origin {
	/**
	 * Selects each month (YYYYMM, or null for a snapshot) with a version, without reading its rows. A version
	 * must change whenever the rows do. If it changes when they do not, that only costs a comparison.
	 */
	versions: string;
	/** The stored tables behind the view, each with the indexed condition that keeps only `@month`. */
	narrowed?: Record<string, string>;
}

const daysOfMonth = 'date BETWEEN @month * 100 AND @month * 100 + 99';

const packed = (network: string, grain: string, also = `''`): string =>
	`SELECT month, version || ${also} FROM packed_months WHERE network = '${network}' AND grain = '${grain}' AND category = '' GROUP BY month`;

/** A lookup renames and moves New York's stations without touching their counts. */
const nycStops = (columns: string): string =>
	`(SELECT json_group_array(json_array(stop_id, ${columns})) FROM nyc_stops)`;

const departures: Origin = {
	versions: 'SELECT date / 100, group_concat(version) FROM departure_days GROUP BY 1',
	narrowed: {departures: daysOfMonth},
};

export const origins: Record<string, Origin> = {
	subway_passengers: {versions: packed('seoul', 'day'), narrowed: {count_slots: 'month = @month'}},
	subway_passengers_time: {versions: packed('seoul', 'month-hour'), narrowed: {count_slots: 'month = @month'}},
	subway_info: {
		versions: `SELECT NULL, json_group_array(json_array(
			station_name, line_no, station_cd, station_cd_external, station_ename, station_cname, station_jname
		)) FROM subway_info HAVING count(*) > 0`,
	},
	nyc_station_days: {
		versions: packed('nyc', 'day-hour', nycStops('station, routes')),
		narrowed: {count_sums: 'month = @month'},
	},
	nyc_station_seasons: {
		versions: `SELECT NULL, group_concat(version) || ${nycStops('station, routes, latitude, longitude')}
			FROM packed_months WHERE network = 'nyc' HAVING count(*) > 0`,
	},
	ns_departures: departures,
	delay_summary: departures,
	rdw_vehicles: {
		versions: `SELECT NULL, json_group_array(json_array(rank, file_id, hash, started_at))
			FROM vehicle_files JOIN files ON files.id = file_id JOIN runs ON runs.id = run_id
			WHERE rank IS NOT NULL HAVING count(*) > 0`,
	},
};
