import {allBrought} from '../model/network.ts';
import type {Dataset, Shelf} from './dataset.ts';

declare module '../model/network.ts' {
	interface Parts {
		datasets: Dataset[];
	}
}

export const datasets = await allBrought('datasets');

export function datasetOf(kind: string): Dataset {
	const dataset = datasets.find(candidate => candidate.kind === kind);
	if (!dataset) throw new Error(`No dataset stores ${kind}`);
	return dataset;
}

export const allShelves = (): Shelf[] => [...new Set(datasets.flatMap(({shelf}) => shelf ?? []))];
