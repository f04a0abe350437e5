import {type Grain, grains} from '../model/grain.ts';

/** `day` is YYYYMMDD and `month` YYYYMM, both as text. `time` is ISO 8601 with its offset. `boolean` is 0 or 1. */
export type ValueKind = 'text' | 'day' | 'month' | 'time' | 'integer' | 'decimal' | 'boolean';

export interface PublicColumn {
	name: string;
	kind: ValueKind;
}

/** One of the views that are a promise to people's queries, and that `sync` and `export` copy. */
export interface PublicTable {
	name: string;
	columns: PublicColumn[];
	/** The column that puts a row in a month. A table without one is a snapshot. */
	datedBy?: string;
	/**
	 * Selects each month (YYYYMM, or null for a snapshot) with a version, without reading its rows. A version
	 * must change whenever the rows do. If it changes when they do not, that only costs a comparison. A shared table
	 * has a version for each network, which comes third.
	 */
	versions: string;
	/** The stored tables behind the view, each with the indexed condition that keeps only `@month` of `@network`. */
	narrowed?: Record<string, string>;
	/** The counts that a network's own table stands for. */
	covers?: {network: string; grain: Grain};
	/**
	 * For a table that all networks share. Unless it is asked for by name, it leaves out a network that has tables of
	 * its own, as long as those cover what it has of these grains. With no grains, it leaves none out.
	 */
	sharedFor?: readonly Grain[];
}

export const columnsOf = (kinds: Record<string, ValueKind>): PublicColumn[] =>
	Object.entries(kinds).map(([name, kind]) => ({name, kind}));

/** The versions of a network's counts. `also` selects whatever else its rows depend on. */
export const countVersions = (network: string, grain: Grain, also = `''`): string =>
	`SELECT month, version || ${also} FROM packed_months WHERE network = '${network}' AND grain = '${grain}' AND category = '' GROUP BY month`;

const stop = {line: 'text', station: 'text'} as const;
const riders = {boardings: 'integer', alightings: 'integer'} as const;
const isPart = 'network = @network AND month = @month';

/** A namesake in a later month renames a stop in all of them. */
const sharedVersions = (condition: string): string =>
	`SELECT month, group_concat(version) || coalesce(namesakes, ''), network FROM packed_months LEFT JOIN (
		SELECT network, group_concat(stop_id) AS namesakes FROM stop_names WHERE namesake_code NOT NULL GROUP BY network
	) USING (network) WHERE category = '' AND ${condition} GROUP BY network, month`;

export const sharedTables: PublicTable[] = [
	{
		name: 'ridership_days',
		columns: columnsOf({network: 'text', date: 'day', ...stop, ...riders}),
		datedBy: 'date',
		versions: sharedVersions(`grain IN ('day', 'day-hour')`),
		narrowed: {day_grains: isPart},
		sharedFor: ['day'],
	},
	{
		name: 'ridership_hours',
		columns: columnsOf({network: 'text', date: 'day', hour: 'integer', ...stop, category: 'text', ...riders}),
		datedBy: 'date',
		versions: sharedVersions(`grain = 'day-hour'`),
		narrowed: {count_slots: isPart, boarding_slots: isPart},
		sharedFor: ['day-hour'],
	},
	{
		name: 'ridership_months',
		columns: columnsOf({network: 'text', month: 'month', ...stop, category: 'text', ...riders}),
		datedBy: 'month',
		versions: sharedVersions('true'),
		narrowed: {month_grains: isPart},
		sharedFor: ['month'],
	},
	{
		name: 'network_stations',
		columns: columnsOf({
			network: 'text',
			...stop,
			place: 'text',
			area: 'text',
			latitude: 'decimal',
			longitude: 'decimal',
		}),
		versions: `SELECT NULL, json_group_array(json_array(line, station, place, area, latitude, longitude)), network
			FROM network_stations GROUP BY network`,
		narrowed: {stop_names: 'network = @network'},
		sharedFor: grains,
	},
	{
		name: 'train_crowding',
		columns: columnsOf({
			network: 'text',
			survey: 'text',
			day_type: 'text',
			...stop,
			direction: 'text',
			time: 'text',
			crowding_pct: 'decimal',
		}),
		versions: `SELECT NULL, json_group_array(json_array(month, day_type, line, station, direction, percents)), network
			FROM crowding_platforms GROUP BY network`,
		narrowed: {crowding_surveys: 'network = @network'},
		sharedFor: [],
	},
];
