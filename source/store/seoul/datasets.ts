import type {Dataset} from '../dataset.ts';
import {countWriter} from './count-writer.ts';
import {matchingStops} from './match-stops.ts';
import {stationWriter} from './station-writer.ts';

export const seoulDatasets: Dataset[] = [
	{kind: 'seoul-daily', open: context => matchingStops(context.db, countWriter('daily', context))},
	{kind: 'seoul-hourly', open: context => matchingStops(context.db, countWriter('hourly', context))},
	{kind: 'seoul-stations', open: context => matchingStops(context.db, stationWriter('seoul-stations', context))},
	{kind: 'seoul-coordinates', open: context => stationWriter('seoul-coordinates', context)},
];
