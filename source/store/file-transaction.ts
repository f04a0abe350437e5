import type {ReadSummary} from '../input/read-files.ts';
import {Refusal} from '../model/errors.ts';
import {counted} from '../model/wording.ts';
import type {Writer} from './dataset.ts';
import {datasetOf} from './datasets.ts';
import {completeFile, type FileMarks, type FileResult, logFile} from './file-log.ts';
import {prepared} from './prepared.ts';
import type {Run} from './runs.ts';
import {contentsOf, removeSample} from './sample.ts';

export const noCounts = {kind: null, encoding: null, read: 0, stored: 0, duplicates: 0, rejected: 0, message: null};

export interface FileRules {
	isStrict?: boolean;
	/** With --replace: the keys that the run has emptied so far. */
	emptied?: Set<string>;
}

/** One file going into the database: whole, or not at all. */
export class FileTransaction {
	readonly #id: number;
	readonly #writer: Writer<unknown>;
	readonly #notes: string[] = [];
	readonly #emptied = new Set<string>();
	#duplicates = 0;

	constructor(
		readonly run: Run,
		readonly path: string,
		readonly kind: string,
		marks: FileMarks,
		readonly rules: FileRules,
	) {
		const {db} = run;
		// A savepoint is a transaction, unless a dry run has already opened one around it.
		db.exec('SAVEPOINT file');
		// Writing first takes the write lock, waiting for it if need be.
		prepared(db, 'UPDATE runs SET outcome = outcome WHERE id = ?').run(run.id);
		if (!marks.isSample && contentsOf(db) === 'sample') {
			removeSample(db);
			this.#notes.push('The generated sample was removed, so that it cannot mix with real data.');
		}
		this.#id = logFile(db, run.id, {...noCounts, path, kind, status: 'imported'}, marks);
		this.#writer = datasetOf(kind).open({
			db,
			runId: run.id,
			fileId: this.#id,
			shouldEmpty: key => {
				if (!rules.emptied || rules.emptied.has(key) || this.#emptied.has(key)) return false;
				this.#emptied.add(key);
				return true;
			},
			countDuplicates: rows => {
				this.#duplicates += rows;
			},
			note: message => this.#notes.push(message),
		});
	}

	write(batch: unknown): void {
		this.#writer.write(batch);
	}

	/** Throws a `Refusal` if the file as a whole will not do; the caller then rolls back. */
	commit({encoding, read, duplicates, rejected, notes}: ReadSummary): FileResult {
		const first = rejected.length > 0 ? `line ${rejected[0].line}: ${rejected[0].reason}` : undefined;
		if (read === rejected.length) {
			const cause = first ? `none of its rows can be used (${first}).` : 'it has no rows after its header (line 1).';
			throw new Refusal(cause, 'Mend it, or download it again.');
		}
		const rejections = `${counted(rejected.length, 'row was', 'rows were')} rejected${rejected.length > 1 ? ', first' : ','} ${first}.`;
		if (first && this.rules.isStrict) throw new Refusal(rejections, 'Mend the file, or import it without --strict.');
		this.#writer.finish?.();
		const allDuplicates = duplicates + this.#duplicates;
		const result: FileResult = {
			path: this.path,
			kind: this.kind,
			encoding,
			status: 'imported',
			read,
			stored: read - allDuplicates - rejected.length,
			duplicates: allDuplicates,
			rejected: rejected.length,
			message: [...(first ? [rejections] : []), ...notes, ...this.#notes].join(' ') || null,
		};
		completeFile(this.run.db, this.#id, result, rejected);
		this.run.db.exec('RELEASE file');
		for (const key of this.#emptied) this.rules.emptied?.add(key);
		return result;
	}

	rollBack(): void {
		if (this.run.db.inTransaction) this.run.db.exec('ROLLBACK TO file; RELEASE file');
	}
}
