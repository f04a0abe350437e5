import {lineKey} from './names.ts';
import {type Network, networkOf, networks} from './network.ts';
import {remembered} from './remembered.ts';

const coloursOf = remembered((network: Network) => {
	const entries = Object.entries(networkOf(network).lineColours ?? {});
	return new Map(entries.flatMap(([colour, names]) => names.map(known => [lineKey(known), colour])));
});

/** The official colour of a line or route as #rrggbb, however its name is spelled. */
export function lineColour(network: Network | undefined = networks[0].id, name: string): string | undefined {
	return coloursOf(network).get(lineKey(name));
}
