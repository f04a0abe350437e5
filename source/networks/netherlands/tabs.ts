import type {Wording} from '../../language/messages.ts';
import {msg} from '../../language/messages.ts';
import {above, beside, type OwnTabs, type Tab, type ViewPane} from '../../tui/layout.ts';
import {aroundTheDay, wholeDay} from '../../tui/tabs/ridership.ts';

const part = (view: string, by: string, name: Wording): ViewPane => ({
	id: `${view}-${by}`,
	name,
	view,
	groupings: [by],
});

const board: ViewPane = {
	id: 'board',
	name: msg('Departures##a board'),
	view: 'board',
	// Only the remark says that a train is cancelled.
	keeps: ['direction', 'track', 'remark'],
	tonesOf: ({cancelled, delay_seconds}) =>
		cancelled
			? {time: 'error', direction: 'error', remark: 'error', cause: 'error'}
			: {delay_seconds: Number(delay_seconds) >= 60 ? 'warning' : undefined},
};
const byDay = {...part('delays', 'day', msg('By day')), adjust: aroundTheDay};
const byHour = {...part('delays', 'hour', msg('By hour')), adjust: wholeDay};
const heatmap = part('delays', 'heatmap', msg('Heatmap'));
const byStation = part('delays', 'station', msg('By station'));
const byCategory = part('delays', 'category', msg('By train category'));
const byTrain = part('delays', 'train', msg('By train'));
const byDirection = part('delays', 'direction', msg('By destination'));
const byCause = part('delays', 'cause', msg('By cause'));
const trains = beside(byTrain, above(byDirection, byCause, 0.58));
const brand = part('vehicles', 'brand', msg('Brand'));
const type = part('vehicles', 'type', msg('Type##of vehicle'));
const colour = part('vehicles', 'colour', msg('Colour##of a vehicle'));
const year = part('vehicles', 'year', msg('Year'));

const tabs: Tab[] = [
	{id: 'board', name: msg('Board##of departures'), roomy: [board]},
	{
		id: 'delays',
		name: msg('Delays'),
		roomy: [beside(above(byDay, byCategory, 0.58), byStation, 0.56), trains],
		compact: [byDay, byStation, byCategory, byTrain, byDirection, byCause],
	},
	{id: 'hours', name: msg('Hours##a tab'), roomy: [above(byHour, heatmap, 0.42)], compact: [byHour, heatmap]},
	{id: 'map', name: msg('Map'), roomy: [part('delays', 'map', msg('Map'))]},
	{
		id: 'vehicles',
		name: msg('Vehicles'),
		roomy: [above(beside(brand, type), beside(colour, year))],
		compact: [beside(brand, colour), beside(type, year)],
	},
];

const station: Tab = {
	id: 'station',
	name: msg('Station'),
	roomy: [beside(above(byDay, byHour), above(board, byCategory, 0.62), 0.46), trains],
	compact: [beside(byDay, byHour), board, byCategory, byTrain, byDirection, byCause],
};

export const dutchTabs: OwnTabs = {tabs, station, trend: 'delays'};
