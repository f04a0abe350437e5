import type {Description} from '../../../model/network.ts';
import type {Dataset} from '../../../store/dataset.ts';
import {joinedDatasets} from '../../../store/station-lists/datasets.ts';

export const feedDatasetsFor = (network: Description): Dataset[] =>
	joinedDatasets(network, {what: 'gtfs', table: 'feed_routes', unit: 'routes'});
