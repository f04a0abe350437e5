// Joins a network's stops to its lists and feeds. Nothing here depends on which was imported first.

import {group, rollups} from 'd3-array';
import {middleOf} from '../../model/distance.ts';
import {looseKey} from '../../model/names.ts';
import type {DescribedPlace} from '../../model/place.ts';
import type {Call} from '../../model/running-order.ts';
import type {FeedBranch, FeedRoute, ListEntry} from '../../model/station-list.ts';
import {colourOfName} from './line-colours.ts';
import {type Matches, matchStops, numberedNames, type Sought} from './match.ts';
import {type KnownStop, placesOf} from './places.ts';

/** A `RunningOrder` as it is stored. */
export interface StoredOrder {
	route: string;
	calls: Call[];
	branches: FeedBranch[];
}

export interface Joined {
	places: DescribedPlace[];
	orders: StoredOrder[];
	lineColours: Record<string, string[]>;
	/** The ids of the stops that some list has, and that some feed has. Undefined without any such file. */
	matched: Partial<Record<'list' | 'feed', Set<number>>>;
}

interface Found extends Matches {
	soughtOf: Map<KnownStop, Sought[]>;
	/** The line that each of the list's routes is. */
	lineOf: Map<string, string>;
}

const entriesOf = ({soughtOf, entries}: Found, stop: KnownStop): ListEntry[] => [
	...new Set(soughtOf.get(stop)?.flatMap(sought => entries.get(sought) ?? [])),
];

function find(stops: KnownStop[], entries: ListEntry[]): Found {
	const soughtOf = new Map(
		stops.map(stop => {
			const {stored, name, aliases, listedNames, feedIds, position, routes} = stop;
			// A file may have ids in place of names.
			const codes = feedIds.length > 0 ? feedIds : [stored.code || stored.name];
			const lines = routes.length > 0 ? routes : [undefined];
			return [stop, lines.map((line): Sought => ({names: [name, ...aliases, ...listedNames], codes, position, line}))];
		}),
	);
	const matches = matchStops([...soughtOf.values()].flat(), entries);
	return {...matches, soughtOf, lineOf: new Map([...matches.routeOf].map(([line, route]) => [route, line]))};
}

/** A list of many cities has "대구 도시철도 1호선". Within one of them that is 1호선, unless two lines would then be. */
function shortened(routes: string[]): Map<string, string> {
	const short = new Map(routes.map(route => [route, route.replace(/^.+\s(?=\d+호선$)/, '')]));
	return new Set(short.values()).size === short.size ? short : new Map();
}

/** Gives each stop what it still lacks. */
function learn(stops: KnownStop[], found: Found, all: ListEntry[]): void {
	const matched = new Set([...found.entries.values()].flat());
	const countedShare = new Map(
		rollups(
			all.flatMap(entry => entry.routes.map(route => ({route, isCounted: matched.has(entry)}))),
			own => own.filter(each => each.isCounted).length / own.length,
			each => each.route,
		),
	);
	const shortNames = shortened([...matched].flatMap(entry => entry.routes));
	// A further route through the same stations is a kind of train, such as an express, and no line to change to.
	const isElsewhere = (route: string): boolean => !found.lineOf.has(route) && (countedShare.get(route) ?? 0) < 0.5;
	for (const stop of stops) {
		const entries = entriesOf(found, stop);
		if (entries.length === 0) continue;
		const {stored} = stop;
		const routes = [...new Set(entries.flatMap(entry => entry.routes))];
		if (stop.routes.length === 0)
			stop.routes = [...new Set(routes.map(route => found.lineOf.get(route) ?? shortNames.get(route) ?? route))];
		else if (stored.line) stop.otherRoutes.push(...routes.filter(isElsewhere));
		const own = entries.filter(entry => entry.routes.includes(found.routeOf.get(stored.line) as string));
		stop.position ??= middleOf((own.length > 0 ? own : entries).flatMap(entry => entry.position ?? []));
		stop.areas = {...entries.find(entry => entry.areas)?.areas, ...stop.areas};
		const [first] = entries;
		const isId = Object.values(first.ids).flat().includes(stop.name) || stop.name === stored.code;
		if (first.name && isId) stop.name = first.name;
		else if (entries.flatMap(numberedNames).includes(looseKey(stop.name))) stop.name = stop.name.replace(/\s*\d+$/, '');
		if (first.name) stop.listedNames.push(first.name);
		stop.english ??= first.english;
	}
}

/** The feed's routes that the stops are on, under the stops' names for them. */
function joinFeed(stops: KnownStop[], feed: FeedRoute[]): {found: Found; routes: Array<StoredOrder & FeedRoute>} {
	const entriesOfRoute = feed.map(({name, stations}) => stations.map(each => ({...each, routes: [name]})));
	const found = find(stops, entriesOfRoute.flat());
	learn(stops, found, entriesOfRoute.flat());
	const stopsAt = group(
		stops.flatMap(stop => entriesOf(found, stop).map(entry => ({entry, stop}))),
		({entry}) => entry,
	);
	const lines = new Set(stops.flatMap(stop => stop.routes));
	const routes = feed.flatMap((route, index) => {
		const own = [...lines].filter(line => (found.routeOf.get(line) ?? line) === route.name);
		return own.flatMap(line => {
			const calls = entriesOfRoute[index].map((entry): Call => {
				const there = stopsAt.get(entry)?.map(({stop}) => stop) ?? [];
				const stop = there.find(each => each.routes.includes(line)) ?? there[0];
				return {name: entry.name, position: entry.position, stopId: stop?.stored.id};
			});
			return calls.some(call => call.stopId !== undefined) ? {...route, route: line, calls} : [];
		});
	});
	return {found, routes};
}

/** Changes `stops`. The lists and the feeds are newest first, since the first to say a thing is believed. */
export function join(stops: KnownStop[], lists: ListEntry[][], feeds: FeedRoute[][]): Joined {
	const inLists = lists.map(entries => {
		const found = find(stops, entries);
		learn(stops, found, entries);
		return found;
	});
	const inFeeds = feeds.map(feed => joinFeed(stops, feed));
	const routes = group(
		inFeeds.flatMap(feed => feed.routes),
		({route}) => route,
	);
	const idsIn = (all: Found[]): Set<number> | undefined => {
		const known = stops.filter(stop => all.some(found => entriesOf(found, stop).length > 0));
		return all.length > 0 ? new Set(known.map(({stored}) => stored.id)) : undefined;
	};
	const lineColours: Joined['lineColours'] = {};
	for (const line of new Set(stops.flatMap(stop => [...stop.routes, ...stop.otherRoutes]))) {
		const colour = routes.get(line)?.[0].colour ?? colourOfName(line);
		if (colour) lineColours[colour] = [...(lineColours[colour] ?? []), line];
	}
	return {
		places: placesOf(stops),
		orders: [...routes.values()].map(([{route, calls, branches}]) => ({route, calls, branches})),
		lineColours,
		matched: {list: idsIn(inLists), feed: idsIn(inFeeds.map(({found}) => found))},
	};
}
