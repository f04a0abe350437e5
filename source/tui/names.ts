// Stations and lines are called as the reader's language has them, until someone chooses their names.
import {attempt, UsageError} from '../model/errors.ts';
import type {Filters} from '../model/filters.ts';
import {type Language, type Network, networkOf} from '../model/network.ts';
import type {Stations} from '../model/stations.ts';
import type {Library} from './library.ts';
import type {Scene} from './state.ts';

/** Undefined is the files' own names. */
type Names = Language | undefined;

function usualNames(library: Library, network: Network, code: string): Names {
	if (code !== 'en' || !networkOf(network).gates?.stationList) return undefined;
	return library.stations(network).places.some(place => place.translations?.en) ? 'en' : undefined;
}

/** A name that the data no longer knows stays as it is. */
const orAsItIs =
	(rename: (name: string) => string) =>
	(name: string): string => {
		const renamed = attempt(() => rename(name));
		return renamed instanceof UsageError ? name : renamed;
	};

function renamers(
	stations: Stations,
	names: Names,
): Record<'line' | 'route' | 'area' | 'station', (name: string) => string> {
	return {
		line: orAsItIs(name => stations.lineName(stations.findLine(name), names)),
		route: orAsItIs(name => stations.lineName(stations.findRoute(name), names)),
		area: name => {
			const set = stations.areaSets.find(each => each.find(name, false));
			return set?.nameOf(set.find(name, false) ?? name, names) ?? name;
		},
		station: orAsItIs(name => stations.nameOf(stations.findPlace(name), names)),
	};
}

/** The same lines and stations under other names. */
export function renamedFilters<Given extends Filters>(filters: Given, stations: Stations, names: Names): Given {
	const {line, route, area, station} = renamers(stations, names);
	return {
		...filters,
		names,
		line: filters.line?.map(line),
		route: filters.route?.map(route),
		area: filters.area?.map(area),
		station: filters.station?.map(station),
	};
}

/** The same scene under other names: its filters, marks and cursors stay on their rows. */
export function renamedScene(scene: Scene, library: Library, names: Names): Scene {
	const {filters, marks, cursors} = scene;
	if (names === filters.names || !networkOf(filters.network).gates) return scene;
	const stations = library.stations(filters.network);
	const labels = new Map([
		...stations.places.map(place => [stations.nameOf(place, filters.names), stations.nameOf(place, names)] as const),
		...stations.areaSets.flatMap(set =>
			set.names.map(area => [set.nameOf(area, filters.names), set.nameOf(area, names)] as const),
		),
		...[...stations.routes, ...stations.lines].map(
			line => [stations.lineName(line, filters.names), stations.lineName(line, names)] as const,
		),
	]);
	const relabel = (label: string): string => labels.get(label) ?? label;
	return {
		...scene,
		filters: renamedFilters(filters, stations, names),
		marks: marks && {...marks, names: marks.names.map(relabel)},
		cursors: Object.fromEntries(
			Object.entries(cursors).map(([id, cursor]) => [
				id,
				{...cursor, identity: cursor.identity?.split('\t').map(relabel).join('\t')},
			]),
		),
	};
}

/** `code` is that of the language spoken. */
export function withUsualNames(scene: Scene, library: Library, code: string): Scene {
	return scene.hasChosenNames ? scene : renamedScene(scene, library, usualNames(library, scene.filters.network, code));
}
