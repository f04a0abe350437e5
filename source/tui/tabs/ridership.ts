import {msg, t, type Wording} from '../../language/messages.ts';
import {monthOf} from '../../model/calendar.ts';
import type {Filters} from '../../model/filters.ts';
import {hasDays} from '../../model/grain.ts';
import {singleDays} from '../../model/holidays.ts';
import type {Network} from '../../model/network.ts';
import {type Period, spanOfMonth} from '../../model/period.ts';
import type {Stop} from '../../model/place.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Data} from '../../store/data.ts';
import {periodsOf, recoveryBaseline} from '../../views/comparing/baselines.ts';
import {has, lacks, type Need} from '../../views/ridership/lacking.ts';
import {ofChosenCategories} from '../../views/ridership/narrow.ts';
import type {NetworkFilters} from '../../views/view.ts';
import {above, beside, type Layout, type Tab, type ViewPane} from '../layout.ts';

/** One day is shown among the others of its month. */
export function aroundTheDay(filters: Filters): Filters {
	const {from, to} = filters.period ?? {};
	return from !== undefined && from === to ? {...filters, period: spanOfMonth(monthOf(from))} : filters;
}

/** A few months are a curve by day, and only a few points by month. */
function stepFor(filters: Filters, data: Data): string {
	const {network, period, hours, daypart} = filters;
	const ridership = ofChosenCategories(data.ridership(network as Network), filters);
	if ((hours || daypart) && !ridership.hasHoursByDay) return 'month';
	const selection = ridership.select({period});
	const days = hasDays(selection.grain) ? selection.days().length : 0;
	return days > 0 && days <= 125 ? 'day' : 'month';
}

const having =
	(...needs: Need[]) =>
	(ridership: Ridership): boolean =>
		needs.every(need => has(ridership, need));

// A chart of the week or the day stays whole, while the panels beside it show the chosen part.
const wholeWeek = (filters: Filters): Filters =>
	singleDays.some(day => day === filters.days) ? {...filters, days: undefined} : filters;
export const wholeDay = (filters: Filters): Filters => ({...filters, hours: undefined, daypart: undefined});

export const isOneStation = ({station}: Filters): boolean => station?.length === 1;

const isOnOneLine = (stops: Stop[]): boolean => stops.every(stop => `${stop.lines}` === `${stops[0].lines}`);

export const trend: ViewPane = {
	id: 'trend',
	name: msg('Trend##tab or pane'),
	view: 'trend',
	groupings: ['year', 'month', 'week', 'day', 'month-of-year', 'area'],
	usualDates: 'all',
	usualGrouping: stepFor,
	adjust: filters => ({
		...aroundTheDay(filters),
		...((filters.by === 'month-of-year' || filters.by === 'area') && {split: undefined}),
	}),
};
const calendar: ViewPane = {
	id: 'calendar',
	name: msg('Calendar##tab or pane'),
	view: 'trend',
	groupings: ['calendar'],
	adjust: filters => ({...aroundTheDay(filters), split: undefined}),
};
const ranking: ViewPane = {
	id: 'ranking',
	name: msg('Busiest stations##tab or pane'),
	groupedNames: {area: msg('Busiest areas##tab or pane')},
	view: 'ranking',
	isIdle: isOneStation,
};
const lines: ViewPane = {
	id: 'lines',
	name: msg('Lines##tab or pane'),
	view: 'lines',
	isIdle: ({line}) => line?.length === 1,
};
const lineStations: ViewPane = {
	id: 'line-stations',
	name: msg('Stations##tab or pane'),
	view: 'ranking',
	follows: lines,
};

const along: ViewPane = {
	id: 'along',
	name: msg('Along the line##tab or pane'),
	view: 'along',
	fits: having('order'),
	isExtra: true,
	follows: lines,
};

const week: ViewPane = {
	id: 'week',
	name: msg('The week##tab or pane'),
	view: 'weekday',
	groupings: ['weekday'],
	adjust: wholeWeek,
};
const weeks: ViewPane = {
	...week,
	id: 'weeks',
	name: msg('By line or station##tab or pane'),
	groupings: ['line', 'station'],
};

const weekHours: ViewPane = {
	id: 'week-hours',
	name: msg('Week by hour##tab or pane'),
	view: 'heatmap',
	groupings: ['weekday'],
	fits: having('hoursByDay'),
	isExtra: true,
	adjust: filters => wholeWeek(wholeDay(filters)),
};

const categories: ViewPane = {
	id: 'categories',
	name: msg('Riders##tab or pane'),
	view: 'categories',
	groupings: ['category'],
	isExtra: true,
	adjust: filters => ({...filters, category: undefined}),
};
const categoriesOfEach: ViewPane = {
	id: 'categories-of-each',
	name: msg('Riders by station##tab or pane'),
	view: 'categories',
	groupings: ['station', 'line'],
	isExtra: true,
};
const categoriesByMonth: ViewPane = {
	...categoriesOfEach,
	id: 'categories-by-month',
	name: msg('Riders by month##tab or pane'),
	groupings: ['month'],
	usualDates: 'all',
};

const hourly: ViewPane = {id: 'hourly', name: msg('The day##tab or pane'), view: 'hourly', adjust: wholeDay};
const topTen: ViewPane = {
	id: 'top-ten',
	name: msg('Top ten##tab or pane'),
	view: 'ranking',
	fits: having('hourly'),
	usualDates: 'hours',
	isIdle: isOneStation,
	// All 24 hours, so that it counts the same months as the panels beside it.
	adjust: filters => ({...filters, hours: filters.hours ?? {from: 0, to: 24}, top: 10}),
};
const heatmap: ViewPane = {id: 'heatmap', name: msg('Heatmap##tab or pane'), view: 'heatmap', groupings: ['station']};
const rush: ViewPane = {id: 'rush', name: msg('Rush hours##tab or pane'), view: 'rush', adjust: wholeDay};

const transfers: ViewPane = {id: 'transfers', name: msg('Transfer stations##tab or pane'), view: 'transfers'};
const arrivals: ViewPane = {
	id: 'arrivals',
	name: msg('Morning arrivals##tab or pane'),
	view: 'transfers',
	fits: having('hourly', 'bothDirections'),
	usualDates: 'hours',
	adjust: filters => ({
		...filters,
		hours: filters.hours ?? {from: 7, to: 9},
		daypart: undefined,
		measure: 'alightings',
		top: 10,
	}),
};
const netflow: ViewPane = {id: 'netflow', name: msg('Net flow##tab or pane'), view: 'netflow', adjust: wholeDay};
const contribution: ViewPane = {
	id: 'contribution',
	name: msg('Share by line##tab or pane'),
	view: 'contribution',
	// Elsewhere each station is one bar, at 100%.
	fits: ({stations}) => stations.places.some(({stops}) => !isOnOneLine(stops)),
	isIdle: ({station}, {stations}) =>
		station?.length === 1 && stations.placesCalled(station[0]).every(({stops}) => isOnOneLine(stops)),
};

export const map: ViewPane = {
	id: 'map',
	name: msg('Map##tab or pane'),
	view: 'map',
	fits: having('positions'),
	adjust: filters => (filters.colour === 'change' ? filters : {...filters, compare: undefined}),
};
const seasons: ViewPane = {
	id: 'seasons',
	name: msg('Seasons##tab or pane'),
	view: 'seasons',
	adjust: filters => ({...filters, season: undefined, daypart: undefined}),
};

/** Until one is picked, the default baseline is spelled out, so that `y` gives a command that has it. */
const withBaseline =
	(usual: (ridership: Ridership, filters: NetworkFilters) => Period) =>
	(filters: Filters, data: Data): Filters => ({
		...filters,
		compare:
			filters.compare ??
			usual(ofChosenCategories(data.ridership(filters.network as Network), filters), filters as NetworkFilters),
	});

/** Each of these views has dates of its own. */
const insight = (view: string, name: Wording): ViewPane => ({id: view, name, view, isSlow: true, usualDates: 'all'});

const recovery: ViewPane = {
	...insight('compare', msg('Recovery##tab or pane')),
	id: 'recovery',
	// Within a year, each month would be set against itself.
	fits: ridership => ridership.select({}).months().length > 12,
	groupings: ['month'],
	adjust: withBaseline(recoveryBaseline),
};
const compare: ViewPane = {
	...insight('compare', msg('Change##tab or pane')),
	groupings: ['station', 'line', 'area', 'weekday', 'hour', 'opened-closed'],
	adjust: withBaseline((ridership, filters) => periodsOf(ridership, filters)[0]),
};
export const anomalies: ViewPane = {...insight('anomalies', msg('Unusual days##tab or pane')), usualDates: 'year'};
const character = insight('character', msg('Character##tab or pane'));
const forecast = insight('forecast', msg('Forecast##tab or pane'));
const shortlist: ViewPane = {
	...insight('shortlist', msg('Shortlist##tab or pane')),
	isTable: true,
	keeps: ['daily_average', 'change_pct', 'weekend_ratio'],
};
const summary: ViewPane = {
	...insight('summary', msg('Summary##tab or pane')),
	part: 0,
	isTable: true,
	groupings: ['day-type'],
};
const correlate = insight('correlate', msg('Correlation##tab or pane'));

const needsOfSite: Need[][] = [[], ['daily'], ['hourly']];
const [site, days, hours, months] = [
	msg('Shop site##tab or pane'),
	msg('Site by day##tab or pane'),
	msg('Site by hour##tab or pane'),
	msg('Site trend##tab or pane'),
].map(
	(name, part): ViewPane => ({
		...insight('site', name),
		id: `site-${part}`,
		part,
		fits: having(...(needsOfSite[part] ?? [])),
		lacks: ({station, near}) =>
			station || near ? undefined : t('Press S and choose a station, to see it as a site for a shop.'),
	}),
);

const roomySite: Layout = beside(above(site, above(days, months, 8), 10), hours, 0.6);
const compactSite: Layout[] = [above(site, days, -9), beside(hours, months)];

function insightsTab(hasSeries: boolean): Tab {
	const more = hasSeries ? [correlate] : [];
	return {
		id: 'insights',
		name: msg('Insights##tab or pane'),
		roomy: [
			above(beside(compare, anomalies), beside(forecast, character)),
			above(shortlist, summary, -10),
			roomySite,
			...more,
		],
		compact: [compare, anomalies, forecast, character, shortlist, summary, ...compactSite, ...more],
	};
}

const arrivalsThen = {...arrivals, name: msg('Arrivals##tab or pane')};
const follows = transfers;
const itsFlow = {...netflow, id: 'its-flow', follows};
const itsLines = {...contribution, id: 'its-lines', follows};

/** Several chosen stations are added up; otherwise the flow and the lines are those of the selected one. */
function transfersTab({station, hours}: Filters): Tab {
	const arriving = hours ? arrivalsThen : arrivals;
	const [flow, parts] = station ? [netflow, contribution] : [itsFlow, itsLines];
	return {
		id: 'transfers',
		name: msg('Transfers##tab or pane'),
		roomy: [beside(above(transfers, arriving, -17), above(flow, parts, -12), 0.46)],
		compact: [beside(transfers, flow), beside(arriving, parts)],
	};
}

/** A pane of a tab that the network lacks, for another tab to take in. */
const homeless = (pane: ViewPane, need: Need): ViewPane => ({
	...pane,
	isExtra: true,
	fits: ridership => lacks(ridership).includes(need),
});
const strays = [homeless(netflow, 'lines'), homeless(seasons, 'positions')];

export function ridershipTabs(filters: Filters): Tab[] {
	return [
		{
			id: 'trend',
			name: msg('Trend##tab or pane'),
			roomy: [
				above(beside(trend, ranking, 0.58), calendar, -14),
				recovery,
				beside(above(categories, categoriesByMonth, 0.42), categoriesOfEach),
			],
			compact: [trend, ranking, calendar, recovery, categories, categoriesByMonth, categoriesOfEach],
		},
		{
			id: 'lines',
			name: msg('Lines##tab or pane'),
			roomy: [beside(lines, along, 0.3), beside(lines, lineStations, 0.45)],
			compact: [beside(lines, along, 26), beside(lines, lineStations)],
		},
		{
			id: 'weekday',
			name: msg('Weekday##tab or pane'),
			roomy: [above(beside(week, weekHours, 0.4), weeks, 15)],
			compact: [week, weekHours, weeks],
		},
		{
			id: 'hours',
			name: msg('Hours##tab or pane'),
			usualDates: 'hours',
			roomy: [beside(above(hourly, rush, -9), above(topTen, heatmap, 16)), beside(strays[0], strays[1])],
			compact: [hourly, heatmap, topTen, rush, ...strays],
		},
		transfersTab(filters),
		{id: 'map', name: msg('Map##tab or pane'), roomy: [map, seasons]},
		insightsTab(filters.correlate !== undefined),
	];
}

export const stationTab: Tab = {
	id: 'station',
	name: msg('Station##tab or pane'),
	roomy: [beside(above(trend, hourly), above(week, above(contribution, netflow, 10), 13), 0.58), roomySite],
	compact: [beside(trend, week, 0.55), beside(hourly, contribution, 0.55), netflow, ...compactSite],
};
