import {nameKey, withoutBrackets} from '../../model/names.ts';
import type {DescribedPlace, StoredStop} from '../../model/place.ts';
import {currentLine, currentName} from './naming.ts';

/** One place with two names: the second goes under the first. */
const twinNames: Record<string, string> = {총신대입구: '이수'};

/** One name for two places: the stop on this line stands apart from the others. */
const separateStops = ['5호선 양평', '경의선 신촌'];

/** Groups the stops of the ridership files into the stations that riders know. */
export function describeSeoulPlaces(stops: StoredStop[]): DescribedPlace[] {
	const places = new Map<string, DescribedPlace>();
	for (const stop of stops) {
		const line = currentLine(stop.line);
		const own = currentName(line, stop.name);
		const name = Object.hasOwn(twinNames, own) ? twinNames[own] : own;
		const key = separateStops.includes(`${line} ${name}`) ? `${line} ${name}` : nameKey(name);
		const place = places.get(key) ?? {name, formerNames: [], stops: []};
		if (own !== withoutBrackets(stop.name)) place.formerNames?.push(withoutBrackets(stop.name));
		place.stops.push({...stop, lines: [line], routes: [line]});
		places.set(key, place);
	}
	return [...places.values()];
}
