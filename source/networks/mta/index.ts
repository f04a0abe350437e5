import {msg, words} from '../../language/messages.ts';
import {addNetwork, type Description} from '../../model/network.ts';

const hourly = msg('MTA Subway Hourly Ridership from data.ny.gov, which `subway-tui fetch mta` downloads');
const complexes = msg('MTA Subway Stations and Complexes, from data.ny.gov');
const entries = msg('entries##paid, at stations');
const estimates = msg('The MTA estimates entries from fares, so they miss fare evasion.');

words('areas', ['boroughs', 'congestion']);

const mta: Description = {
	id: 'mta',
	name: words('network', ['New York (MTA)'])[0],
	publisher: msg('Metropolitan Transportation Authority'),
	country: 'US',
	gates: {
		directions: {boardings: 'entries'},
		titles: {total: entries, boardings: entries, alightings: msg('exits##through turnstiles')},
		sharesGates: true,
		areaFile: complexes,
		categoryGroups: {OMNY: 'OMNY', MetroCard: 'Metrocard'},
		downloads: {
			daily: hourly,
			hourly,
			hoursByDay: hourly,
			categories: hourly,
			positions: complexes,
			order: msg("the MTA's GTFS feed of the subway (gtfs_subway.zip), from mta.info/developers"),
			gaps: msg('`subway-tui fetch mta --period` downloads those days.'),
		},
		caveats: {totals: estimates, insights: estimates},
	},
	lineColours: {
		'#ee352e': ['1', '2', '3'],
		'#00933c': ['4', '5', '6'],
		'#b933ad': ['7'],
		'#0039a6': ['A', 'C', 'E', 'SIR'],
		'#ff6319': ['B', 'D', 'F', 'M'],
		'#6cbe45': ['G'],
		'#996633': ['J', 'Z'],
		'#a7a9ac': ['L'],
		'#fccc0a': ['N', 'Q', 'R', 'W'],
		'#808183': ['S'],
	},
	kindPrefixes: ['mta-'],
	firstReports: {
		'mta-hourly': '--network mta --ranking',
		'mta-daily': '--network mta --ranking',
		'mta-monthly': '--network mta --ranking',
		'mta-month-hours': '--network mta --hourly',
	},
	files: msg(
		'New York (MTA), from data.ny.gov: MTA Subway Hourly Ridership, whole or added up to days or months, and MTA Subway Stations and Complexes.',
	),
	examples: {fetch: ['subway-tui fetch mta']},
};

addNetwork(mta, {
	sources: async () => [
		...(await import('./files/ridership.ts')).ridershipSources,
		(await import('./files/complexes.ts')).complexesSource,
	],
	datasets: async () => (await import('./store/datasets.ts')).mtaDatasets,
	stations: async () => (await import('./store/stations.ts')).mtaStations,
	services: async () => [(await import('./fetch/fetch.ts')).mtaService],
});
