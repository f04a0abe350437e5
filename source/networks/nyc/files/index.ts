import type {Source} from '../../../input/source.ts';
import {nycLookups} from './lookups.ts';
import {nycTurnstile} from './turnstile.ts';

export const nycSources: Source[] = [nycTurnstile, ...nycLookups];
