import type {Database} from './database.ts';
import type {FileResult} from './file-log.ts';

export interface WriteContext {
	db: Database;
	runId: number;
	fileId: number;
	/** With --replace, true the first time in a run that a key such as "seoul daily 201905" is asked for. */
	shouldEmpty(key: string): boolean;
	/** Counts rows of this file that repeat, or are older than, what is stored. */
	countDuplicates(rows: number): void;
	/** Tells the user something about this file. */
	note(message: string): void;
}

/** Stores one file's batches, inside that file's transaction. It may throw a `Refusal`. */
export interface Writer<Batch> {
	write(batch: Batch): void;
	finish?(): void;
}

export interface FinishedRun {
	db: Database;
	runId: number;
	files: FileResult[];
	isInterrupted: boolean;
}

/** The store's half of a source: where the facts of one kind of file go. */
export interface Dataset<Batch = unknown> {
	kind: string;
	open(context: WriteContext): Writer<Batch>;
	/** Bytes that were imported before can still bring news, so they are never "unchanged". */
	isAlwaysRead?: boolean;
	/** Runs in a transaction of its own at the end of each run that met a file of this kind. Returns notes. */
	afterRun?(run: FinishedRun): string[];
}
