import type {Wording} from '../language/messages.ts';
import type {DateOrder} from './dates.ts';
import type {Document} from './document.ts';
import type {ReadLog} from './row.ts';

/** What a user can say about files that do not say it themselves. */
export interface ReadOptions {
	dateOrder?: DateOrder;
	/** The station of a saved departure board. */
	at?: string;
}

/**
 * Reads a file to batches of clean facts, or throws a `Refusal`. A batch crosses from a worker to the thread
 * that writes, so it is plain data. Yielding undefined only reports progress.
 */
export type Reader<Batch> = (log: ReadLog, options: ReadOptions) => AsyncIterable<Batch | undefined>;

/** One dataset: how to recognise its files by their content, and how to clean them. */
export interface Source<Batch = unknown> {
	/** Public: it is in `import --format json` and in the database. */
	kind: string;
	recognise(document: Document): Reader<Batch> | undefined;
	/** Tried only after no source has recognised the file by its column names. */
	recogniseByPosition?(document: Document): Reader<Batch> | undefined;
	/** What a file that no source reads seems to be, if it is of a kind that lies beside this source's. */
	describeStranger?(document: Document): Wording | undefined;
}

/** Generated files say so at their start, which is how they are kept apart from real data. */
export const sampleMark = 'Generated sample data from subway-tui';
