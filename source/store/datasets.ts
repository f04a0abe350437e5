import type {Dataset} from './dataset.ts';
import {netherlandsDatasets} from './netherlands/datasets.ts';
import {nycDatasets} from './nyc/datasets.ts';
import {seoulDatasets} from './seoul/datasets.ts';

export const datasets: Dataset[] = [...seoulDatasets, ...nycDatasets, ...netherlandsDatasets];

export function datasetOf(kind: string): Dataset {
	const dataset = datasets.find(candidate => candidate.kind === kind);
	if (!dataset) throw new Error(`No dataset stores ${kind}`);
	return dataset;
}
