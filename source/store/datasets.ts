import {netherlandsDatasets} from '../networks/netherlands/store/datasets.ts';
import {nycDatasets} from '../networks/nyc/store/datasets.ts';
import {seoulDatasets} from '../networks/seoul/store/datasets.ts';
import type {Dataset, Shelf} from './dataset.ts';

export const datasets: Dataset[] = [...seoulDatasets, ...nycDatasets, ...netherlandsDatasets];

export function datasetOf(kind: string): Dataset {
	const dataset = datasets.find(candidate => candidate.kind === kind);
	if (!dataset) throw new Error(`No dataset stores ${kind}`);
	return dataset;
}

export const allShelves = (): Shelf[] => [...new Set(datasets.flatMap(({shelf}) => shelf ?? []))];
