// Any other city: tables whose layout is worked out, for the networks that users make.

import {addSharedParts} from '../../model/network.ts';

addSharedParts('mapped', {
	datasetsFor: async () => (await import('./store/datasets.ts')).countDatasetsFor,
});
