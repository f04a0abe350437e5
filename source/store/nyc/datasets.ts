import {counted} from '../../model/wording.ts';
import type {Dataset, FinishedRun} from '../dataset.ts';
import {lookupDataset} from './lookup-writer.ts';
import {turnstileWriter} from './turnstile-writer.ts';

function noteUnnamedBooths({db}: FinishedRun): string[] {
	const booths = db
		.prepare<[], number>(`SELECT count(*) FROM nyc_stops WHERE is_booth AND station GLOB 'Booth *'`)
		.pluck()
		.get();
	if (!booths) return [];
	return [
		`${counted(booths, 'booth has', 'booths have')} no station name, because turnstile files before 2014-10-18 give none. Their riders count under the booth's code; Remote-Booth-Station.csv names them, whenever it is imported.`,
	];
}

const booth = ['unit', 'booth'];

export const nycDatasets: Dataset[] = [
	{kind: 'nyc-turnstile', open: turnstileWriter, afterRun: noteUnnamedBooths},
	lookupDataset('nyc-booths', 'nyc_booth_names', booth),
	lookupDataset('nyc-complexes', 'nyc_booth_complexes', booth),
	lookupDataset('nyc-coordinates', 'nyc_booth_positions', booth),
	lookupDataset('nyc-stations', 'nyc_stations', ['gtfs_id']),
];
