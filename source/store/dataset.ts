import type {Wording} from '../language/messages.ts';
import type {Month} from '../model/calendar.ts';
import type {Grain} from '../model/grain.ts';
import type {Database} from './database.ts';
import type {FileResult} from './file-log.ts';

/** Stands in place of a month for a list, which has none. */
export const undated: Month = 0;

/** Some of a file's cleaned rows. */
export interface Contribution<Rows = unknown> {
	id: number;
	/** The file that stands for them: the latest import of those bytes. */
	fileId: number;
	runId: number;
	/** A day or week, where a shelf divides its months; else 0. */
	part: number;
	/** The file whose `--replace` hides all that came before it in this month; else 0. */
	replacedBy: number;
	/** Reads them afresh each time. */
	load(): Rows;
}

/** A month's contributions that are not hidden, oldest first. */
export interface MonthChange<Rows = unknown> {
	month: Month;
	/** Those that its stored facts were made from. */
	before: Array<Contribution<Rows>>;
	after: Array<Contribution<Rows>>;
}

/** What the file being imported did to a shelf. */
export interface Effect {
	/** How many of its rows were news. The others repeat, or are older than, what was stored. */
	stored: number;
	/** The months in which it changed figures that were stored, and did not only add more. */
	revised?: Month[];
	notes?: Wording[];
}

/** Keeps rows, as JSON values and typed arrays at the top level of one object. */
export type Contribute<Rows> = (month: Month, rows: Rows, part?: number) => void;

/** One body of facts, which files of one or more kinds contribute to. */
export interface Shelf<Rows extends object = object> {
	/** It is in the database, and in what `remove` prints. */
	name: string;
	network: string;
	/** For gate counts. */
	grain?: Grain;
	/** The order of its contributions makes no difference. */
	isOrderless?: boolean;
	/** Only its last file counts. */
	isSnapshot?: boolean;
	/** Its facts say which file they came from, so it matters which file stands for a contribution. */
	namesFiles?: boolean;
	/** Each run replaces the last anyway. */
	ignoresReplace?: boolean;
	/** What `measure` counts: "boardings". */
	unit: string;
	measure(db: Database, month: Month): number;
	/**
	 * Makes each month's facts what its contributions say, whatever they were before. It is the only writer of facts.
	 * `fileId` is the file being imported, if any. It may throw a `Refusal` of that file.
	 */
	resolve(db: Database, changes: Array<MonthChange<Rows>>, fileId?: number): Effect;
	/** Turns the facts of format 5 into their files' contributions. Every month is resolved afterwards. May warn. */
	// biome-ignore lint/suspicious/noConfusingVoidType: most have nothing to say.
	adopt?(db: Database, contributeAs: (fileId: number) => Contribute<Rows>): Wording[] | void;
	/** The files to import again after a removal, where the shelf has let go of rows that it now needs. */
	lacking?(db: Database): number[];
	/** Facts that no file stands for, such as live polls, which are removed by the month. */
	unfiled?: {months(db: Database): Month[]; remove(db: Database, months: Month[]): void};
	/** Which of a month's contributions gave the counts of these stops on these days. Default: all. */
	behind?(db: Database, all: Array<Contribution<Rows>>, stopIds: number[], days: number[]): Array<Contribution<Rows>>;
}

export interface WriteContext<Rows = object> {
	db: Database;
	runId: number;
	fileId: number;
	/** It came straight from a service. */
	isLive: boolean;
	contribute: Contribute<Rows>;
	/** Counts rows that were stored with no contribution, as a live poll's are. */
	countStored(rows: number): void;
	/** Tells the user something about this file. */
	note(message: Wording): void;
}

/** Turns one file's batches into contributions, inside that file's transaction. It may throw a `Refusal`. */
export interface Writer<Batch> {
	write(batch: Batch): void;
}

export interface FinishedRun {
	db: Database;
	runId: number;
	/** None for a removal or a migration. */
	files: FileResult[];
	isInterrupted: boolean;
	isDryRun?: boolean;
}

/** The store's half of a source: where the rows of one kind of file go. */
export interface Dataset<Batch = unknown, Rows extends object = object> {
	kind: string;
	shelf: Shelf<Rows>;
	open(context: WriteContext<Rows>): Writer<Batch>;
	/** Bytes that were imported before can still bring news, unless their file lies untouched in a folder. */
	isAlwaysRead?: boolean;
	/** Runs at the end of each run that met or removed a file of this kind. Returns notes. */
	afterRun?(run: FinishedRun): Wording[];
}

declare module '../model/network.ts' {
	interface Parts {
		datasets: Dataset[];
		/** Of the kinds of file that any network can have, named by `kindFor`. Asked once for each network. */
		datasetsFor: (network: Description) => Dataset[];
	}
}

export const shelvesOf = (datasets: Dataset[]): Shelf[] => [...new Set(datasets.map(({shelf}) => shelf))];
