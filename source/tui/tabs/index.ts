import {brought, type Network} from '../../model/network.ts';
import type {Scene} from '../state.ts';
import {dataTab} from './data-tab.ts';
import {ridershipTabs, stationTab} from './ridership-tabs.ts';
import type {OwnTabs, Tab} from './tab.ts';

declare module '../../model/network.ts' {
	interface Parts {
		tabs: OwnTabs;
	}
}

const ownTabs = await brought('tabs');

/** A network's tabs. With one station chosen, its page is the last. */
export function tabsFor(filters: Scene['filters']): Tab[] {
	const own = ownTabs.get(filters.network);
	const page = filters.station?.length === 1 ? [own?.station ?? stationTab] : [];
	return [...(own?.tabs ?? ridershipTabs(filters)), dataTab(own?.dataPanes), ...page];
}

/** Where drilling down in time leads. */
export function homeTab(network: Network): string {
	return ownTabs.get(network)?.home ?? 'trend';
}
