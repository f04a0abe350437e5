// A tab keeps the panes that the network's files can fill.
import type {Filters} from '../../model/filters.ts';
import {remembered} from '../../model/remembered.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Data} from '../../store/data.ts';
import {viewNamed} from '../../views/index.ts';
import {isLackAnError, lacks} from '../../views/ridership/lacking.ts';
import {needOfGrouping} from '../../views/ridership/ridership-view.ts';
import {type Layout, type Pane, panesOf, type Tab, withPanes} from '../layout.ts';

function fittedPane(pane: Pane, data: Data, ridership: Ridership): Pane | undefined {
	const {network, grains} = ridership;
	// Where a download would fill a pane, it stays, and says which.
	if (!('view' in pane) || !(pane.isExtra || (isLackAnError(network) && grains.length > 0))) return pane;
	const view = viewNamed(pane.view);
	if (view.missing(data, network) !== undefined || pane.fits?.(ridership) === false) return undefined;
	const lacking: unknown[] = lacks(ridership);
	const groupings = (pane.groupings ?? view.groupings)?.filter(by => !lacking.includes(needOfGrouping(by)));
	return groupings?.length === 0 ? undefined : {...pane, groupings};
}

const holds = (page: Pane[], part: Pane[]): boolean => part.every(pane => page.includes(pane));

function withoutRepeats(pages: Layout[]): Layout[] {
	const all = pages.map(panesOf);
	const isRepeat = (own: Pane[], at: number): boolean =>
		all.some((other, place) => place !== at && holds(other, own) && (place < at || other.length > own.length));
	return pages.filter((_, at) => !isRepeat(all[at], at));
}

/** The tab with each pane changed or left out, and without a page that then adds nothing. */
function withFewerPanes(tab: Tab, change: (pane: Pane) => Pane | undefined): Tab {
	const pagesOf = (pages: Layout[]): Layout[] => withoutRepeats(pages.flatMap(page => withPanes(page, change) ?? []));
	return {...tab, roomy: pagesOf(tab.roomy), compact: tab.compact && pagesOf(tab.compact)};
}

export function fittedTabs(tabs: Tab[], data: Data, ridership: Ridership): Tab[] {
	const fitted = remembered((pane: Pane) => fittedPane(pane, data, ridership));
	// A tab is named for its first pane, and goes with it.
	return tabs.filter(({roomy}) => fitted(panesOf(roomy[0])[0])).map(tab => withFewerPanes(tab, fitted));
}

export const withoutIdlePanes = (tab: Tab, filters: Filters, ridership: Ridership): Tab =>
	withFewerPanes(tab, pane => ('view' in pane && pane.isIdle?.(filters, ridership) ? undefined : pane));
