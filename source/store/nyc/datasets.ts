import type {Dataset} from '../dataset.ts';

export const nycDatasets: Dataset[] = [];
