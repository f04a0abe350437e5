// Finds stops in a list: by id, else by name within the route. Where two stations would do, it takes neither.

import {greatest, group, median} from 'd3-array';
import {distance} from 'fastest-levenshtein';
import {codeKey} from '../../model/areas.ts';
import {metresBetween} from '../../model/distance.ts';
import type {Position} from '../../model/filters.ts';
import {lineKey, looseKey, tellingWords, wordsOf} from '../../model/names.ts';
import {remembered} from '../../model/remembered.ts';
import type {ListEntry} from '../../model/station-list.ts';

/** A stop on one of its lines, as it is looked for. */
export interface Sought {
	names: string[];
	codes: string[];
	line?: string;
	position?: Position;
}

export interface Matches {
	/** All the platforms of the station. */
	entries: Map<Sought, ListEntry[]>;
	/** The list's route for each line that it has. */
	routeOf: Map<string, string>;
}

/** In metres. */
export const reach = {
	/** Between the platforms of one station. */
	station: 700,
	/** Between two publishers' positions for one platform. */
	platform: 200,
	network: 60_000,
};

export const isWithin = (metres: number, a?: Position, b?: Position): boolean =>
	!a || !b || metresBetween(a, b) <= metres;

const namesOf = ({name, otherNames = []}: ListEntry): string[] => (name ? [name, ...otherNames] : otherNames);

/** Some files tell the gates of a transfer station apart by the line's number: "Central2". */
export function numberedNames({name, routes}: ListEntry): string[] {
	return routes.flatMap(route => route.match(/\d+/)?.map(number => looseKey(name) + number) ?? []);
}

type Lookup = (keys: string[]) => ListEntry[];

function indexed(entries: ListEntry[], keysOf: (entry: ListEntry) => string[]): Lookup {
	const byKey = group(
		entries.flatMap(entry => keysOf(entry).map(key => ({key, entry}))),
		({key}) => key,
	);
	return keys => [...new Set(keys.flatMap(key => (key && byKey.get(key)?.map(({entry}) => entry)) || []))];
}

type Finder = (sought: Sought) => ListEntry[];

/** The strictest first. */
function nameFinders(entries: ListEntry[]): Finder[] {
	const [exactKey, loose] = [remembered((name: string) => wordsOf(name).join('')), remembered(looseKey)];
	const exactly = indexed(entries, entry => namesOf(entry).map(exactKey));
	const loosely = indexed(entries, entry => [...namesOf(entry).map(loose), ...numberedNames(entry)]);
	return [({names}) => exactly(names.map(exactKey)), ({names}) => loosely(names.map(loose))];
}

/** Of a list of several networks, the operators that have these stops. A namesake or two elsewhere do not count. */
function ownEntries(entries: ListEntry[], sought: Sought[]): ListEntry[] {
	const owned = group(entries, entry => entry.owner);
	if (owned.size < 2) return entries;
	const [, byName] = nameFinders(entries);
	let left = sought.map(each => ({each, found: byName(each)})).filter(({found}) => found.length > 0);
	// Where many of the names differ, they cannot show which operators are needed.
	if (left.length < 0.7 * sought.length) return entries;
	const chosen = new Set<string | undefined>();
	while (left.length > 0) {
		const having = group(
			left.flatMap(({each, found}) => found.map(({owner, name}) => ({owner, name, each}))),
			({owner}) => owner,
		);
		const gains = [...having].map(([owner, own]) => ({owner, gain: new Set(own.map(({name}) => name)).size}));
		const sizeOf = (owner?: string): number => new Set(owned.get(owner)?.map(({name}) => name)).size;
		const able = gains.filter(
			({owner, gain}) => chosen.size === 0 || gain >= Math.min(sizeOf(owner), Math.max(2, sizeOf(owner) / 5)),
		);
		const best = greatest(able, ({gain}) => gain);
		// With too few stops to tell, the ids and the lines may yet.
		if (chosen.size === 0 && able.filter(({gain}) => gain === best?.gain).length > 1) return entries;
		if (!best) break;
		chosen.add(best.owner);
		left = left.filter(({found}) => !found.some(({owner}) => owner === best.owner));
	}
	return entries.filter(({owner}) => chosen.has(owner));
}

const sharesAWord = (sought: Sought, entry: ListEntry): boolean =>
	sought.names.some(name =>
		namesOf(entry).some(
			other =>
				looseKey(name).startsWith(looseKey(other)) ||
				tellingWords(name).some(word => tellingWords(other).includes(word)),
		),
	);

/** The list's column of the ids that the stops have. Numbers agree by chance, so names or positions must bear it out. */
function idFinder(entries: ListEntry[], sought: Sought[], byName: Finder): Finder {
	const columns = [...new Set(entries.flatMap(({ids}) => Object.keys(ids)))].map(column => {
		const lookUp = indexed(entries, ({ids}) => ids[column]?.map(codeKey) ?? []);
		const find: Finder = ({codes}) => lookUp(codes.map(codeKey));
		const hits = sought.filter(each => find(each).length > 0);
		const isAlike = (each: Sought, entry: ListEntry): boolean =>
			each.position && entry.position
				? isWithin(reach.station, each.position, entry.position)
				: sharesAWord(each, entry);
		const agreeing = hits.filter(each => find(each).some(entry => isAlike(each, entry))).length;
		// Where the names are of no use, being absent or in another language, the ids must cover nearly all.
		const isAllThereIs =
			hits.length >= 0.9 * Math.min(sought.length, entries.length) &&
			!sought.some(each => byName(each).length > 0) &&
			!hits.some(each => each.position);
		return {find, score: agreeing >= hits.length / 2 || isAllThereIs ? hits.length + agreeing : 0};
	});
	const best = greatest(columns, ({score}) => score);
	return best?.score ? best.find : () => [];
}

/** Each line's route in the list: the one of its name, if that has some of its stops, or else the one most like it. */
function routesOfLines(entries: ListEntry[], sought: Sought[], find: Finder): Map<string, string> {
	const stations = group(
		entries.flatMap(({name, routes}) => routes.map(route => ({name, route}))),
		({route}) => route,
		({name}) => name,
	);
	const routeOf = new Map<string, string>();
	for (const [line, own] of group(sought, each => each.line)) {
		if (line === undefined) continue;
		const votes = group(
			own.flatMap(each => [...new Set(find(each).flatMap(({routes}) => routes))]),
			route => route,
		);
		const scores = [...votes].map(([route, {length}]) => {
			const size = stations.get(route)?.size ?? 0;
			const isNamed = lineKey(route) === lineKey(line) && length >= Math.min(own.length, size) / 3;
			return {route, score: Number(isNamed) + (length > own.length / 2 ? length / (own.length + size - length) : 0)};
		});
		const best = greatest(scores, ({score}) => score);
		if (best && best.score >= 0.2) routeOf.set(line, best.route);
	}
	return routeOf;
}

/** "R" for Ricardo, "Ote" for Oriente. */
const isShortFor = (short: string, word: string): boolean =>
	/^[a-z]{1,4}$/.test(short) && new RegExp(`^${[...short].join('.*')}`).test(word);

/** One name is the other with more words, with a word cut short, or with a slip of a letter or two. */
function isNearly(name: string, other: string): boolean {
	const [fewer, more] = [tellingWords(name), tellingWords(other)].sort((a, b) => a.length - b.length);
	if (fewer.length > 0 && fewer.every(word => more.includes(word))) return true;
	const differing = fewer.flatMap((word, at) => (word === more[at] ? [] : [[word, more[at]]]));
	if (fewer.length === more.length && fewer.length > 1 && differing.length === 1) {
		const [short, word] = differing[0].sort((a, b) => a.length - b.length);
		if (short.length < word.length && isShortFor(short, word)) return true;
	}
	const [a, b] = [looseKey(name), looseKey(other)];
	const slips = Math.min(2, Math.floor((Math.min(a.length, b.length) - 3) / 2));
	// "Park East" is not "Park West", nor "Hill 1" "Hill 2".
	const startAlike = fewer.length !== more.length ? a[0] === b[0] : differing.every(([one, two]) => one[0] === two[0]);
	return startAlike && a.replace(/\D/g, '') === b.replace(/\D/g, '') && distance(a, b) <= slips;
}

const isOneStation = (found: ListEntry[]): boolean =>
	found.every(({position}) => isWithin(reach.station, position, found[0].position));

function centreOf(entries: ListEntry[]): Position | undefined {
	const [latitude, longitude] = (['latitude', 'longitude'] as const).map(axis =>
		median(entries, ({position}) => position?.[axis]),
	);
	return latitude === undefined || longitude === undefined ? undefined : {latitude, longitude};
}

/** Past these, too much is left of a route for a loose likeness to show anything, and trying would take minutes. */
const mostPairs = {byName: 40_000, byPosition: 5_000_000};

export function matchStops(sought: Sought[], all: ListEntry[]): Matches {
	const entries = ownEntries(all, sought);
	const [exactly, loosely] = nameFinders(entries);
	const byId = remembered(idFinder(entries, sought, loosely));
	const routeOf = routesOfLines(entries, sought, each => (byId(each).length > 0 ? byId(each) : loosely(each)));
	const centre = centreOf(sought.map(loosely).filter(isOneStation).flat());
	const isOnRoute = ({line}: Sought, {routes}: ListEntry): boolean =>
		line !== undefined && routes.includes(routeOf.get(line) as string);
	const prefer = (found: ListEntry[], isBetter: (entry: ListEntry) => boolean): ListEntry[] =>
		found.some(isBetter) ? found.filter(isBetter) : found;

	const matches = new Map<Sought, ListEntry[]>();
	/** Gives each stop that is left the station that `find` offers, if it is one and no more. */
	const settle = (find: Finder): void => {
		for (const each of sought) {
			let found = matches.has(each) ? [] : find(each);
			if (!isOneStation(found)) found = prefer(found, entry => isOnRoute(each, entry));
			if (!isOneStation(found)) found = prefer(found, entry => isWithin(reach.network, entry.position, centre));
			if (found.length > 0 && isOneStation(found)) matches.set(each, found);
		}
	};
	// Several stations can have an id where each line numbers its own.
	settle(each => prefer(byId(each), entry => isOneStation(byId(each)) || sharesAWord(each, entry)));
	const taken = new Set([...matches.values()].flat());
	const canBe = (each: Sought, entry: ListEntry): boolean =>
		isWithin(reach.station, each.position, entry.position) && (!taken.has(entry) || each.line !== undefined);
	for (const find of [exactly, loosely])
		settle(each => {
			const found = find(each).filter(entry => canBe(each, entry));
			const own = found.find(entry => isOnRoute(each, entry));
			// On a route that the list has, a namesake on another route is another station.
			if (!own) return routeOf.has(each.line as string) ? [] : found;
			return found.filter(entry => isOnRoute(each, entry) || isWithin(reach.station, entry.position, own.position));
		});

	// What is left of a route on both sides is few enough for a looser likeness, if no other stop has it too.
	for (const [line, own] of group(sought, each => each.line)) {
		const used = new Set(own.flatMap(each => matches.get(each) ?? []));
		const left = own.filter(each => !matches.has(each) && (each.position || line !== undefined));
		if (left.length === 0) continue;
		const free = entries.filter(entry => !used.has(entry) && (line === undefined || isOnRoute(own[0], entry)));
		if (left.length * free.length > (line === undefined ? mostPairs.byPosition : mostPairs.byName)) continue;
		const isLike = (each: Sought, entry: ListEntry): boolean =>
			each.position && entry.position
				? isWithin(reach.platform, each.position, entry.position)
				: line !== undefined && each.names.some(name => isNearly(name, entry.name));
		const likes = new Map(left.map(each => [each, free.filter(entry => isLike(each, entry))]));
		const rivals = group([...likes.values()].flat(), entry => entry);
		settle(each => likes.get(each)?.filter(entry => rivals.get(entry)?.length === 1) ?? []);
	}
	return {entries: matches, routeOf};
}
