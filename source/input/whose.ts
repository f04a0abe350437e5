import {msg} from '../language/messages.ts';
import {nameKey, withoutBrackets} from '../model/names.ts';
import type {Network} from '../model/network.ts';
import {Doubt, type ReadOptions} from './source.ts';

const keyOf = (name: string): string => nameKey(withoutBrackets(name));

/** The network that a file with these stations belongs to: the one that was named, else the one that has most of them. */
export function whoseFile(names: string[], {network, networks = []}: ReadOptions): Network {
	if (network) return network;
	const keys = [...new Set(names.map(keyOf))];
	const owners = networks.filter(each => {
		const known = new Set(each.names.map(keyOf));
		return keys.filter(key => known.has(key)).length > keys.length / 2;
	});
	if (owners.length === 1) return owners[0].id;
	throw new Doubt(msg('its stations do not show which network it belongs to.'), [
		{flag: 'network', prompt: msg('Which network is it? A new id makes one.'), example: 'NAME'},
	]);
}
