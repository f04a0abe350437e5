import type {Wording} from '../language/messages.ts';
import type {Direction, Network} from '../model/network.ts';
import type {DateOrder} from './dates.ts';
import type {Document} from './document.ts';
import type {ReadLog} from './row.ts';

/** What a user can say about files that do not say it themselves. */
export interface ReadOptions {
	dateOrder?: DateOrder;
	/** The station of a saved departure board. */
	at?: string;
	/** The network that the files belong to. It may be new. */
	network?: Network;
	/** Each role with its header, or its position from 1, as typed. A role may come more than once. */
	columns?: Array<[role: Role, column: string]>;
	direction?: Direction;
	year?: number;
	encoding?: string;
	repeats?: RepeatRule;
	/** The file was given by itself, and not found in a folder or an archive. */
	isNamed?: boolean;
	/** The networks with gates, for telling whose a file is. */
	networks?: KnownNetwork[];
}

export const roles = [
	'date',
	'hour',
	'station',
	'id',
	'line',
	'direction',
	'category',
	'boardings',
	'alightings',
	'latitude',
	'longitude',
	'area',
] as const;
export type Role = (typeof roles)[number];

/** For rows that have the same key and other counts. */
export const repeatRules = ['add', 'last'] as const;
export type RepeatRule = (typeof repeatRules)[number];

/** What a reader may know of a network in the database. */
export interface KnownNetwork {
	id: Network;
	isUsers: boolean;
	/** Its stations, as its files spell them. */
	names: string[];
	codes: string[];
	/** Of its standing files. */
	hashes?: string[];
	/** Those of its standing files, other than Unicode. */
	encodings?: string[];
	/** How its standing files were read, oldest first, as their reader stored it. */
	readings: unknown[];
}

export {Doubt, type Question} from './doubt.ts';

/**
 * Reads a file to batches of clean facts, or throws a `Refusal`. A batch crosses from a worker to the thread
 * that writes, so it is plain data. Yielding undefined only reports progress.
 */
export type Reader<Batch> = (log: ReadLog, options: ReadOptions) => AsyncIterable<Batch | undefined>;

/** One dataset: how to recognise its files by their content, and how to clean them. */
export interface Source<Batch = unknown> {
	/** Public: it is in `import --format json` and in the database. */
	kind: string;
	/** It may read on where the head does not show which kind the file is. */
	recognise(document: Document): Reader<Batch> | undefined | Promise<Reader<Batch> | undefined>;
	/** Tried only after no source has recognised the file by its column names. */
	recogniseByPosition?(document: Document): Reader<Batch> | undefined;
	/** For a header that other networks use too: whether the first rows are of this one. */
	hasOwnStations?(document: Document): boolean;
	/** What a file that no source reads seems to be, if it is of a kind that lies beside this source's. */
	describeStranger?(document: Document): Wording | undefined;
}

export interface Recognised {
	kind: string;
	reader: Reader<unknown>;
	/** The same bytes may serve other networks too, as a list of a country's stations does. */
	servesMany?: boolean;
}

/** A kind of file that any network can have. It is tried after the sources, and its kind comes from `kindFor`. */
export interface OpenSource {
	/** It may read the file to be sure, and may throw a `Refusal` or a `Doubt` of a file that is of its kind. */
	recognise(document: Document, options: ReadOptions): Promise<Recognised | undefined>;
}

/** Generated files say so at their start, which is how they are kept apart from real data. */
export const sampleMark = 'Generated sample data from subway-tui';
