import type {Source} from '../source.ts';

export const nycSources: Source[] = [];
