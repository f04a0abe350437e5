// Users' own groups of stations, for any network with gates.

import {addSharedParts} from '../../model/network.ts';

addSharedParts('area-lists', {
	openSources: async () => [(await import('./files/area-list.ts')).areaListSource],
	datasetsFor: async () => (await import('./store/datasets.ts')).areaDatasetsFor,
});
