import type {Description} from '../../../model/network.ts';
import type {Dataset} from '../../../store/dataset.ts';
import {joinedDatasets} from '../../../store/station-lists/datasets.ts';

export const listDatasetsFor = (network: Description): Dataset[] =>
	joinedDatasets(network, {what: 'stations', table: 'list_entries', unit: 'stations'});
