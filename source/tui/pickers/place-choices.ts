import type {Filters} from '../../model/filters.ts';
import {lineKey} from '../../model/names.ts';
import type {Network} from '../../model/network.ts';
import {networkOf} from '../../model/network.ts';
import {namesOf} from '../../model/stations.ts';
import {counted} from '../../model/wording.ts';
import {ownViews} from '../../views/run-view.ts';
import type {Library} from '../library.ts';
import type {Choice} from './search.ts';

export function lineChoices(library: Library, network: Network, kind: 'lines' | 'routes'): Choice[] {
	if (!networkOf(network).gates) return [];
	return library.remember(`${kind} of ${network}`, () => {
		const {stations} = library.data.ridership(network);
		return stations[kind].map(name => {
			const places = stations.places.filter(place => place.stops.some(stop => stop[kind].includes(name)));
			const names = [lineKey(name), `Line ${lineKey(name)}`];
			return {value: name, label: name, names, isLine: true, detail: counted(places.length, 'station')};
		});
	});
}

/** The stations of the chosen lines, busiest first. */
export function stationChoices(
	library: Library,
	{network, line, route, names}: Filters & {network: Network},
): Choice[] {
	return library.remember(`stations of ${JSON.stringify([network, line, route, names])}`, () => {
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
		const {rows} = library.panels('ranking', {network, line, route, names})[0];
		const ranks = new Map(rows.map(({station}, rank) => [station, rank]));
		const isOn = (own: string[], chosen?: string[]): boolean => !chosen || own.some(name => chosen.includes(name));
		return stations.places
			.filter(place => place.stops.some(stop => isOn(stop.lines, line) && isOn(stop.routes, route)))
			.map(place => {
				const label = stations.nameOf(place, names);
				const detail = (names ?? 'ko') === 'ko' ? place.translations?.en : place.name;
				return {value: label, label, names: namesOf(place), lines: place.lines, detail};
			})
			.sort((a, b) => (ranks.get(a.value) ?? rows.length) - (ranks.get(b.value) ?? rows.length));
	});
}
