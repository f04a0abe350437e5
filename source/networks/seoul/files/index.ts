import type {Source} from '../../../input/source.ts';
import {seoulCoordinates} from './coordinates.ts';
import {seoulDaily} from './daily.ts';
import {seoulHourly} from './hourly.ts';
import {seoulStationList} from './station-list.ts';

export const seoulSources: Source[] = [seoulDaily, seoulHourly, seoulStationList, seoulCoordinates];
