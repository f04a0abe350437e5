import type {Dataset, FinishedRun} from '../../../store/dataset.ts';
import {nameBooths, noteUnnamedBooths} from './booth-names.ts';
import {lookupDataset} from './lookup-writer.ts';
import {turnstileWriter} from './turnstile-writer.ts';

function afterReadings({db}: FinishedRun): string[] {
	nameBooths(db);
	return noteUnnamedBooths(db);
}

const booth = ['unit', 'booth'];

export const nycDatasets: Dataset[] = [
	{kind: 'nyc-turnstile', open: turnstileWriter, afterRun: afterReadings},
	lookupDataset('nyc-booths', 'nyc_booth_names', booth),
	lookupDataset('nyc-complexes', 'nyc_booth_complexes', booth),
	lookupDataset('nyc-coordinates', 'nyc_booth_positions', booth),
	lookupDataset('nyc-stations', 'nyc_stations', ['gtfs_id']),
];
