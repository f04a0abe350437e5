import {msg} from '../../language/messages.ts';
import type {Column} from '../../model/panel.ts';
import type {Stop} from '../../model/place.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {NetworkFilters} from '../view.ts';

export const stationColumn: Column = {key: 'station', label: msg('Station'), type: 'text', narrows: 'station'};
export const linesColumn: Column = {key: 'lines', label: msg('Lines'), type: 'lines', isDetail: true};
export const lineColumn: Column = {key: 'line', label: msg('Line'), type: 'line', narrows: 'line'};

/** Groups stops by line or route. A stop on several counts in each of those that were chosen. */
export function byLine(
	{stations}: Ridership,
	filters: NetworkFilters,
	kind: 'line' | 'route' = 'line',
): (stop: Stop) => string[] {
	const chosen = filters[kind]?.map(name => (kind === 'line' ? stations.findLine(name) : stations.findRoute(name)));
	return stop => (kind === 'line' ? stop.lines : stop.routes).filter(name => !chosen?.length || chosen.includes(name));
}

/** Groups stops by the name of their place. */
export function byStation({stations}: Ridership, {names}: NetworkFilters): (stop: Stop) => string {
	return stop => stations.nameOf(stop.place, names);
}

export const byKind = {line: byLine, station: byStation};
export const columnOfKind = {line: lineColumn, station: stationColumn};

export const positionColumns: Column[] = [
	{key: 'latitude', label: msg('Latitude'), type: 'decimal', digits: 4, isDetail: true},
	{key: 'longitude', label: msg('Longitude'), type: 'decimal', digits: 4, isDetail: true},
];
