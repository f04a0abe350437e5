import {columnsOf, countVersions, type PublicTable} from '../../../store/public-tables.ts';

const stop = {line_no: 'text', station_name: 'text'} as const;
const passengers = {pass_in: 'integer', pass_out: 'integer', reg_date: 'day'} as const;

export const tables: PublicTable[] = [
	{
		name: 'subway_passengers',
		columns: columnsOf({use_date: 'day', ...stop, ...passengers}),
		datedBy: 'use_date',
		covers: {network: 'seoul', grain: 'day'},
		versions: countVersions('seoul', 'day'),
		narrowed: {count_slots: 'month = @month'},
	},
	{
		name: 'subway_passengers_time',
		columns: columnsOf({use_ym: 'month', ...stop, time_term: 'text', ...passengers}),
		datedBy: 'use_ym',
		covers: {network: 'seoul', grain: 'month-hour'},
		versions: countVersions('seoul', 'month-hour'),
		narrowed: {count_slots: 'month = @month'},
	},
	{
		name: 'subway_info',
		columns: columnsOf({
			station_name: 'text',
			line_no: 'text',
			station_cd: 'text',
			station_cd_external: 'text',
			station_ename: 'text',
			station_cname: 'text',
			station_jname: 'text',
		}),
		versions: `SELECT NULL, json_group_array(json_array(
			station_name, line_no, station_cd, station_cd_external, station_ename, station_cname, station_jname
		)) FROM subway_info HAVING count(*) > 0`,
	},
];
