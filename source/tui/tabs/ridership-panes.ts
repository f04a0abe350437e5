import {monthOf} from '../../model/calendar.ts';
import {singleDays} from '../../model/day-types.ts';
import type {Filters} from '../../model/filters.ts';
import type {Network} from '../../model/network.ts';
import {includesDay, spanOfMonth} from '../../model/period.ts';
import type {Data} from '../../store/data.ts';
import type {ViewPane} from '../layout.ts';

/** One day is shown among the others of its month. */
export function aroundTheDay(filters: Filters): Filters {
	const {from, to} = filters.period ?? {};
	return from !== undefined && from === to ? {...filters, period: spanOfMonth(monthOf(from))} : filters;
}

/** A few months are a curve by day, and only a few points by month. */
function stepFor({network, period, hours, daypart}: Filters, data: Data): string {
	const ridership = data.ridership(network as Network);
	if ((hours || daypart) && !ridership.hasHoursByDay) return 'month';
	const days = data.cached(`days of ${network}`, () => ridership.days('daily')).filter(day => includesDay(period, day));
	return days.length > 0 && days.length <= 125 ? 'day' : 'month';
}

// A chart of the week or the day stays whole, while the panels beside it show the chosen part.
const wholeWeek = (filters: Filters): Filters =>
	singleDays.some(day => day === filters.days) ? {...filters, days: undefined} : filters;
export const wholeDay = (filters: Filters): Filters => ({...filters, hours: undefined, daypart: undefined});

export const trend: ViewPane = {
	id: 'trend',
	name: 'Trend',
	view: 'trend',
	groupings: ['year', 'month', 'week', 'day', 'month-of-year'],
	usualGrouping: stepFor,
	adjust: filters => ({...aroundTheDay(filters), ...(filters.by === 'month-of-year' && {split: undefined})}),
};
export const calendar: ViewPane = {
	id: 'calendar',
	name: 'Calendar',
	view: 'trend',
	groupings: ['calendar'],
	adjust: filters => ({...aroundTheDay(filters), split: undefined}),
};
export const ranking: ViewPane = {id: 'ranking', name: 'Busiest stations', view: 'ranking'};
export const lines: ViewPane = {id: 'lines', name: 'Lines', view: 'lines'};
export const lineStations: ViewPane = {id: 'line-stations', name: 'Stations', view: 'ranking', follows: lines};

export const week: ViewPane = {
	id: 'week',
	name: 'The week',
	view: 'weekday',
	groupings: ['weekday'],
	adjust: wholeWeek,
};
export const weeks: ViewPane = {...week, id: 'weeks', name: 'By line or station', groupings: ['line', 'station']};

export const hourly: ViewPane = {id: 'hourly', name: 'The day', view: 'hourly', adjust: wholeDay};
export const topTen: ViewPane = {
	id: 'top-ten',
	name: 'Top ten',
	view: 'ranking',
	// All 24 hours, so that it counts the same months as the panels beside it.
	adjust: filters => ({...filters, hours: filters.hours ?? {from: 0, to: 24}, top: 10}),
};
export const heatmap: ViewPane = {id: 'heatmap', name: 'Heatmap', view: 'heatmap'};
export const rush: ViewPane = {id: 'rush', name: 'Rush hours', view: 'rush', adjust: wholeDay};

export const transfers: ViewPane = {id: 'transfers', name: 'Transfer stations', view: 'transfers'};
export const arrivals: ViewPane = {
	id: 'arrivals',
	name: 'Morning arrivals',
	view: 'transfers',
	adjust: filters => ({
		...filters,
		hours: filters.hours ?? {from: 7, to: 9},
		daypart: undefined,
		measure: 'alightings',
		top: 10,
	}),
};
export const netflow: ViewPane = {id: 'netflow', name: 'Net flow', view: 'netflow', adjust: wholeDay};
export const contribution: ViewPane = {id: 'contribution', name: 'Share by line', view: 'contribution'};

export const map: ViewPane = {id: 'map', name: 'Map', view: 'map'};
export const seasons: ViewPane = {
	id: 'seasons',
	name: 'Seasons',
	view: 'seasons',
	adjust: filters => ({...filters, season: undefined, daypart: undefined}),
};
