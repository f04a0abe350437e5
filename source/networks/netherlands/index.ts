import {msg, words} from '../../language/messages.ts';
import {addNetwork, type Description} from '../../model/network.ts';

const netherlands: Description = {
	id: 'nl',
	name: words('network', ['Netherlands'])[0],
	publisher: msg('NS and Rijden de Treinen'),
	country: 'NL',
	isLive: true,
	kindPrefixes: ['ns-', 'rdt-', 'rdw-'],
	firstReports: {'ns-departures': '--delays', 'rdt-services': '--delays', 'rdw-vehicles': '--vehicles'},
	files: msg(
		'The Netherlands: saved NS departure boards, the Rijden de Treinen archive and station list (rijdendetreinen.nl/open-data), and the RDW vehicle register (opendata.rdw.nl).',
	),
	importFlags: {at: {takes: 'CODE', summary: msg('The station of a saved NS departure board')}},
	examples: {
		fetch: ['subway-tui fetch ns --station ASD,GVC', 'subway-tui fetch rdw --limit 50000'],
		watch: ['subway-tui watch --ns --station ASD,UT --every 2m --rdw'],
	},
};

addNetwork(netherlands, {
	sources: async () => (await import('./files/index.ts')).netherlandsSources,
	datasets: async () => (await import('./store/datasets.ts')).netherlandsDatasets,
	tables: async () => (await import('./store/public-tables.ts')).tables,
	views: async () => (await import('./views/index.ts')).dutchViews,
	tabs: async () => (await import('./tabs.ts')).dutchTabs,
	services: async () => [(await import('./fetch/ns.ts')).nsService, (await import('./fetch/rdw.ts')).rdwService],
});
