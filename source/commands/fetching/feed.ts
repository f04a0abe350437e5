import type {FoundFile} from '../../input/find-files.ts';
import {readInWorker} from '../../input/read-in-worker.ts';
import type {Wording} from '../../language/messages.ts';
import {msg, sentences} from '../../language/messages.ts';
import {Failure} from '../../model/errors.ts';
import type {Patience} from '../../remote/retries.ts';
import type {FileResult} from '../../store/file-log.ts';
import {type ImportOptions, type ImportReport, importFiles} from '../../store/importer.ts';
import {type Run, withRun} from '../../store/runs.ts';

let last: Promise<unknown> = Promise.resolve();

/**
 * Queues this process's uses of the database. The lock file is not enough between the jobs of one `watch`:
 * looking at the database's header while another job has it open would drop that job's locks.
 */
export function oneAtATime<Result>(work: () => Result | Promise<Result>): Promise<Result> {
	const result = last.then(work);
	last = result.catch(() => {});
	return result;
}

/** What `fetch` and `watch` each give to the code that they share. */
export interface Feed {
	command: 'fetch' | 'watch';
	database: string;
	patience: Patience;
	isStrict: boolean;
	onWait(): void;
	onResult(result: FileResult): void;
	onProgress?(done: number, total: number, label: Wording): void;
}

/** What was stored, and what could not be downloaded. */
export interface Fetched extends Omit<ImportReport, 'notes'> {
	notes: Wording[];
	failures: Failure[];
}

export const nothingFetched = (): Fetched => ({results: [], notes: [], isInterrupted: false, failures: []});

export function addTo(total: Fetched, part: Omit<Fetched, 'failures'> & Partial<Fetched>): void {
	total.results = total.results.concat(part.results);
	total.notes.push(...part.notes);
	total.failures.push(...(part.failures ?? []));
	total.isInterrupted ||= part.isInterrupted;
}

/** A download's failure, with what was being downloaded in front. A stop or a bug is thrown on. */
export function failureOf(subject: Wording, error: unknown, {patience}: Feed): Failure {
	patience.signal.throwIfAborted();
	if (!(error instanceof Failure)) throw error;
	return new Failure(msg('{subject}: {problem}', {subject, problem: error.text}), error.nextText, {cause: error});
}

type Store = (files: FoundFile[], options?: Partial<ImportOptions>) => Promise<ImportReport>;

/** One run in the history, which begins only when its downloads have ended. `source` completes its name. */
export function storeRun(
	feed: Feed,
	source: string,
	{failures = [], notes = []}: Partial<Fetched>,
	work?: (store: Store, run: Run) => Promise<unknown>,
): Promise<Fetched> {
	const {database, patience, isStrict, onWait, onResult} = feed;
	const {signal} = patience;
	const fetched: Fetched = {...nothingFetched(), failures: [...failures], notes: [...notes]};
	const command = `${feed.command} ${source}`.trim();
	return oneAtATime(() => {
		signal.throwIfAborted();
		return withRun(database, {command, signal, onWait}, async run => {
			await work?.(async (files, options) => {
				const report = await importFiles(run, files, {
					read: readInWorker,
					isLive: source !== '',
					isStrict,
					signal,
					onResult,
					...options,
				});
				addTo(fetched, report);
				return report;
			}, run);
			if (failures.length > 0 && run.outcome === 'ok') run.outcome = 'failed';
			run.message = sentences(...failures.map(({text}) => text), run.message, ...notes);
			return fetched;
		});
	});
}
