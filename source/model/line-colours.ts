import {lineKey} from './names.ts';
import {type Network, networkOf, networks} from './network.ts';

const indexes = new Map<Network, Map<string, string>>();

/** The official colour of a line or route as #rrggbb, however its name is spelled. */
export function lineColour(network: Network | undefined = networks[0].id, name: string): string | undefined {
	let index = indexes.get(network);
	if (!index) {
		const entries = Object.entries(networkOf(network).lineColours ?? {});
		index = new Map(entries.flatMap(([colour, names]) => names.map(known => [lineKey(known), colour] as const)));
		indexes.set(network, index);
	}
	return index.get(lineKey(name));
}
