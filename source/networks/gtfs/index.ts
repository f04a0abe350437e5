// Timetable feeds in GTFS, which give any network its positions, colours and running order.

import {addSharedParts} from '../../model/network.ts';

addSharedParts('gtfs', {
	openSources: async () => [(await import('./files/feed.ts')).feedSource],
	datasetsFor: async () => (await import('./store/datasets.ts')).feedDatasetsFor,
});
