// Groups stops into the stations that riders know.

import {group} from 'd3-array';
import {middleOf} from '../../model/distance.ts';
import {wordsOf} from '../../model/names.ts';
import type {DescribedPlace, StoredStop} from '../../model/place.ts';
import {isWithin, reach} from './match.ts';

/** A stop, with all that has been learnt of it. */
export interface KnownStop extends Pick<DescribedPlace, 'name' | 'position'> {
	stored: StoredStop;
	/** Its own, else a list's, else a feed's. */
	routes: string[];
	otherRoutes: string[];
	aliases: string[];
	/** What lists call it, which a feed may too. */
	listedNames: string[];
	english?: string;
	areas: Record<string, string>;
	/** Its ids in a feed, where the network's own list gives them. */
	feedIds: string[];
	/** The network's own rules say which station its id is. */
	isSettled?: boolean;
}

const keyOf = ({name}: KnownStop): string => wordsOf(name).join('') || name;

/** Whether two stops of one name are one station. With ids of their own, only their positions can show that. */
function isSameStation(a: KnownStop, b: KnownStop): boolean {
	if (!a.stored.code || !b.stored.code || a.stored.code === b.stored.code)
		return isWithin(2 * reach.station, a.position, b.position);
	if (a.isSettled || !a.position || !b.position || a.routes.length === 0) return false;
	return !a.routes.some(route => b.routes.includes(route)) && isWithin(reach.platform, a.position, b.position);
}

function describe(stops: KnownStop[]): DescribedPlace {
	// Stops get their ids as they are met, so the last is the likeliest to have the current name.
	const {name} = stops.reduce((latest, stop) => (stop.stored.id > latest.stored.id ? stop : latest));
	const routes = stops.flatMap(stop => stop.routes);
	const distinct = (names: string[], but: string[]): string[] =>
		[...new Set(names)].filter(each => !but.includes(each));
	const english = stops.find(stop => stop.english)?.english;
	const areas = Object.assign({}, ...stops.toReversed().map(stop => stop.areas));
	return {
		name,
		translations: english ? {en: english} : undefined,
		aliases: distinct(
			stops.flatMap(stop => [stop.name, ...stop.aliases]),
			[name],
		),
		otherRoutes: distinct(
			stops.flatMap(stop => stop.otherRoutes),
			routes,
		),
		position: middleOf(stops.flatMap(stop => stop.position ?? [])),
		areas: Object.keys(areas).length > 0 ? areas : undefined,
		stops: stops.map(({stored: {id, line, name, code}, routes}) => ({id, line, name, code, lines: routes, routes})),
	};
}

export function placesOf(stops: KnownStop[]): DescribedPlace[] {
	// An id is one station whatever it is called, but each line may number its own.
	const renamed = group(stops, ({stored}) => (stored.code ? `${stored.line}\n${stored.code}` : stored.id));
	const placeOf = new Map([...renamed.values()].flatMap(own => own.map(stop => [stop, own])));
	for (const namesakes of group(stops, keyOf).values()) {
		for (const [index, stop] of namesakes.entries()) {
			const own = placeOf.get(stop) as KnownStop[];
			const twin = namesakes.find((other, at) => at === index || isSameStation(stop, other)) as KnownStop;
			// A stop without an id must not tie two stations together.
			const place = placeOf.get(twin) as KnownStop[];
			if (place === own) continue;
			place.push(...own);
			for (const each of own) placeOf.set(each, place);
		}
	}
	return [...new Set(placeOf.values())].map(describe);
}
