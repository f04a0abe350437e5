import type {Position} from './filters.ts';
import type {Language} from './network.ts';

/** What a file of counts may say of a stop, beside its names. */
export interface StopFacts {
	/** The publisher's id. */
	code?: string;
	area?: string;
	position?: Position;
}

/** A stop as it is stored: a station on one line, as a file spells both. */
export interface StoredStop extends StopFacts {
	id: number;
	line: string;
	name: string;
}

interface DescribedStop extends StoredStop {
	/** The lines that `--line` finds it on, under their latest names: several where lines share their gates. */
	lines: string[];
	/** The same as riders know them from the signs. */
	routes: string[];
}

/** What a network's rules say about one station as riders know it. */
export interface DescribedPlace {
	/** Its current name. Two places may share one. */
	name: string;
	translations?: Partial<Record<Language, string>>;
	formerNames?: string[];
	/** Other names that find it, such as codes or a second name in use. */
	aliases?: string[];
	/** The ids that a station list has for it, where its stops have none. */
	codes?: string[];
	/** Routes that call here but have no stop in the ridership files. */
	otherRoutes?: string[];
	position?: Position;
	/** Its area in each set of areas, such as {districts: 'Mitte'}. The network's default set comes first. */
	areas?: Record<string, string>;
	/** The first of those in English. */
	englishArea?: string;
	stops: DescribedStop[];
}

export interface Stop extends DescribedStop {
	place: Place;
}

export interface Place extends DescribedPlace {
	stops: Stop[];
	lines: string[];
	/** Every route that calls here. Two or more make a transfer station. */
	routes: string[];
}
