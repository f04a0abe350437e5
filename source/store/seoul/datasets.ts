import type {Dataset} from '../dataset.ts';
import {countWriter} from './count-writer.ts';

export const seoulDatasets: Dataset[] = [
	{kind: 'seoul-daily', open: context => countWriter('daily', context)},
	{kind: 'seoul-hourly', open: context => countWriter('hourly', context)},
];
