// Lists of stations with their positions, for any network.

import {addSharedParts} from '../../model/network.ts';

addSharedParts('station-lists', {
	openSources: async () => [(await import('./files/station-list.ts')).stationListSource],
	datasetsFor: async () => (await import('./store/datasets.ts')).listDatasetsFor,
});
