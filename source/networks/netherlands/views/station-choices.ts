import {compareNames} from '../../../model/names.ts';
import type {Data} from '../../../store/data.ts';
import {selectDepartures} from './select-departures.ts';
import {tallyDelays} from './tally-delays.ts';

export interface DutchStationChoice {
	/** Given to the station filter, it finds this station and no other. So does the code. */
	name: string;
	code: string;
	otherNames: string[];
	departures: number;
}

/** The stations that have departures, busiest first, for a picker. */
export function dutchStationChoices(data: Data): DutchStationChoice[] {
	return data.cached('dutch station choices', () => {
		const selection = selectDepartures(data, {});
		return tallyDelays(selection, {station: 1})
			.map(([id, {departures}]) => {
				const {name, code, otherNames} = selection.departures.stationOfId[id];
				return {name, code, otherNames, departures};
			})
			.sort((a, b) => b.departures - a.departures || compareNames(a.name, b.name));
	});
}
