import type {Network} from '../../model/network.ts';
import {dutchStationTab, dutchTabs} from '../../networks/netherlands/tabs.ts';
import type {Scene} from '../state.ts';
import {dataTab} from './data-tab.ts';
import {ridershipTabs, stationTab} from './ridership-tabs.ts';
import type {Tab} from './tab.ts';

/** A network's tabs. With one station chosen, its page is the last. */
export function tabsFor(filters: Scene['filters']): Tab[] {
	const {network, station} = filters;
	const page = station?.length === 1 ? [network === 'nl' ? dutchStationTab : stationTab] : [];
	return [...(network === 'nl' ? dutchTabs : ridershipTabs(filters)), dataTab(network), ...page];
}

/** Where drilling down in time leads. */
export function homeTab(network: Network): string {
	return network === 'nl' ? 'delays' : 'trend';
}
