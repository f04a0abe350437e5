import {msg} from '../../language/messages.ts';
import {brought, type Network} from '../../model/network.ts';
import type {Tone} from '../../render/drawing.ts';
import type {Data} from '../../store/data.ts';
import {checkPanel} from '../../views/check.ts';
import {filesPanel, rejectedPanel, runsPanel} from '../../views/history.ts';
import {above, beside, type OwnTabs, type Pane, type Tab} from '../layout.ts';
import type {Scene} from '../state.ts';
import {fittedTabs, withoutIdlePanes} from './fitted.ts';
import {home} from './home.ts';
import {ridershipTabs, stationTab} from './ridership.ts';
import {withTrains} from './trains.ts';

const statusTones: Record<string, Tone> = {pass: 'success', warning: 'warning', fail: 'error'};

const latest = {top: 5000};
const history = ['history', '--top', String(latest.top)];

const coverage: Pane = {id: 'coverage', name: msg('Coverage##tab or pane'), view: 'coverage', usualDates: 'all'};
const checks: Pane = {
	id: 'checks',
	name: msg('Checks##tab or pane'),
	command: ['check'],
	panel: checkPanel,
	spellsOut: ['finding', 'affects', 'next_step'],
	tonesOf: ({status}) => ({status: statusTones[String(status)]}),
	isSlow: true,
};
const runs: Pane = {
	id: 'runs',
	name: msg('Runs##tab or pane'),
	command: history,
	panel: ({db}) => runsPanel(db, latest),
};
const files: Pane = {
	id: 'files',
	name: msg('Files##tab or pane'),
	command: history,
	part: 1,
	keeps: ['since'],
	panel: ({db}) => filesPanel(db, latest),
};
const rejected: Pane = {
	id: 'rejected',
	name: msg('Rejected rows##tab or pane'),
	command: [...history, '--rejected'],
	panel: ({db}) => rejectedPanel(db, latest),
	spellsOut: ['reason', 'text'],
};

function dataTab(own: Pane[] = []): Tab {
	return {
		id: 'data',
		name: msg('Data##tab or pane'),
		usualDates: 'all',
		roomy: [beside(coverage, checks, 50), ...own, above(runs, above(files, rejected), 0.28)],
		compact: [coverage, checks, ...own, runs, files, rejected],
	};
}

declare module '../../model/network.ts' {
	interface Parts {
		tabs: OwnTabs;
	}
}

const ownTabs = await brought('tabs');

/** A network's tabs. With one station chosen, its page is the last. */
export function tabsFor(filters: Scene['filters'], data: Data): Tab[] {
	const own = ownTabs.get(filters.network);
	const page = filters.station?.length === 1 ? [own?.station ?? stationTab] : [];
	const tabs = [...(own?.tabs ?? [home, ...ridershipTabs(filters)]), dataTab(own?.dataPanes), ...page];
	if (own?.tabs) return tabs;
	return data.read(() => {
		const ridership = data.ridership(filters.network);
		return fittedTabs(tabs, data, ridership).map(tab =>
			withoutIdlePanes(withTrains(tab, filters, data), filters, ridership),
		);
	});
}

/** Where drilling down in time leads. */
export function trendTab(network: Network): string {
	return ownTabs.get(network)?.trend ?? 'trend';
}
