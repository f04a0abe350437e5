import {columnsOf, type PublicTable} from '../../../store/public-tables.ts';

const ofDepartures = {
	versions: 'SELECT date / 100, group_concat(version) FROM departure_days GROUP BY 1',
	narrowed: {departures: 'date BETWEEN @month * 100 AND @month * 100 + 99'},
};

export const tables: PublicTable[] = [
	{
		name: 'ns_departures',
		columns: columnsOf({
			station: 'text',
			train_category: 'text',
			direction: 'text',
			planned_departure: 'time',
			actual_departure: 'time',
			delay_seconds: 'integer',
			status: 'text',
			cancelled: 'boolean',
			ingested_at: 'time',
		}),
		datedBy: 'planned_departure',
		...ofDepartures,
	},
	{
		name: 'delay_summary',
		columns: columnsOf({
			station: 'text',
			date: 'day',
			train_category: 'text',
			avg_delay_seconds: 'decimal',
			max_delay_seconds: 'integer',
			total_departures: 'integer',
			on_time_pct: 'decimal',
		}),
		datedBy: 'date',
		...ofDepartures,
	},
	{
		name: 'rdw_vehicles',
		columns: columnsOf({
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
		versions: `SELECT NULL, json_group_array(json_array(rank, file_id, hash, started_at))
			FROM vehicle_files JOIN files ON files.id = file_id JOIN runs ON runs.id = run_id
			WHERE rank IS NOT NULL HAVING count(*) > 0`,
	},
];
