import {group} from 'd3-array';
import {lineKey, nameKey, stationKeys, withoutBrackets} from '../../../model/names.ts';
import {
	lineAliases,
	linesOfRoute,
	renamedStations,
	routeCodes,
	routeExceptions,
	separateStops,
	stationsOfLine,
	twinNames,
} from './rules.ts';

export interface Spelling {
	line: string;
	name: string;
}

/** Where a row of any of Seoul's files belongs. */
interface Location {
	/** The same for every spelling of one stop. */
	identity: string;
	/** The same for all the rows of one place. */
	place: string;
	/** The place's name. */
	name: string;
	line: string;
	route: string;
	/** The row calls the place by its second name. */
	isTwin: boolean;
	/** It is not among the stops that the publisher is known to count. */
	doubt?: 'new' | 'foreign';
}

const routeOf = (line: string): string =>
	Object.keys(linesOfRoute).find(route => linesOfRoute[route].includes(line)) ?? line;

/** What each spelling of a line finds: a railway, the route of most of its stops, and the railways to look on. */
interface Line {
	line: string;
	route: string;
	railways: string[];
}

function indexLines(): Map<string, Line> {
	const index = new Map<string, Line>();
	const add = (name: string, route: string, railways: string[]): void => {
		for (const key of [name, ...(lineAliases[name] ?? [])].map(lineKey)) {
			const found = index.get(key) ?? {line: name, route, railways: []};
			index.set(key, {...found, railways: [...found.railways, ...railways]});
		}
	};
	for (const line of Object.keys(stationsOfLine)) add(line, routeOf(line), [line]);
	for (const [route, lines] of Object.entries(linesOfRoute)) {
		add(route, route, lines);
		for (const line of lines) add(line, route, []);
	}
	return index;
}

function indexStations(): {places: Map<string, string>; stops: Set<string>} {
	const places = new Map<string, string>();
	const stops = new Set<string>();
	for (const [line, names] of Object.entries(stationsOfLine)) {
		for (const name of names.split(/\s+/).map(each => each.replace('_', ' '))) {
			places.set(nameKey(name), name);
			stops.add(`${line} ${name}`);
		}
	}
	return {places, stops};
}

let lines: Map<string, Line> | undefined;
let stations: ReturnType<typeof indexStations> | undefined;

/** A line or route under any name that the filters take, or after the name of the system. pandas makes 2.0 of 2. */
export function findLine(spelling: string): Line | undefined {
	lines ??= indexLines();
	const name = spelling.replace(/\.0$/, '');
	return (
		lines.get(lineKey(name)) ??
		lines.get(lineKey(name.replace(/^(서울|수도권|지하철|전철|seoul|subway|metro|\s)+/i, '')))
	);
}

/** A place's latest name on a route, if the rules know the place. */
export function findPlace(route: string, spelling: string): string | undefined {
	stations ??= indexStations();
	for (const key of stationKeys(spelling)) {
		const isNamed = (rule: string[]): boolean => rule[1] === key && rule[0] === route;
		const name = (renamedStations.find(isNamed) ?? twinNames.find(isNamed))?.[2] ?? stations.places.get(key);
		if (name) return name;
	}
	return undefined;
}

export const isForeign = (name: string): boolean => !/[가-힣]/.test(withoutBrackets(name));

function workOut({line: lineSpelling, name: spelling}: Spelling): Location {
	// The coordinates have 9호선(연장).
	const bare = Object.hasOwn(routeCodes, lineSpelling) ? routeCodes[lineSpelling] : withoutBrackets(lineSpelling);
	const named = findLine(lineSpelling) ?? findLine(bare) ?? {line: bare, route: bare, railways: []};
	const name = findPlace(named.route, spelling) ?? withoutBrackets(spelling).replace(/(?<=..)역$/, '');
	const exceptions = routeExceptions.filter(rule => rule[2].includes(name));
	const railway =
		named.railways.find(line => stations?.stops.has(`${line} ${name}`)) ??
		exceptions.find(rule => rule[1] === named.route)?.[0];
	const route = exceptions.find(rule => rule[0] === railway)?.[1] ?? named.route;
	const key = separateStops.some(rule => rule[0] === route && rule[1] === name) ? `${route} ${name}` : nameKey(name);
	return {
		// Which of its route's railways a new stop is on, only the publisher's spelling tells.
		identity: railway ? `${railway} ${key}` : `${lineKey(route)} new ${key}`,
		place: key,
		name,
		line: railway ?? named.line,
		route,
		isTwin: twinNames.some(rule => rule[0] === route && rule[1] === withoutBrackets(spelling) && rule[2] === name),
		doubt: railway ? undefined : isForeign(spelling) ? 'foreign' : 'new',
	};
}

const located = new Map<string, Map<string, Location>>();
let remembered = 0;

/** It remembers its answers, as it is asked for every stop of every month. */
export function locate(spelling: Spelling): Location {
	const {line, name} = spelling;
	let location = located.get(line)?.get(name);
	if (!location) {
		if (++remembered % 20_000 === 0) located.clear();
		location = workOut(spelling);
		located.set(line, (located.get(line) ?? new Map()).set(name, location));
	}
	return location;
}

export type Located<Item> = Location & {item: Item};

/** A file's rows by the key of their place. */
export function byPlace<Item extends Spelling>(
	items: Item[],
	find: (item: Item) => Location = locate,
): Map<string, Array<Located<Item>>> {
	const all = items.map(item => ({...find(item), item}));
	return group(all, ({place}) => place);
}

/** Like `locate`, but it also knows the station list's names in other languages. */
export function locatorWith(
	readList: () => Array<Spelling & Record<'en' | 'zh' | 'ja', string | null>>,
): typeof locate {
	let korean: Map<string, Set<string>> | undefined;
	const index = (): Map<string, Set<string>> => {
		const names = new Map<string, Set<string>>();
		for (const row of readList()) {
			const spellings = [row.en, row.zh, row.ja].flatMap(name => (name ? [name, withoutBrackets(name)] : []));
			for (const key of spellings.map(nameKey)) names.set(key, (names.get(key) ?? new Set()).add(locate(row).name));
		}
		return names;
	};
	return spelling => {
		const own = locate(spelling);
		if (own.doubt !== 'foreign') return own;
		korean ??= index();
		const meant = stationKeys(spelling.name).map(key =>
			[...(korean?.get(key) ?? [])].map(name => locate({line: spelling.line, name})),
		);
		const [found = []] = [...meant.map(all => all.filter(stop => !stop.doubt)), ...meant].filter(all => all.length > 0);
		return found.length === 1 ? found[0] : own;
	};
}
