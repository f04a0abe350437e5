import type {Day} from '../../../model/calendar.ts';
import {monthOf} from '../../../model/calendar.ts';
import {isDayType} from '../../../model/day-types.ts';
import type {Filters} from '../../../model/filters.ts';
import {daypartOf, includesHour} from '../../../model/hours.ts';
import {includesDay} from '../../../model/period.ts';
import {seasonOf} from '../../../model/seasons.ts';
import type {Data} from '../../../store/data.ts';
import {type Departures, departuresOf} from '../store/departures.ts';
import type {DutchStation} from '../store/stations.ts';
import {findStation} from './find-station.ts';

/** The departures that pass a set of filters. */
export interface DepartureSelection {
	departures: Departures;
	/** Those that were asked for; undefined for all. */
	chosen?: DutchStation[];
	/** The ids of the stations that pass. */
	stationIds: number[];
	/** Ascending. */
	days: Day[];
	hours: number[];
}

export function selectDepartures(data: Data, filters: Filters): DepartureSelection {
	const departures = departuresOf(data);
	const {station = [], period, days = 'all', season, hours, daypart} = filters;
	const found = new Set(station.map(typed => findStation(departures.stations, typed)));
	const chosen = found.size > 0 ? [...found] : undefined;
	return {
		departures,
		chosen,
		stationIds: (chosen ?? departures.stations).flatMap(({id}) => (id > 0 ? [id] : [])),
		days: departures.days.filter(
			day => includesDay(period, day) && isDayType(days, 'nl', day) && (!season || seasonOf(monthOf(day)) === season),
		),
		hours: Array.from({length: 24}, (_, hour) => hour).filter(
			hour => (!hours || includesHour(hours, hour)) && (!daypart || daypartOf(hour) === daypart),
		),
	};
}
