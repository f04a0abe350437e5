import {msg} from '../language/messages.ts';
import {looseKey} from '../model/names.ts';
import {type Network, networks} from '../model/network.ts';
import type {ListEntry} from '../model/station-list.ts';
import {UnknownFile} from './document.ts';
import {limits} from './limits.ts';
import type {KnownNetwork, ReadOptions} from './source.ts';
import {whoseFile} from './whose.ts';

type Named = Pick<ListEntry, 'name' | 'ids'>;

const builtIn = (id: Network) => networks.find(network => network.id === id);
const takesLists = (id: Network): boolean => {
	const {isUsers = false, gates} = builtIn(id) ?? {isUsers: true};
	return isUsers || (gates !== undefined && !gates.hasOwnPlaces);
};

function matchingNetworks(stations: Named[], known: KnownNetwork[]): Network[] {
	const names = new Set(stations.flatMap(({name}) => looseKey(name) || []));
	const ids = new Set(stations.flatMap(({ids}) => Object.values(ids).flat()));
	const hasMost = (own: string[], listed: Set<string>, part = 0.5): boolean =>
		new Set(own.filter(each => listed.has(each))).size > part * Math.min(new Set(own).size, stations.length);
	return known.flatMap(({id, names: own, codes}) => {
		const keys = own.map(looseKey);
		// Any two networks may number their stations from 1.
		const isByIds =
			hasMost([...codes, ...(codes.length > 0 ? [] : own)], ids) &&
			(names.size === 0 || codes.length === 0 || hasMost(keys, names, 0.1));
		return hasMost(keys, names) || isByIds ? id : [];
	});
}

/** For a list of stations, or of their areas. */
export const tooLongAList = (): UnknownFile =>
	new UnknownFile(
		msg('it lists over {most, number} stations.', {most: limits.listedStations}),
		msg('Cut the list down to one city.'),
	);

/** The network of a station list or a feed, which may have far more stations than the network, or far fewer. */
export function whoseStations(stations: Named[], options: ReadOptions): Network {
	const matching = options.network ? [options.network] : matchingNetworks(stations, options.networks ?? []);
	const able = matching.filter(takesLists);
	if (able.length === 1) return able[0];
	if (able.length > 0 || matching.length === 0) return whoseFile([], options);
	const [network] = matching;
	const file = builtIn(network)?.gates?.downloads.positions;
	throw new UnknownFile(
		msg('it is a GTFS feed or a station list, and the network {network} takes only station files of its own.', {
			network,
		}),
		file
			? msg('For its map, import {file}. If this file is for another network, name that with --network.', {file})
			: msg('If this file is for another network, name that with --network.'),
	);
}
