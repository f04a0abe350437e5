import {group} from 'd3-array';
import {t} from '../language/messages.ts';
import {type AreaSet, codeKey, findAreas, findSet, type ListedArea, setsOfPlaces, withLists} from './areas.ts';
import {UnknownName, UsageError} from './errors.ts';
import type {Filters} from './filters.ts';
import {compareNames, lineKey, nameKey, stationKeys, withoutBrackets} from './names.ts';
import type {Language} from './network.ts';
import type {DescribedPlace, Place, Stop} from './place.ts';
import {remembered} from './remembered.ts';
import type {RunningOrder} from './running-order.ts';
import {didYouMean, nearest} from './suggest.ts';

const distinct = (names: string[]): string[] => [...new Set(names)].sort(compareNames);

function link(described: DescribedPlace): Place {
	const place: Place = {
		...described,
		stops: [],
		lines: distinct(described.stops.flatMap(stop => stop.lines)),
		routes: distinct([...described.stops.flatMap(stop => stop.routes), ...(described.otherRoutes ?? [])]),
	};
	place.stops = described.stops.map(stop => ({...stop, place}));
	return place;
}

function ownNamesOf({name, formerNames = [], aliases = [], stops}: Place): string[] {
	return [name, ...formerNames, ...aliases, ...stops.map(stop => stop.name)];
}

/** Every name that finds a place. */
export function namesOf(place: Place): string[] {
	return [...new Set([place.name, ...Object.values(place.translations ?? {}), ...ownNamesOf(place)])];
}

function indexNames(places: Place[], namesOfPlace: (place: Place) => string[]): Map<string, Place[]> {
	const index = new Map<string, Place[]>();
	const add = (name: string, place: Place): void => {
		const key = nameKey(name);
		const named = index.get(key);
		if (!named) index.set(key, [place]);
		else if (named.at(-1) !== place) named.push(place);
	};
	for (const place of places) {
		for (const name of new Set(namesOfPlace(place))) {
			add(name, place);
			if (/[(（[]/.test(name)) add(withoutBrackets(name), place);
		}
	}
	return index;
}

/** What a network knows of its lines and routes. */
export interface LineFacts {
	/** The other names of each. */
	lineAliases?: Record<string, string[]>;
	/** The name to show in English. */
	englishLines?: Record<string, string>;
	/** Called at most once, and only for the views that need it. */
	runningOrders?(): RunningOrder[];
}

const keptSelections = 32;

/** One network's lines and places, and the way from what someone typed to the stops that they mean. */
export class Stations {
	readonly places: Place[];
	readonly stops: Stop[];
	readonly lines: string[];
	readonly routes: string[];
	readonly #lineAliases: Record<string, string[]>;
	readonly #englishLines: Map<string, string>;
	readonly #labels = remembered((language: Language) => this.#label(language));
	/** A panel asks several times, and what is worked out for an array of stops is kept with it. */
	readonly #selected = new Map<string, Stop[]>();
	readonly #findOrders: () => RunningOrder[];
	#runningOrders?: RunningOrder[];
	#areaSets?: AreaSet[];
	#listedAreas: ListedArea[] = [];
	#byCode?: Map<string, Array<{place: Place}>>;
	#byName?: Map<string, Place[]>;

	constructor(
		places: DescribedPlace[],
		{lineAliases = {}, englishLines = {}, runningOrders = () => []}: LineFacts = {},
	) {
		this.places = places.map(link);
		this.stops = this.places.flatMap(place => place.stops);
		this.lines = distinct(this.stops.flatMap(stop => stop.lines));
		this.routes = distinct(this.stops.flatMap(stop => stop.routes));
		this.#findOrders = runningOrders;
		this.#lineAliases = lineAliases;
		this.#englishLines = new Map(Object.entries(englishLines));
	}

	get runningOrders(): RunningOrder[] {
		this.#runningOrders ??= this.#findOrders();
		return this.#runningOrders;
	}

	/** Adds the user's own lists, before any area is asked for. */
	withAreaLists(rows: ListedArea[]): this {
		this.#listedAreas = rows;
		return this;
	}

	/** The default first. */
	get areaSets(): AreaSet[] {
		this.#areaSets ??= withLists(setsOfPlaces(this.places), this.#listedAreas, this);
		return this.#areaSets;
	}

	/** The set to group by: that of `--areas`, else that of `--area`, else the default. Undefined if there are none. */
	areaSet(filters: Filters = {}): AreaSet | undefined {
		if (this.areaSets.length === 0) return undefined;
		if (filters.areas !== undefined) return findSet(this.areaSets, filters.areas);
		return filters.area ? findAreas(this.areaSets, filters).set : this.areaSets[0];
	}

	/** In the default set. */
	areaOf(place: Place): string | null {
		return this.areaSets[0]?.areaOf(place) ?? null;
	}

	/** Other places, whose lines go by the same names. */
	withPlaces(places: DescribedPlace[]): Stations {
		return new Stations(places, {lineAliases: this.#lineAliases, englishLines: Object.fromEntries(this.#englishLines)});
	}

	/** The name to show. Given back to `findPlace`, it finds this place and no other. */
	nameOf(place: Place, language: Language = 'ko'): string {
		return this.#labels(language).get(place) ?? place.name;
	}

	/** The name to show for a line or route. Given back to `findLine` or `findRoute`, it finds the same one. */
	lineName(line: string, language: Language = 'ko'): string {
		return (language === 'en' && this.#englishLines.get(line)) || line;
	}

	findLine(typed: string): string {
		return this.#findAmong(this.lines, typed, 'line');
	}

	findRoute(typed: string): string {
		const isTyped = (route: string): boolean => this.#isCalled(route, typed) && !this.routes.includes(route);
		const uncounted = this.places.flatMap(place => place.otherRoutes ?? []).find(isTyped);
		if (uncounted === undefined) return this.#findAmong(this.routes, typed, 'route');
		throw new UsageError(
			t('The ridership files have no counts for {uncounted}.', {uncounted}),
			t('They cover {routes}.', {routes: this.routes}),
		);
	}

	/** Every place that a name could mean, or else that has it as an id. */
	placesCalled(typed: string): Place[] {
		this.#byCode ??= group(
			this.places.flatMap(place =>
				[...(place.codes ?? []), ...place.stops.flatMap(stop => stop.code || [])].map(code => ({place, code})),
			),
			({code}) => codeKey(code),
		);
		const named = this.#index().get(nameKey(typed));
		const coded = this.#byCode.get(codeKey(typed))?.map(({place}) => place);
		return named ?? (coded ? [...new Set(coded)] : this.#named(typed));
	}

	/** `isWanted` settles a name that several places share. */
	findPlace(typed: string, isWanted: (stop: Stop) => boolean = () => true): Place {
		const named = this.#named(typed);
		const wanted = named.filter(place => place.stops.some(isWanted));
		const found = wanted.length > 0 ? wanted : named;
		if (found.length === 1) return found[0];
		if (found.length > 1) {
			throw new UsageError(
				t('"{typed}" is the name of {count} stations.', {typed, count: found.length}),
				t('Choose one, or add --line: {names}.', {names: found.map(place => `"${this.nameOf(place)}"`)}),
			);
		}
		throw new UnknownName(
			t('No station is called "{typed}".', {typed}),
			this.#suggestParts(typed) ??
				this.#suggest(typed) ??
				t('`subway-tui report --ranking --top 1000`, with the same --network, lists the stations.'),
		);
	}

	/** Names are compared as they are matched, without punctuation, and a place is offered under one name only. */
	#suggest(typed: string): string | undefined {
		const names = this.places.flatMap(place =>
			nearest(typed, namesOf(place).map(withoutBrackets), nameKey).slice(0, 1),
		);
		return didYouMean(typed, names, nameKey);
	}

	/** Some files count a transfer station in numbered parts, such as 반월당1 and 반월당2. */
	#suggestParts(typed: string): string | undefined {
		const key = nameKey(typed);
		const isPart = (name: string): boolean => name.startsWith(key) && /^\d$/.test(name.slice(key.length));
		const parts = distinct(this.places.filter(({name}) => isPart(nameKey(name))).map(place => this.nameOf(place)));
		const values = {parts, all: parts.join(',')};
		return parts.length > 1
			? t('The files count {parts, list} apart. Choose one, or add them up with --station "{all}".', values)
			: undefined;
	}

	/** The stops that pass the line, route, area and station filters. The same filters get the same array, so never change it. */
	select(filters: Filters): Stop[] {
		const key = JSON.stringify([filters.line, filters.route, filters.station, filters.area, filters.areas]);
		if (this.#selected.size > keptSelections) this.#selected.clear();
		const stops = this.#selected.get(key) ?? this.#select(filters);
		this.#selected.set(key, stops);
		return stops;
	}

	#select(filters: Filters): Stop[] {
		const lines = filters.line?.map(line => this.findLine(line)) ?? [];
		const routes = filters.route?.map(route => this.findRoute(route)) ?? [];
		const passes = (own: string[], chosen: string[]): boolean =>
			chosen.length === 0 || own.some(name => chosen.includes(name));
		const within = filters.area && findAreas(this.areaSets, filters);
		const isWanted = (stop: Stop): boolean =>
			passes(stop.lines, lines) &&
			passes(stop.routes, routes) &&
			(!within || within.names.some(name => name === within.set.areas.get(stop.place)));
		const places = new Set(filters.station?.map(station => this.findPlace(station, isWanted)));
		return this.stops.filter(stop => isWanted(stop) && (places.size === 0 || places.has(stop.place)));
	}

	#isCalled(line: string, typed: string): boolean {
		return [line, this.lineName(line, 'en')].some(name => lineKey(name) === lineKey(typed));
	}

	#findAmong(names: string[], typed: string, what: 'line' | 'route'): string {
		const matches = (name: string): boolean => lineKey(name) === lineKey(typed);
		const aliasesOf = (name: string): string[] =>
			Object.hasOwn(this.#lineAliases, name) ? this.#lineAliases[name] : [];
		const found =
			names.find(name => name === typed) ??
			names.find(name => this.#isCalled(name, typed)) ??
			names.find(name => aliasesOf(name).some(matches));
		if (found !== undefined) return found;
		throw new UnknownName(
			t('No {what, select, line {line} other {route}} is called "{typed}".', {what, typed}),
			didYouMean(typed, names) ?? t('The {what, select, line {lines} other {routes}} are {names}.', {what, names}),
		);
	}

	#index(): Map<string, Place[]> {
		this.#byName ??= indexNames(this.places, namesOf);
		return this.#byName;
	}

	#named(typed: string): Place[] {
		const key = nameKey(typed);
		const exact = this.#index().get(key);
		if (exact) return exact;
		const labelled = this.places.filter(place =>
			(['ko', ...Object.keys(place.translations ?? {})] as Language[]).some(
				language => nameKey(this.nameOf(place, language)) === key,
			),
		);
		if (labelled.length > 0) return labelled;
		const loose =
			stationKeys(typed)
				.map(candidate => this.#index().get(candidate))
				.find(Boolean) ?? [];
		// "양평 (5호선)" must still find 양평 in a database that has only one.
		const qualifier = nameKey(typed.slice(withoutBrackets(typed).length));
		const qualified = loose.filter(place =>
			[...place.lines, place.lines.join(' ')].some(line => this.#isCalled(line, qualifier)),
		);
		return qualified.length > 0 ? qualified : loose;
	}

	#label(language: Language): Map<Place, string> {
		const labels = new Map<Place, string>();
		const taken = new Set<string>();
		// Most reports need no more than this, and indexing every translation would take them 10 ms.
		const index = language === 'ko' ? indexNames(this.places, ownNamesOf) : this.#index();
		for (const place of this.places) {
			const name = place.translations?.[language] ?? place.name;
			const isShared = (index.get(nameKey(name))?.length ?? 0) > 1;
			const qualifier =
				place.lines.map(line => this.lineName(line, language)).join(' ') || (place.stops[0]?.code ?? '');
			let label = isShared && qualifier ? `${name} (${qualifier})` : name;
			for (let copy = 2; taken.has(label); copy++) label = `${name} (${`${qualifier} #${copy}`.trim()})`;
			taken.add(label);
			labels.set(place, label);
		}
		return labels;
	}
}
