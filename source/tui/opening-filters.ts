import type {Filters} from '../model/filters.ts';
import {networks} from '../model/network.ts';
import type {Data} from '../store/data.ts';
import {properNames} from '../views/ridership/ridership-view.ts';
import {ownViews} from '../views/run-view.ts';
import type {Scene} from './state.ts';

/** The command line's filters under their proper names. An unknown line or station is refused before the screen opens. */
export function openingFilters(data: Data, given: Filters): Scene['filters'] {
	const network = given.network ?? (networks.find(({id}) => data.hasNetwork(id)) ?? networks[0]).id;
	const filters = {
		...given,
		days: given.days === 'all' ? undefined : given.days,
		measure: given.measure === 'total' ? undefined : given.measure,
	};
	const own = ownViews.get(network)?.insteadOfCounts;
	return {
		...data.read(() => own?.properNames(data, filters) ?? properNames(data.ridership(network), filters)),
		network,
	};
}
