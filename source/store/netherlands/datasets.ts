import type {Dataset} from '../dataset.ts';

export const netherlandsDatasets: Dataset[] = [];
