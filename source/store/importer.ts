import {setImmediate as breathe} from 'node:timers/promises';
import type {FoundFile} from '../input/find-files.ts';
import type {FileIdentity, FileReader, ReadEvent, ReadSummary} from '../input/read-files.ts';
import type {ReadOptions} from '../input/source.ts';
import {Refusal} from '../model/errors.ts';
import {counted} from '../model/wording.ts';
import {datasetOf, datasets} from './datasets.ts';
import {
	allKnownFiles,
	type FileMarks,
	type FileResult,
	hashOfFingerprint,
	type KnownFile,
	knownFile,
	logFile,
} from './file-log.ts';
import {type FileRules, FileTransaction, noCounts} from './file-transaction.ts';
import type {Run} from './runs.ts';
import {contentsOf} from './sample.ts';

export interface ImportProgress {
	path: string;
	/** Of all the bytes that need reading, from 0 to 1. */
	fraction: number;
	rows: number;
}

export interface ImportOptions extends ReadOptions {
	read: FileReader;
	isStrict?: boolean;
	shouldReplace?: boolean;
	/** Stops between two batches, and takes back the file in hand. */
	signal?: AbortSignal;
	onProgress?(progress: ImportProgress): void;
	onResult?(result: FileResult): void;
}

export interface ImportReport {
	/** One for each plain file, with the file on disk that held it. */
	results: Array<{found: FoundFile; result: FileResult; isSample: boolean}>;
	notes: string[];
	isInterrupted: boolean;
}

interface InHand {
	found: FoundFile;
	transaction: FileTransaction;
	isSample: boolean;
}

/** Takes files through reading to storing, one transaction each, and accounts for every one. */
class Importer {
	readonly report: ImportReport = {results: [], notes: [], isInterrupted: false};
	readonly #rules: FileRules;
	#inHand?: InHand;
	#rows = 0;

	constructor(
		readonly run: Run,
		readonly options: ImportOptions,
	) {
		this.#rules = {isStrict: options.isStrict, emptied: options.shouldReplace ? new Set() : undefined};
	}

	/** Returns the generated files that it met, unless it is to store them. */
	async import(all: FoundFile[], storesSample: boolean): Promise<FoundFile[]> {
		const files = this.run.db.transaction(() => all.filter(found => !this.#isUntouched(found))).immediate();
		const sample = new Set<FoundFile>();
		if (files.length === 0) return [];
		// Months of polling leave hundreds of thousands of boards, which are always read anyway.
		const kinds = datasets.flatMap(({kind, isAlwaysRead}) => (isAlwaysRead ? [] : [kind]));
		const known = new Set(
			allKnownFiles(this.run.db, kinds).flatMap(file => (this.#isSettled(file) ? [file.hash] : [])),
		);
		const {dateOrder, at, signal, onProgress} = this.options;
		let bytes = 0;
		const starts = new Map<FoundFile, number>();
		for (const found of files) {
			starts.set(found, bytes);
			bytes += found.size;
		}
		try {
			for await (const event of this.options.read({files, known, options: {dateOrder, at}})) {
				// Events that are already waiting would never let Ctrl-C be heard.
				await breathe();
				if (signal?.aborted) break;
				if (event.type === 'begin' && event.isSample && !storesSample) sample.add(files[event.file.index]);
				else if ('file' in event) this.#meet(event, files[event.file.index]);
				else if (this.#inHand) this.#store(event, this.#inHand);
				if (event.type !== 'batch' || !this.#inHand) continue;
				const {found} = this.#inHand;
				const fraction = ((starts.get(found) ?? 0) + found.size * event.progress) / (bytes || 1);
				onProgress?.({path: found.path, fraction, rows: this.#rows + event.read});
			}
		} finally {
			this.#drop();
		}
		return [...sample];
	}

	skipSample(found: FoundFile): void {
		const message = 'it is generated sample data, which never mixes with real data.';
		this.#log(found, {...noCounts, path: found.path, status: 'skipped', message}, {isSample: true});
	}

	/** Whether bytes that were imported before need no second reading. */
	#isSettled(known: KnownFile, found?: FoundFile): boolean {
		if (this.options.shouldReplace || datasetOf(known.kind ?? '').isAlwaysRead) return false;
		// --strict must refuse a file with rejected rows, even one that went in before.
		if (this.options.isStrict && known.rejected > 0) return false;
		return known.state === 'current' || found?.pathInFolder !== undefined;
	}

	#isUntouched(found: FoundFile): boolean {
		const hash = found.fingerprint && hashOfFingerprint(this.run.db, found.fingerprint);
		return hash ? this.#logIfUnchanged(found, {index: 0, path: found.path, hash, isMember: false}) : false;
	}

	#logIfUnchanged(found: FoundFile, file: FileIdentity, isSure = false): boolean {
		const known = file.hash ? knownFile(this.run.db, file.hash) : undefined;
		if (!known || !(isSure || this.#isSettled(known, found))) return false;
		const {kind, encoding, read, rejected, state} = known;
		const message =
			state === 'superseded' ? 'A newer file of its kind has replaced it. Name it to use it again.' : null;
		const counts = {read, stored: 0, duplicates: read - rejected, rejected};
		this.#log(
			found,
			{path: file.path, kind, encoding, status: 'unchanged', ...counts, message},
			this.#marks(found, file),
		);
		return true;
	}

	#marks(found: FoundFile, {hash, isMember}: FileIdentity): FileMarks {
		return {hash, fingerprint: isMember ? undefined : found.fingerprint};
	}

	#meet(event: Extract<ReadEvent, {file: FileIdentity}>, found: FoundFile): void {
		const {file} = event;
		if (event.type === 'failed') {
			const kind = this.#inHand?.transaction.kind ?? null;
			this.#drop();
			const isSkipped = event.isUnknown && (file.isMember || found.pathInFolder !== undefined);
			this.#log(found, {
				...noCounts,
				path: file.path,
				kind,
				status: isSkipped ? 'skipped' : 'refused',
				message: event.message,
			});
		} else if (event.type === 'known') {
			if (this.#logIfUnchanged(found, file, true)) return;
			// It was known when the run began, and has been emptied since: the sample, after a real file.
			this.skipSample(found);
		} else if (!this.#logIfUnchanged(found, file)) {
			const marks = {...this.#marks(found, file), isSample: event.isSample};
			const transaction = new FileTransaction(this.run, file.path, event.kind, marks, this.#rules);
			this.#inHand = {found, transaction, isSample: event.isSample};
		}
	}

	#store(event: Extract<ReadEvent, {type: 'batch' | 'end'}>, {found, transaction, isSample}: InHand): void {
		const summary: ReadSummary | undefined = event.type === 'end' ? event.summary : undefined;
		try {
			if (event.type === 'batch' && event.batch !== undefined) transaction.write(event.batch);
			if (!summary) return;
			const result = transaction.commit(summary);
			this.#inHand = undefined;
			this.#rows += result.read;
			this.#tell(found, result, isSample);
		} catch (error) {
			if (!(error instanceof Refusal)) throw error;
			this.#drop();
			// A refused file stores nothing, so all that was read of it counts as rejected.
			const counts = summary && {encoding: summary.encoding, read: summary.read, rejected: summary.read};
			const message = [error.message, error.nextStep].filter(Boolean).join(' ');
			this.#log(found, {
				...noCounts,
				...counts,
				path: transaction.path,
				kind: transaction.kind,
				status: 'refused',
				message,
			});
		}
	}

	#drop(): void {
		this.#inHand?.transaction.rollBack();
		this.#inHand = undefined;
	}

	#log(found: FoundFile, result: FileResult, marks: FileMarks = {}): void {
		logFile(this.run.db, this.run.id, result, marks);
		this.#tell(found, result, marks.isSample ?? false);
	}

	#tell(found: FoundFile, result: FileResult, isSample: boolean): void {
		this.report.results.push({found, result, isSample});
		this.options.onResult?.(result);
	}
}

/** Imports files as part of a run, and sets the run's outcome. */
export async function importFiles(run: Run, files: FoundFile[], options: ImportOptions): Promise<ImportReport> {
	const {db} = run;
	const importer = new Importer(run, options);
	// Generated files wait until the end, when it is known whether there is any real data.
	const sample = await importer.import(files, false);
	if (contentsOf(db) === 'real') for (const found of sample) importer.skipSample(found);
	else if (!options.signal?.aborted) await importer.import(sample, true);

	const {report} = importer;
	const order = new Map(files.map((found, index) => [found, index]));
	report.results.sort((a, b) => (order.get(a.found) ?? 0) - (order.get(b.found) ?? 0));
	report.isInterrupted = options.signal?.aborted ?? false;
	const results = report.results.map(({result}) => result);
	for (const {kind, afterRun} of datasets) {
		if (!afterRun || !results.some(result => result.kind === kind)) continue;
		report.notes.push(
			...db.transaction(afterRun)({db, runId: run.id, files: results, isInterrupted: report.isInterrupted}),
		);
	}
	const refused = results.filter(result => result.status === 'refused').length;
	if (refused > 0)
		Object.assign(run, {outcome: 'failed', message: `${counted(refused, 'file was', 'files were')} refused.`});
	if (report.isInterrupted) run.outcome = 'interrupted';
	return report;
}
