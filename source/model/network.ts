import type {Wording} from '../language/messages.ts';
import {word, words} from '../language/messages.ts';
import {type Month, type Season, seasonOf} from './calendar.ts';

/** A network's id, as `--network` takes it. */
export type Network = string;

export const measures = ['total', 'boardings', 'alightings'] as const;
export type Measure = (typeof measures)[number];
export const directions = ['boardings', 'alightings'] as const;
export type Direction = (typeof directions)[number];

export const languages = ['ko', 'en', 'zh', 'ja'] as const;
export type Language = (typeof languages)[number];

/** How a network's gates count riders. */
export interface Gates {
	/** The directions that it counts, each with its word for them. */
	directions: Partial<Record<Direction, string>>;
	/** What a title calls each measure, where the counts are not ridership. */
	titles?: Record<Measure, Wording>;
	/** A station's gates serve all its lines, which are then the routes that riders know. */
	sharesGates?: boolean;
	/** Lines that are only a part of the route of the same name, with what riders call that. */
	partLines?: Record<string, Wording>;
	/** Its files hold weeks of counter readings, so that the first and last day of a run are incomplete. */
	isFromReadings?: boolean;
	/** Its own rules and files say what its stations are, so it takes no other list of them, and no feed. */
	hasOwnPlaces?: boolean;
	/** With this many stops, everyone who taps in also taps out. */
	balancedFrom?: number;
	/** The kind of file that gives translations and further routes, and its title in the publisher's words. */
	stationList?: {kind: string; download: Wording};
	/** The file that gives its stations their districts, and where to get it. */
	areaFile?: Wording;
	/** Names for several categories together, each with how its categories begin. A headline gives the first one's share. */
	categoryGroups?: Record<string, string>;
	/** The other names that find a category. */
	categoryAliases?: Record<string, string[]>;
	/** Where to get each file, if there is one. `gaps` is a whole sentence. */
	downloads: Record<'daily' | 'hourly' | 'positions' | 'gaps', Wording> &
		Partial<Record<'hoursByDay' | 'bothDirections' | 'categories' | 'lines' | 'order', Wording>>;
	/** In its hours by day, the first hour holds all that come before its end, and the last all from its start. */
	openHours?: {first: number; last: number};
	/** Where the people who change trains are counted. `covers` is a whole sentence. */
	changing?: Record<'download' | 'covers', Wording>;
	/** By topic. `day-hour` is for every panel that rests on that grain. */
	caveats?: Partial<Record<'totals' | 'hours' | 'netFlow' | 'insights' | 'day-hour', Wording>>;
}

/** All that code outside a network's folder may know of it. It is plain data. */
export interface Description {
	id: Network;
	/** In English, and declared with `words('network', …)` where it is to be translated. People get `networkName`. */
	name: string;
	/** Whom a figure credits for the data. */
	publisher: Wording;
	/** The ISO code of the country whose holidays it keeps. */
	country?: string;
	/** Those holidays as JSON, where they were worked out at import. */
	holidays?: string;
	/** A user made it, so it is a row in the database. */
	isUsers?: boolean;
	/** Undefined where riders are not counted. */
	gates?: Gates;
	/** Where surveys say how full its trains are. `covers` and `feel`, what a percentage is like, are whole sentences. */
	crowding?: Record<'download' | 'covers' | 'feel', Wording> & {englishDirections?: Record<string, string>};
	/** Its views tell how old the data is. */
	isLive?: boolean;
	/** The lines and routes of each colour. */
	lineColours?: Record<string, string[]>;
	/** Its lines and routes in English, where the files call them otherwise. */
	englishLineNames?: Record<string, string>;
	/** How the kinds of its own files begin. Those that any network can have are `ID:WHAT`. */
	kindPrefixes: string[];
	/** The flags of a report to suggest, after a kind of file is imported. */
	firstReports?: Record<string, string>;
	/** For `import --help`: its files and where to get them, and the flags that only they need. */
	files?: Wording;
	importFlags?: Record<string, {takes: string; summary: Wording}>;
	/** For the help, by command. */
	examples?: Record<string, string[]>;
}

/** The code that a network can bring. Each layer declares its own part, where it asks for it. */
// biome-ignore lint/suspicious/noEmptyInterface: the layers add to it.
export interface Parts {}

type Loaders = {[Name in keyof Parts]?: () => Promise<Parts[Name]>};

/** In the order in which they were added, which is that of every list and default. */
export const networks: Description[] = [];
const loaders = new Map<Network, Loaders>();

export function addNetwork(description: Description, parts: Loaders = {}): void {
	networks.push(description);
	loaders.set(description.id, parts);
}

/** For code that serves every network, such as a reader of a standard format. `name` is no network's id. */
export function addSharedParts(name: string, parts: Loaders): void {
	loaders.set(name, parts);
}

/** Puts a database's own networks after the built-in ones, in place of those of the last database. */
export function setUsersNetworks(own: Description[]): void {
	networks.splice(0, networks.length, ...networks.filter(({isUsers}) => !isUsers), ...own);
}

/** The kind of a file that any network can have: `chicago:stations`. */
export const kindFor = (network: Network, what: string): string => `${network}:${what}`;

/** The network that `kindFor` put in a kind. */
export const networkInKind = (kind: string): Network | undefined => /^(.*?):/.exec(kind)?.[1];

export const isKindOf = ({id, kindPrefixes}: Description, kind: string): boolean =>
	networkInKind(kind) ? networkInKind(kind) === id : kindPrefixes.some(prefix => kind.startsWith(prefix));

/** Loads one part of each network that has it. A part must not import the module that waits for it. */
export async function brought<Name extends keyof Parts>(name: Name): Promise<Map<Network, Parts[Name]>> {
	// A bundler may load a module early, and it would then go on without any network's rules.
	if (loaders.size === 0) throw new Error(`The part ${name} was asked for before the registry was loaded`);
	const loading = [...loaders].flatMap(([id, {[name]: load}]) =>
		load ? load().then(part => [id, part] as const) : [],
	);
	return new Map(await Promise.all(loading));
}

export async function allBrought<Name extends keyof Parts>(name: Name): Promise<FlatArray<Array<Parts[Name]>, 1>[]> {
	return [...(await brought(name)).values()].flat();
}

export function networkOf(id: Network): Description {
	const network = networks.find(each => each.id === id);
	if (!network) throw new Error(`There is no network called ${id}`);
	return network;
}

/** A user's own name for a network is never translated. */
export function networkName(id: Network): string {
	const {name, isUsers} = networkOf(id);
	return isUsers ? name : word('network', name);
}

export function gatesOf(id: Network): Gates {
	const {gates} = networkOf(id);
	if (!gates) throw new Error(`${id} counts no riders`);
	return gates;
}

export const directionsOf = (id: Network): Direction[] => directions.filter(each => gatesOf(id).directions[each]);

/** The countries whose cities lie mostly south of the equator. */
const southern = new Set('AO AR AU BO BR BW CL FJ LS MG MU MW MZ NA NZ PE PG PY SZ TZ UY ZA ZM ZW'.split(' '));

export const isSouthern = (id: Network): boolean => southern.has(networkOf(id).country?.slice(0, 2) ?? '');
export const seasonIn = (id: Network, month: Month): Season => seasonOf(month, isSouthern(id));

words('direction', ['total', 'boardings', 'alightings', 'entries', 'exits']);

/** A network's own word for a measure, such as "entries". It is a fixed value, of the kind `direction`. */
export function wordFor(id: Network, measure: Measure): string {
	return measure === 'total' ? measure : (gatesOf(id).directions[measure] ?? measure);
}

export const examplesOf = (command: string): string[] => networks.flatMap(({examples}) => examples?.[command] ?? []);
