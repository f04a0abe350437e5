import {above, beside, type OwnTabs, type Tab, type ViewPane} from '../../tui/layout.ts';
import {aroundTheDay, wholeDay} from '../../tui/tabs/ridership.ts';

const part = (view: string, by: string, name: string): ViewPane => ({id: `${view}-${by}`, name, view, groupings: [by]});

const board: ViewPane = {
	id: 'board',
	name: 'Departures',
	view: 'board',
	// Only the remark says that a train is cancelled.
	keeps: ['direction', 'track', 'remark'],
	tonesOf: ({cancelled, delay_seconds}) =>
		cancelled
			? {time: 'error', direction: 'error', remark: 'error'}
			: {delay_seconds: Number(delay_seconds) >= 60 ? 'warning' : undefined},
};
const byDay = {...part('delays', 'day', 'By day'), adjust: aroundTheDay};
const byHour = {...part('delays', 'hour', 'By hour'), adjust: wholeDay};
const heatmap = part('delays', 'heatmap', 'Heatmap');
const byStation = part('delays', 'station', 'By station');
const byCategory = part('delays', 'category', 'By train category');
const [brand, type, colour, year] = ['Brand', 'Type', 'Colour', 'Year'].map(name =>
	part('vehicles', name.toLowerCase(), name),
);

const tabs: Tab[] = [
	{id: 'board', name: 'Board', roomy: [board]},
	{
		id: 'delays',
		name: 'Delays',
		roomy: [beside(above(byDay, byCategory, 0.58), byStation, 0.56)],
		compact: [byDay, byStation, byCategory],
	},
	{id: 'hours', name: 'Hours', roomy: [above(byHour, heatmap, 0.42)], compact: [byHour, heatmap]},
	{id: 'map', name: 'Map', roomy: [part('delays', 'map', 'Map')]},
	{
		id: 'vehicles',
		name: 'Vehicles',
		roomy: [above(beside(brand, type), beside(colour, year))],
		compact: [beside(brand, colour), beside(type, year)],
	},
];

const station: Tab = {
	id: 'station',
	name: 'Station',
	roomy: [beside(above(byDay, byHour), above(board, byCategory, 0.62), 0.46)],
	compact: [above(beside(byDay, byHour), board), byCategory],
};

export const dutchTabs: OwnTabs = {tabs, station, home: 'delays'};
