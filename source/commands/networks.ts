import {type Day, formatDay} from '../model/calendar.ts';
import {hasDays, hasHours} from '../model/grain.ts';
import {type Description, networks} from '../model/network.ts';
import type {Column, Panel} from '../model/panel.ts';
import {spanOfMonth} from '../model/period.ts';
import type {Data} from '../store/data.ts';
import {ownViews} from '../views/run-view.ts';
import type {Command} from './command.ts';
import {printerFor, printingFlags, tableFormats} from './printing.ts';
import {withAnyData} from './with-data.ts';

const columns: Column[] = [
	{key: 'network', label: 'Network', type: 'text'},
	{key: 'name', label: 'Name', type: 'text'},
	{key: 'grains', label: 'Grains', type: 'text'},
	{key: 'from', label: 'From', type: 'period'},
	{key: 'to', label: 'To', type: 'period'},
	{key: 'stations', label: 'Stations', type: 'count'},
	{key: 'lacks', label: 'Lacks', type: 'text'},
];

interface Holdings {
	grains: string[];
	days: Day[];
	stations: number;
	/** Whether it has each thing that a view may need. */
	has: Record<string, unknown>;
}

function holdingsOf(data: Data, {id, gates}: Description): Holdings {
	if (!gates) {
		const {views = [], insteadOfCounts: own} = ownViews.get(id) ?? {};
		const has = {'rider counts': false, ...Object.fromEntries(views.map(view => [view.name, !view.missing(data, id)]))};
		return {grains: [], days: own?.days(data) ?? [], stations: own?.stations(data).length ?? 0, has};
	}
	const ridership = data.ridership(id);
	const {grains, categories, stations} = ridership;
	const monthly = ridership.source.months('month', 'daily', '').map(({month}) => spanOfMonth(month));
	const spans = [ridership.span('daily'), ridership.span('hourly'), ...monthly];
	const has = {
		days: grains.some(hasDays),
		[grains.some(hasHours) ? 'hours by day' : 'hours']: ridership.hasHoursByDay,
		exits: gates.directions.alightings,
		categories: categories.length,
		positions: stations.places.some(place => place.position),
	};
	return {
		grains,
		days: spans.flatMap(span => (span ? [span.from, span.to] : [])),
		stations: stations.places.length,
		has,
	};
}

/** What `networks` prints. */
export function networksPanel(data: Data): Panel {
	const rows = networks.map(network => {
		const {grains, days, stations, has} = holdingsOf(data, network);
		const lacks = Object.entries({...has, holidays: network.country}).flatMap(([thing, isThere]) =>
			isThere ? [] : thing,
		);
		return {
			network: network.id,
			name: network.name,
			grains: grains.join(', ') || null,
			from: days.length > 0 ? formatDay(Math.min(...days)) : null,
			to: days.length > 0 ? formatDay(Math.max(...days)) : null,
			stations,
			lacks: data.hasNetwork(network.id) ? lacks.join(', ') || null : 'any data',
		};
	});
	const notes = networks.every(({id}) => data.hasNetwork(id))
		? []
		: ['`subway-tui import --help` says where to get files.'];
	return {
		view: 'networks',
		title: 'Networks',
		headline: '',
		subtitle: '',
		filters: {},
		columns,
		rows,
		notes,
		isSample: data.isSample,
	};
}

export const command: Command = {
	usage: '[--format FORMAT]',
	operands: [0, 0],
	details: ['A grain is how finely the imported files count riders: by month, month-hour, day or day-hour.'],
	flags: printingFlags(tableFormats),
	examples: ['subway-tui networks', 'subway-tui networks --format json'],
	run(invocation) {
		const print = printerFor(invocation, tableFormats);
		print([withAnyData(invocation.database, networksPanel)]);
		return 0;
	},
};
