import type {Source} from '../source.ts';
import {seoulDaily} from './daily.ts';
import {seoulHourly} from './hourly.ts';

export const seoulSources: Source[] = [seoulDaily, seoulHourly];
