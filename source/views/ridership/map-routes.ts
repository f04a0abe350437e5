import {t} from '../../language/messages.ts';
import type {Position} from '../../model/filters.ts';
import {gatesOf} from '../../model/network.ts';
import type {MapRoute} from '../../model/panel.ts';
import type {Place} from '../../model/place.ts';
import {LatestAnswers, remembered} from '../../model/remembered.ts';
import type {Stations} from '../../model/stations.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {NetworkFilters} from '../view.ts';

interface End {
	position: Position;
	/** None where the station has no counts. */
	place?: Place;
}

type Link = [End, End];

/** Each route's pairs of neighbours. A route runs through its stations' own positions, and past any that has none. */
const linksOf = remembered((stations: Stations): Array<{route: string; links: Link[]}> => {
	const places = new Map(stations.stops.map(stop => [stop.id, stop.place]));
	return stations.runningOrders.map(({route, branches}) => ({
		route,
		links: branches.flatMap(({from, calls, to}) => {
			const ends = [from, ...calls, to].flatMap((call): End[] => {
				const place = places.get(call?.stopId ?? -1);
				const position = place?.position ?? call?.position;
				return position ? [{position, place}] : [];
			});
			return ends.slice(1).map((end, index): Link => [ends[index], end]);
		}),
	}));
}, new WeakMap());

/** A line of the ridership files may be only a stretch of a route. */
function isOfLine({network, stations}: Ridership, line: string, route: string): (link: Link) => boolean {
	if (gatesOf(network).sharesGates && stations.routes.includes(line)) return () => route === line;
	const stops = stations.stops.filter(stop => stop.routes.includes(route));
	const own = stops.filter(stop => stop.lines.includes(line));
	if (own.length === stops.length) return () => own.length > 0;
	const places = new Set<Place | undefined>(own.map(stop => stop.place));
	return link => link.every(({place}) => places.has(place));
}

function split(ridership: Ridership, filters: NetworkFilters): MapRoute[] {
	const {stations} = ridership;
	const routes = filters.route?.map(typed => stations.findRoute(typed));
	const lines = filters.line?.map(typed => stations.findLine(typed));
	return linksOf(stations).flatMap(({route, links}) => {
		const tests = lines?.map(line => isOfLine(ridership, line, route));
		const isChosen = (link: Link): boolean =>
			(routes?.includes(route) ?? true) && (tests?.some(test => test(link)) ?? true);
		return [true, false]
			.map(isDim => ({
				name: stations.lineName(route, filters.names),
				links: links
					.filter(link => isChosen(link) !== isDim)
					.map(([from, to]): [Position, Position] => [from.position, to.position]),
				isDim,
			}))
			.filter(part => part.links.length > 0);
	});
}

const kept = remembered((_: Stations) => new LatestAnswers<MapRoute[]>(8), new WeakMap());

/** Every route with a running order. Where lines or routes are chosen, the rest are dim. */
export function routesOnMap(ridership: Ridership, filters: NetworkFilters): MapRoute[] {
	const key = JSON.stringify([filters.line, filters.route, filters.names]);
	return kept(ridership.stations).get(key, () => split(ridership, filters));
}

export const routeNotes = (routes: MapRoute[]): string[] =>
	routes.length > 0
		? [t('Routes run straight from station to station, as the station list or feed has them, whatever the period.')]
		: [];
