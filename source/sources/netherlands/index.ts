import type {Source} from '../source.ts';

export const netherlandsSources: Source[] = [];
