import type {Source} from '../source.ts';
import {nycLookups} from './lookups.ts';
import {nycTurnstile} from './turnstile.ts';

export const nycSources: Source[] = [nycTurnstile, ...nycLookups];
