import type {Dataset, Shelf} from './dataset.ts';
import {shelvesOf} from './dataset.ts';
import {loadDatasets} from './migrations.ts';

export const datasets = await loadDatasets();

export function datasetOf(kind: string): Dataset {
	const dataset = datasets.find(candidate => candidate.kind === kind);
	if (!dataset) throw new Error(`No dataset stores ${kind}`);
	return dataset;
}

export const allShelves = (): Shelf[] => shelvesOf(datasets);
