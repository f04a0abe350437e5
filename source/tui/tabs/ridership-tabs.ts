import type {Filters} from '../../model/filters.ts';
import {above, beside, type Tab} from '../layout.ts';
import {compactSite, insightsTab, recovery, roomySite} from './insight-panes.ts';
import * as panes from './ridership-panes.ts';

const {trend, calendar, ranking, lines, lineStations, week, weeks, hourly, topTen, heatmap, rush} = panes;
const {transfers, arrivals, netflow, contribution, map, seasons} = panes;

const arrivalsThen = {...arrivals, name: 'Arrivals'};
const follows = transfers;
const itsFlow = {...netflow, id: 'its-flow', follows};
const itsLines = {...contribution, id: 'its-lines', follows};

/** Several chosen stations are added up; otherwise the flow and the lines are those of the selected one. */
function transfersTab({station, hours}: Filters): Tab {
	const arriving = hours ? arrivalsThen : arrivals;
	const [flow, parts] = station ? [netflow, contribution] : [itsFlow, itsLines];
	return {
		id: 'transfers',
		name: 'Transfers',
		roomy: [beside(above(transfers, arriving, -15), above(flow, parts, -12), 0.46)],
		compact: [beside(transfers, flow), beside(arriving, parts)],
	};
}

export function ridershipTabs(filters: Filters): Tab[] {
	return [
		{
			id: 'trend',
			name: 'Trend',
			roomy: [above(beside(trend, ranking, 0.62), calendar, -12), recovery],
			compact: [trend, beside(trend, ranking, 0.54), calendar, recovery],
		},
		{id: 'lines', name: 'Lines', roomy: [beside(lines, lineStations)]},
		{id: 'weekday', name: 'Weekday', roomy: [above(week, weeks, 10)]},
		{
			id: 'hours',
			name: 'Hours',
			roomy: [above(beside(hourly, above(topTen, rush, 13), 0.66), heatmap, 21)],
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
