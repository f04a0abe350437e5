// What the views that filter or group by area share.

import {msg, say, t} from '../../language/messages.ts';
import {type AreaSet, findAreas, setName} from '../../model/areas.ts';
import {UnknownName} from '../../model/errors.ts';
import type {Filters} from '../../model/filters.ts';
import {gatesOf, networkName} from '../../model/network.ts';
import type {Column} from '../../model/panel.ts';
import type {Stop} from '../../model/place.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Selection} from '../../query/selection.ts';

export const areaColumn: Column = {
	key: 'area',
	label: msg('Area'),
	type: 'text',
	whenMissing: msg('(no area)'),
	narrows: 'area',
};

/** Beside a station, which is what the row stands for. */
export const stationsAreaColumn: Column = {key: 'area', label: msg('Area'), type: 'text', isOptional: true};

/** The set that the filters mean. Where there is none, it says which file would bring one. */
function areaSetOf({network, stations}: Ridership, filters: Filters): AreaSet {
	const set = stations.areaSet(filters);
	if (set) return set;
	const file = gatesOf(network).areaFile;
	throw new UnknownName(
		t('No station of {network} has an area yet.', {network: networkName(network)}),
		file
			? t('Import {file}, with --network {network}; or your own table with two columns, station and area.', {
					file,
					network,
				})
			: t('Import a table with two columns, station and area, with --network {network}.', {network}),
	);
}

/** What a user's list failed to place, where the figures rest on it. */
export function areaDoubts(ridership: Ridership, filters: Filters): string[] {
	const {area, areas, by, split} = filters;
	if (!area && areas === undefined && by !== 'area' && split !== 'area') return [];
	const sets = [areaSetOf(ridership, filters), ...(area ? [findAreas(ridership.stations.areaSets, filters).set] : [])];
	return sets.flatMap(set => set.doubts.map(say));
}

/** Groups stops by the name of their area. Those with none are one group. */
export function byArea(ridership: Ridership, filters: Filters): (stop: Stop) => string | null {
	const set = areaSetOf(ridership, filters);
	return stop => set.areaOf(stop.place, filters.names);
}

/** For a title, where the network can be divided in several ways. */
export function withSetName(title: string, ridership: Ridership, filters: Filters): string {
	return ridership.stations.areaSets.length > 1 ? `${title} (${setName(areaSetOf(ridership, filters))})` : title;
}

export function areaNotes(ridership: Ridership, selection: Selection): string[] {
	const {filters} = selection;
	const set = areaSetOf(ridership, filters);
	const names = selection
		.totals({group: ({place}) => (set.areas.has(place) ? undefined : place)})
		.sort((a, b) => b.boardings - a.boardings)
		.map(({group}) => ridership.stations.nameOf(group, filters.names));
	const others = ridership.stations.areaSets.filter(other => other !== set).map(({name}) => `--areas "${name}"`);
	return [
		t('A station counts whole in one area, wherever its riders live.'),
		...(names.length > 0 ? [t('In no area: {names, list, 6}.', {names})] : []),
		...(others.length > 0 ? [t('To divide the stations another way: {others, list, or}.', {others})] : []),
	];
}
