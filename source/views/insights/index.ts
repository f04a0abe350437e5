import type {View} from '../view.ts';
import {anomalies} from './anomalies.ts';
import {character} from './character.ts';
import {compare} from './compare.ts';
import {correlate} from './correlate.ts';
import {forecast} from './forecast.ts';
import {site} from './site.ts';

export const insightViews: View[] = [compare, anomalies, character, forecast, site, correlate];
