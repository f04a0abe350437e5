import type {Filters} from '../../model/filters.ts';
import {above, beside} from '../layout.ts';
import {compactSite, insightsTab, recovery, roomySite} from './insight-panes.ts';
import * as panes from './ridership-panes.ts';
import type {Tab} from './tab.ts';

const {trend, calendar, ranking, lines, lineStations, week, weeks, hourly, topTen, heatmap, rush} = panes;
const {transfers, arrivals, netflow, contribution, map, seasons} = panes;

const follows = transfers;
const itsFlow = {...netflow, id: 'its-flow', follows};
const itsLines = {...contribution, id: 'its-lines', follows};

/** Several chosen stations are added up; otherwise the flow and the lines are those of the selected one. */
function transfersTab({station}: Filters): Tab {
	const [flow, parts] = station ? [netflow, contribution] : [itsFlow, itsLines];
	return {
		id: 'transfers',
		name: 'Transfers',
		roomy: [beside(above(transfers, arrivals, 0.56), above(flow, parts, 0.64), 0.46)],
		compact: [beside(transfers, flow, 0.46), beside(arrivals, parts)],
	};
}

export function ridershipTabs(filters: Filters): Tab[] {
	return [
		{
			id: 'trend',
			name: 'Trend',
			roomy: [above(beside(trend, ranking, 0.64), calendar, 0.62), recovery],
			compact: [trend, beside(trend, ranking, 0.54), calendar, recovery],
		},
		{id: 'lines', name: 'Lines', roomy: [beside(lines, lineStations)]},
		{id: 'weekday', name: 'Weekday', roomy: [beside(week, weeks, 0.36)], compact: [above(week, weeks, 10)]},
		{
			id: 'hours',
			name: 'Hours',
			roomy: [above(beside(hourly, topTen, 0.66), beside(heatmap, rush, 0.66))],
			compact: [hourly, heatmap, beside(topTen, rush)],
		},
		transfersTab(filters),
		{id: 'map', name: 'Map', roomy: [map, seasons]},
		insightsTab(filters.correlate !== undefined),
	];
}

export const stationTab: Tab = {
	id: 'station',
	name: 'Station',
	roomy: [beside(above(trend, hourly), above(week, above(contribution, netflow, 9), 10), 0.62), roomySite],
	compact: [above(beside(trend, week, 0.58), beside(hourly, contribution, 0.58)), netflow, ...compactSite],
};
