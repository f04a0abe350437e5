import type {Dataset, WriteContext, Writer} from '../../../store/dataset.ts';
import {countWriter} from './count-writer.ts';
import {matchingStops} from './match-stops.ts';
import {stationWriter} from './station-writer.ts';
import {storePlaces} from './stations.ts';

/** Any of Seoul's files can change its places, so each brings them up to date. */
function dataset<Batch>(kind: string, open: (context: WriteContext) => Writer<Batch>): Dataset<Batch> {
	return {
		kind,
		open: context => matchingStops(context.db, open(context)),
		afterRun({db}) {
			storePlaces(db);
			return [];
		},
	};
}

export const seoulDatasets: Dataset[] = [
	dataset('seoul-daily', context => countWriter('daily', context)),
	dataset('seoul-hourly', context => countWriter('hourly', context)),
	dataset('seoul-stations', context => stationWriter('seoul-stations', context)),
	dataset('seoul-coordinates', context => stationWriter('seoul-coordinates', context)),
];
