// Users' own lists of stations and groups, as sets of areas.

import {group} from 'd3-array';
import {msg} from '../language/messages.ts';
import {AreaSet} from './areas.ts';
import {nameKey} from './names.ts';
import type {Place} from './place.ts';

/** A row of the list called `name`, as it was written. */
export interface ListedArea {
	name: string;
	station: string;
	area: string;
}

/** Spreadsheets turn the id "0150" into 150 or 150.0. */
export const codeKey = (code: string): string => code.toLowerCase().replace(/^0*(\d+)(\.0)?$/, '$1');

interface Finder {
	placesCalled(typed: string): Place[];
	nameOf(place: Place): string;
}

/** A row that could mean two stations counts for neither, and so does a station that two rows disagree on. */
function setOfList(name: string, rows: ListedArea[], stations: Finder): AreaSet {
	const found = rows.map(row => ({...row, places: stations.placesCalled(row.station)}));
	const unknown = found.filter(({places}) => places.length === 0).map(({station}) => station);
	const shared = found.filter(({places}) => places.length > 1);
	const areas = new Map<Place, string>();
	const torn: string[] = [];
	const sure = found.filter(({places}) => places.length === 1);
	for (const [place, own] of group(sure, ({places}) => places[0])) {
		if (own.every(({area}) => area === own[0].area)) areas.set(place, own[0].area);
		else torn.push(stations.nameOf(place));
	}
	const choices = shared[0]?.places.map(place => `"${stations.nameOf(place)}"`);
	const doubts = [
		torn.length > 0 && msg('In two groups of the list "{name}", and so left in none: {torn, list, 8}.', {name, torn}),
		unknown.length > 0 && msg('In the list "{name}", but no station with counts: {unknown, list, 8}.', {name, unknown}),
		shared.length > 0 &&
			msg(
				'In the list "{name}", but the name of several stations, and so left out: {shared, list, 8}. Write such as {choices, list, or}.',
				{name, shared: shared.map(({station}) => station), choices},
			),
	].filter(doubt => doubt !== false);
	return new AreaSet(name, areas, {doubts});
}

/** A list takes the place of a set of its own name, and else comes after the network's own. */
export function withLists(own: AreaSet[], rows: ListedArea[], stations: Finder): AreaSet[] {
	const listed = [...group(rows, row => row.name)].map(([name, list]) => setOfList(name, list, stations));
	return [...new Map([...own, ...listed].map(set => [nameKey(set.name), set])).values()];
}
