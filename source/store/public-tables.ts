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
}

function table(name: string, kinds: Record<string, ValueKind>, datedBy?: string): PublicTable {
	return {name, columns: Object.entries(kinds).map(([name, kind]) => ({name, kind})), datedBy};
}

const stop = {line_no: 'text', station_name: 'text'} as const;
const passengers = {pass_in: 'integer', pass_out: 'integer', reg_date: 'day'} as const;

export const publicTables: readonly PublicTable[] = [
	table('subway_passengers', {use_date: 'day', ...stop, ...passengers}, 'use_date'),
	table('subway_passengers_time', {use_ym: 'month', ...stop, time_term: 'text', ...passengers}, 'use_ym'),
	table('subway_info', {
		station_name: 'text',
		line_no: 'text',
		station_cd: 'text',
		station_cd_external: 'text',
		station_ename: 'text',
		station_cname: 'text',
		station_jname: 'text',
	}),
	table(
		'nyc_station_days',
		{date: 'day', station: 'text', routes: 'text', entries: 'integer', exits: 'integer'},
		'date',
	),
	table('nyc_station_seasons', {
		station: 'text',
		routes: 'text',
		season: 'text',
		daypart: 'text',
		avg_entries: 'decimal',
		avg_exits: 'decimal',
		latitude: 'decimal',
		longitude: 'decimal',
	}),
	table(
		'ns_departures',
		{
			station: 'text',
			train_category: 'text',
			direction: 'text',
			planned_departure: 'time',
			actual_departure: 'time',
			delay_seconds: 'integer',
			status: 'text',
			cancelled: 'boolean',
			ingested_at: 'time',
		},
		'planned_departure',
	),
	table(
		'delay_summary',
		{
			station: 'text',
			date: 'day',
			train_category: 'text',
			avg_delay_seconds: 'decimal',
			max_delay_seconds: 'integer',
			total_departures: 'integer',
			on_time_pct: 'decimal',
		},
		'date',
	),
	table('rdw_vehicles', {
		kenteken: 'text',
		voertuigsoort: 'text',
		merk: 'text',
		handelsbenaming: 'text',
		eerste_kleur: 'text',
		aantal_deuren: 'integer',
		aantal_zitplaatsen: 'integer',
		catalogusprijs: 'integer',
		datum_eerste_toelating: 'day',
		vervaldatum_apk: 'day',
	}),
];
