import {msg} from '../language/messages.ts';
import {nameKey, withoutBrackets} from '../model/names.ts';
import type {Network} from '../model/network.ts';
import {Doubt, type KnownNetwork, type Question, type ReadOptions} from './source.ts';

const keysOf = (names: string[]): Set<string> => new Set(names.map(name => nameKey(withoutBrackets(name))));

/** How many of these stations a network has, from 0 to 1. */
function shareIn(names: string[], network: KnownNetwork): number {
	const [keys, known] = [keysOf(names), keysOf(network.names)];
	return [...keys].filter(key => known.has(key)).length / (keys.size || 1);
}

/** The networks that have most of these stations. */
export const ownersOf = (names: string[], networks: KnownNetwork[]): KnownNetwork[] =>
	networks.filter(network => shareIn(names, network) > 0.5);

/** With no candidates, any id will do. */
export const whichNetwork = (candidates: Network[] = []): Question => ({
	flag: 'network',
	prompt: candidates.length > 0 ? msg('Which network is it?') : msg('Which network is it? A new name makes one.'),
	example: 'NAME',
	choices:
		candidates.length > 0 ? candidates.map(value => ({value, label: msg('The network {id}', {id: value})})) : undefined,
});

/** The network that a file with these stations belongs to: the one that was named, else the one that has most of them. */
export function whoseFile(names: string[], {network, networks = []}: ReadOptions): Network {
	const owners = ownersOf(names, networks).map(({id}) => id);
	const named = networks.find(({id}) => id === network);
	// One name in a few can be shared by chance.
	const isStranger = named && named.names.length > 0 && keysOf(names).size > 2 && shareIn(names, named) < 0.1;
	if (isStranger && owners.length > 0)
		throw new Doubt(msg('its stations are those of {owners, list}, not of {network}.', {owners, network: named.id}), [
			whichNetwork(owners),
		]);
	if (network) return network;
	if (owners.length === 1) return owners[0];
	throw new Doubt(msg('its stations do not show which network it belongs to.'), [whichNetwork(owners)]);
}
