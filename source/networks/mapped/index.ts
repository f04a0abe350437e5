// Any other city: tables whose layout is worked out, for the networks that users make.

import {addSharedParts} from '../../model/network.ts';

addSharedParts('mapped', {
	openSources: async () => [(await import('./files/counts.ts')).anyCounts],
	datasetsFor: async () => (await import('./store/datasets.ts')).countDatasetsFor,
});
