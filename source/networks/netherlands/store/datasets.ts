import type {Dataset} from '../../../store/dataset.ts';
import {departureWriter} from './departure-writer.ts';
import {stationListWriter} from './station-list-writer.ts';
import {completeSnapshot} from './vehicle-snapshot.ts';
import {vehicleWriter} from './vehicle-writer.ts';

export const netherlandsDatasets: Dataset[] = [
	// The same bytes can be a later sighting, or another station's board.
	{kind: 'ns-departures', open: context => departureWriter('board', context), isAlwaysRead: true},
	{kind: 'rdt-services', open: context => departureWriter('archive', context)},
	{kind: 'rdt-stations', open: stationListWriter},
	{kind: 'rdw-vehicles', open: vehicleWriter, afterRun: completeSnapshot},
];
