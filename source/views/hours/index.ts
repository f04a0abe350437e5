import type {View} from '../view.ts';
import {contribution} from './contribution.ts';
import {heatmap} from './heatmap.ts';
import {hourly} from './hourly.ts';
import {netflow} from './netflow.ts';
import {rush} from './rush.ts';
import {transfers} from './transfers.ts';

export const hoursViews: View[] = [hourly, heatmap, rush, transfers, netflow, contribution];
