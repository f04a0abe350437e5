import {group} from 'd3-array';
import {msg, t, type Wording, word, words} from '../language/messages.ts';
import {UnknownName, UsageError} from './errors.ts';
import type {Filters} from './filters.ts';
import {compareNames, nameKey} from './names.ts';
import type {Language} from './network.ts';
import type {Place} from './place.ts';
import {didYouMean} from './suggest.ts';

/** The usual name of a network's default set. Networks declare the names of their other sets as this kind too. */
export const [districts] = words('areas', ['districts']);

/** One way to divide a network's stations: each is in one area, or in none. */
export class AreaSet {
	readonly names: string[];
	/** What its list asked for and did not get, in whole sentences. */
	readonly doubts: Wording[];
	readonly #english?: ReadonlyMap<string, string>;

	constructor(
		readonly name: string,
		readonly areas: ReadonlyMap<Place, string>,
		{english, doubts = []}: {english?: ReadonlyMap<string, string>; doubts?: Wording[]} = {},
	) {
		this.names = [...new Set(areas.values())].sort(compareNames);
		this.doubts = doubts;
		this.#english = english;
	}

	/** The name to show. Given back to `find`, it finds the same area. */
	nameOf(area: string, language?: Language): string {
		return (language === 'en' && this.#english?.get(area)) || area;
	}

	areaOf(place: Place, language?: Language): string | null {
		const area = this.areas.get(place);
		return area === undefined ? null : this.nameOf(area, language);
	}

	spellingsOf(area: string): string[] {
		return [...new Set([area, this.nameOf(area, 'en')])];
	}

	/** Loosely, 관악 and Gwanak are 관악구, where they can be no other. */
	find(typed: string, isLoose: boolean): string | undefined {
		if (this.names.includes(typed)) return typed;
		const keyOf = isLoose ? looseKey : nameKey;
		const found = this.names.filter(area => this.spellingsOf(area).some(name => keyOf(name) === keyOf(typed)));
		return found.length === 1 && keyOf(typed) !== '' ? found[0] : undefined;
	}
}

const looseKey = (name: string): string =>
	nameKey(name.trim().replace(/^the\s+|[-\s](gu|si|gun|district|borough)$|(?<=..)(광역시|특별시|[구시군区區])$/gi, ''));

/** The sets that places bring. One that ever comes after another is not the default; then the larger is first. */
export function setsOfPlaces(places: Place[]): AreaSet[] {
	const found = new Map<string, {areas: Map<Place, string>; english: Map<string, string>; rank: number}>();
	for (const place of places) {
		Object.entries(place.areas ?? {}).forEach(([name, area], rank) => {
			const set = found.get(name) ?? {areas: new Map(), english: new Map(), rank};
			set.areas.set(place, area);
			if (rank === 0 && place.englishArea) set.english.set(area, place.englishArea);
			set.rank = Math.max(set.rank, rank);
			found.set(name, set);
		});
	}
	return [...found]
		.sort(([a, one], [b, other]) => one.rank - other.rank || other.areas.size - one.areas.size || compareNames(a, b))
		.map(([name, {areas, english}]) => new AreaSet(name, areas, {english}));
}

export const setName = ({name}: AreaSet): string => word('areas', name);

export function findSet(sets: AreaSet[], typed: string): AreaSet {
	const singular = (name: string): string => nameKey(name).replace(/s$/, '');
	const isCalled = (set: AreaSet): boolean => [set.name, setName(set)].map(singular).includes(singular(typed));
	const found = sets.find(set => nameKey(set.name) === nameKey(typed)) ?? sets.find(isCalled);
	if (found) return found;
	const names = sets.map(set => set.name);
	throw new UnknownName(
		t('No set of areas is called "{typed}".', {typed}),
		didYouMean(typed, names) ?? t('--areas takes {names, list, or}.', {names}),
	);
}

/** What `--area` means. The set of `--areas`, or else the default, is tried first, and then the others. */
export function findAreas(sets: AreaSet[], {area = [], areas}: Filters): {set: AreaSet; names: string[]} {
	const first = areas === undefined ? sets[0] : findSet(sets, areas);
	for (const isLoose of [false, true]) {
		const able = sets.flatMap(set => {
			const names = area.flatMap(typed => set.find(typed, false) ?? set.find(typed, isLoose) ?? []);
			return names.length === area.length ? {set, names: [...new Set(names)]} : [];
		});
		const found = able.length === 1 ? able[0] : able.find(({set}) => set === first);
		if (found) return found;
		if (able.length > 1)
			throw new UsageError(
				t('Several sets of areas have {area, list}.', {area}),
				t('Choose one: {flags, list, or}.', {flags: able.map(({set}) => `--areas "${set.name}"`)}),
			);
	}
	const typed = area.find(name => !sets.some(set => set.find(name, false) ?? set.find(name, true)));
	if (typed === undefined)
		throw new UsageError(
			t('{area, list} are in different sets of areas, which may overlap.', {area}),
			t('Choose areas of one set. With --by area, --areas divides them by another.'),
		);
	const spellings = sets.flatMap(set => set.names.flatMap(name => set.spellingsOf(name)));
	throw new UnknownName(
		t('No area is called "{typed}".', {typed}),
		didYouMean(typed, spellings) ?? t('The areas are {names, list, 30}.', {names: first?.names ?? []}),
	);
}

/** A row of a user's own list called `name`, as it was written. */
export interface ListedArea {
	name: string;
	station: string;
	area: string;
}

/** Spreadsheets turn the id "0150" into 150 or 150.0. */
export const codeKey = (code: string): string => code.toLowerCase().replace(/^0*(\d+)(\.0)?$/, '$1');

interface Finder {
	placesCalled(typed: string): Place[];
	nameOf(place: Place): string;
}

/** A row that could mean two stations counts for neither, and so does a station that two rows disagree on. */
function setOfList(name: string, rows: ListedArea[], stations: Finder): AreaSet {
	const found = rows.map(row => ({...row, places: stations.placesCalled(row.station)}));
	const unknown = found.filter(({places}) => places.length === 0).map(({station}) => station);
	const shared = found.filter(({places}) => places.length > 1);
	const areas = new Map<Place, string>();
	const torn: string[] = [];
	const sure = found.filter(({places}) => places.length === 1);
	for (const [place, own] of group(sure, ({places}) => places[0])) {
		if (own.every(({area}) => area === own[0].area)) areas.set(place, own[0].area);
		else torn.push(stations.nameOf(place));
	}
	const choices = shared[0]?.places.map(place => `"${stations.nameOf(place)}"`);
	const doubts = [
		torn.length > 0 && msg('In two groups of the list "{name}", and so left in none: {torn, list, 8}.', {name, torn}),
		unknown.length > 0 && msg('In the list "{name}", but no station with counts: {unknown, list, 8}.', {name, unknown}),
		shared.length > 0 &&
			msg(
				'In the list "{name}", but the name of several stations, and so left out: {shared, list, 8}. Write such as {choices, list, or}.',
				{name, shared: shared.map(({station}) => station), choices},
			),
	].filter(doubt => doubt !== false);
	return new AreaSet(name, areas, {doubts});
}

/** A list takes the place of a set of its own name, and else comes after the network's own. */
export function withLists(own: AreaSet[], rows: ListedArea[], stations: Finder): AreaSet[] {
	const listed = [...group(rows, row => row.name)].map(([name, list]) => setOfList(name, list, stations));
	return [...new Map([...own, ...listed].map(set => [nameKey(set.name), set])).values()];
}
