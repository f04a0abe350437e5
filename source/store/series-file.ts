import {statSync} from 'node:fs';
import type {SeriesFile} from '../input/series.ts';
import {msg, say} from '../language/messages.ts';
import {codeOf, Failure, messageOf, Refusal} from '../model/errors.ts';

export type {DailySeries} from '../input/series.ts';

let last: {version?: string; outcome: SeriesFile | Error} | undefined;

function explained(error: unknown, path: string): Error {
	if (error instanceof Refusal)
		return new Failure(msg('{subject}: {problem}', {subject: path, problem: error.text}), error.nextText);
	if (!codeOf(error)) return error as Error;
	return new Failure(
		codeOf(error) === 'ENOENT'
			? msg('{path}: there is no such file.', {path})
			: msg('{path}: it cannot be read ({detail}).', {path, detail: messageOf(error)}),
		msg('Check the path given to --correlate.'),
	);
}

/** A view cannot wait for a file, so a command has it read beforehand. It is read where it lies, and never stored. */
export async function loadSeriesFile(path: string): Promise<void> {
	let version: string | undefined;
	try {
		const stats = statSync(path);
		if (!stats.isFile())
			throw new Refusal(msg('it is not a file.'), msg('Name a file with a date column and numbers.'));
		version = `${path} ${stats.ino} ${stats.size} ${stats.mtimeMs}`;
		if (last?.version === version) return;
		const {readSeries} = await import('../input/series.ts');
		last = {version, outcome: await readSeries({path, location: path, size: stats.size, modifiedAt: stats.mtimeMs})};
	} catch (error) {
		last = {version, outcome: explained(error, path)};
	}
}

/** What `loadSeriesFile` found. It looks at the file again, so that the explorer follows an edit. */
export function readSeriesFile(path: string): Omit<SeriesFile, 'notes'> & {notes: string[]} {
	const outcome = last?.outcome ?? new Error(`${path} was not loaded`);
	void loadSeriesFile(path);
	// The language may have changed since the file was read.
	if (outcome instanceof Failure) throw new Failure(outcome.text, outcome.nextText);
	if (outcome instanceof Error) throw outcome;
	return {...outcome, notes: outcome.notes.map(say)};
}
