import {type Message, msg, t} from '../../language/messages.ts';
import {gatesOf} from '../../model/network.ts';
import type {Column} from '../../model/panel.ts';
import type {Place, Stop} from '../../model/place.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Selection} from '../../query/selection.ts';
import type {NetworkFilters} from '../view.ts';
import {areaColumn, byArea} from './areas.ts';
import {unitName} from './totals.ts';

export const stationColumn: Column = {key: 'station', label: msg('Station'), type: 'text', narrows: 'station'};
export const linesColumn: Column = {key: 'lines', label: msg('Lines'), type: 'lines', isDetail: true, isOptional: true};
export const lineColumn: Column = {key: 'line', label: msg('Line'), type: 'line', narrows: 'line'};

export const routeColumn: Column = {...lineColumn, label: msg('Route'), narrows: 'route'};

export const routesColumn: Column = {
	key: 'routes',
	label: msg('Routes'),
	type: 'lines',
	isDetail: true,
	definition: msg(
		'Every route known to call here, in any period, also those whose gates are not in the ridership files.',
	),
};

const kindNames = {station: msg('station##one'), line: msg('line##one'), route: msg('route##one')};
/** For a sentence: "by line". */
export const kindName = (kind: keyof typeof kindNames): Message => kindNames[kind];

/** Groups stops by line or route, under the names that `--names` asks for. A stop on several counts in each of those that were chosen. */
export function byLine(
	{stations}: Ridership,
	filters: NetworkFilters,
	kind: 'line' | 'route' = 'line',
): (stop: Stop) => string[] {
	const chosen = filters[kind]?.map(name => (kind === 'line' ? stations.findLine(name) : stations.findRoute(name)));
	return stop =>
		(kind === 'line' ? stop.lines : stop.routes)
			.filter(name => !chosen?.length || chosen.includes(name))
			.map(name => stations.lineName(name, filters.names));
}

/** A cell of the type `lines`. */
export function linesCell({stations}: Ridership, {names}: NetworkFilters, lines: string[]): string {
	return lines.map(line => stations.lineName(line, names)).join(', ');
}

/** Groups stops by the name of their place. */
export function byStation({stations}: Ridership, {names}: NetworkFilters): (stop: Stop) => string {
	return stop => stations.nameOf(stop.place, names);
}

/** Leaves out the stops that are in no area. */
function byNamedArea(ridership: Ridership, filters: NetworkFilters): (stop: Stop) => string | undefined {
	const areaOf = byArea(ridership, filters);
	return stop => areaOf(stop) ?? undefined;
}

export const byKind = {line: byLine, station: byStation, area: byNamedArea};
export const columnOfKind = {line: lineColumn, station: stationColumn, area: areaColumn};

export const positionColumns: Column[] = [
	{key: 'latitude', label: msg('Latitude'), type: 'decimal', digits: 4, isDetail: true},
	{key: 'longitude', label: msg('Longitude'), type: 'decimal', digits: 4, isDetail: true},
];

/** The stations that no row of lines has, since the files give them none. */
export function linelessCaveats({stops}: Selection): string[] {
	const names = [...new Set(stops.flatMap(stop => (stop.lines.length === 0 ? stop.place.name : [])))];
	return names.length > 0 ? [t('On no known line, and so in no row: {names, list, 6}.', {names})] : [];
}

/** For rows of `byLine`. */
export function overlapCaveats(selection: Selection): string[] {
	const overlap = t('A station counts in full on every route that serves it, so the rows overlap.');
	return [...(gatesOf(selection.network).sharesGates ? [overlap] : []), ...linelessCaveats(selection)];
}

/**
 * The routes at these places whose gates no ridership file has. They matter only where all of a place is counted.
 * The files do not tell a route with gates of its own (강남's 신분당선) from one that uses another's (금정's 4호선).
 */
export function uncountedGates({network, stations}: Ridership, filters: NetworkFilters, places: Place[]): string[] {
	if (gatesOf(network).sharesGates || filters.line || filters.route) return [];
	const found = [...new Set(places)].flatMap(place => {
		const uncounted = place.routes.filter(route => !place.stops.some(stop => stop.routes.includes(route)));
		const routes = uncounted.map(route => stations.lineName(route, filters.names));
		return routes.length > 0
			? msg('{routes} at {station}', {routes, station: stations.nameOf(place, filters.names)})
			: [];
	});
	return found.length > 0
		? [
				t(
					'The files list no gates of {found, list, 6}: unless those are shared or opened later, their {unit} are missing.',
					{
						found,
						unit: unitName(filters),
					},
				),
			]
		: [];
}
