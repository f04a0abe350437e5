import {msg, words} from '../../language/messages.ts';
import {addNetwork, type Description} from '../../model/network.ts';

const turnstiles = msg(
	"the MTA's turnstile readings: weekly files, or a year of MTA Subway Turnstile Usage Data from data.ny.gov",
);

words('areas', ['boroughs', 'congestion']);

const nyc: Description = {
	id: 'nyc',
	name: words('network', ['New York'])[0],
	publisher: msg('Metropolitan Transportation Authority'),
	country: 'US',
	gates: {
		directions: {boardings: 'entries', alightings: 'exits'},
		titles: {
			total: msg('turnstile entries and exits'),
			boardings: msg('turnstile entries'),
			alightings: msg('exits##through turnstiles'),
		},
		sharesGates: true,
		hasOwnPlaces: true,
		isFromReadings: true,
		areaFile: msg('remote_complex_lookup.csv with MTA_Subway_Stations.csv (see docs/reference/new-york.md)'),
		downloads: {
			daily: turnstiles,
			hourly: turnstiles,
			positions: msg(
				'geocoded.csv, or remote_complex_lookup.csv with MTA_Subway_Stations.csv (see docs/reference/new-york.md)',
			),
			gaps: msg(
				"Import the MTA's weekly files for those days, or their year from data.ny.gov, which has 2014 to 2022.",
			),
		},
		caveats: {
			totals: msg('Turnstile counts miss contactless (OMNY) taps and the emergency gates, so they are not ridership.'),
			hours: msg('Hours are estimates, spread evenly between readings four hours apart.'),
			netFlow: msg('Entries and exits are undercounted unequally: trust the shape, not the level.'),
			insights: msg(
				'Turnstile counts miss contactless (OMNY) taps. The incomplete first and last day of a run of weeks are left out.',
			),
		},
	},
	lineColours: {
		'#ee352e': ['1', '2', '3'],
		'#00933c': ['4', '5', '6'],
		'#b933ad': ['7'],
		'#0039a6': ['A', 'C', 'E', 'SIR', 'SRT'],
		'#ff6319': ['B', 'D', 'F', 'M', 'V'],
		'#6cbe45': ['G'],
		'#996633': ['J', 'Z'],
		'#a7a9ac': ['L'],
		'#fccc0a': ['N', 'Q', 'R', 'W'],
		'#808183': ['S'],
		'#0896d7': ['PATH'],
	},
	kindPrefixes: ['nyc-'],
	firstReports: {'nyc-turnstile': '--network nyc --ranking'},
	files: msg(
		"New York: a year of turnstile readings from data.ny.gov (MTA Subway Turnstile Usage Data, 2014 to 2022), the MTA's weekly turnstile files, and the station lookups.",
	),
	examples: {
		explore: ['subway-tui explore --network nyc --theme light'],
		report: ['subway-tui report --network nyc --map --all --out maps'],
	},
};

addNetwork(nyc, {
	sources: async () => (await import('./files/index.ts')).nycSources,
	datasets: async () => (await import('./store/datasets.ts')).nycDatasets,
	stations: async () => (await import('./store/stations.ts')).nycStations,
	tables: async () => (await import('./store/public-tables.ts')).tables,
	views: async () => (await import('./views/audit.ts')).nycViews,
	tabs: async () => ({
		dataPanes: [{id: 'audit', name: msg('Counter audit'), view: 'audit', usualDates: 'all', isSlow: true}],
	}),
});
