import {queryPanel} from '../views/query.ts';
import type {Command} from './command.ts';
import {printerFor, printingFlags, tableFormats} from './printing.ts';
import {withData} from './with-data.ts';

export const command: Command = {
	usage: 'QUERY',
	operands: [1, 1],
	details: [
		'The query cannot write, attach or load anything. The public views are subway_passengers, subway_passengers_time, subway_info, nyc_station_days, nyc_station_seasons, ns_departures, delay_summary and rdw_vehicles.',
	],
	flags: printingFlags(tableFormats),
	examples: [
		`subway-tui sql "SELECT line_no, sum(pass_in) AS boardings FROM subway_passengers GROUP BY 1"`,
		`subway-tui sql "SELECT * FROM subway_passengers WHERE station_name = '강남'" --format csv`,
	],
	async run(invocation) {
		const print = printerFor(invocation, tableFormats);
		await withData(invocation.database, data => print([queryPanel(data, invocation.operands[0])]));
		return 0;
	},
};
