import {datesInWords} from '../language/dates.ts';
import {msg, t, words} from '../language/messages.ts';
import {type Day, formatDay} from '../model/calendar.ts';
import {hasDays, hasHours} from '../model/grain.ts';
import {type Description, networkName, networks} from '../model/network.ts';
import type {Column, Panel} from '../model/panel.ts';
import {daysWithData} from '../query/packed-month.ts';
import type {Data} from '../store/data.ts';
import {ownViews} from '../views/own-views.ts';
import type {Command} from './command.ts';
import {printerFor, printingFlags, tableFormats} from './printing.ts';
import {withAnyData} from './with-data.ts';

words('grain', ['month', 'month-hour', 'day', 'day-hour']);
// A network without gates declares the names of its own views as this kind too.
words('lack', [
	'any data',
	'rider counts',
	'days',
	'hours',
	'hours by day',
	'exits',
	'categories',
	'positions',
	'areas',
	'holidays',
]);

const columns: Column[] = [
	{key: 'network', label: msg('Network'), type: 'text'},
	{key: 'name', label: msg('Name'), type: 'text'},
	{key: 'grains', label: msg('Grains'), type: 'text', words: 'grain'},
	{key: 'from', label: msg('From##first date'), type: 'period'},
	{key: 'to', label: msg('To##last date'), type: 'period'},
	{key: 'stations', label: msg('Stations##how many'), type: 'count'},
	{key: 'lacks', label: msg('Lacks'), type: 'text', words: 'lack'},
];

interface Holdings {
	grains: string[];
	/** Those with data, ascending. */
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
	const monthly = ridership.source.months('month', 'daily', '').flatMap(daysWithData);
	const days = new Set([...ridership.days('daily'), ...ridership.days('hourly'), ...monthly]);
	const has = {
		days: grains.some(hasDays),
		[grains.some(hasHours) ? 'hours by day' : 'hours']: ridership.hasHoursByDay,
		exits: gates.directions.alightings,
		categories: categories.length,
		positions: stations.places.some(place => place.position),
		areas: stations.areaSets.length,
	};
	return {
		grains,
		days: [...days].sort((a, b) => a - b),
		stations: stations.places.length,
		has,
	};
}

function headlineOf(filled: Array<{network: Description; days: Day[]}>): string {
	const all = networks.length;
	if (filled.length === 0) return t('None of the {all, number} networks has any data yet.', {all});
	// A list of stations or vehicles has no dates.
	const names = filled.map(({network: {id}, days}) =>
		days.length > 0 ? `${networkName(id)} (${datesInWords(days)})` : networkName(id),
	);
	return filled.length === all
		? t('Every network has data: {names, list}.', {names})
		: t('{count, number} of the {all, number} networks {count, plural, one {has} other {have}} data: {names, list}.', {
				count: filled.length,
				all,
				names,
			});
}

/** What `networks` prints. */
export function networksPanel(data: Data): Panel {
	const holdings = networks.map(network => ({network, ...holdingsOf(data, network)}));
	const filled = holdings.filter(({network}) => data.hasNetwork(network.id));
	const rows = holdings.map(({network, grains, days, stations, has}) => {
		const lacks = Object.entries({...has, holidays: network.country}).flatMap(([thing, isThere]) =>
			isThere ? [] : thing,
		);
		return {
			network: network.id,
			name: networkName(network.id),
			grains: grains.join(', ') || null,
			from: days.length > 0 ? formatDay(days[0]) : null,
			to: days.length > 0 ? formatDay(days[days.length - 1]) : null,
			stations,
			lacks: data.hasNetwork(network.id) ? lacks.join(', ') || null : 'any data',
		};
	});
	const notes = filled.length === networks.length ? [] : [t('`subway-tui import --help` says where to get files.')];
	return {
		view: 'networks',
		title: t('Networks'),
		headline: headlineOf(filled),
		subtitle: '',
		filters: {},
		columns,
		rows,
		notes,
		isSample: data.isSample,
	};
}

/** Beside a network that has data, an empty one of the same city reads as a contradiction. */
function withoutEmptyRows(panel: Panel): Panel {
	const empty = panel.rows.filter(row => row.lacks === 'any data');
	if (empty.length === 0 || empty.length === panel.rows.length) return panel;
	const note = t('Also built in, with nothing imported: {ids, list}.', {ids: empty.map(row => String(row.network))});
	return {...panel, rows: panel.rows.filter(row => !empty.includes(row)), notes: [note, ...panel.notes]};
}

export const command: Command = {
	usage: '[--format FORMAT]',
	operands: [0, 0],
	details: [msg('A grain is how finely the imported files count riders: by month, month-hour, day or day-hour.')],
	flags: printingFlags(tableFormats),
	examples: ['subway-tui networks', 'subway-tui networks --format json'],
	run(invocation) {
		const print = printerFor(invocation, tableFormats);
		const panel = withAnyData(invocation.database, networksPanel);
		print([print.format === 'json' || print.format === 'csv' ? panel : withoutEmptyRows(panel)]);
		return 0;
	},
};
