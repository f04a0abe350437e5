import type {Source} from '../../../input/source.ts';
import {describeStranger} from './belonging.ts';
import {seoulCoordinates} from './coordinates.ts';
import {daily, hourly, hourlyRows} from './counts.ts';
import {seoulStationList} from './station-list.ts';

export const seoulSources: Source[] = [
	{...daily, describeStranger},
	hourly,
	hourlyRows,
	seoulStationList,
	seoulCoordinates,
];
