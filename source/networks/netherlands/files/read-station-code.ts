import {BadRow} from '../../../input/row.ts';
import {stationCode} from '../main-stations.ts';

export function readStationCode(text: string): string {
	const code = stationCode(text);
	if (code) return code;
	throw new BadRow(text ? `the station code "${text}" is not a code such as ASD` : 'the station code is empty');
}
