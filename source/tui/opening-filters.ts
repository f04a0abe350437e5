import {UsageError} from '../model/errors.ts';
import type {Filters} from '../model/filters.ts';
import {networks} from '../model/network.ts';
import {selectDepartures} from '../networks/netherlands/views/select-departures.ts';
import type {Data} from '../store/data.ts';
import {properNames} from '../views/ridership/ridership-view.ts';
import type {Scene} from './state.ts';

/** The command line's filters under their proper names. An unknown line or station is refused before the screen opens. */
export function openingFilters(data: Data, given: Filters): Scene['filters'] {
	const network = given.network ?? networks.find(each => data.hasNetwork(each)) ?? networks[0];
	const filters = {
		...given,
		days: given.days === 'all' ? undefined : given.days,
		measure: given.measure === 'total' ? undefined : given.measure,
	};
	if (network !== 'nl') return {...data.read(() => properNames(data.ridership(network), filters)), network};
	if (given.line || given.route) throw new UsageError('The Dutch data has no lines or routes.', 'Use --station.');
	const station = data.read(() => selectDepartures(data, filters)).chosen?.map(({name}) => name);
	return {...filters, network, station};
}
