// A network's lines, areas and stations, as choices.
import {rollups} from 'd3-array';
import {t} from '../../language/messages.ts';
import {compareNames, lineKey} from '../../model/names.ts';
import {networkOf} from '../../model/network.ts';
import {namesOf} from '../../model/stations.ts';
import {ownViews} from '../../views/own-views.ts';
import type {NetworkFilters} from '../../views/view.ts';
import {areaSetsOf, currentAreaSet, type Library} from '../library.ts';

import type {Choice} from './search.ts';

export function lineChoices(library: Library, {network, names}: NetworkFilters, kind: 'lines' | 'routes'): Choice[] {
	if (!networkOf(network).gates) return [];
	return library.remember(`${kind} of ${network} in ${names}`, () => {
		const {stations} = library.data.ridership(network);
		return stations[kind].map(name => {
			const places = stations.places.filter(place => place.stops.some(stop => stop[kind].includes(name)));
			const label = stations.lineName(name, names);
			return {
				value: label,
				label,
				names: [name, stations.lineName(name, 'en'), lineKey(name), `Line ${lineKey(name)}`],
				isLine: true,
				detail: t('{count, plural, one {# station} other {# stations}}', {count: places.length}),
			};
		});
	});
}

/** Those of the current set, in the order of their names. */
export function areaChoices(library: Library, filters: NetworkFilters): Choice[] {
	const set = currentAreaSet(library, filters) ?? areaSetsOf(library, filters.network)[0];
	return library.remember(`areas of ${JSON.stringify([filters.network, set?.name, filters.names])}`, () =>
		rollups(
			set?.areas.values() ?? [],
			same => same.length,
			area => area,
		)
			.map(([area, count]) => ({
				value: set.nameOf(area, filters.names),
				label: set.nameOf(area, filters.names),
				names: set.spellingsOf(area),
				detail: t('{count, plural, one {# station} other {# stations}}', {count}),
			}))
			.sort((a, b) => compareNames(a.label, b.label)),
	);
}

/** The stations of the chosen lines and areas, busiest first. */
export function stationChoices(library: Library, {network, line, route, area, areas, names}: NetworkFilters): Choice[] {
	return library.remember(`stations of ${JSON.stringify([network, line, route, area, areas, names])}`, () => {
		const own = ownViews.get(network)?.insteadOfCounts?.stations(library.data);
		if (own)
			return own.map(({name, code, otherNames, detail}) => ({
				value: name,
				label: name,
				names: [code, ...otherNames],
				detail,
				lines: [code],
			}));
		const {stations} = library.data.ridership(network);
		const {rows} = library.panels('ranking', {network, line, route, area, areas, names})[0];
		const ranks = new Map(rows.map(({station}, rank) => [station, rank]));
		const isOn = (own: string[], chosen?: string[]): boolean =>
			!chosen || own.some(name => chosen.includes(stations.lineName(name, names)));
		return stations.places
			.filter(place => place.stops.some(stop => isOn(stop.lines, line) && isOn(stop.routes, route)))
			.map(place => {
				const label = stations.nameOf(place, names);
				const detail = (names ?? 'ko') === 'ko' ? place.translations?.en : place.name;
				const lines = place.lines.map(name => stations.lineName(name, names));
				return {value: label, label, names: namesOf(place), lines, detail};
			})
			.filter(({value}) => !area || ranks.has(value))
			.sort((a, b) => (ranks.get(a.value) ?? rows.length) - (ranks.get(b.value) ?? rows.length));
	});
}
